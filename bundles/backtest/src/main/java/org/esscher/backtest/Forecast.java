package org.esscher.backtest;

import java.util.Locale;

/**
 * The risk of a log-return, as positive losses.
 *
 * @param var the value at risk
 * @param avar the average value at risk
 */
public record Forecast(double var, double avar) {
  /** Who made a forecast. */
  public enum Source {
    /** The strategy's model. */
    MODEL,
    /** Historical simulation: the window's returns, at the same weights. */
    HISTORICAL,
    /** The same, each rescaled to today's EWMA volatility. */
    FILTERED;

    /** Returns its name in files. */
    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * Returns the FZ0 loss of Patton, Ziegel and Chen for an outcome; NaN unless the AVaR is
   * positive.
   */
  public double loss(double logReturn, double tail) {
    return Math.max(0, -var - logReturn) / (tail * avar) + var / avar + Math.log(avar) - 1;
  }
}
