package org.esscher.backtest.internal.run;

import java.util.Arrays;
import org.esscher.api.Vector;
import org.esscher.backtest.Forecast;

/** Forecasts that need no model. */
final class BaselineForecasts {
  /** RiskMetrics' decay for daily returns. */
  private static final double DECAY = 0.94;

  private BaselineForecasts() {}

  /**
   * Returns the empirical quantile, interpolated, and the mean of the returns that are not above
   * it.
   */
  static Forecast historical(Vector returns, double tail) {
    double[] sorted = returns.toArray();
    Arrays.sort(sorted);
    double position = tail * (sorted.length - 1);
    int below = (int) position;
    double quantile = sorted[below] + (position - below) * (sorted[below + 1] - sorted[below]);
    return new Forecast(-quantile, -Arrays.stream(sorted, 0, below + 1).average().orElseThrow());
  }

  /**
   * Divides each return by the volatility that was expected for its day, and multiplies by
   * tomorrow's.
   */
  static Forecast filtered(Vector returns, double tail) {
    double[] standard = new double[returns.size()];
    double variance = returns.dot(returns) / returns.size();
    for (int day = 0; day < standard.length; day++) {
      standard[day] = returns.get(day) / Math.sqrt(variance);
      variance = DECAY * variance + (1 - DECAY) * returns.get(day) * returns.get(day);
    }
    Forecast unit = historical(Vector.of(standard), tail);
    return new Forecast(unit.var() * Math.sqrt(variance), unit.avar() * Math.sqrt(variance));
  }

  static Forecast byRootOfTime(Forecast onePeriod, int horizon) {
    return new Forecast(
        onePeriod.var() * Math.sqrt(horizon), onePeriod.avar() * Math.sqrt(horizon));
  }
}
