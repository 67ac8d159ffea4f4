package org.esscher.optimizer.sqp;

import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.esscher.api.Interval;
import org.esscher.api.NoSolutionException;
import org.esscher.api.Vector;
import org.esscher.numerics.Rows;
import org.esscher.spi.Blocks;
import org.esscher.spi.Expansion;
import org.esscher.spi.Point;
import org.esscher.spi.Problem;
import org.esscher.spi.Solution;
import org.esscher.spi.Solution.Status;
import org.esscher.spi.Workers;
import org.jspecify.annotations.Nullable;

/**
 * One run of the SQP method. The damping plays the part of a trust region: it grows when the model
 * misleads.
 */
final class DampedSearch {

  /** Far more than a problem that converges takes. */
  private static final int MOST_ITERATIONS = 500;

  /** The violation that a {@link Problem} is scaled to make negligible. */
  private static final double FEASIBLE = 1e-9;

  /** Keeps a singular Hessian definite, without slowing Newton's steps. */
  private static final double LEAST_DAMPING = 1e-9;

  /**
   * With less, a linear programme with constraints that repeat each other is too ill-conditioned to
   * solve.
   */
  private static final double LEAST_CONSTRAINED_DAMPING = 1e-4;

  /** Steps that need more damping than this say nothing of whether the point is a minimum. */
  private static final double MOST_DAMPING = 1e5;

  /** With more, the rounding of the constraints would drown the objective. */
  private static final double MOST_PENALTY = 1e7;

  /** A model with blocks is first solved to this share of the last decrease. */
  private static final double COARSE_GAP = 1e-3;

  /** Steps with this much damping move nothing, so a failure ends the search. */
  private static final double HOPELESS_DAMPING = 1e3 * MOST_DAMPING;

  /** Above the multipliers of most well scaled problems. */
  private static final double FIRST_PENALTY = 10;

  /** Reaches any multiplier in a few rises, without passing it by far. */
  private static final double PENALTY_GROWTH = 10;

  /** An interior-point multiplier never quite reaches the penalty, so this share counts. */
  private static final double BINDING = 0.9;

  /** A model is solved this many times finer than the tolerance that its decrease is held to. */
  private static final double GAP_MARGIN = 10;

  /** A coarse step serves if it gains this many times what it may have missed. */
  private static final double DECREASE_PER_GAP = 20;

  /** A model that is left more tolerances than this from its minimum proves no convergence. */
  private static final double TRUSTED_GAP = 100;

  /** A rise this many times below the tolerance is taken for rounding. */
  private static final double ROUNDING_MARGIN = 100;

  /** A step that brings more than this share of its promise earns less damping. */
  private static final double GOOD_RATIO = 0.6;

  /** One that brings less than this share gets more. */
  private static final double POOR_RATIO = 0.25;

  /** Armijo's usual share: nearly any real gain is kept. */
  private static final double ACCEPTED_RATIO = 1e-4;

  /** A step that brings less than this share may have left a curved valley. */
  private static final double CORRECTED_BELOW = 0.1;

  /** One that loses this many times its promise is too far off to bring back. */
  private static final double CORRECTED_ABOVE = -20;

  /** Between poor and good, as a step that needed correcting earns no less damping. */
  private static final double MOST_CORRECTED_RATIO = 0.5;

  /** After a good step the damping falls by this factor. */
  private static final double DAMPING_FALL = 3;

  /** After a poor step that still gained, it rises at least by this factor. */
  private static final double DAMPING_RISE = 2;

  /** After a loss it rises at least by this one, which is also its margin above too little. */
  private static final double STEEP_DAMPING_RISE = 4;

  /** With this many times the damping that failed, a small promise may be the damping's doing. */
  private static final double OVERDAMPED = 10;

  /** The damping then falls by this factor, to see whether the promise grows. */
  private static final double OVERDAMPED_FALL = 30;

  /** The length of a failed step rules out no more damping than this. */
  private static final double MOST_INFERRED_DAMPING = 1e-3;

  private final Problem problem;
  private final List<Interval> bounds;
  private final double tolerance;
  private @Nullable Bfgs curvature;
  private double penalty = FIRST_PENALTY;
  private double damping;

  /** The damping at which a step last disappointed. */
  private double tooLittle = LEAST_DAMPING;

  private double lastDecrease;
  private int iterations;
  private int evaluations;

  DampedSearch(Problem problem, double tolerance) {
    this.problem = problem;
    this.tolerance = tolerance;
    bounds = problem.bounds();
  }

  Solution run() {
    String undefined = "The problem is undefined at the start of the search.";
    ExpandedPoint here =
        expand(evaluate(problem.start()).orElseThrow(() -> new NoSolutionException(undefined)));
    curvature = here.needsHessian() ? new Bfgs(bounds.size()) : null;
    damping = here.hasHessian() || here.needsHessian() ? LEAST_DAMPING : 1;
    Subproblem model = subproblem(here);
    while (iterations++ < MOST_ITERATIONS) {
      Step step = solve(model);
      if (penalty < MOST_PENALTY
          && violationAfter(here, step) > FEASIBLE
          && isPenaltyBinding(here, step)) {
        penalty *= PENALTY_GROWTH;
        model = subproblem(here);
        step = solve(model);
      }
      double promised = model.decrease(step.move());
      boolean feasible = violation(here.point().constraints()) <= FEASIBLE;
      if (promised <= tolerance && (feasible || violationAfter(here, step) > FEASIBLE)) {
        if (damping > OVERDAMPED * tooLittle) {
          damping = Math.max(damping / OVERDAMPED_FALL, STEEP_DAMPING_RISE * tooLittle);
          continue;
        }
        if (!feasible && penalty < MOST_PENALTY) {
          penalty *= PENALTY_GROWTH;
          model = subproblem(here);
          continue;
        }
        if (!feasible) {
          return finish(here.point(), Status.INFEASIBLE);
        }
        return damping <= MOST_DAMPING && step.gap() <= TRUSTED_GAP * tolerance
            ? finish(sharpened(here, step), Status.CONVERGED)
            : finish(here.point(), Status.STALLED);
      }
      Optional<Point> next = advance(here, model, step, promised);
      if (next.isPresent()) {
        ExpandedPoint there = expand(next.get());
        learn(here, model, step, there);
        here = there;
        model = subproblem(here);
      } else if (damping > HOPELESS_DAMPING) {
        return finish(here.point(), Status.STALLED);
      }
    }
    return finish(here.point(), Status.EXHAUSTED);
  }

