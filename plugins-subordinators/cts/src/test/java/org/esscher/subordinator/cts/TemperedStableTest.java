package org.esscher.subordinator.cts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.stream.Stream;
import org.esscher.api.Clock;
import org.esscher.api.Complex;
import org.esscher.api.InvalidInputException;
import org.esscher.spi.Subordinator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class TemperedStableTest {
  private static final Subordinator FAMILY = new TemperedStable();
  private static final Complex U = new Complex(-0.4, 0.9);

  static Stream<Arguments> members() {
    return Stream.of(
        arguments(FAMILY, new double[] {0.3, 0.6, 0.8}),
        arguments(FAMILY, new double[] {0.85, 4, 0.1}));
  }

  /** At one half the exponent is {@code 2 c sqrt(pi) (sqrt(lambda) - sqrt(lambda - u))}. */
  @ParameterizedTest
  @ValueSource(doubles = {0, 0.6, 30})
  void anIndexOfOneHalfIsTheInverseGaussian(double lambda) {
    Complex expected =
        U.negate()
            .plus(lambda)
            .sqrt()
            .minus(Math.sqrt(lambda))
            .times(-2 * 0.7 * Math.sqrt(Math.PI));
    assertThat(FAMILY.clock(new double[] {0.5, lambda, 0.7}).exponent(U).minus(expected).abs())
        .isLessThan(1e-14);
  }

  /** The expected values are the moments of the Levy density, by mpmath's quadrature. */
  @ParameterizedTest
  @CsvSource({
    "1, 1.4848319960086949",
    "2, 1.7323039953434776",
    "3, 4.908194653473187",
    "4, 22.08687594062934"
  })
  void cumulantsAreTheLevyMeasuresMoments(int order, double expected) {
    assertThat(FAMILY.clock(new double[] {0.3, 0.6, 0.8}).cumulant(order).orElseThrow())
        .isCloseTo(expected, withinPercentage(1e-10));
  }

  @Test
  void aTinyArgumentDoesNotCancel() {
    Clock clock = FAMILY.clock(new double[] {0.3, 0.6, 0.8});
    assertThat(clock.exponent(1e-14) / 1e-14)
        .isCloseTo(clock.cumulant(1).orElseThrow(), within(1e-12));
  }

  @ParameterizedTest
  @MethodSource("members")
  void tiltingShiftsTheExponent(Subordinator family, double[] values) {
    Clock clock = family.clock(values);
    Clock tilted = family.clock(family.tilt(values, 0.1).orElseThrow());
    assertThat(
            tilted.exponent(U).minus(clock.exponent(U.plus(0.1)).minus(clock.exponent(0.1))).abs())
        .isLessThan(1e-13);
    assertThat(tilted.edge()).isCloseTo(clock.edge() - 0.1, within(1e-14));
  }

  @ParameterizedTest
  @MethodSource("members")
  void theShapeIsTheSameClockScaledToAMeanOfOne(Subordinator family, double[] values) {
    Clock clock = family.clock(values);
    Clock scaled = family.clock(family.fromShape(family.toShape(values)));
    assertThat(
            scaled.exponent(U).minus(clock.exponent(U.over(clock.cumulant(1).orElseThrow()))).abs())
        .isLessThan(1e-13);
  }

  @ParameterizedTest
  @CsvSource({
    "0, 1, 1, omega",
    "1, 1, 1, omega",
    "NaN, 1, 1, omega",
    "0.5, -1, 1, lambda",
    "0.5, 1, 0, c"
  })
  void aValueOutOfRangeIsRefusedByName(double omega, double lambda, double c, String name) {
    assertThatThrownBy(() -> FAMILY.clock(new double[] {omega, lambda, c}))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageStartingWith(name);
  }
}
