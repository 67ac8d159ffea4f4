package org.esscher.internal.window;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.esscher.api.PriceHistory;
import org.esscher.api.Remark;
import org.esscher.numerics.internal.Splits;
import org.esscher.spi.Remarks;

/**
 * Finds the jumps that a window would lose for want of a price. Leaving out an ordinary day does no
 * harm, but a stock is often halted just when it crashes.
 */
public final class Gaps {
  /** The code of its remarks. A warning has the asset as its subject. */
  public static final String CODE = "jump-in-gap";

  /** A jump is over so many standard deviations of the periods that it spans. */
  private static final double DEVIATIONS = 5;

  /** A halted stock's news comes at once, so a long halt excuses no more than this many. */
  private static final double MOST_DEVIATIONS = 12;

  /** A smaller move is lost among a window's others, unless it is recent. */
  private static final double LARGE = Math.log(1.2);

  /** So many returns show what is usual, and a filter still remembers a move among the last. */
  private static final int RECENT = 60;

  private static final int LEAST_KNOWN = 10;

  /** The standard deviation of daily returns is about this times their mean size. */
  private static final double DEVIATION_PER_SIZE = 1.35;

  private final PriceHistory history;
  private final int[] open;
  private final int[] columns;
  private final Remarks remarks;

  /** Takes the rows on which the market was open, and the columns of the window's assets. */
  Gaps(PriceHistory history, int[] open, int[] columns, Remarks remarks) {
    this.history = history;
    this.open = open;
    this.columns = columns;
    this.remarks = remarks;
  }

  /**
   * Gives a day that lacks some returns the jumps that would be lost, each from its asset's last
   * price.
   *
   * @param row the day's returns, which are changed in place
   * @param whole whether the day stays only if it has all returns. For a jump's sake, the other
   *     assets then count at their last prices too
   */
  void keepJumps(int day, double[] row, boolean whole) {
    List<Integer> jumped = new ArrayList<>();
    for (int j = 0; j < row.length; j++) {
      if ((whole || Double.isNaN(row[j])) && isJump(day, j)) {
        jumped.add(j);
      }
    }
    if (jumped.isEmpty()
        || (whole && IntStream.range(0, row.length).anyMatch(j -> lastPriced(day, j) < 0))) {
      return;
    }
    for (int j : jumped) {
      remarks.add(onKept(day, j, Double.isNaN(row[j])));
      row[j] = move(day, j);
    }
    for (int j = 0; whole && j < row.length; j++) {
      row[j] = Double.isNaN(price(day, j)) ? 0 : move(day, j);
    }
  }

  private Remark onKept(int day, int asset, boolean ownGap) {
    String text =
        ownGap
            ? "A jump follows a missing price, and counts as one period's return: %s. Check it, and fill the gap."
            : "A day on which another asset lacks its return is kept for the sake of a jump: %s.";
    return remark(day, asset, text, ownGap && Math.abs(move(day, asset)) > LARGE);
  }

  /** Warns of the jumps across a hole in the dates, which no return of one period can stand for. */
  void warnAcrossHole(int day, double periods) {
    String text =
        "A jump lies across a hole in the dates, and no figure holds it: %s. Give the prices that are missing.";
    for (int j = 0; j < columns.length; j++) {
      double size = Math.abs(move(day, j));
      if (size > LARGE && size > DEVIATIONS * Math.sqrt(periods) * deviation(day, j)) {
        remarks.add(remark(day, j, text, true));
      }
    }
  }

  private Remark remark(int day, int asset, String form, boolean warning) {
    String name = history.assets().get(columns[asset]);
    String text =
        form.formatted(Splits.describe(name, history.dates().get(open[day]), move(day, asset)));
    return warning ? Remark.warning(CODE, text).on(name) : Remark.note(CODE, text);
  }

  private boolean isJump(int day, int asset) {
    double size = Math.abs(move(day, asset));
    if (!(size > (day < open.length - RECENT ? LARGE : 0))) {
      return false;
    }
    int last = lastPriced(day, asset);
    double deviations = Math.min(MOST_DEVIATIONS, DEVIATIONS * Math.sqrt(day - last));
    return size > deviations * deviation(last + 1, asset);
  }

  /** Returns the log-return since the last price; NaN if either end is missing. */
  private double move(int day, int asset) {
    int last = Double.isNaN(price(day, asset)) ? -1 : lastPriced(day, asset);
    return last < 0 ? Double.NaN : Math.log(price(day, asset) / price(last, asset));
  }

  /** Returns the last earlier day with a price, or -1. */
  private int lastPriced(int day, int asset) {
    int last = day - 1;
    while (last >= 0 && Double.isNaN(price(last, asset))) {
      last--;
    }
    return last;
  }

  /** Returns the usual size of the returns before a day, or around an early one; NaN if unknown. */
  private double deviation(int day, int asset) {
    int from = Math.max(1, day - RECENT);
    double sum = 0;
    int known = 0;
    for (int other = from; other < Math.min(open.length, from + RECENT); other++) {
      double size = Math.abs(Math.log(price(other, asset) / price(other - 1, asset)));
      if (other != day && size > 0) {
        sum += size;
        known++;
      }
    }
    return known < LEAST_KNOWN ? Double.NaN : DEVIATION_PER_SIZE * sum / known;
  }

  private double price(int day, int asset) {
    return history.prices().get(open[day], columns[asset]);
  }
}
