package org.esscher.law;

import java.util.function.DoubleUnaryOperator;
import org.esscher.api.Margin;
import org.esscher.numerics.Normal;

/**
 * A one-period margin's tail as an average of normal tails over the clock's density. Every term is
 * positive, so nothing cancels.
 */
final class TailMixture {

  /** Well below the relative error that is asked of a tail. */
  private static final double GRID_TOLERANCE = 1e-12;

  /** Two nodes to the integrand's width take the trapezoid rule to rounding. */
  private static final double STEP_IN_WIDTHS = 0.5;

  /** Holds the step in {@code ln s} to an eighth where the normal tail switches on slowly. */
  private static final double LEAST_SHARPNESS = 16;

  /** Beyond this, {@code 1 - z mills(z)} cancels, and its expansion is the more accurate. */
  private static final double ASYMPTOTIC = 1e3;

  private TailMixture() {}

  /** Tells whether the clock's density is known at the margin's horizon. */
  static boolean covers(Margin margin) {
    return margin.periods() == 1 && margin.clock().logDensity(1).isPresent();
  }

  /**
   * Returns the density (order -1), the tail probability (0) or the expected excess (1) at a
   * distance {@code x} from the drift.
   *
   * @param side -1 for the left tail and 1 for the right
   */
  static double integrate(Margin margin, double x, double side, int order) {
    DoubleUnaryOperator logTerm =
        s -> {
          double deviation = margin.sigma() * Math.sqrt(s);
          double z = side * (x - margin.theta() * s) / deviation;
          return order * Math.log(deviation) + logNormalTerm(z, order);
        };
    // With skew, the normal tail switches on within a relative distance of about 1 /
    // sqrt(sharpness).
    double sharpness =
        Math.abs(x)
            * Math.hypot(margin.theta() / margin.sigma(), Math.sqrt(2 * margin.clock().edge()))
            / margin.sigma();
    double step = STEP_IN_WIDTHS / Math.sqrt(LEAST_SHARPNESS + sharpness);
    ClockGrid.Demand demand =
        new ClockGrid.Demand(GRID_TOLERANCE, step, ClockGrid.BOUNDED_DEPTH, logTerm, logTerm);
    ClockGrid grid = ClockGrid.of(margin.clock(), demand);
    double sum = 0;
    for (int k = 0; k < grid.size(); k++) {
      sum += Math.exp(grid.logWeight(k) + logTerm.applyAsDouble(grid.time(k)));
    }
    return sum;
  }

  private static double logNormalTerm(double z, int order) {
    double logDensity = Math.log(Normal.PEAK) - z * z / 2;
    if (order < 0) {
      return logDensity;
    }
    if (z < 0) {
      return Math.log(order == 0 ? Normal.cdf(-z) : Normal.density(z) - z * Normal.cdf(-z));
    }
    return logDensity
        + Math.log(
            order == 0
                ? Normal.mills(z)
                : z > ASYMPTOTIC ? 1 / (z * z + 3) : 1 - z * Normal.mills(z));
  }
}
