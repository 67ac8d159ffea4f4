package org.esscher.internal.simulation;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.esscher.api.Clock;
import org.esscher.law.ClockGrid;
import org.esscher.law.JointLaw;
import org.esscher.numerics.Cholesky;

/**
 * Draws the returns over a number of periods. The clock's time comes from the nodes of a fine grid:
 * the trapezoid rule converges so fast that the law of the returns is right to about 1e-9.
 */
public final class ReturnSampler {
  /** No feasible number of draws shows an error in probability as small as this. */
  private static final double TOLERANCE = 1e-8;

  /** Between nodes, in the log of the clock's time. */
  private static final double STEP = 0.02;

  private final JointLaw law;
  private final Cholesky dispersion;
  private final ClockGrid grid;
  private final double[] cumulative;
  private final UniformRandomProvider random;
  private final ZigguratSampler.NormalizedGaussian normal;

  private final double periods;

  public ReturnSampler(JointLaw law, double periods, UniformRandomProvider random) {
    this.periods = periods;
    this.law = law;
    this.random = random;
    normal = ZigguratSampler.NormalizedGaussian.of(random);
    dispersion = JointLaw.factor(law.dispersion());
    Clock clock = law.clock();
    grid =
        ClockGrid.of(
            periods == 1 ? clock : Clock.of(clock.edge(), u -> clock.exponent(u).times(periods)),
            ClockGrid.Demand.bounded(TOLERANCE, STEP));
    cumulative = new double[grid.size()];
    for (int k = 0; k < cumulative.length; k++) {
      cumulative[k] = (k == 0 ? 0 : cumulative[k - 1]) + grid.weight(k);
    }
  }

  public double[] next() {
    int found =
        Arrays.binarySearch(cumulative, random.nextDouble() * cumulative[cumulative.length - 1]);
    double time = grid.time(found >= 0 ? found : -found - 1);
    double[] shocks = dispersion.colour(normal.samples(law.mu().size()).toArray());
    Arrays.setAll(
        shocks,
        j -> law.mu().get(j) * periods + law.theta().get(j) * time + Math.sqrt(time) * shocks[j]);
    return shocks;
  }
}
