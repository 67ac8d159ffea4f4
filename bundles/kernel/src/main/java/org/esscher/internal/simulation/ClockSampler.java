package org.esscher.internal.simulation;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.esscher.api.Clock;
import org.esscher.api.NoSolutionException;
import org.esscher.api.Vector;
import org.esscher.law.ClockGrid;

/** Draws a clock's time over one period, by inverting its distribution function. */
final class ClockSampler {
  /** No feasible number of draws shows an error in probability as small as this. */
  private static final double TOLERANCE = 1e-8;

  /** Between a grid's nodes, in the log of the clock's time. */
  private static final double STEP = 0.02;

  /** The Brownian motion blurs nodes that are closer than this many of its deviations. */
  private static final double BLURRED = 0.9;

  /** The probability that a grid may put where its nodes would show. */
  private static final double UNSEEN = 1e-6;

  private ClockSampler() {}

  /**
   * Returns the time at each probability. A fine grid's nodes serve while the Brownian motion hides
   * them, since the trapezoid rule is then exact to about 1e-9. Otherwise times are continuous.
   *
   * @param skew the largest theta over sigma of any portfolio
   */
  static DoubleUnaryOperator of(Clock clock, double skew) {
    try {
      ClockGrid grid = ClockGrid.of(clock, ClockGrid.Demand.bounded(TOLERANCE, STEP));
      double[] cumulative = Vector.of(grid.size(), grid::weight).toArray();
      double shown =
          IntStream.range(0, grid.size())
              .filter(k -> k == 0 || STEP * skew * Math.sqrt(grid.time(k)) > BLURRED)
              .mapToDouble(grid::weight)
              .sum();
      if (grid.size() > 1 && shown > UNSEEN) {
        return new ClockQuantiles(clock);
      }
      for (int k = 1; k < cumulative.length; k++) {
        cumulative[k] += cumulative[k - 1];
      }
      return probability -> {
        int found =
            Arrays.binarySearch(cumulative, probability * cumulative[cumulative.length - 1]);
        return grid.time(found >= 0 ? found : -found - 1);
      };
    } catch (NoSolutionException noGrid) {
      // The distribution function needs no density, and refuses in its own words if it cannot be
      // had.
      return new ClockQuantiles(clock);
    }
  }
}
