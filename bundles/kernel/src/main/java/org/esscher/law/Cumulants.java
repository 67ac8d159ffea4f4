package org.esscher.law;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.esscher.api.Clock;
import org.esscher.api.Complex;

/** A clock's higher cumulants from its exponent, each with an estimate of its error. */
final class Cumulants {
  /** At half the radius of convergence, Cauchy's integral errs by {@code 2^-56}: below rounding. */
  private static final int CIRCLE_POINTS = 56;

  /** Over the mean. On a wider circle the exponent's size would drown its higher derivatives. */
  private static final double LARGEST_RADIUS = 4;

  /** Enough to come down to jumps of a million times the mean. */
  private static final int HALVINGS = 24;

  /** Two circles that agree this well need no third. */
  private static final double EXACT = 1e-9;

  /** The relative error up to which a cumulant from circles is given. */
  private static final double USABLE = 1e-6;

  /** The same for a limit at an edge of 0, which leaves a kurtosis three digits. */
  private static final double USABLE_LIMIT = 1e-3;

  /** Each tilt is this share of the last, as the limit is approached. */
  private static final double TILT_RATIO = 0.7;

  private static final int MOST_TILTS = 40;

  /** As a share of the tilt. A wider circle has less rounding, and this one errs by 4e-13. */
  private static final double WIDE_CIRCLE = 0.6;

  /** Rises that shrink by less than this from tilt to tilt may never add up. */
  private static final double SURELY_SHRINKING = 0.9;

  /** The approach ends where two circles around one tilt differ by more than this share. */
  private static final double NOISY = 1e-5;

  private Cumulants() {}

  /**
   * A cumulant, which may be infinite, or NaN if nothing is known of it.
   *
   * @param error an estimate of its absolute error
   */
  record Estimate(double value, double error) {
    static final Estimate UNKNOWN = new Estimate(Double.NaN, Double.NaN);

    /** Returns the value, or NaN if it has under three digits beside some scale. */
    double ifSure(double scale) {
      return error > USABLE_LIMIT * (Math.abs(value) + scale) ? Double.NaN : value;
    }
  }

  /** Takes an order from 1 to 4. One from circles is within {@link #USABLE}, or unknown. */
  static Estimate of(Clock clock, int order) {
    OptionalDouble known = clock.cumulant(order);
    if (known.isPresent()) {
      return new Estimate(known.getAsDouble(), 0);
    }
    double mean = Clocks.mean(clock);
    if (order == 1 || !Double.isFinite(mean)) {
      return new Estimate(mean, 0);
    }
    if (clock.edge() > 0) {
      return new Estimate(onCircles(clock, order, mean), 0);
    }
    Estimate lower = of(clock, order - 1);
    return Double.isFinite(lower.value()) ? atTheEdge(clock, order, mean) : lower;
  }

  /**
   * An exponent that is finite everywhere can still be huge on a circle, so circles shrink until
   * two agree.
   */
  private static double onCircles(Clock clock, int order, double mean) {
    double radius = Math.min(clock.edge() / 2, LARGEST_RADIUS / mean);
    double wider = onCircle(clock, order, 0, radius);
    double best = Double.NaN;
    double leastError = USABLE;
    for (int halving = 0; halving < HALVINGS && leastError > EXACT; halving++) {
      radius /= 2;
      double narrower = onCircle(clock, order, 0, radius);
      // A cumulant that is tiny beside the mean's power needs few digits of its own.
      double error =
          Math.abs(narrower - wider) / (Math.abs(narrower) + USABLE_LIMIT * Math.pow(mean, order));
      if (error < leastError) {
        leastError = error;
        best = wider;
      }
      wider = narrower;
    }
    return best;
  }

  /**
   * No circle fits around an edge of 0. The cumulants under ever smaller negative tilts rise to the
   * clock's own, by terms that are powers of the tilt, and Wynn's epsilon method finds their limit.
   * If they diverge, it finds a value below them instead.
   */
  static Estimate atTheEdge(Clock clock, int order, double mean) {
    List<Double> rising = new ArrayList<>();
    for (double tilt = 1 / mean; rising.size() < MOST_TILTS; tilt *= TILT_RATIO) {
      double value = onCircle(clock, order, -tilt, tilt * WIDE_CIRCLE);
      if (!(Math.abs(onCircle(clock, order, -tilt, tilt / 2) - value) <= NOISY * value)) {
        break;
      }
      rising.add(value);
    }
    double best = Double.NaN;
    double leastError = USABLE_LIMIT;
    double[] older = new double[rising.size()];
    double[] column = rising.stream().mapToDouble(each -> each).toArray();
    for (int depth = 0; column.length > 2; depth++) {
      for (int k = 2; depth % 2 == 0 && k < column.length; k++) {
        double error =
            (Math.abs(column[k] - column[k - 1]) + Math.abs(column[k] - column[k - 2]))
                / Math.abs(column[k])
                / (1 - TILT_RATIO);
        if (error < leastError) {
          leastError = error;
          best = column[k];
        }
      }
      double[] next = new double[column.length - 1];
      for (int k = 0; k < next.length; k++) {
        next[k] = older[k + 1] + 1 / (column[k + 1] - column[k]);
      }
      older = column;
      column = next;
    }
    if (Double.isNaN(best)) {
      return roughLimit(rising);
    }
    return best < rising.get(rising.size() - 1) * (1 - USABLE_LIMIT)
        ? new Estimate(Double.POSITIVE_INFINITY, 0)
        : new Estimate(best, leastError * best);
  }

  /** Rises that shrink ever faster add up to less than the geometric series of the last. */
  private static Estimate roughLimit(List<Double> rising) {
    int last = rising.size() - 1;
    if (last < 2) {
      return Estimate.UNKNOWN;
    }
    double rise = rising.get(last) - rising.get(last - 1);
    double ratio = rise / (rising.get(last - 1) - rising.get(last - 2));
    double rest = rise * ratio / (1 - ratio);
    return ratio > 0 && ratio < SURELY_SHRINKING
        ? new Estimate(rising.get(last) + rest, rest)
        : Estimate.UNKNOWN;
  }

  /** Cauchy's integral for a derivative at a real centre. */
  private static double onCircle(Clock clock, int order, double centre, double radius) {
    double sum = 0;
    for (int k = 0; k < CIRCLE_POINTS / 2; k++) {
      double angle = 2 * Math.PI * (k + 0.5) / CIRCLE_POINTS;
      Complex value = clock.exponent(Complex.polar(radius, angle).plus(centre));
      sum += value.times(Complex.polar(1, -order * angle)).re();
    }
    double derivative = 2 * sum / CIRCLE_POINTS;
    for (int k = 1; k <= order; k++) {
      derivative *= k / radius;
    }
    return derivative;
  }
}
