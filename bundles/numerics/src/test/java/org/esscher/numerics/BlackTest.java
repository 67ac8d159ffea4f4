package org.esscher.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BlackTest {
  @Property(seed = "2", tries = 300)
  void priceIsTheTextbookFormula(
      @ForAll @DoubleRange(min = 0, max = 1) double logStrike,
      @ForAll @DoubleRange(min = 0.1, max = 2) double spread) {
    double d = -logStrike / spread + spread / 2;
    assertThat(Black.price(logStrike, spread))
        .isCloseTo(Normal.cdf(d) - Math.exp(logStrike) * Normal.cdf(d - spread), within(1e-14));
  }

  @Property(seed = "3", tries = 1000)
  void impliedSpreadInvertsThePriceFarFromTheMoney(
      @ForAll @DoubleRange(min = -30, max = 30) double deviations,
      @ForAll @DoubleRange(min = -7, max = 1) double logSpread) {
    double spread = Math.exp(logSpread);
    double logStrike = deviations * spread;
    assertThat(Black.impliedSpread(logStrike, Black.price(logStrike, spread), 0.2).orElseThrow())
        .isCloseTo(spread, within(1e-10 * spread));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, -1e-9, 1, Double.NaN})
  void aPriceOnOrOutsideTheBoundsHasNoVolatility(double price) {
    assertThat(Black.impliedSpread(0.1, price, 0.2)).isEmpty();
  }

  /** The expected values are the textbook formula in mpmath, at 40 digits. */
  @ParameterizedTest
  @CsvSource({
    "0, 1e-06, 3.98942280401416e-07",
    "0.0001, 0.0001, 8.33196363992521e-06",
    "0.0005, 0.00019, 2.5148520413085643e-07",
    "0.02, 0.002, 1.50993542597326e-27",
    "-0.03, 0.001, 1.6076598631547846e-202",
    "0.3, 5, 0.9855917369696742",
    "-2, 9, 0.1353328394779456",
    "3, 0.2, 2.1637857708566882e-52"
  })
  void priceIsRelativelyAccurateWhereTheTextbookFormulaCancels(
      double logStrike, double spread, double expected) {
    assertThat(Black.price(logStrike, spread)).isCloseTo(expected, within(1e-11 * expected));
  }

  @ParameterizedTest
  @ValueSource(doubles = {-0.4, 0, 0.3})
  void vegaIsThePricesSlope(double logStrike) {
    assertThat(Black.vega(logStrike, 0.25))
        .isCloseTo(
            (Black.price(logStrike, 0.25 + 1e-6) - Black.price(logStrike, 0.25 - 1e-6)) / 2e-6,
            within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-9, 1e-4, 3, 30, 1000})
  void impliedSpreadForgetsAWildGuess(double guess) {
    for (double spread : new double[] {0.02, 0.5, 6}) {
      assertThat(Black.impliedSpread(-0.2, Black.price(-0.2, spread), guess).orElseThrow())
          .isCloseTo(spread, within(1e-12 * spread));
    }
  }
}
