package org.esscher.law;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.esscher.api.Clock;
import org.esscher.api.Complex;
import org.esscher.api.Interval;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Matrix;
import org.esscher.api.ReturnLaw;
import org.esscher.api.Vector;
import org.esscher.spi.Workers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class JointLawTest {
  private static final JointLaw LAW =
      new JointLaw(
          TestClocks.gamma(3, 2),
          Vector.of(0.1, -0.2, 0.3),
          Vector.of(-0.4, 0.2, 0.5),
          Matrix.of(new double[][] {{4, 1, -0.5}, {1, 2, 0.3}, {-0.5, 0.3, 1}}));

  /** The values are SciPy's integrals of normal densities over the gamma density. */
  @ParameterizedTest
  @ValueSource(ints = {3, 512, 513, 1100})
  void givesEachDayItsLogDensity(int days) {
    double[][] returns = {{0, 0, 0}, {1, -2, 0.5}, {-30, 10, 25}};
    double[] expected = {-3.887363161991, -5.783580543658, -41.965784522991};
    assertThat(
            LAW.logDensities(Matrix.of(days, 3, (day, j) -> returns[day % 3][j]), Workers.SERIAL)
                .toArray())
        .containsExactly(Vector.of(days, day -> expected[day % 3]).toArray(), within(1e-8));
  }

  /** On a gamma clock the posterior is GIG. The values come from mpmath's Bessel functions. */
  @ParameterizedTest
  @CsvSource({
    "1, 0.0001, 0, -0.06195738209960343, 1.250033328976604, 1.333159064174618",
    "3, 2, 0.5, -1.564588839719957, 1.166666666666667, 1.125",
    "3, 900, 40, -197.0702341743011, 4.568238351912256, 0.2200027638712658",
    "40, 0.5, 0.1, 55.59316145241364, 0.01559178587200093, 68.12785264415041",
    "300, 280, 2, -142.8661712820183, 0.9406039865194852, 1.070155799711132",
    "300, 9000, 2, -725.300637779134, 21.38802429415957, 0.04692534952943971"
  })
  void findsWhatAReturnSaysOfTheClock(
      int assets, double distance, double skew, double logMass, double time, double inverseTime) {
    ClockGrid grid =
        ClockGrid.of(
            LAW.clock(),
            RadialLaw.demand(
                LAW.clock(), assets, skew, new Interval(distance / 2, distance), 1e-9));
    RadialLaw.Posterior posterior = new RadialLaw(grid, assets, skew).at(distance);
    assertThat(posterior.logMass()).isCloseTo(logMass, within(1e-8));
    assertThat(posterior.time()).isCloseTo(time, withinPercentage(1e-5));
    assertThat(posterior.inverseTime()).isCloseTo(inverseTime, withinPercentage(1e-5));
    assertThat(grid.size()).isLessThan(1000);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 3, 1e8})
  void findsThePosteriorOfAStudentClockFarOut(double distance) {
    // Given one return, the clock is inverse gamma with shape 2 and this scale.
    double scale = 1 + distance / 2;
    Clock clock = TestClocks.inverseGamma(1.5, 1);
    ClockGrid grid =
        ClockGrid.of(clock, RadialLaw.demand(clock, 1, 0, new Interval(0, distance), 1e-9));
    RadialLaw.Posterior posterior = new RadialLaw(grid, 1, 0).at(distance);
    assertThat(posterior.logMass())
        .isCloseTo(Math.log(2 / Math.sqrt(Math.PI) / (scale * scale)), within(1e-8));
    assertThat(posterior.time()).isCloseTo(scale, withinPercentage(1e-5));
    assertThat(posterior.inverseTime()).isCloseTo(2 / scale, withinPercentage(1e-5));
  }

  @Test
  void hasTheMomentsOfAMixture() {
    // The clock has mean 1.5 and variance 0.75.
    assertThat(LAW.mean().toArray()).containsExactly(new double[] {-0.5, 0.1, 1.05}, within(1e-14));
    assertThat(LAW.covariance().row(0).toArray())
        .containsExactly(new double[] {6.12, 1.44, -0.9}, within(1e-14));
  }

  @Test
  void givesAPortfolioItsLaw() {
    // These weights have drift -0.3, skew 0 and dispersion 16.
    Vector weights = Vector.of(1, 2, 0);
    ReturnLaw law = LAW.portfolio(weights, 2);
    assertThat(law.mean()).isCloseTo(-0.6, within(1e-14));
    assertThat(law.variance()).isCloseTo(2 * 1.5 * 16, within(1e-12));
    Complex value = LAW.characteristicFunction(weights, 2);
    assertThat(value.abs()).isCloseTo(Math.pow(1 + 8.0 / 2, -6), withinPercentage(1e-10));
    assertThat(value.arg()).isCloseTo(-0.6, within(1e-13));
  }

  @Test
  void refusesWhatHasNoDensity() {
    assertThatThrownBy(() -> LAW.portfolio(Vector.of(0, 0, 0), 1))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("no risk");
    assertThatThrownBy(() -> JointLaw.factor(Matrix.of(new double[][] {{1, 2}, {2, 1}})))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("positive definite");
  }
}
