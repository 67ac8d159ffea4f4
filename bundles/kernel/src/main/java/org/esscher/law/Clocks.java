package org.esscher.law;

import java.util.OptionalDouble;
import org.esscher.api.Clock;
import org.esscher.api.Complex;
import org.esscher.api.Interval;
import org.esscher.api.InvalidInputException;

/** What follows from a clock's Laplace exponent {@code l} alone. */
public final class Clocks {

  /** Keeps the complex step from vanishing at 0. */
  private static final double LEAST_STEP_SCALE = 1e-3;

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

  /** So near 0 that little of the mean is missing, and so far that no formula has cancelled. */
  private static final double CHECKED_TILT = 1e-5;

  /** A slope that changes by more than this share between those steps has not reached its limit. */
  private static final double SAME_SLOPE = 1e-6;

  /**
   * A complex step this small, relative to the distance to the edge, leaves no truncation error.
   */
  private static final double COMPLEX_STEP = 1e-8;

  /** Jumps whose exponent grows by less than this share over two decades are finitely many. */
  private static final double FINITELY_MANY = 1e-3;

  /**
   * Over the mean: an argument so far left that all jumps have died, while the drift leaves them
   * digits.
   */
  private static final double JUMPS_GONE = -1e7;

  /**
   * The frequencies, over the mean, among which a jump of one size shows as a ripple, and their
   * ratio.
   */
  private static final Interval FREQUENCIES = new Interval(1e-3, 1e6);

  private static final double FREQUENCY_RATIO = 1.25;

  /**
   * A smaller rise of the exponent's real part, over its size and 1, is rounding or does no harm.
   */
  private static final double LEAST_RIPPLE = 1e-6;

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
   * Returns a cumulant of {@code S_1}, of order 1 to 4. It is infinite if it does not exist, and
   * NaN if the exponent does not tell it accurately enough.
   */
  public static double cumulant(Clock clock, int order) {
    OptionalDouble known = clock.cumulant(order);
    if (known.isPresent()) {
      return known.getAsDouble();
    }
    if (order == 1) {
      return clock.edge() == 0 ? limitingSlope(clock) : slope(clock, 0);
    }
    return Cumulants.of(clock, order).ifSure(0);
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

  /**
   * Tells whether a whole period can pass with no time on the clock. Returns then have no density.
   */
  public static boolean canStandStill(Clock clock) {
    return drift(clock) == 0 && hasAtom(clock);
  }

  /**
   * Tells whether the clock's law has an atom or narrow modes, as Poisson jumps give it. The modes
   * show as a transform that rises again along the imaginary axis.
   */
  public static boolean isRough(Clock clock) {
    double unit = unit(clock);
    double before = 0;
    for (double y = FREQUENCIES.lower(); y < FREQUENCIES.upper(); y *= FREQUENCY_RATIO) {
      double level = clock.exponent(new Complex(0, y * unit)).re();
      if (level - before > LEAST_RIPPLE * (1 - level)) {
        return true;
      }
      before = level;
    }
    return hasAtom(clock);
  }

  private static boolean hasAtom(Clock clock) {
    double drift = drift(clock);
    double u = drift == 0 ? FAR : JUMPS_GONE * unit(clock);
    double far = clock.exponent(u) - drift * u;
    return far < 0
        && Math.abs(clock.exponent(u / 100) - drift * u / 100 - far) < -FINITELY_MANY * far;
  }

  private static double unit(Clock clock) {
    double mean = mean(clock);
    return mean > 0 && Double.isFinite(mean) ? 1 / mean : 1;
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
    // A formula's terms may cancel at such steps. The slope rises towards 0, so one further left
    // shows that.
    double tilted = slope(clock, -CHECKED_TILT);
    if (Math.abs(nearer - near) <= SAME_SLOPE * near && nearer >= tilted * (1 - SAME_SLOPE)) {
      return nearer;
    }
    double limit = Cumulants.atTheEdge(clock, 1, tilted).ifSure(0);
    return Double.isNaN(limit) && nearer > near && near > tilted ? Double.POSITIVE_INFINITY : limit;
  }
}
