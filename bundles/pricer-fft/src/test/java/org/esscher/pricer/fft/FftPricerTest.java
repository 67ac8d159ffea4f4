package org.esscher.pricer.fft;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.commons.numbers.gamma.Erfc;
import org.esscher.api.Clock;
import org.esscher.api.Margin;
import org.esscher.api.NoSolutionException;
import org.esscher.api.Vector;
import org.esscher.spi.OptionValue;
import org.esscher.spi.Pricer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FftPricerTest {
  private final Pricer pricer = new FftPricer();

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
              side * (cdf(side * d) - Math.exp(k) * cdf(side * (d - spread))), within(1e-11));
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
  }

  @Test
  void aSkewBeyondTheGridIsRefused() {
    assertThatThrownBy(
            () ->
                pricer.price(
                    Margin.martingale(Clock.of(Double.POSITIVE_INFINITY, u -> u), 0.5, 1e-5, 252),
                    Vector.of(new double[1])))
        .isInstanceOf(NoSolutionException.class)
        .hasMessageContaining("Try another pricer");
  }

  /** The skew makes the grids long. The interrupt comes at each eighth of the work in turn. */
  @Test
  void anInterruptGivesTheUsualPricesOrACancellation() {
    AtomicInteger calls = new AtomicInteger();
    List<OptionValue> usual = priceInterruptedAt(0, calls);
    int total = calls.get();
    int cancelled = 0;
    for (int eighth = 1; eighth <= 8; eighth++) {
      try {
        assertThat(priceInterruptedAt(total * eighth / 8, new AtomicInteger())).isEqualTo(usual);
      } catch (CancellationException expected) {
        cancelled++;
      }
      assertThat(Thread.interrupted()).isTrue();
    }
    assertThat(cancelled).isBetween(1, 7);
  }

  private List<OptionValue> priceInterruptedAt(int call, AtomicInteger calls) {
    Clock clock =
        Clock.of(
            0.5,
            u -> {
              if (calls.incrementAndGet() == call) {
                Thread.currentThread().interrupt();
              }
              return gamma(0.5).exponent(u);
            });
    return pricer.price(Margin.martingale(clock, -0.03, 0.002, 252), Vector.of(-0.4, 0.1));
  }

  private static double cdf(double z) {
    return Erfc.value(-z / Math.sqrt(2)) / 2;
  }

  private static Clock gamma(double shape) {
    return Clock.of(shape, u -> u.over(-shape).log1p().times(-shape));
  }
}
