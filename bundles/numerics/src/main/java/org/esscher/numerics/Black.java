package org.esscher.numerics;

import java.util.OptionalDouble;

/**
 * Black's formula and its inverse, for the undiscounted out-of-the-money option on a forward of 1.
 * A spread is volatility times root maturity, and strikes are {@code ln(strike / forward)}.
 */
public final class Black {
  private static final double LOG_PEAK = Math.log(Normal.PEAK);

  /** A guard only: a few steps suffice from any sensible guess. */
  private static final int MOST_STEPS = 100;

  /** Halley's method cubes the error, so a step this small leaves none. */
  private static final double LAST_STEP = 1e-6;

  /** Far from the root, Halley's divisor could vanish or turn the step round. */
  private static final double LEAST_HALLEY_DIVISOR = 0.3;

  /** A step changes the spread at most twentyfold, as the log price is flat for large ones. */
  private static final double LONGEST_LOG_STEP = 3;

  /** The factor by which the spread moves from one end of a bracket whose other end is far. */
  private static final double BRACKET_FACTOR = 4;

  /** Below this relative half spread, subtracting two Mills' ratios loses four digits. */
  private static final double CANCELLING_SPREAD = 1e-4;

  /** Beyond so many deviations the Taylor terms cancel too, and the asymptotic series serves. */
  private static final double ASYMPTOTIC_CENTRE = 100;

  /** Halley's method crawls where the price is flat near 1, so the remaining steps bisect. */
  private static final int MOST_HALLEY_STEPS = 50;

  private Black() {}

  /** Returns the price. */
  public static double price(double logStrike, double spread) {
    double distance = Math.abs(logStrike);
    return Math.exp(logCall(distance, spread) + Math.min(logStrike, 0));
  }

  /** Returns the price's derivative in the spread. */
  public static double vega(double logStrike, double spread) {
    return Normal.density(logStrike / spread - spread / 2);
  }

  /**
   * Returns the spread that gives a price, or nothing if the price is on or outside the
   * no-arbitrage bounds.
   *
   * @param guess a positive spread to start from
   */
  public static OptionalDouble impliedSpread(double logStrike, double price, double guess) {
    double target = Math.log(price) - Math.min(logStrike, 0);
    if (!(price > 0 && target < 0)) {
      return OptionalDouble.empty();
    }
    double distance = Math.abs(logStrike);
    double low = 0;
    double high = Double.POSITIVE_INFINITY;
    double spread = guess;
    for (int step = 0; step < MOST_STEPS; step++) {
      double logPrice = logCall(distance, spread);
      double miss = logPrice - target;
      if (miss > 0) {
        high = spread;
      } else {
        low = spread;
      }
      // Slope and bend of the log price in the log spread, in which it is nearly linear.
      double centre = distance / spread;
      double d = centre - spread / 2;
      double slope = spread * Math.exp(LOG_PEAK - d * d / 2 - logPrice);
      double bend = 1 + centre * centre - spread * spread / 4 - slope;
      double newton = -miss / slope;
      double move = newton / Math.max(LEAST_HALLEY_DIVISOR, 1 + newton * bend / 2);
      double next =
          spread * Math.exp(Math.max(-LONGEST_LOG_STEP, Math.min(LONGEST_LOG_STEP, move)));
      if (Math.abs(newton) < LAST_STEP) {
        return OptionalDouble.of(next);
      }
      if (step < MOST_HALLEY_STEPS && next > low && next < high) {
        spread = next;
      } else {
        spread =
            low == 0
                ? high / BRACKET_FACTOR
                : Math.min(BRACKET_FACTOR * low, Math.sqrt(low * high));
      }
    }
    return OptionalDouble.empty();
  }

  /** The log price of the call at a log strike that is not negative, without underflow. */
  private static double logCall(double distance, double spread) {
    double centre = distance / spread;
    double half = spread / 2;
    double d = centre - half;
    if (d < -1) {
      // The price is near 1, and Mills' ratio of a negative number could overflow.
      return Math.log1p(-Normal.density(d) * (Normal.mills(-d) + Normal.mills(centre + half)));
    }
    double difference;
    if (half < CANCELLING_SPREAD * (1 + centre)) {
      // The two ratios would cancel, so expand their difference about the centre.
      double ratio = Normal.mills(centre);
      double first = centre * ratio - 1;
      double third = 2 * first + centre * (ratio + centre * first);
      difference =
          centre > ASYMPTOTIC_CENTRE
              ? spread * (1 - 3 / (centre * centre)) / (centre * centre)
              : -spread * (first + third * half * half / 6);
    } else {
      difference = Normal.mills(d) - Normal.mills(centre + half);
    }
    return LOG_PEAK - d * d / 2 + Math.log(difference);
  }
}
