package org.esscher.numerics;

import java.util.function.DoubleUnaryOperator;

/**
 * The point of a real interval at which an inversion integrand is smallest. A contour through it
 * suffers the least cancellation, which keeps tiny results relatively accurate.
 *
 * @param point the point
 * @param logSize the log of the integrand there
 * @param width the distance over which the integrand changes
 */
public record Saddle(double point, double logSize, double width) {

  /** The most that one step multiplies the distance, as the far end may be infinite. */
  private static final double GROWTH = 3;

  /** The smaller part of the golden section. */
  private static final double GOLDEN = 0.3819660112501051;

  /** Keeps off the end of the interval, where the function may be infinite. */
  private static final double INSIDE = 1 - 1e-6;

  /** Far below the log of the least double: the result underflows wherever the contour runs. */
  private static final double UNDERFLOW = -800;

  /** Enough to grow or shrink the guess by fifty powers of ten. */
  private static final int MOST_STEPS = 120;

  /** A bracket within this share of the interval from its end has found the minimum there. */
  private static final double AT_END = 1e-3;

  /** Where the log is within this of its least value, a contour loses less than one bit. */
  private static final double FLAT = 0.5;

  /**
   * Minimises a convex function that is infinite at a pole.
   *
   * @param end the other end of the interval, on either side and possibly infinite
   * @param guess a first distance from the pole
   */
  public static Saddle between(DoubleUnaryOperator logSize, double pole, double end, double guess) {
    double sign = Math.signum(end - pole);
    double room = Math.abs(end - pole) * INSIDE;
    DoubleUnaryOperator at =
        distance -> {
          double value = logSize.applyAsDouble(pole + sign * distance);
          return Double.isNaN(value) ? Double.POSITIVE_INFINITY : value;
        };
    double low = 0;
    double best = Math.min(guess, room / 2);
    double least = at.applyAsDouble(best);
    double high = room;
    // An exponent that is finite everywhere can still overflow.
    for (int step = 0; step < MOST_STEPS && least == Double.POSITIVE_INFINITY; step++) {
      high = best;
      best /= GROWTH;
      least = at.applyAsDouble(best);
    }
    double lowValue = Double.POSITIVE_INFINITY;
    double highValue = Double.POSITIVE_INFINITY;
    // Golden sections until the bracket is flat: within that, every point serves as well.
    for (int step = 0; step < MOST_STEPS && least > UNDERFLOW; step++) {
      boolean atEnd = high == room && high - low < AT_END * room;
      if (atEnd || Math.max(lowValue, highValue) - least < FLAT) {
        break;
      }
      boolean outwards = high - best > best - low;
      double trial =
          outwards
              ? Math.min(best * GROWTH, best + GOLDEN * (high - best))
              : best - GOLDEN * (best - low);
      double value = at.applyAsDouble(trial);
      boolean better = value < least;
      if (better == outwards) {
        low = better ? best : trial;
        lowValue = better ? least : value;
      } else {
        high = better ? best : trial;
        highValue = better ? least : value;
      }
      best = better ? trial : best;
      least = Math.min(least, value);
    }
    return new Saddle(pole + sign * best, least, Math.min(best, high - low));
  }
}
