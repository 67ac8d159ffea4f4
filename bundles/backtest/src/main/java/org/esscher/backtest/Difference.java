package org.esscher.backtest;

import org.esscher.api.Interval;
import org.esscher.api.InvalidInputException;

/**
 * One strategy's net figure less another's, with a 95% interval. The intervals of one figure hold
 * for all pairs at once, so picking the best of many strategies does not flatter it.
 *
 * @param figureId what is compared: {@link #REALISED_AVAR}, or the id of a {@link Figure}
 * @param first the strategy
 * @param second the one that it is compared with; {@code index} for the benchmark
 * @param value the difference
 * @param interval where the true difference lies
 */
public record Difference(
    String figureId, String first, String second, double value, Interval interval) {
  /** The id of an {@link Outcome}'s realised AVaR. */
  public static final String REALISED_AVAR = "realisedAvar";

  /** A figure of {@link Performance}. */
  public enum Figure {
    /** The compound annual return. */
    ANNUAL_RETURN("annualReturn"),
    /** The volatility. */
    VOLATILITY("volatility"),
    /** The Sharpe ratio. */
    SHARPE("sharpe");

    private final String id;

    Figure(String id) {
      this.id = id;
    }

    /** Returns its name in files. */
    public String id() {
      return id;
    }
  }

  /** Makes the difference in a figure that has a constant. */
  public Difference(Figure figure, String first, String second, double value, Interval interval) {
    this(figure.id(), first, second, value, interval);
  }

  /**
   * Returns what is compared, as a constant.
   *
   * @throws InvalidInputException if it has none; {@link #figureId} serves every figure
   */
  public Figure figure() {
    for (Figure each : Figure.values()) {
      if (each.id().equals(figureId)) {
        return each;
      }
    }
    throw new InvalidInputException(
        "The figure " + figureId + " has no constant. Use its id instead.");
  }

  /** Tells whether the interval leaves out 0. */
  public boolean isBeyondNoise() {
    return !interval.contains(0);
  }
}
