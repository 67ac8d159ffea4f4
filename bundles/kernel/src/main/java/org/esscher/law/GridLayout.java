package org.esscher.law;

import org.esscher.api.Clock;

/**
 * Where the nodes of a {@link ClockGrid} lie, in the log of the clock's time above its drift.
 *
 * <p>A clock's density can rise very steeply on its left and fall slowly on its right, so the step
 * grows along a logistic curve. The map is analytic, which keeps the trapezoid rule's geometric
 * convergence.
 *
 * @param anchor the position of node 0, on the density's left flank
 * @param fine the step far to the left
 * @param coarse the step far to the right
 * @param ramp the number of nodes over which the step grows by a factor of e
 */
record GridLayout(double anchor, double fine, double coarse, double ramp) {

  /**
   * Steps inside an edge at 0, where the variance may be infinite, by this share of the flank's
   * tilt.
   */
  private static final double INSIDE_EDGE = 1e-6;

  /** A step that grows more abruptly would spoil the trapezoid rule's convergence. */
  private static final double RAMP = 3;

  /**
   * The step at node 0 exceeds the fine one by at most this share, since the flank is steep there.
   */
  private static final double GROWTH_AT_ANCHOR = 0.2;

  /** Keeps {@code exp} from overflowing. */
  private static final double LARGEST_EXPONENT = 700;

  /** Keeps the first tilt finite if the mean underflows. */
  private static final double LEAST_MEAN = 1e-300;

  /** Stands in for an infinite mean, so that the first tilt is not 0. */
  private static final double LARGEST_MEAN = 1e6;

  /**
   * A depth that a billion times the first tilt does not reach belongs to a clock that often stands
   * still.
   */
  private static final int MOST_DOUBLINGS = 30;

  /**
   * The relative step of the difference that gives a variance. A layout needs only a few digits.
   */
  private static final double BUMP = 1e-3;

  /** The trapezoid rule on a Gaussian errs by 1e-13 with a step of 0.8 deviations. */
  private static final double DEVIATIONS = 0.75;

  /**
   * Fits a layout to a clock with no drift.
   *
   * @param depth how far down the left flank, in log probability, the integrand can peak
   */
  static GridLayout of(Clock jumps, double largestStep, double depth) {
    double flank = tiltAtDepth(jumps, 1);
    double inside = Math.min(0, jumps.edge() + INSIDE_EDGE * flank);
    double coarse = Math.min(largestStep, DEVIATIONS * variation(jumps, inside));
    double fine = Math.min(coarse, DEVIATIONS * variation(jumps, tiltAtDepth(jumps, depth)));
    return new GridLayout(Math.log(Clocks.slope(jumps, flank)), fine, coarse, RAMP);
  }

  GridLayout refined(double factor) {
    return new GridLayout(anchor, fine / factor, coarse / factor, ramp * factor);
  }

  double position(int node) {
    return anchor
        + fine * node
        + (coarse - fine) * ramp * (Math.log1p(growth(node)) - Math.log1p(growth(0)));
  }

  double step(int node) {
    return fine + (coarse - fine) / (1 + 1 / growth(node));
  }

  private double growth(int node) {
    return Math.exp(Math.min(node / ramp, LARGEST_EXPONENT)) * GROWTH_AT_ANCHOR * fine / coarse;
  }

  /** Finds the negative tilt at which Chernoff's bound on the left tail is {@code exp(-depth)}. */
  private static double tiltAtDepth(Clock jumps, double depth) {
    double u = -1 / Math.max(LEAST_MEAN, Math.min(Clocks.mean(jumps), LARGEST_MEAN));
    double before = 0;
    double reached = 0;
    for (int doubling = 0; doubling < MOST_DOUBLINGS; doubling++, u *= 2) {
      before = reached;
      reached = u * Clocks.slope(jumps, u) - jumps.exponent(u);
      // Interpolating makes the layout, and so its small error, continuous in the clock's
      // parameters.
      if (reached >= depth) {
        return u * (1 - (reached - depth) / (2 * (reached - before)));
      }
    }
    return -1 / Math.min(Clocks.mean(jumps), LARGEST_MEAN);
  }

  /** The tilted clock's standard deviation over its mean. */
  private static double variation(Clock jumps, double u) {
    double mean = Clocks.slope(jumps, u);
    double step = BUMP * Math.min(jumps.edge() - u, Math.abs(u) + 1 / mean);
    return Math.sqrt((mean - Clocks.slope(jumps, u - step)) / step) / mean;
  }
}
