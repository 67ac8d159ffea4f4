package org.esscher.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.params.ParameterizedTest;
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
}
