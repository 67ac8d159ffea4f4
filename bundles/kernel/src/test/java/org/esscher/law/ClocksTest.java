package org.esscher.law;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.esscher.api.Clock;
import org.esscher.api.InvalidInputException;
import org.esscher.subordinator.cts.TemperedStable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ClocksTest {
  private static final Clock GAMMA = TestClocks.gamma(3, 2);

  @ParameterizedTest
  @CsvSource({"3, 2", "0.01, 0.02", "400, 500"})
  void findsTheGammaCumulantsFromTheExponent(double shape, double rate) {
    Clock clock = TestClocks.bare(TestClocks.gamma(shape, rate));
    double expected = shape / rate;
    for (int order = 1; order <= 4; order++) {
      assertThat(Clocks.cumulant(clock, order)).isCloseTo(expected, withinPercentage(1e-6));
      expected *= order / rate;
    }
  }

  @Test
  void tellsAFiniteMeanFromAnInfiniteOneWhenTheEdgeIsZero() {
    // The slope of this exponent tends to 2 at the edge, where its curvature is infinite.
    Clock finite = Clock.of(0, u -> u.times(2).plus(u.negate().pow(1.5)));
    assertThat(Clocks.mean(finite)).isCloseTo(2, within(1e-12));
    assertThat(Clocks.cumulant(finite, 2)).isNaN();
    assertThat(Clocks.mean(TestClocks.bare(TestClocks.inverseGaussian(1, 0)))).isInfinite();
  }

  @ParameterizedTest
  @ValueSource(doubles = {-1e6, -1, 0, 1, 1.999999999})
  void differentiatesUpToTheEdge(double u) {
    assertThat(Clocks.slope(GAMMA, u)).isCloseTo(3 / (2 - u), withinPercentage(1e-4));
  }

  @ParameterizedTest
  @ValueSource(doubles = {-60, -2, -1e-9, 0, 1e-9, 0.5, 4, 30})
  void invertsTheExponent(double value) {
    assertThat(Clocks.inverse(GAMMA, value).orElseThrow())
        .isCloseTo(-2 * Math.expm1(-value / 3), withinPercentage(1e-10));
  }

  @Test
  void findsNoInverseAboveTheExponentAtTheEdge() {
    Clock clock = TestClocks.inverseGaussian(2, 3);
    assertThat(Clocks.inverse(clock, 5.9).orElseThrow()).isCloseTo(4.49875, within(1e-12));
    assertThat(Clocks.inverse(clock, 6.1)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"0.5, 3", "0, 3", "-1, 1"})
  void tiltsAndScalesAGammaClockIntoAnother(double tilt, double scale) {
    Clock adjusted = Clocks.adjusted(GAMMA, tilt, scale);
    double rate = (2 - tilt) / scale;
    assertThat(adjusted.edge()).isCloseTo(rate, within(1e-15));
    assertThat(adjusted.exponent(-0.7)).isCloseTo(-3 * Math.log1p(0.7 / rate), within(1e-14));
    assertThat(adjusted.logDensity(1.7).orElseThrow())
        .isCloseTo(Math.log(Math.pow(rate, 3) * 1.7 * 1.7 / 2) - rate * 1.7, within(1e-13));
    assertThat(Clocks.cumulant(adjusted, 2)).isCloseTo(3 / (rate * rate), within(1e-12));
    assertThat(Clocks.adjusted(TestClocks.bare(GAMMA), tilt, scale).logDensity(1.7)).isEmpty();
  }

  @Test
  void tiltsToTheEdgeOnlyIfTheExponentIsFiniteThere() {
    assertThat(Clocks.adjusted(TestClocks.inverseGaussian(2, 3), 4.5, 1).exponent(-2))
        .isCloseTo(-4, within(1e-14));
    assertThatThrownBy(() -> Clocks.adjusted(GAMMA, 2, 1))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("edge, 2.0");
  }

  @Test
  void separatesTheDriftFromTheJumps() {
    assertThat(Clocks.drift(GAMMA)).isZero();
    assertThat(Clocks.drift(new TemperedStable().clock(new double[] {0.9, 1, 1}))).isZero();
    assertThat(Clocks.drift(TestClocks.withDrift(GAMMA, 0.3))).isCloseTo(0.3, within(1e-15));
    assertThat(Clocks.isConstant(TestClocks.constant(0.3))).isTrue();
    assertThat(Clocks.isConstant(TestClocks.withDrift(GAMMA, 0.3))).isFalse();
    assertThat(Clocks.isConstant(TestClocks.withDrift(TestClocks.gamma(1, 1e15), 1e-9))).isFalse();
    assertThat(Clocks.isConstant(GAMMA)).isFalse();
  }
}
