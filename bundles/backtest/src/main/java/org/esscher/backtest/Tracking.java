package org.esscher.backtest;

import org.osgi.annotation.versioning.ProviderType;

/**
 * How a strategy's daily returns, after costs, differed from a benchmark's. Esscher implements it.
 */
@ProviderType
public interface Tracking {
  /** Returns the sample deviation of the differences, times the root of the days in a year. */
  double error();

  /** Returns their mean times the days in a year, over the tracking error; NaN if that is 0. */
  double informationRatio();
}
