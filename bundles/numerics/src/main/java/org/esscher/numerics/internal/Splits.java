package org.esscher.numerics.internal;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.esscher.api.Interval;
import org.esscher.api.Matrix;
import org.esscher.api.Vector;

/**
 * Tells unadjusted splits from real jumps. A split is a usual day's move away from a whole ratio,
 * once the market's move is taken off, and the days after it are as calm as those before.
 */
public final class Splits {
  private static final double[] RATIOS = {2, 3, 4, 5};

  /** No stock moves by more than this factor in a day, whatever follows. */
  private static final double IMPOSSIBLE = Math.log(5.5);

  /** A smaller move cannot be even a split of three for two. */
  private static final double LEAST_JUMP = Math.log(1.45);

  /** The median of fewer assets is no market. */
  private static final int ASSETS_FOR_A_MARKET = 5;

  private static final int USUAL_DAYS = 60;
  private static final int DAYS_AFTER = 5;

  /** In median absolute moves, which about 97% of days stay within. */
  private static final double USUAL_MOVES = 4;

  /** The least and the most by which a ratio may be missed, in logs. */
  private static final Interval MISS = new Interval(0.03, 0.1);

  /** Real falls of a third are common, so three for two needs a calm stock and half the room. */
  private static final double CALM_MOVE = 0.012;

  /** It also needs the days after it to average no more median moves than four weeks in five do. */
  private static final double CALM_AFTER = 1.75;

  /** Five for four is the least ratio in use. */
  private static final double LEAST_ODD_JUMP = Math.log(1.2);

  /** In median absolute moves. It is about 17 standard deviations. */
  private static final double ODD_MOVES = 25;

  private final Matrix returns;

  /** The market's move on each day, which is NaN until it is needed. */
  private final double[] market;

  private Splits(Matrix returns) {
    this.returns = returns;
    market = new double[returns.rows()];
    Arrays.fill(market, Double.NaN);
  }

  /** Returns a message on the likely splits, if there are any. A missing return is NaN. */
  public static Optional<String> among(Matrix returns, List<LocalDate> dates, List<String> assets) {
    Splits splits = new Splits(returns);
    List<String> found = new ArrayList<>();
    for (int day = 0; day < returns.rows(); day++) {
      Vector moves = returns.row(day);
      for (int j = 0; j < moves.size(); j++) {
        if (Math.abs(moves.get(j)) > LEAST_JUMP && splits.isSplit(day, j)) {
          found.add(describe(assets.get(j), dates.get(day), moves.get(j)));
        }
      }
    }
    return found.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "These jumps look like unadjusted splits, and are used as they are: %s. Check that the prices are adjusted."
                .formatted(Figures.some(found)));
  }

  /** Names a jump, which is given as a log-return. */
  public static String describe(String asset, LocalDate date, double jump) {
    return "%s on %s (%s%s)"
        .formatted(asset, date, jump > 0 ? "+" : "", Figures.percent(Math.expm1(jump), 0));
  }

  /**
   * Returns, for each asset, the rows of its jumps that match no usual ratio, but come out of calm
   * days and leave none of the unrest that news does. A spin-off or an odd split looks so.
   */
  public static List<List<Integer>> ofOddRatios(Matrix returns) {
    Splits splits = new Splits(returns);
    List<List<Integer>> rows = new ArrayList<>();
    for (int j = 0; j < returns.columns(); j++) {
      int asset = j;
      rows.add(
          IntStream.range(0, returns.rows())
              .filter(day -> splits.isOdd(day, asset))
              .boxed()
              .toList());
    }
    return rows;
  }

  private boolean isOdd(int day, int asset) {
    double size = Math.abs(returns.get(day, asset));
    if (!(size > LEAST_ODD_JUMP) || (size > LEAST_JUMP && isSplit(day, asset))) {
      return false;
    }
    // At the window's start, the days after a jump show what is usual.
    int from = Math.max(0, day - USUAL_DAYS);
    double usual = median(sizes(from, from + USUAL_DAYS, asset));
    return Math.abs(own(day, asset)) > Math.max(LEAST_ODD_JUMP, ODD_MOVES * usual)
        && after(day, asset) <= USUAL_MOVES * usual;
  }

  private double after(int day, int asset) {
    return Arrays.stream(sizes(day + 1, day + 1 + DAYS_AFTER, asset)).average().orElse(0);
  }

  private boolean isSplit(int day, int asset) {
    double jump = own(day, asset);
    double usual = median(sizes(day - USUAL_DAYS, day, asset));
    double room = MISS.clamp(USUAL_MOVES * usual);
    // Without earlier days nothing is known of the usual, and a jump's size must decide alone.
    double aftershock = usual > 0 ? after(day, asset) / usual : 0;
    return Math.abs(jump) > IMPOSSIBLE
        || (aftershock < USUAL_MOVES
            && Arrays.stream(RATIOS)
                .anyMatch(ratio -> Math.abs(Math.abs(jump) - Math.log(ratio)) < room))
        || (aftershock < CALM_AFTER
            && usual < CALM_MOVE
            && Math.abs(jump + Math.log(1.5)) < room / 2);
  }

  private double[] sizes(int from, int to, int asset) {
    return IntStream.range(Math.max(0, from), Math.min(returns.rows(), to))
        .mapToDouble(day -> Math.abs(own(day, asset)))
        .filter(Double::isFinite)
        .toArray();
  }

  private double own(int day, int asset) {
    if (Double.isNaN(market[day])) {
      double[] known = returns.row(day).known().toArray();
      market[day] = known.length < ASSETS_FOR_A_MARKET ? 0 : median(known);
    }
    return returns.get(day, asset) - market[day];
  }

  private static double median(double[] values) {
    Arrays.sort(values);
    return values.length == 0 ? 0 : values[values.length / 2];
  }
}
