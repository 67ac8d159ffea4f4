package org.esscher.internal.simulation;

import java.util.Arrays;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.esscher.api.Clock;
import org.esscher.api.NoSolutionException;
import org.esscher.api.Require;
import org.esscher.api.Vector;
import org.esscher.internal.horizon.Horizon;
import org.esscher.law.ClockGrid;
import org.esscher.law.Clocks;

/**
 * Draws a clock's time over a horizon, in its own way or else by inverting its distribution
 * function.
 */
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
   * Takes the largest theta over sigma of any portfolio, which says how far draws show the time.
   * The result serves any number of streams.
   */
  static Function<UniformRandomProvider, DoubleSupplier> of(Horizon horizon, double skew) {
    Clock clock = horizon.law().clock();
    if (clock.sampler(horizon.draws()).isPresent()) {
      return random -> own(clock.sampler(horizon.draws()).orElseThrow(), random::nextLong);
    }
    DoubleUnaryOperator quantiles = quantiles(horizon.clock(), skew);
    return random -> () -> quantiles.applyAsDouble(random.nextDouble());
  }

  private static DoubleSupplier own(
      ToDoubleFunction<RandomGenerator> sampler, RandomGenerator random) {
    return () ->
        Require.nonNegative(
            "A time that the clock's own sampler drew", sampler.applyAsDouble(random));
  }

  /**
   * A fine grid's nodes serve while the Brownian motion hides them. Otherwise times are continuous.
   */
  private static DoubleUnaryOperator quantiles(Clock clock, double skew) {
    ClockGrid grid;
    try {
      grid = ClockGrid.of(clock, ClockGrid.Demand.bounded(TOLERANCE, STEP));
    } catch (NoSolutionException noGrid) {
      // The distribution function needs no density, and refuses in its own words if it cannot be
      // had.
      return new ClockQuantiles(clock);
    }
    boolean rough = Clocks.isRough(clock);
    // A smooth clock's first node holds all that lies below the grid. A rough one's is its atom.
    double shown =
        IntStream.range(0, grid.size())
            .filter(k -> (k == 0 && !rough) || STEP * skew * Math.sqrt(grid.time(k)) > BLURRED)
            .mapToDouble(grid::weight)
            .sum();
    try {
      return grid.size() > 1 && shown > UNSEEN ? new ClockQuantiles(clock) : nodesOf(grid);
    } catch (NoSolutionException steps) {
      if (!rough) {
        throw steps;
      }
      // The distribution function jumps at atoms, and there the nodes are exact.
      return nodesOf(grid);
    }
  }

  private static DoubleUnaryOperator nodesOf(ClockGrid grid) {
    double[] cumulative = Vector.of(grid.size(), grid::weight).toArray();
    for (int k = 1; k < cumulative.length; k++) {
      cumulative[k] += cumulative[k - 1];
    }
    return probability -> {
      int found = Arrays.binarySearch(cumulative, probability * cumulative[cumulative.length - 1]);
      return grid.time(found >= 0 ? found : -found - 1);
    };
  }
}
