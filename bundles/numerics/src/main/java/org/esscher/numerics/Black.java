package org.esscher.numerics;

import java.util.OptionalDouble;

/**
 * Black's formula and its inverse, for the undiscounted out-of-the-money option on a forward of 1.
 * A spread is volatility times root maturity, and strikes are {@code ln(strike / forward)}.
 */
public final class Black {
  private static final double LOG_PEAK = Math.log(Normal.PEAK);
  private static final int MOST_STEPS = 100;

  /** Halley's method cubes the error, so a step this small leaves none. */
  private static final double LAST_STEP = 1e-6;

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
      double move = newton / Math.max(0.3, 1 + newton * bend / 2);
      double next = spread * Math.exp(Math.max(-3, Math.min(3, move)));
      if (Math.abs(newton) < LAST_STEP) {
        return OptionalDouble.of(next);
      }
      if (next > low && next < high) {
        spread = next;
      } else {
        spread = low == 0 ? high / 4 : Math.min(4 * low, Math.sqrt(low * high));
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
      return Math.log1p(-Normal.density(d) * (Normal.mills(-d) + Normal.mills(centre + half)));
    }
    double difference;
    if (half < 1e-4 * (1 + centre)) {
      // The two ratios would cancel, so expand their difference about the centre.
      double ratio = Normal.mills(centre);
      double first = centre * ratio - 1;
      double third = 2 * first + centre * (ratio + centre * first);
      difference =
          centre > 100
              ? spread * (1 - 3 / (centre * centre)) / (centre * centre)
              : -spread * (first + third * half * half / 6);
    } else {
      difference = Normal.mills(d) - Normal.mills(centre + half);
    }
    return LOG_PEAK - d * d / 2 + Math.log(difference);
  }
}
