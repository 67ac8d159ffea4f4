package org.esscher.optimizer.neldermead;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.esscher.api.Interval;
import org.esscher.api.Vector;
import org.esscher.spi.Point;
import org.esscher.spi.Solution;

/**
 * Sweeps a simplex through small groups of variables, on the surface where the constraints hold,
 * until a whole sweep gains nothing.
 */
final class GroupSearch {

  /** Sweeps converge only linearly, so a narrow valley takes many. */
  private static final int MOST_SWEEPS = 3000;

  /** A simplex copes with this many variables at once. More are taken one or two at a time. */
  private static final int WHOLE = 6;

  /** A fair part of 1, which a problem is scaled to make a large step. */
  private static final double FIRST_STEP = 0.3;

  /** The step falls at most by this factor, as one quiet sweep may be chance. */
  private static final double STEP_FALL = 10;

  /** In roots of the tolerance: a smaller simplex would count as closed from the start. */
  private static final double LEAST_STEP = 10;

  /** A sweep is this many times finer than the tolerance that its gain is held to. */
  private static final double TOLERANCE_MARGIN = 10;

  /** A sweep need only be this many times finer than the last one's gain. */
  private static final double GAIN_MARGIN = 100;

  /** A simplex that is still open by then does better to start afresh in the next sweep. */
  private static final int ITERATIONS_PER_VARIABLE = 60;

  /** Constraints that so many sweeps cannot meet are taken to be infeasible. */
  private static final int MOST_FEASIBILITY_SWEEPS = 100;

  /** Fine enough that no simplex closes just short of feasibility. */
  private static final double VIOLATION_ACCURACY = CountingEvaluator.FEASIBLE / 100;

  private final CountingEvaluator evaluator;
  private final double tolerance;
  private Point best;

  GroupSearch(CountingEvaluator evaluator, Point start, double tolerance) {
    this.evaluator = evaluator;
    this.tolerance = tolerance;
    best = start;
  }

  Solution run() {
    if (!reachSurface()) {
      return evaluator.finish(best, false, 0);
    }
    double step = FIRST_STEP;
    double gain = 0;
    int quiet = 0;
    for (int sweep = 1; sweep <= MOST_SWEEPS; sweep++) {
      Point before = best;
      ConstraintSurface surface = new ConstraintSurface(evaluator, best, sweep);
      List<int[]> groups = groups(surface.independents(), sweep);
      double accuracy = Math.max(tolerance / TOLERANCE_MARGIN, gain / GAIN_MARGIN) / groups.size();
      for (int[] group : groups) {
        improve(surface, group, step, accuracy);
      }
      gain = before.value() - best.value();
      quiet = gain <= tolerance && accuracy <= tolerance ? quiet + 1 : 0;
      if (quiet >= (surface.isCornered() ? surface.bounds().size() : 2)) {
        return evaluator.finish(best, true, sweep);
      }
      double moved =
          IntStream.range(0, best.x().size())
              .mapToDouble(i -> Math.abs(best.x().get(i) - before.x().get(i)))
              .max()
              .orElse(0);
      step =
          Math.min(
              FIRST_STEP,
              Math.max(Math.max(moved, step / STEP_FALL), LEAST_STEP * Math.sqrt(tolerance)));
    }
    return evaluator.finish(best, false, MOST_SWEEPS);
  }

  /**
   * Every other sweep takes variables singly, which is sure on a bound; the rest pair them in
   * changing ways, which follows valleys.
   */
  static List<int[]> groups(int[] free, int sweep) {
    if (free.length > 0 && free.length <= WHOLE && sweep % 2 == 1) {
      return List.of(free);
    }
    if (sweep % 2 == 0) {
      return Arrays.stream(free).mapToObj(i -> new int[] {i}).toList();
    }
    return IntStream.range(0, free.length)
        .mapToObj(
            k -> new int[] {free[k], free[(k + 1 + sweep / 2 % (free.length - 1)) % free.length]})
        .toList();
  }

  private void improve(ConstraintSurface surface, int[] group, double step, double accuracy) {
    Point from = best;
    double[] origin = surface.coordinates(from);
    ToDoubleFunction<double[]> cost =
        own -> {
          double[] x = origin.clone();
          for (int k = 0; k < group.length; k++) {
            x[group[k]] = own[k];
          }
          Optional<Point> trial = surface.move(from, x);
          trial.filter(point -> point.value() < best.value()).ifPresent(point -> best = point);
          // A move that was cut short is flat beyond the cut; a slope there leads the simplex back.
          return trial
              .map(point -> point.value() + shortfall(surface.coordinates(point), own, group))
              .orElse(Double.POSITIVE_INFINITY);
        };
    List<Interval> bounds = Arrays.stream(group).mapToObj(surface.bounds()::get).toList();
    new SimplexSearch(bounds, step, accuracy, ITERATIONS_PER_VARIABLE * group.length)
        .search(cost, Arrays.stream(group).mapToDouble(i -> origin[i]).toArray());
  }

  private static double shortfall(double[] reached, double[] wanted, int[] group) {
    return Vector.of(group.length, k -> Math.abs(reached[group[k]] - wanted[k])).sum();
  }

  /** Lowers the violation until the constraints can be solved. */
  private boolean reachSurface() {
    for (int sweep = 1;
        sweep <= MOST_FEASIBILITY_SWEEPS && evaluator.violation(best) > CountingEvaluator.FEASIBLE;
        sweep++) {
      ConstraintSurface surface = new ConstraintSurface(evaluator, best, sweep);
      surface.move(best, surface.coordinates(best)).ifPresent(point -> best = point);
      for (int[] group : groups(IntStream.range(0, best.x().size()).toArray(), sweep)) {
        double[] x = best.x().toArray();
        ToDoubleFunction<double[]> violation =
            own -> {
              for (int k = 0; k < group.length; k++) {
                x[group[k]] = own[k];
              }
              Optional<Point> trial = evaluator.at(x);
              trial
                  .filter(point -> evaluator.violation(point) < evaluator.violation(best))
                  .ifPresent(point -> best = point);
              return trial.map(evaluator::violation).orElse(Double.POSITIVE_INFINITY);
            };
        List<Interval> bounds = Arrays.stream(group).mapToObj(evaluator.bounds()::get).toList();
        int iterations = ITERATIONS_PER_VARIABLE * group.length;
        new SimplexSearch(bounds, FIRST_STEP, VIOLATION_ACCURACY, iterations)
            .search(violation, Arrays.stream(group).mapToDouble(i -> x[i]).toArray());
      }
    }
    return evaluator.violation(best) <= CountingEvaluator.FEASIBLE;
  }
}
