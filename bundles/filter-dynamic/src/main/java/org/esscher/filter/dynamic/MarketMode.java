package org.esscher.filter.dynamic;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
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
   * Moves the shocks of short histories as those of the market and of their nearest peer were
   * moved, by their betas on the two. One that is 0 is missing, and stays so.
   */
  static void follow(List<double[]> shortOnes, double[][] mapped, double[][] seen) {
    double[] before = mean(seen);
    double[] after = mean(mapped);
    for (double[] asset : shortOnes) {
      double[] market = onItsDays(asset, before);
      double[] rest = less(asset, beta(asset, market), market);
      // What a long history does besides the market, as a second class of a share does.
      IntFunction<double[]> own =
          j -> less(onItsDays(asset, seen[j]), beta(seen[j], market), market);
      int peer =
          IntStream.range(0, seen.length)
              .mapToObj(j -> Map.entry(j, explained(rest, own.apply(j))))
              .max(Map.Entry.comparingByValue())
              .orElseThrow()
              .getKey();
      double onPeer = seen.length == 1 ? 0 : beta(rest, own.apply(peer));
      double onMarket = beta(asset, market) - onPeer * beta(seen[peer], market);
      double size = Rows.dot(asset, asset);
      for (int day = 0; day < asset.length; day++) {
        double withMarket = onMarket * (after[day] - before[day]);
        double withPeer = onPeer * (mapped[peer][day] - seen[peer][day]);
        asset[day] = asset[day] == 0 ? 0 : asset[day] + withMarket + withPeer;
      }
      double keep = size > 0 ? Math.sqrt(size / Rows.dot(asset, asset)) : 1;
      Arrays.setAll(asset, day -> asset[day] * keep);
    }
  }

  private static double[] onItsDays(double[] asset, double[] series) {
    return Vector.of(asset.length, day -> asset[day] == 0 ? 0 : series[day]).toArray();
  }

  private static double beta(double[] series, double[] factor) {
    return Rows.dot(series, factor) / Math.max(Rows.dot(factor, factor), Double.MIN_NORMAL);
  }

  private static double explained(double[] series, double[] factor) {
    return beta(series, factor) * Rows.dot(series, factor);
  }

  private static double[] less(double[] series, double times, double[] factor) {
    double[] rest = series.clone();
    Rows.add(rest, -times, factor);
    return rest;
  }

  private static double[] mean(double[][] shocks) {
    double[] mean = new double[shocks[0].length];
    for (double[] asset : shocks) {
      Rows.add(mean, 1.0 / shocks.length, asset);
    }
    return mean;
  }
}
