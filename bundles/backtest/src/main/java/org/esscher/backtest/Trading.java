package org.esscher.backtest;

import org.esscher.api.Require;

/**
 * How decisions become trades.
 *
 * @param lag trading days from a decision to its trade, which is at the close
 * @param cost the share of each purchase and sale that is lost, the first purchase included
 */
public record Trading(int lag, double cost) {
  /** At once and free, as in the paper. */
  public static final Trading IDEAL = new Trading(0, 0);

  /** Checks the numbers. */
  public Trading {
    Require.nonNegative("The lag", lag);
    Require.cost(cost);
  }
}
