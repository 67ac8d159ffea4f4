package org.esscher.internal.simulation;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.esscher.api.Clock;
import org.esscher.law.ClockGrid;

/**
 * Draws a clock's time over one period, from the nodes of a fine grid: the trapezoid rule converges
 * so fast that the law of the returns is right to about 1e-9.
 */
final class ClockSampler {
  /** No feasible number of draws shows an error in probability as small as this. */
  private static final double TOLERANCE = 1e-8;

  /** Between nodes, in the log of the clock's time. */
  private static final double STEP = 0.02;

  private final ClockGrid grid;
  private final double[] cumulative;

  ClockSampler(Clock clock) {
    grid = ClockGrid.of(clock, ClockGrid.Demand.bounded(TOLERANCE, STEP));
    cumulative = new double[grid.size()];
    for (int k = 0; k < cumulative.length; k++) {
      cumulative[k] = (k == 0 ? 0 : cumulative[k - 1]) + grid.weight(k);
    }
  }

  double next(UniformRandomProvider random) {
    int found =
        Arrays.binarySearch(cumulative, random.nextDouble() * cumulative[cumulative.length - 1]);
    return grid.time(found >= 0 ? found : -found - 1);
  }
}
