package org.esscher.spi;

import java.util.List;
import org.esscher.api.Matrix;
import org.esscher.api.Vector;
import org.osgi.annotation.versioning.ProviderType;

/**
 * All that an {@link AllocationRule} is handed: a model, and searches that keep a mandate's limits
 * and target return. The kernel implements it. Vectors follow the assets.
 */
@ProviderType
public interface Allocation {
  /** Returns the assets' names. */
  List<String> assets();

  /** Returns the largest weight that each asset may have. */
  Vector caps();

  /** Returns the mean log-returns per year. The portfolio then says that it leans on them. */
  Vector yearlyMeans();

  /** Returns the covariances of one period's log-returns. Very heavy tails make them infinite. */
  Matrix covariance();

  /**
   * Returns {@code Sigma}: the covariances for each unit of clock time, which are always finite.
   */
  Matrix dispersion();

  /** Returns the risk-free rate per year. */
  double riskFree();

  /** Returns the risk, at the mandate's tail and horizon, as a function of the weights. */
  WeightObjective risk();

  /**
   * Tells whether the risk is that of the return less a benchmark's. The benchmark's mean return
   * then stands in for the risk-free rate.
   */
  default boolean isRelative() {
    return false;
  }

  /** Returns what it costs to trade to some weights, as a share of wealth. */
  double cost(Vector weights);

  /** Returns that cost for a year, if it is paid once in each of the mandate's horizons. */
  double yearlyCost(Vector weights);

  /** Returns the allowed weights with the least risk plus cost. */
  Vector leastRisk();

  /** Returns the allowed weights with the least risk plus cost less {@code rewards'w}. */
  Vector leastRisk(Vector rewards, Vector start);

  /** Returns the allowed weights with the highest mean return. */
  Vector highestReturn();

  /**
   * Returns the allowed weights with the most {@code returns'w}, less the yearly cost, less a
   * multiple of the risk.
   *
   * @param returns each asset's return per year
   * @param aversion the multiple, which is not negative
   */
  Vector bestTradeOff(Vector returns, double aversion, Vector start);

  /** Returns the allowed weights that are nearest to some others, by the sum of squares. */
  Vector nearest(Vector weights);

  /** Returns the allowed weights that minimise a convex function whose values are of order 1. */
  Vector minimize(WeightObjective objective, Vector start);

  /** Returns what takes notes and warnings. */
  Remarks remarks();
}
