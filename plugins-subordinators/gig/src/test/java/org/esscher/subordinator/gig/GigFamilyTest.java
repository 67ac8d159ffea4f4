package org.esscher.subordinator.gig;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.Arrays;
import java.util.stream.Stream;
import org.esscher.api.Clock;
import org.esscher.api.Complex;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Vector;
import org.esscher.spi.Subordinator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class GigFamilyTest {
  private static final Subordinator GIG = new GeneralizedInverseGaussian();
  private static final Complex U = new Complex(-0.4, 0.9);

  static Stream<Arguments> members() {
    return Stream.of(
        arguments(GIG, new double[] {-1, 1.5, 0.7}),
        arguments(GIG, new double[] {2.3, 0.2, 0.5}),
        arguments(new GammaSubordinator(), new double[] {1.7, 0.6}),
        arguments(new InverseGaussian(), new double[] {0.8, 1.3}));
  }

  /** The expected values here and below are from SciPy's {@code geninvgauss} and {@code kve}. */
  @ParameterizedTest
  @CsvSource({
    "-1, 1.5, 0.7, -0.479446218287929, 0.6345537874054015, -1.3193509743122291",
    "2.3, 0.2, 0.5, -3.4603643928749266, 2.2378828998859235, -3.384661187895396",
    "0, 0.4, 0.3, -0.8406977509499147, 0.6673289625231738, -1.521039968151829",
    "1.2, 30, 20, -0.5454493845928248, 1.1542181577769761, 0.42211309458060753"
  })
  void exponentAndDensityMatchAnIndependentLibrary(
      double epsilon, double chi, double psi, double re, double im, double logDensity) {
    Clock clock = GIG.clock(new double[] {epsilon, chi, psi});
    assertThat(clock.exponent(U).minus(new Complex(re, im)).abs()).isLessThan(1e-13);
    assertThat(clock.logDensity(1.3).orElseThrow()).isCloseTo(logDensity, within(1e-13));
  }

  @Test
  void cumulantsMatchAnIndependentLibrary() {
    assertThat(cumulants(GIG.clock(new double[] {-1, 1.5, 0.7})))
        .containsExactly(
            new double[] {
              1.0306550649510091, 1.0806072799479742, 3.894982246989214, 24.621232192064284
            },
            within(1e-11));
  }

  @Test
  void aConcentratedLawLeavesItsCumulantsToTheExponent() {
    assertThat(GIG.clock(new double[] {1.2, 30, 20}).cumulant(2)).isEmpty();
  }

  /** This is the inverse gamma law of shape 2.5 and scale 1.5. */
  @Test
  void withoutPsiTheHigherCumulantsAreInfinite() {
    Clock clock = GIG.clock(new double[] {-2.5, 3, 0});
    assertThat(Arrays.copyOf(cumulants(clock), 2))
        .containsExactly(new double[] {1, 2}, within(1e-13));
    assertThat(clock.cumulant(3)).hasValue(Double.POSITIVE_INFINITY);
  }

  @Test
  void theClosedFormsAreCasesOfTheGeneralLaw() {
    assertSameLaw(
        new GammaSubordinator().clock(new double[] {1.7, 0.6}),
        GIG.clock(new double[] {1.7, 0, 1.2}));
    assertSameLaw(
        new InverseGaussian().clock(new double[] {0.8, 1.3}),
        GIG.clock(new double[] {-0.5, 0.64, 1.69}));
  }

  @Test
  void calendarTimeIsCertain() {
    Clock clock = new ConstantSubordinator().clock(new double[0]);
    assertThat(clock.exponent(U)).isEqualTo(U);
    assertThat(clock.edge()).isEqualTo(Double.POSITIVE_INFINITY);
    assertThat(cumulants(clock)).containsExactly(1, 0, 0, 0);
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
  @CsvSource({"0, 0, 1", "0, 1, 0", "1, -1, 1", "1, 1, -1", "10001, 1, 1", "NaN, 1, 1"})
  void valuesThatGiveNoLawAreRefused(double epsilon, double chi, double psi) {
    assertThatThrownBy(() -> GIG.clock(new double[] {epsilon, chi, psi}))
        .isInstanceOf(InvalidInputException.class);
  }

  private static void assertSameLaw(Clock special, Clock general) {
    assertThat(special.exponent(U).minus(general.exponent(U)).abs()).isLessThan(1e-14);
    assertThat(special.edge()).isCloseTo(general.edge(), within(1e-15));
    assertThat(special.logDensity(1.3).orElseThrow())
        .isCloseTo(general.logDensity(1.3).orElseThrow(), within(1e-13));
    assertThat(cumulants(special)).containsExactly(cumulants(general), within(1e-10));
  }

  private static double[] cumulants(Clock clock) {
    return Vector.of(4, k -> clock.cumulant(k + 1).orElseThrow()).toArray();
  }
}
