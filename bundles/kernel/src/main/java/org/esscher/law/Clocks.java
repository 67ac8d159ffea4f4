package org.esscher.law;

import java.util.OptionalDouble;
import org.esscher.api.Clock;
import org.esscher.api.Complex;
import org.esscher.api.InvalidInputException;

/** What follows from a clock's Laplace exponent {@code l} alone. */
public final class Clocks {
  /**
   * A complex step this small, relative to the distance to the edge, leaves no truncation error.
   */
  private static final double COMPLEX_STEP = 1e-8;

  private static final int CIRCLE_POINTS = 56;

  private Clocks() {}

  /** Returns the clock with exponent {@code l(scale u + tilt) - l(tilt)}. */
  public static Clock adjusted(Clock clock, double tilt, double scale) {
    if (tilt == 0 && scale == 1) {
      return clock;
    }
    double offset = tilt <= clock.edge() ? clock.exponent(tilt) : Double.NaN;
    if (!Double.isFinite(offset)) {
      throw new InvalidInputException(
          "The tilt must be below the clock's edge, " + clock.edge() + ", but is " + tilt + ".");
    }
    return new AdjustedClock(clock, tilt, scale, tilt == 0 ? 0 : offset);
  }

  /** Returns {@code l'(u)}, for a real {@code u} below the edge. */
  public static double slope(Clock clock, double u) {
    double step = step(clock, u);
    return clock.exponent(new Complex(u, step)).im() / step;
  }

  /** Returns {@code E[S_1]}, which may be infinite. */
  public static double mean(Clock clock) {
    return cumulant(clock, 1);
  }

  /**
   * Returns a cumulant of {@code S_1}, of order 1 to 4. It is NaN if the edge is 0 and the clock
   * has no closed form for it.
   */
  public static double cumulant(Clock clock, int order) {
    OptionalDouble known = clock.cumulant(order);
    if (known.isPresent()) {
      return known.getAsDouble();
    }
    if (clock.edge() == 0) {
      return order == 1 ? limitingSlope(clock) : Double.NaN;
    }
    double mean = slope(clock, 0);
    return order == 1 ? mean : onCircle(clock, order, Math.min(clock.edge() / 2, 4 / mean));
  }

  /**
   * Returns the rate {@code d} at which the clock runs between its jumps, so that {@code S_t >= d
   * t}.
   */
  public static double drift(Clock clock) {
    double far = clock.exponent(-1e100) / -1e100;
    double further = clock.exponent(-1e140) / -1e140;
    return Math.abs(far - further) < 1e-4 * further ? further : 0;
  }

  /** Tells whether the clock is not random at all. */
  public static boolean isConstant(Clock clock) {
    double drift = drift(clock);
    return drift > 0 && mean(clock) - drift <= 1e-12 * drift;
  }

  /** Returns the {@code u} below the edge with {@code l(u) = value}, if there is one. */
  public static OptionalDouble inverse(Clock clock, double value) {
    if (value == 0) {
      return OptionalDouble.of(0);
    }
    double low = value > 0 ? 0 : Double.NEGATIVE_INFINITY;
    double high = value > 0 ? clock.edge() : 0;
    double u = Math.min(value, high / 2);
    for (int iteration = 0; iteration < 200 && u > low && u < high; iteration++) {
      double step = step(clock, u);
      Complex at = clock.exponent(new Complex(u, step));
      double move = (value - at.re()) * step / at.im();
      // Newton's method squares the error, which is relative to the distance to the edge.
      if (Math.abs(move) <= 1e-8 * Math.min(Math.abs(u) + 1e-6, clock.edge() - u)) {
        return OptionalDouble.of(u + move);
      }
      if (move > 0) {
        low = u;
      } else {
        high = u;
      }
      u = u + move > low && u + move < high ? u + move : (low + high) / 2;
    }
    return OptionalDouble.empty();
  }

  private static double step(Clock clock, double u) {
    return COMPLEX_STEP * Math.min(clock.edge() - u, Math.max(1e-3, Math.abs(u)));
  }

  private static double limitingSlope(Clock clock) {
    double near = clock.exponent(new Complex(0, 1e-50)).im() / 1e-50;
    double nearer = clock.exponent(new Complex(0, 1e-100)).im() / 1e-100;
    return nearer <= near * (1 + 1e-6) ? nearer : Double.POSITIVE_INFINITY;
  }

  /** Cauchy's integral for a derivative at 0, whose error halves with each point. */
  private static double onCircle(Clock clock, int order, double radius) {
    double sum = 0;
    for (int k = 0; k < CIRCLE_POINTS / 2; k++) {
      double angle = 2 * Math.PI * (k + 0.5) / CIRCLE_POINTS;
      sum +=
          clock.exponent(Complex.polar(radius, angle)).times(Complex.polar(1, -order * angle)).re();
    }
    double derivative = 2 * sum / CIRCLE_POINTS;
    for (int k = 1; k <= order; k++) {
      derivative *= k / radius;
    }
    return derivative;
  }
}
