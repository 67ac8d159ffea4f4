package org.esscher.pricer.quadrature;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.concurrent.CancellationException;
import org.esscher.api.Clock;
import org.esscher.api.Complex;
import org.esscher.api.Margin;
import org.esscher.api.NoSolutionException;
import org.esscher.api.Vector;
import org.esscher.numerics.Normal;
import org.esscher.spi.OptionValue;
import org.esscher.spi.Pricer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class QuadraturePricerTest {
  private final Pricer pricer = new QuadraturePricer();

  @AfterEach
  void clearInterrupt() {
    Thread.interrupted();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.01, 0.2, 3})
  void calendarTimeGivesBlacksPutsAndCalls(double spread) {
    Vector logStrikes = Vector.of(2 * spread, -3 * spread, 0, -0.1 * spread, 4 * spread);
    List<OptionValue> values =
        pricer.price(
            Margin.martingale(Clock.of(Double.POSITIVE_INFINITY, u -> u), 0, spread / 2, 4),
            logStrikes);
    for (int i = 0; i < logStrikes.size(); i++) {
      double k = logStrikes.get(i);
      double side = k < 0 ? -1 : 1;
      double d = -k / spread + spread / 2;
      assertThat(values.get(i).price())
          .isCloseTo(
              side * (Normal.cdf(side * d) - Math.exp(k) * Normal.cdf(side * (d - spread))),
              within(1e-11));
    }
  }

  /** Each expected price is Black's put or call, averaged over the gamma density by mpmath. */
  @ParameterizedTest
  @CsvSource({
    "2, -0.002, 0.015, 21, -0.3, 3.3074729763639e-07",
    "2, -0.002, 0.015, 21, 0, 2.7437887055563e-02",
    "2, -0.002, 0.015, 21, 0.15, 3.8055520861425e-04",
    "0.4, -0.004, 0.02, 1, -0.1, 7.8332644793365e-05",
    "0.4, -0.004, 0.02, 1, -0.001, 6.1846693533368e-03",
    "0.4, -0.004, 0.02, 1, 0.05, 1.8145209538540e-04",
    "1, 0.003, 0.01, 252, -0.4, 3.0431761009943e-04",
    "1, 0.003, 0.01, 252, 0.5, 1.0865424736250e-04",
    "0.5, -0.03, 0.004, 5, -0.4, 1.2176508125587e-04",
    "0.5, -0.03, 0.004, 5, 0.1, 1.5222038783239e-03"
  })
  void aGammaClockGivesAMixtureOfBlacksPrices(
      double shape, double theta, double sigma, double periods, double logStrike, double expected) {
    Margin law = Margin.martingale(gamma(shape), theta, sigma, periods);
    OptionValue value = pricer.price(law, Vector.of(logStrike)).get(0);
    assertThat(value.price()).isCloseTo(expected, within(value.error() + 1e-14));
    assertThat(value.error()).isLessThan(1e-9);
    assertThat(SaddlePricer.price(law, logStrike).price())
        .isCloseTo(expected, withinPercentage(1e-8));
  }

  /** The farthest strikes need contours of their own. */
  @ParameterizedTest
  @ValueSource(doubles = {-1.5, -0.1, 0, 0.08, 1.2})
  void sensitivitiesAreThePricesSlopes(double logStrike) {
    double[] row =
        pricer.on(gamma(2), List.of(gamma(2 + 1e-6)))
            .sensitivities(-0.002, 0.015, 21, Vector.of(logStrike))[0];
    double h = 1e-7;
    assertThat(row[0])
        .isCloseTo(
            (price(2, -0.002 + h, 0.015, logStrike) - price(2, -0.002 - h, 0.015, logStrike))
                / (2 * h),
            withinPercentage(0.1));
    assertThat(row[1])
        .isCloseTo(
            (price(2, -0.002, 0.015 + h, logStrike) - price(2, -0.002, 0.015 - h, logStrike))
                / (2 * h),
            withinPercentage(0.1));
    assertThat(row[2])
        .isCloseTo(
            (price(2.0001, -0.002, 0.015, logStrike) - price(1.9999, -0.002, 0.015, logStrike))
                / 200,
            withinPercentage(0.1));
  }

  @Test
  void aClockThatGivesNoNumbersOffTheAxisIsRefused() {
    Clock broken = Clock.of(2, u -> u.im() == 0 ? u : Complex.of(Double.NaN));
    assertThatThrownBy(() -> pricer.price(Margin.martingale(broken, 0, 0.02, 21), Vector.of(0.1)))
        .isInstanceOf(NoSolutionException.class);
  }

  @Test
  void anInterruptEndsThePricingOfSingleStrikes() {
    Thread.currentThread().interrupt();
    assertThatThrownBy(() -> price(2, 0, 0.015, 0.1)).isInstanceOf(CancellationException.class);
  }

  private static double price(double shape, double theta, double sigma, double logStrike) {
    return SaddlePricer.price(Margin.martingale(gamma(shape), theta, sigma, 21), logStrike).price();
  }

  private static Clock gamma(double shape) {
    return Clock.of(shape, u -> u.over(-shape).log1p().times(-shape));
  }
}
