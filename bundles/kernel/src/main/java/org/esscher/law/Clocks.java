package org.esscher.law;

import java.util.OptionalDouble;
import org.esscher.api.Clock;
import org.esscher.api.Complex;
import org.esscher.api.InvalidInputException;

/** What follows from a clock's Laplace exponent {@code l} alone. */
public final class Clocks {

  /** Keeps the complex step from vanishing at 0. */
  private static final double LEAST_STEP_SCALE = 1e-3;

  /** Over the mean. On a wider circle the exponent's size would drown its higher derivatives. */
  private static final double LARGEST_RADIUS = 4;

  /** So far left that only the drift is left of {@code l(u) / u}. */
  private static final double FAR = -1e100;

  /** Far enough beyond to show a ratio that still falls, while its square does not overflow. */
  private static final double FURTHER = -1e140;

  /** Ratios that agree this well, forty decades apart, have reached their limit. */
  private static final double SAME_DRIFT = 1e-4;

  /** A mean that exceeds the drift by this share differs from it only by rounding. */
  private static final double NO_JUMPS = 1e-12;

  /** Enough for bisection alone to close the bracket to rounding. */
  private static final int MOST_NEWTON_STEPS = 200;

  /** The root of the rounding error: after a Newton step this small, none is left. */
  private static final double LAST_MOVE = 1e-8;

  /** Nearer to 0 than this, a root is judged by its absolute error. */
  private static final double LEAST_ROOT_SCALE = 1e-6;

  /** A step from an edge at 0 so small that a finite slope has reached its limit. */
  private static final double NEAR = 1e-50;

  /** A step so much smaller that even a slowly diverging slope has grown. */
  private static final double NEARER = 1e-100;

  /** A slope that grows by more than this share between those steps is infinite. */
  private static final double SAME_SLOPE = 1e-6;

  /**
   * A complex step this small, relative to the distance to the edge, leaves no truncation error.
   */
  private static final double COMPLEX_STEP = 1e-8;

  /** At half the radius of convergence, Cauchy's integral errs by {@code 2^-56}: below rounding. */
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
    return order == 1
        ? mean
        : onCircle(clock, order, Math.min(clock.edge() / 2, LARGEST_RADIUS / mean));
  }

  /**
   * Returns the rate {@code d} at which the clock runs between its jumps, so that {@code S_t >= d
   * t}.
   */
  public static double drift(Clock clock) {
    double far = clock.exponent(FAR) / FAR;
    double further = clock.exponent(FURTHER) / FURTHER;
    return Math.abs(far - further) < SAME_DRIFT * further ? further : 0;
  }

  /** Tells whether the clock is not random at all. */
  public static boolean isConstant(Clock clock) {
    double drift = drift(clock);
    return drift > 0 && mean(clock) - drift <= NO_JUMPS * drift;
  }

  /** Returns the {@code u} below the edge with {@code l(u) = value}, if there is one. */
  public static OptionalDouble inverse(Clock clock, double value) {
    if (value == 0) {
      return OptionalDouble.of(0);
    }
    double low = value > 0 ? 0 : Double.NEGATIVE_INFINITY;
    double high = value > 0 ? clock.edge() : 0;
    double u = Math.min(value, high / 2);
    for (int iteration = 0; iteration < MOST_NEWTON_STEPS && u > low && u < high; iteration++) {
      double step = step(clock, u);
      Complex at = clock.exponent(new Complex(u, step));
      double move = (value - at.re()) * step / at.im();
      // Newton's method squares the error, which is relative to the distance to the edge.
      if (Math.abs(move)
          <= LAST_MOVE * Math.min(Math.abs(u) + LEAST_ROOT_SCALE, clock.edge() - u)) {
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
    return COMPLEX_STEP * Math.min(clock.edge() - u, Math.max(LEAST_STEP_SCALE, Math.abs(u)));
  }

  private static double limitingSlope(Clock clock) {
    double near = clock.exponent(new Complex(0, NEAR)).im() / NEAR;
    double nearer = clock.exponent(new Complex(0, NEARER)).im() / NEARER;
    return nearer <= near * (1 + SAME_SLOPE) ? nearer : Double.POSITIVE_INFINITY;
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
