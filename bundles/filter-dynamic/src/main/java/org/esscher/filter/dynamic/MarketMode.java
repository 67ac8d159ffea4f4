package org.esscher.filter.dynamic;

import java.util.Arrays;
import java.util.List;
import org.esscher.api.Vector;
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

  /**
   * Moves the shocks of short histories, by their betas, as the market's shock was moved. One that
   * is 0 is missing, and stays so.
   */
  static void follow(List<double[]> shortOnes, double[][] mapped, double[][] seen) {
    double[] before = mean(seen);
    double[] after = mean(mapped);
    for (double[] asset : shortOnes) {
      double[] market = Vector.of(asset.length, day -> asset[day] == 0 ? 0 : before[day]).toArray();
      double beta = Rows.dot(asset, market) / Math.max(Rows.dot(market, market), Double.MIN_NORMAL);
      double size = Rows.dot(asset, asset);
      Arrays.setAll(
          asset, day -> asset[day] == 0 ? 0 : asset[day] + beta * (after[day] - before[day]));
      double keep = size > 0 ? Math.sqrt(size / Rows.dot(asset, asset)) : 1;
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
