package org.esscher.optimizer.sqp;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.esscher.api.Interval;
import org.esscher.api.NoSolutionException;
import org.esscher.api.Vector;
import org.esscher.numerics.Rows;
import org.esscher.spi.Blocks;
import org.esscher.spi.Point;
import org.esscher.spi.Problem;
import org.esscher.spi.Solution;
import org.esscher.spi.Solution.Status;
import org.jspecify.annotations.Nullable;

/**
 * One run of the SQP method. The damping plays the part of a trust region: it grows when the model
 * misleads.
 */
final class Search {
  private static final int MOST_ITERATIONS = 500;
  private static final double FEASIBLE = 1e-9;
  private static final double LEAST_DAMPING = 1e-9;

  /**
   * With less, a linear programme with constraints that repeat each other is too ill-conditioned to
   * solve.
   */
  private static final double LEAST_CONSTRAINED_DAMPING = 1e-4;

  /** Steps that need more damping than this say nothing of whether the point is a minimum. */
  private static final double MOST_DAMPING = 1e5;

  private static final double MOST_PENALTY = 1e7;
  private static final double COARSE_GAP = 1e-3;

  private final Problem problem;
  private final List<Interval> bounds;
  private final double tolerance;
  private @Nullable Bfgs curvature;
  private double penalty = 10;
  private double damping;

  /** The damping at which a step last disappointed. */
  private double tooLittle = LEAST_DAMPING;

  private double lastDecrease;
  private int iterations;
  private int evaluations;

  Search(Problem problem, double tolerance) {
    this.problem = problem;
    this.tolerance = tolerance;
    bounds = problem.bounds();
  }

  Solution run() {
    LocalModel here =
        expand(
            evaluate(problem.start())
                .orElseThrow(
                    () ->
                        new NoSolutionException(
                            "The problem is undefined at the start of the search.")));
    curvature = here.needsHessian() ? new Bfgs(bounds.size()) : null;
    damping = here.hasHessian() || here.needsHessian() ? LEAST_DAMPING : 1;
    Subproblem model = subproblem(here);
    while (iterations++ < MOST_ITERATIONS) {
      Step step = solve(model);
      if (penalty < MOST_PENALTY
          && violationAfter(here, step) > FEASIBLE
          && isPenaltyBinding(here, step)) {
        penalty *= 10;
        model = subproblem(here);
        step = solve(model);
      }
      double promised = model.decrease(step.move());
      boolean feasible = violation(here.point().constraints()) <= FEASIBLE;
      if (promised <= tolerance && (feasible || violationAfter(here, step) > FEASIBLE)) {
        if (damping > 10 * tooLittle) {
          damping = Math.max(damping / 30, 4 * tooLittle);
          continue;
        }
        if (!feasible && penalty < MOST_PENALTY) {
          penalty *= 10;
          model = subproblem(here);
          continue;
        }
        if (!feasible) {
          return finish(here.point(), Status.INFEASIBLE);
        }
        return damping <= MOST_DAMPING && step.gap() <= 100 * tolerance
            ? finish(sharpened(here, step), Status.CONVERGED)
            : finish(here.point(), Status.STALLED);
      }
      Optional<Point> next = advance(here, model, step, promised);
      if (next.isPresent()) {
        LocalModel there = expand(next.get());
        learn(here, model, step, there);
        here = there;
        model = subproblem(here);
      } else if (damping > 1e3 * MOST_DAMPING) {
        return finish(here.point(), Status.STALLED);
      }
    }
    return finish(here.point(), Status.EXHAUSTED);
  }

  /** Tries a step, adjusts the damping, and returns the new point if it is better. */
  private Optional<Point> advance(LocalModel here, Subproblem model, Step step, double promised) {
    double before = merit(here.point());
    Optional<Point> trial = evaluate(plus(here.point().x(), step.move()));
    double ratio =
        trial.map(point -> (before - merit(point)) / promised).orElse(Double.NEGATIVE_INFINITY);
    if (ratio < 0.1 && ratio > -20 && !model.kinks().isEmpty()) {
      // A good step along a curved valley climbs its wall. One more step returns to the floor.
      Point reached = trial.orElseThrow();
      Optional<Point> corrected =
          evaluate(plus(reached.x(), solve(subproblem(expand(reached))).move()));
      double gain = corrected.map(point -> (before - merit(point)) / promised).orElse(ratio);
      if (gain > ratio) {
        trial = corrected;
        ratio = Math.min(gain, 0.5);
      }
    }
    if (ratio > 0.6) {
      damping = Math.max(LEAST_DAMPING, damping / 3);
      tooLittle = Math.min(tooLittle, damping);
    } else if (!(ratio >= 0.25)) {
      // The damping that would have made the model right along this step, within limits.
      double length = Rows.dot(step.move(), step.move());
      tooLittle = Math.max(damping, Math.min(1e-3, promised / length));
      damping = Math.max((ratio > 0 ? 2 : 4) * damping, Math.min(2, 1 - ratio) * promised / length);
      tooLittle = Math.max(tooLittle, damping / 4);
    }
    return ratio > 1e-4 ? trial : Optional.empty();
  }

