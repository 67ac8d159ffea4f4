package org.esscher.optimizer.neldermead;

import java.util.List;
import java.util.Optional;
import org.esscher.api.Interval;
import org.esscher.api.Vector;
import org.esscher.spi.Point;
import org.esscher.spi.Problem;
import org.esscher.spi.Solution;
import org.esscher.spi.Workers;

/** Evaluates a problem inside its bounds, and counts. */
final class CountingEvaluator {

  /** The violation that a {@link Problem} is scaled to make negligible. */
  static final double FEASIBLE = 1e-9;

  private final Problem problem;
  private final List<Interval> bounds;
  private double evaluations;

  CountingEvaluator(Problem problem) {
    this.problem = problem;
    bounds = problem.bounds();
  }

  Problem problem() {
    return problem;
  }

  List<Interval> bounds() {
    return bounds;
  }

  Optional<Point> at(double[] x) {
    Workers.stopIfInterrupted();
    evaluations++;
    return problem
        .at(Vector.of(bounds.size(), i -> bounds.get(i).clamp(x[i])))
        .filter(point -> Double.isFinite(point.value()));
  }

  Optional<Point> withBlock(Point point, int block, double[] own) {
    Workers.stopIfInterrupted();
    evaluations += 1.0 / problem.blocks().count();
    return point.withBlock(block, Vector.of(own)).filter(moved -> Double.isFinite(moved.value()));
  }

  double violation(Point point) {
    Vector constraints = point.constraints();
    double sum = 0;
    for (int c = 0; c < constraints.size(); c++) {
      double value = constraints.get(c);
      sum += c < problem.equalities() ? Math.abs(value) : Math.max(0, value);
    }
    return sum;
  }

  Solution finish(Point point, boolean settled, int iterations) {
    Solution.Status status =
        violation(point) > FEASIBLE
            ? Solution.Status.INFEASIBLE
            : settled ? Solution.Status.CONVERGED : Solution.Status.EXHAUSTED;
    return new Solution(point, status, iterations, (int) Math.ceil(evaluations));
  }
}
