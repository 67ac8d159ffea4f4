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
  /** The trapezoid rule on a Gaussian errs by 1e-13 with a step of 0.8 deviations. */
  private static final double DEVIATIONS = 0.75;

  /**
   * Fits a layout to a clock with no drift.
   *
   * @param depth how far down the left flank, in log probability, the integrand can peak
   */
  static GridLayout of(Clock jumps, double largestStep, double depth) {
    double flank = tiltAtDepth(jumps, 1);
    double coarse =
        Math.min(
            largestStep, DEVIATIONS * variation(jumps, Math.min(0, jumps.edge() + 1e-6 * flank)));
    double fine = Math.min(coarse, DEVIATIONS * variation(jumps, tiltAtDepth(jumps, depth)));
    return new GridLayout(Math.log(Clocks.slope(jumps, flank)), fine, coarse, 3);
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
    return Math.exp(Math.min(node / ramp, 700)) * 0.2 * fine / coarse;
  }

  /** Finds the negative tilt at which Chernoff's bound on the left tail is {@code exp(-depth)}. */
  private static double tiltAtDepth(Clock jumps, double depth) {
    double u = -1 / Math.max(1e-300, Math.min(Clocks.mean(jumps), 1e6));
    double before = 0;
    double reached = 0;
    for (int doubling = 0; doubling < 30; doubling++, u *= 2) {
      before = reached;
      reached = u * Clocks.slope(jumps, u) - jumps.exponent(u);
      // Interpolating makes the layout, and so its small error, continuous in the clock's
      // parameters.
      if (reached >= depth) {
        return u * (1 - (reached - depth) / (2 * (reached - before)));
      }
    }
    return -1 / Math.min(Clocks.mean(jumps), 1e6);
  }

  /** The tilted clock's standard deviation over its mean. */
  private static double variation(Clock jumps, double u) {
    double mean = Clocks.slope(jumps, u);
    double step = 1e-3 * Math.min(jumps.edge() - u, Math.abs(u) + 1 / mean);
    return Math.sqrt((mean - Clocks.slope(jumps, u - step)) / step) / mean;
  }
}
