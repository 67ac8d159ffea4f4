package org.esscher.internal.simulation;

import java.util.Arrays;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.apache.commons.rng.simple.RandomSource;
import org.esscher.api.Vector;
import org.esscher.internal.horizon.Horizon;
import org.esscher.law.JointLaw;
import org.esscher.numerics.Cholesky;

/**
 * Draws log-returns over one horizon, and shows the clock's time behind each draw. Any thread may
 * use it.
 */
public final class FactorSampler {
  /** A far quantile of the clock is taken from a sample with this many times beyond it. */
  private static final int BEYOND = 50;

  private static final int MOST_TIMES = 4_000_000;

  private final Horizon horizon;
  private final Cholesky dispersion;
  private final Function<UniformRandomProvider, DoubleSupplier> clock;

  /** One scenario, before the costly step that correlates it. */
  public static final class Draw {
    private final double time;
    private final double[] normals;

    private Draw(double time, double[] normals) {
      this.time = time;
      this.normals = normals;
    }

    public double time() {
      return time;
    }
  }

  public FactorSampler(Horizon horizon) {
    this.horizon = horizon;
    Vector theta = horizon.law().theta();
    dispersion = JointLaw.factor(horizon.law().dispersion());
    clock = ClockSampler.of(horizon, Math.sqrt(theta.dot(dispersion.solve(theta))));
  }

  /** Returns the draws of one seed, for one thread. */
  public Supplier<Draw> draws(long seed) {
    UniformRandomProvider random = RandomSource.XO_SHI_RO_256_PP.create(seed);
    DoubleSupplier times = clock.apply(random);
    ZigguratSampler.NormalizedGaussian normal = ZigguratSampler.NormalizedGaussian.of(random);
    return () -> {
      double[] normals = new double[horizon.law().mu().size()];
      Arrays.setAll(normals, j -> normal.sample());
      return new Draw(times.getAsDouble(), normals);
    };
  }

  /** Returns a draw's log-returns, had the clock shown some time. */
  public double[] logReturns(Draw draw, double time) {
    JointLaw law = horizon.law();
    double[] moves = dispersion.colour(draw.normals);
    double root = Math.sqrt(time);
    for (int j = 0; j < moves.length; j++) {
      moves[j] = law.mu().get(j) * horizon.draws() + law.theta().get(j) * time + root * moves[j];
    }
    return moves;
  }

  /** Returns the time that the clock exceeds with about some small probability. */
  public double timeBeyond(double probability) {
    double[] times = new double[(int) Math.min(MOST_TIMES, BEYOND / probability)];
    DoubleSupplier next = clock.apply(RandomSource.XO_SHI_RO_256_PP.create(0L));
    Arrays.setAll(times, k -> next.getAsDouble());
    Arrays.sort(times);
    return times[times.length - (int) Math.ceil(probability * times.length)];
  }
}
