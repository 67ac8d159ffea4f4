package org.esscher.internal.appraisal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.esscher.Scenarios;
import org.esscher.api.Interval;
import org.esscher.api.NoSolutionException;
import org.esscher.api.ReturnLaw;
import org.esscher.api.Vector;
import org.esscher.internal.ByAsset;
import org.esscher.internal.position.Instrument;
import org.esscher.internal.position.Scenario;
import org.esscher.law.JointLaw;
import org.esscher.spi.Workers;

/**
 * Revalues each position in a seeded simulation. Only the difference from the risks of {@code
 * -w'Y}, which are known exactly, is taken from the paths, and that leaves a small error.
 *
 * @param source the book and the law of the log-returns
 * @param law the exact law of {@code w'Y}
 */
record SimulatedLoss(LossDistribution source, Vector weights, ReturnLaw law, double tail) {
  /** The work of all paths, each of which costs the square of the positions. */
  private static final double WORK = 4e9;

  private static final Interval PATHS = new Interval(20_000, 200_000);

  /** At least this many paths fall in the tail. */
  private static final int IN_TAIL = 200;

  private static final double MOST_PATHS = 4e6;

  /** The paths come in this many runs with seeds of their own, however many threads there are. */
  private static final int RUNS = 4;

  /** One path's loss as a share of wealth: the true one, and that of the log-return. */
  private record Loss(double real, double linear) {}

  Losses run(double value, Workers workers) {
    List<Integer> held = ByAsset.held(weights);
    double paths = Math.max(PATHS.clamp(WORK / Math.pow(held.size(), 2)), IN_TAIL / tail);
    if (paths > MOST_PATHS) {
      throw new NoSolutionException(
          "A book with short positions or debt is revalued by simulation, which cannot reach a tail below %s. Take a larger tail."
              .formatted(IN_TAIL / MOST_PATHS));
    }
    List<Loss> losses = new ArrayList<>();
    workers.map(RUNS, run -> draw(held, (long) paths / RUNS, run + 1)).forEach(losses::addAll);
    double real = quantile(losses, Loss::real);
    double linear = quantile(losses, Loss::linear);
    // Each estimate's error is that of the mean of its influence function.
    SummaryStatistics beyond = new SummaryStatistics();
    SummaryStatistics breaches = new SummaryStatistics();
    for (Loss loss : losses) {
      beyond.addValue(
          (Math.max(0, loss.real() - real) - Math.max(0, loss.linear() - linear)) / tail);
      breaches.addValue((loss.real() > real ? 1 : 0) - (loss.linear() > linear ? 1 : 0));
    }
    double quantile = law.quantile(tail);
    double root = Math.sqrt(losses.size());
    double chanceError = Math.max(breaches.getStandardDeviation(), 1 / root);
    return new Losses(
        value,
        value * (real - linear - quantile),
        value * (real - linear + beyond.getMean() + law.averageValueAtRisk(tail)),
        OptionalDouble.of(value * chanceError / root / law.density(quantile)),
        OptionalDouble.of(value * beyond.getStandardDeviation() / root),
        Map.of());
  }

  private List<Loss> draw(List<Integer> held, long paths, int seed) {
    Map<String, Integer> columns = new HashMap<>();
    held.forEach(j -> columns.put(source.factors().get(j), columns.size()));
    Vector sizes = Vector.of(held.size(), j -> weights.get(held.get(j)));
    List<Instrument> moved = source.book().movedBy(source.factors());
    Scenarios wanted = new Scenarios(paths, 1, source.horizon().draws(), seed);
    double wealth = source.book().wealth().orElseThrow();
    Function<Vector, Scenario> scenario =
        moves -> factor -> moves.get(Objects.requireNonNull(columns.get(factor)));
    return wanted
        .of(source.horizon().among(held))
        .map(Scenarios.Step::logReturns)
        .map(y -> new Loss(-Instrument.profit(moved, scenario.apply(y)) / wealth, -sizes.dot(y)))
        .toList();
  }

  private double quantile(List<Loss> losses, ToDoubleFunction<Loss> part) {
    double[] sorted = losses.stream().mapToDouble(part).sorted().toArray();
    return sorted[sorted.length - (int) Math.ceil(tail * sorted.length)];
  }

  /**
   * Tells whether some short position's loss has no finite variance, so that the paths understate
   * both it and their own error.
   */
  boolean isUnbounded() {
    JointLaw all = source.horizon().law();
    return IntStream.range(0, weights.size())
        .anyMatch(
            j ->
                weights.get(j) < 0
                    && 2 * (all.theta().get(j) + all.dispersion().get(j, j)) > all.clock().edge());
  }
}
