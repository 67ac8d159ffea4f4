package org.esscher.internal.stress;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.esscher.api.Clock;
import org.esscher.api.Complex;
import org.esscher.api.Interval;
import org.esscher.api.NoSolutionException;
import org.esscher.law.ClockGrid;
import org.esscher.law.RadialLaw;

/**
 * The clock's time over a horizon, given some returns: a few hundred times with their
 * probabilities.
 */
final class PosteriorClock implements Clock {
  private static final double TOLERANCE = 1e-9;

  /** In the log of the time. It resolves a portfolio's distribution function. */
  private static final double LARGEST_STEP = 0.1;

  /** A less likely time changes no figure. */
  private static final double LEAST_CHANCE = 1e-16;

  private final double[] times;
  private final double[] chances;
  private final double edge;

  /**
   * Takes the number of returns, their squared Mahalanobis distance from {@code mu}, and that of
   * {@code theta}.
   */
  PosteriorClock(Clock prior, int returns, double distance, double skew) {
    edge = prior.edge() + skew / 2;
    ClockGrid.Demand radial =
        RadialLaw.demand(prior, returns, skew, new Interval(distance, distance), TOLERANCE);
    double step = Math.min(LARGEST_STEP, radial.largestStep());
    ClockGrid grid =
        ClockGrid.of(
            prior,
            new ClockGrid.Demand(TOLERANCE, step, radial.depth(), radial.left(), radial.right()));
    double[] logs = new double[grid.size()];
    for (int k = 0; k < logs.length; k++) {
      double time = grid.time(k);
      logs[k] = grid.logWeight(k) - (returns * Math.log(time) + distance / time + skew * time) / 2;
    }
    double peak = Arrays.stream(logs).max().orElseThrow();
    int[] nodes =
        IntStream.range(0, logs.length)
            .filter(k -> logs[k] - peak > Math.log(LEAST_CHANCE))
            .toArray();
    if (nodes.length == 0) {
      throw new NoSolutionException(
          "The model gives this shock no probability at all. Take a smaller one, or another model.");
    }
    double mass = Arrays.stream(nodes).mapToDouble(k -> Math.exp(logs[k] - peak)).sum();
    times = Arrays.stream(nodes).mapToDouble(grid::time).toArray();
    chances = Arrays.stream(nodes).mapToDouble(k -> Math.exp(logs[k] - peak) / mass).toArray();
  }

  double expected(DoubleUnaryOperator function) {
    return IntStream.range(0, times.length)
        .mapToDouble(k -> chances[k] * function.applyAsDouble(times[k]))
        .sum();
  }

  @Override
  public Complex exponent(Complex u) {
    double largest = Math.max(u.re() * times[0], u.re() * times[times.length - 1]);
    Complex sum = Complex.ZERO;
    for (int k = 0; k < times.length; k++) {
      sum = sum.plus(u.times(times[k]).plus(-largest).exp().times(chances[k]));
    }
    return sum.log().plus(largest);
  }

  /** That of the law for which the nodes stand. */
  @Override
  public double edge() {
    return edge;
  }

  @Override
  public Optional<ToDoubleFunction<RandomGenerator>> sampler(double periods) {
    double[] cumulative = chances.clone();
    Arrays.parallelPrefix(cumulative, Double::sum);
    double total = cumulative[cumulative.length - 1];
    ToDoubleFunction<RandomGenerator> draw =
        random -> {
          int found = Arrays.binarySearch(cumulative, random.nextDouble() * total);
          return times[found >= 0 ? found : -found - 1];
        };
    return Optional.of(draw).filter(any -> periods == 1);
  }
}