  private void learn(LocalModel here, Subproblem model, Step step, LocalModel there) {
    if (curvature != null) {
      double[] still = new double[bounds.size()];
      double[] change = step.lagrangianGradient(subproblem(there), still);
      Rows.add(change, -1, step.lagrangianGradient(model, still));
      double[] move = there.point().x().toArray();
      Rows.add(move, -1, here.point().x().toArray());
      curvature.update(move, change);
    }
  }

  /**
   * Solves only as finely as the expected decrease deserves, and again if the decrease proves
   * smaller.
   */
  private Step solve(Subproblem model) {
    double firm =
        model.blocks().count() == 1 && !model.kinks().isEmpty()
            ? Math.max(damping, LEAST_CONSTRAINED_DAMPING)
            : damping;
    Step step =
        WorkingSet.solve(
            model,
            firm,
            Math.max(tolerance / 10, model.blocks().count() > 1 ? COARSE_GAP * lastDecrease : 0));
    lastDecrease = model.decrease(step.move());
    if (model.blocks().count() > 1 && step.gap() > Math.max(tolerance / 10, lastDecrease / 20)) {
      step = WorkingSet.solve(model, damping, tolerance / 10);
      lastDecrease = model.decrease(step.move());
    }
    return step;
  }

  private Subproblem subproblem(LocalModel at) {
    return at.subproblem(
        problem, penalty, curvature == null ? new double[0][] : curvature.hessian());
  }

  private LocalModel expand(Point point) {
    return point
        .expand()
        .map(expansion -> new LocalModel(point, expansion, problem.blocks()))
        .orElseGet(
            () ->
                new LocalModel(
                    point,
                    FiniteDifferences.expand(point, bounds, this::evaluate),
                    Blocks.none(bounds.size())));
  }

  private Optional<Point> evaluate(Vector x) {
    evaluations++;
    return problem
        .at(Vector.of(x.size(), i -> bounds.get(i).clamp(x.get(i))))
        .filter(point -> Double.isFinite(merit(point)));
  }

  private double merit(Point point) {
    return point.value() + penalty * violation(point.constraints());
  }

  private double violation(Vector constraints) {
    double sum = 0;
    for (int c = 0; c < constraints.size(); c++) {
      sum +=
          c < problem.equalities() ? Math.abs(constraints.get(c)) : Math.max(0, constraints.get(c));
    }
    return sum;
  }

  private double violationAfter(LocalModel here, Step step) {
    Vector move = Vector.of(step.move());
    Vector now = here.point().constraints();
    return violation(
        Vector.of(
            now.size(), c -> now.get(c) + here.expansion().constraintGradients().get(c).dot(move)));
  }

  /**
   * Tells whether some constraint's multiplier has reached the penalty, which then no longer
   * enforces it.
   */
  private boolean isPenaltyBinding(LocalModel here, Step step) {
    int first = step.multipliers().length - here.point().constraints().size();
    return IntStream.range(first, step.multipliers().length)
        .anyMatch(
            k ->
                Math.max(
                        step.multipliers()[k][0],
                        k - first < problem.equalities() ? step.multipliers()[k][1] : 0)
                    > 0.9 * penalty);
  }

  private static Vector plus(Vector x, double[] move) {
    return Vector.of(move.length, i -> x.get(i) + move[i]);
  }

  /**
   * The objective is flat at its minimum, so a last Newton step that gains nothing still doubles
   * the digits of the variables.
   */
  private Point sharpened(LocalModel here, Step step) {
    Point point = here.point();
    if (!here.hasHessian() || point.constraints().size() == 0) {
      return point;
    }
    return evaluate(plus(point.x(), step.move()))
        .filter(last -> merit(last) <= merit(point) + tolerance / 100)
        .orElse(point);
  }

  private Solution finish(Point point, Status status) {
    return new Solution(point, status, Math.min(iterations, MOST_ITERATIONS), evaluations);
  }
}
