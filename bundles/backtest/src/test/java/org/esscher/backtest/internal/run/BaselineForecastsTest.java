package org.esscher.backtest.internal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.esscher.api.Vector;
import org.esscher.backtest.Forecast;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The expected figures are NumPy's, with its default quantile. */
class BaselineForecastsTest {
  private static final Vector SWELLING =
      Vector.of(50, k -> 0.01 * (1 + k / 25.0) * Math.sin(k * k));

  @ParameterizedTest
  @CsvSource({
    "0.01, 0.027747403939636428, 0.028132546077486907",
    "0.05, 0.02500854385967987,  0.02742628096669356",
    "0.25, 0.012670848229874904, 0.019823773484554438"
  })
  void historicalSimulationMatchesNumPy(double tail, double var, double avar) {
    assertRisk(BaselineForecasts.historical(SWELLING, tail), var, avar);
  }

  @ParameterizedTest
  @CsvSource({
    "0.01, 0.03378866299638985,  0.03463401935887217",
    "0.05, 0.03056819969811429,  0.03275104233589798",
    "0.25, 0.017847042925751448, 0.026905467495929668"
  })
  void filteredSimulationMatchesNumPy(double tail, double var, double avar) {
    assertRisk(BaselineForecasts.filtered(SWELLING, tail), var, avar);
  }

  @Test
  void aReturnOnTheQuantileCountsInTheTail() {
    assertRisk(
        BaselineForecasts.historical(Vector.of(0.01, -0.02, 0.03, -0.06, 0), 0.25), 0.02, 0.04);
  }

  static void assertRisk(Forecast forecast, double var, double avar) {
    assertThat(new double[] {forecast.var(), forecast.avar()})
        .containsExactly(new double[] {var, avar}, within(1e-12));
  }
}
