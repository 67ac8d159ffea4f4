package org.esscher.filter.dynamic;

import java.util.Arrays;
import org.esscher.numerics.Rows;

/**
 * Scales the market's shock, the mean of the assets', towards its own recent size, and keeps each
 * asset's variance. A blend of correlations keeps much of the window's, and so lags when they stay
 * low or high for months.
 */
final class MarketMode {
  private MarketMode() {}

  /** Changes the mapped shocks, given those that were seen. Both have a row for each asset. */
  static void rescale(double[][] mapped, double[][] seen, Constants constants) {
    double[] mode = mean(mapped);
    double usual = Rows.dot(mode, mode) / mode.length;
    if (mapped.length == 1 || !(usual > 0)) {
      return;
    }
    double decay = constants.decay("market-decay");
    double recent = usual;
    for (double shock : mean(seen)) {
      recent += (1 - decay) * (shock * shock - recent);
    }
    double factor = Math.pow(recent / usual, constants.number("market-share") / 2);
    for (double[] asset : mapped) {
      double before = Rows.dot(asset, asset);
      Rows.add(asset, factor - 1, mode);
      double keep = Math.sqrt(before / Rows.dot(asset, asset));
      Arrays.setAll(asset, day -> asset[day] * keep);
    }
  }

  private static double[] mean(double[][] shocks) {
    double[] mean = new double[shocks[0].length];
    for (double[] asset : shocks) {
      Rows.add(mean, 1.0 / shocks.length, asset);
    }
    return mean;
  }
}
