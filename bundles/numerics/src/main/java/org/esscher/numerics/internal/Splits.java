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

  private Splits() {}

  /** Returns a message on the likely splits, if there are any. A missing return is NaN. */
  public static Optional<String> among(Matrix returns, List<LocalDate> dates, List<String> assets) {
    List<String> found = new ArrayList<>();
    for (int day = 0; day < returns.rows(); day++) {
      Vector moves = returns.row(day);
      for (int j = 0; j < moves.size(); j++) {
        if (Math.abs(moves.get(j)) > LEAST_JUMP && isSplit(returns, day, j)) {
          String move =
              (moves.get(j) > 0 ? "+" : "") + Figures.percent(Math.expm1(moves.get(j)), 0);
          found.add(assets.get(j) + " on " + dates.get(day) + " (" + move + ")");
        }
      }
    }
    return found.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "These jumps look like unadjusted splits, and are used as they are: %s. Check that the prices are adjusted."
                .formatted(Figures.some(found)));
  }

  private static boolean isSplit(Matrix returns, int day, int asset) {
    double jump = own(returns, day, asset);
    double usual = median(sizes(returns, day - USUAL_DAYS, day, asset));
    double after =
        Arrays.stream(sizes(returns, day + 1, day + 1 + DAYS_AFTER, asset)).average().orElse(0);
    double room = MISS.clamp(USUAL_MOVES * usual);
    // Without earlier days nothing is known of the usual, and a jump's size must decide alone.
    double aftershock = usual > 0 ? after / usual : 0;
    return Math.abs(jump) > IMPOSSIBLE
        || (aftershock < USUAL_MOVES
            && Arrays.stream(RATIOS)
                .anyMatch(ratio -> Math.abs(Math.abs(jump) - Math.log(ratio)) < room))
        || (aftershock < CALM_AFTER
            && usual < CALM_MOVE
            && Math.abs(jump + Math.log(1.5)) < room / 2);
  }

  private static double[] sizes(Matrix returns, int from, int to, int asset) {
    return IntStream.range(Math.max(0, from), Math.min(returns.rows(), to))
        .mapToDouble(day -> Math.abs(own(returns, day, asset)))
        .filter(Double::isFinite)
        .toArray();
  }

  private static double own(Matrix returns, int day, int asset) {
    double[] known = Arrays.stream(returns.row(day).toArray()).filter(Double::isFinite).toArray();
    return returns.get(day, asset) - (known.length < ASSETS_FOR_A_MARKET ? 0 : median(known));
  }

  private static double median(double[] values) {
    Arrays.sort(values);
    return values.length == 0 ? 0 : values[values.length / 2];
  }
}
