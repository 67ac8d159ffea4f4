package org.esscher.internal.window;

import static org.esscher.numerics.internal.Figures.percent;
import static org.esscher.numerics.internal.Figures.some;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.esscher.api.Matrix;
import org.esscher.api.Remark;
import org.esscher.api.Vector;
import org.esscher.law.Ragged;
import org.esscher.spi.Remarks;

/**
 * Tells whether a window has more days without any move than prices that move in ticks would give.
 */
final class StillDays {
  /** The density of daily returns at 0 is about this over their standard deviation. */
  private static final double PEAK = 0.55;

  /**
   * The smallest moves are rounding after a dividend, so a tick is read off this one from the
   * bottom.
   */
  private static final int TICK_RANK = 5;

  /**
   * Ticks grow as the price falls, so chance is allowed this many times its estimate, and this many
   * days more.
   */
  private static final int ALLOWANCE = 3;

  /** Exchanges close on over 2% of weekdays. Under this share the risk is off by under 0.5%. */
  private static final double LEAST_SHARE = 0.01;

  /** Cheap stocks in the days of eighths stood still on up to this share of days. */
  private static final double MOST_ZEROS = 0.2;

  private StillDays() {}

  /** Warns if some columns of the returns seem to have been filled forward. */
  static void check(Matrix returns, int[] columns, Remarks remarks) {
    int days = returns.rows();
    long still =
        IntStream.range(0, days)
            .filter(day -> Arrays.stream(columns).allMatch(j -> returns.get(day, j) == 0))
            .count();
    if (columns.length == 0 || still < LEAST_SHARE * days || still == days || still <= ALLOWANCE) {
      return;
    }
    double expected = days;
    for (int column : columns) {
      Vector own = returns.column(column).known();
      double[] moves =
          Arrays.stream(own.toArray()).map(Math::abs).filter(size -> size > 0).sorted().toArray();
      // Beside other assets, an asset's own still days show how often it rests by chance.
      expected *=
          columns.length > 1 || moves.length < TICK_RANK
              ? (days - still - moves.length + 1.0) / (days - still)
              : PEAK * moves[TICK_RANK - 1] / Math.sqrt(own.dot(own) / days);
    }
    if (!(still <= ALLOWANCE * (expected + 1))) {
      String text =
          "On %s of the %s days the prices stood still. If those are holidays that were filled forward, they lower the volatility by %s and distort the tails. Remove their rows."
              .formatted(still, days, percent(1 - Math.sqrt(1 - (double) still / days), 1));
      remarks.add(Remark.warning("filled-days", text).on("holidays"));
    }
  }

  /** Warns if some assets stand still so often that a fit would take them for calm ones. */
  static void checkSingleAssets(Matrix returns, List<String> assets, Remarks remarks) {
    int[] zeros = new int[assets.size()];
    int[] days = Ragged.counts(returns);
    for (int day = 0; day < returns.rows(); day++) {
      for (int j = 0; j < zeros.length; j++) {
        zeros[j] += returns.get(day, j) == 0 ? 1 : 0;
      }
    }
    List<String> stale =
        IntStream.range(0, zeros.length)
            .filter(j -> zeros[j] > MOST_ZEROS * days[j] && zeros[j] > ALLOWANCE)
            .mapToObj(j -> assets.get(j) + " (" + percent((double) zeros[j] / days[j], 0) + ")")
            .toList();
    if (!stale.isEmpty()) {
      String text =
          "These prices stand still on many of the window's days, so their risks and correlations may be far too low: %s. Leave them out, or take a shorter window or weekly prices.";
      remarks.add(Remark.warning("stale-prices", text.formatted(some(stale))).on("window"));
    }
  }
}
