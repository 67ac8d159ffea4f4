package org.esscher.internal.cost;

import org.esscher.api.Vector;

/**
 * What trading costs, in the unit of what is traded: money, or shares of wealth.
 *
 * @param rate the share of each purchase and sale that is lost
 */
public record CostModel(double rate) {
  /** Trading without costs. */
  public static final CostModel FREE = new CostModel(0);

  /** Returns the cost of a purchase or a sale, or of a turnover. */
  public double of(double traded) {
    return rate * Math.abs(traded);
  }

  /** Returns the cost of one trade in each asset. */
  public double of(Vector trades) {
    return of(Vector.of(trades.size(), j -> Math.abs(trades.get(j))).sum());
  }

  /** Returns these costs in another unit. */
  public CostModel times(double factor) {
    return new CostModel(factor * rate);
  }
}