  /** Tries a step, adjusts the damping, and returns the new point if it is better. */
  private Optional<Point> advance(
      ExpandedPoint here, Subproblem model, Step step, double promised) {
    double before = merit(here.point());
    Optional<Point> trial = evaluate(plus(here.point().x(), step.move()));
    double ratio =
        trial.map(point -> (before - merit(point)) / promised).orElse(Double.NEGATIVE_INFINITY);
    if (ratio < CORRECTED_BELOW && ratio > CORRECTED_ABOVE && !model.kinks().isEmpty()) {
      // A good step along a curved valley climbs its wall. One more step returns to the floor.
      Point reached = trial.orElseThrow();
      Optional<Point> corrected =
          evaluate(plus(reached.x(), solve(subproblem(expand(reached))).move()));
      double gain = corrected.map(point -> (before - merit(point)) / promised).orElse(ratio);
      if (gain > ratio) {
        trial = corrected;
        ratio = Math.min(gain, MOST_CORRECTED_RATIO);
      }
    }
    if (ratio > GOOD_RATIO) {
      damping = Math.max(LEAST_DAMPING, damping / DAMPING_FALL);
      tooLittle = Math.min(tooLittle, damping);
    } else if (!(ratio >= POOR_RATIO)) {
      // The damping that would have made the model right along this step, within limits.
      double length = Rows.dot(step.move(), step.move());
      tooLittle = Math.max(damping, Math.min(MOST_INFERRED_DAMPING, promised / length));
      damping =
          Math.max(
              (ratio > 0 ? DAMPING_RISE : STEEP_DAMPING_RISE) * damping,
              Math.min(2, 1 - ratio) * promised / length);
      tooLittle = Math.max(tooLittle, damping / STEEP_DAMPING_RISE);
    }
    return ratio > ACCEPTED_RATIO ? trial : Optional.empty();
  }

  private void learn(ExpandedPoint here, Subproblem model, Step step, ExpandedPoint there) {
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
    double coarse = model.blocks().count() > 1 ? COARSE_GAP * lastDecrease : 0;
    Step step = WorkingSet.solve(model, firm, Math.max(tolerance / GAP_MARGIN, coarse));
    lastDecrease = model.decrease(step.move());
    if (model.blocks().count() > 1
        && step.gap() > Math.max(tolerance / GAP_MARGIN, lastDecrease / DECREASE_PER_GAP)) {
      step = WorkingSet.solve(model, damping, tolerance / GAP_MARGIN);
      lastDecrease = model.decrease(step.move());
    }
    return step;
  }

  private Subproblem subproblem(ExpandedPoint at) {
    return at.subproblem(
        problem, penalty, curvature == null ? new double[0][] : curvature.hessian());
  }

  private ExpandedPoint expand(Point point) {
    Optional<Expansion> given = point.expand();
    Expansion expansion =
        given.orElseGet(() -> FiniteDifferences.expand(point, bounds, this::evaluate));
    return new ExpandedPoint(
        point, expansion, given.isPresent() ? problem.blocks() : Blocks.none(bounds.size()));
  }

  private Optional<Point> evaluate(Vector x) {
    Workers.stopIfInterrupted();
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

  private double violationAfter(ExpandedPoint here, Step step) {
    Vector move = Vector.of(step.move());
    Vector now = here.point().constraints();
    List<Vector> normals = here.expansion().constraintGradients();
    return violation(Vector.of(now.size(), c -> now.get(c) + normals.get(c).dot(move)));
  }

  /**
   * Tells whether some constraint's multiplier has reached the penalty, which then no longer
   * enforces it.
   */
  private boolean isPenaltyBinding(ExpandedPoint here, Step step) {
    int first = step.multipliers().length - here.point().constraints().size();
    double[][] pulls = step.multipliers();
    IntToDoubleFunction pull =
        k -> Math.max(pulls[k][0], k - first < problem.equalities() ? pulls[k][1] : 0);
    return IntStream.range(first, pulls.length)
        .anyMatch(k -> pull.applyAsDouble(k) > BINDING * penalty);
  }

  private static Vector plus(Vector x, double[] move) {
    return Vector.of(move.length, i -> x.get(i) + move[i]);
  }

  /**
   * The objective is flat at its minimum, so a last Newton step that gains nothing still doubles
   * the digits of the variables.
   */
  private Point sharpened(ExpandedPoint here, Step step) {
    Point point = here.point();
    if (!here.hasHessian() || point.constraints().size() == 0) {
      return point;
    }
    return evaluate(plus(point.x(), step.move()))
        .filter(last -> merit(last) <= merit(point) + tolerance / ROUNDING_MARGIN)
        .orElse(point);
  }

  private Solution finish(Point point, Status status) {
    return new Solution(point, status, Math.min(iterations, MOST_ITERATIONS), evaluations);
  }
}
