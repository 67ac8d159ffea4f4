package org.esscher.backtest;

import org.esscher.api.Interval;

/**
 * One strategy's net figure less another's, with a 95% interval. The intervals of one figure hold
 * for all pairs at once, so picking the best of many strategies does not flatter it.
 *
 * @param figure what is compared
 * @param first the strategy
 * @param second the one that it is compared with; {@code index} for the benchmark
 * @param value the difference
 * @param interval where the true difference lies
 */
public record Difference(
    Figure figure, String first, String second, double value, Interval interval) {
  /** A figure of {@link Performance}. */
  public enum Figure {
    /** The compound annual return. */
    ANNUAL_RETURN,
    /** The volatility. */
    VOLATILITY,
    /** The Sharpe ratio. */
    SHARPE
  }

  /** Tells whether the interval leaves out 0. */
  public boolean isBeyondNoise() {
    return !interval.contains(0);
  }
}
