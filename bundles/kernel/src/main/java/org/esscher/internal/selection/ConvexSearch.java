package org.esscher.internal.selection;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.numbers.rootfinder.BrentSolver;
import org.esscher.api.Vector;
import org.esscher.internal.mandate.Benchmark;
import org.esscher.internal.objective.Objectives;
import org.esscher.spi.Optimizer;

/**
 * A search under all of a mandate's convex limits.
 *
 * @param space the weights that the linear limits allow
 * @param target the least mean return
 * @param tracking the most tracking error
 */
record ConvexSearch(
    Optimizer optimizer,
    WeightSpace space,
    Optional<Target> target,
    Optional<TrackingErrorLimit> tracking) {
  /** The share of the limit on tracking error that may be left unused. */
  private static final double SLACK = 1e-6;

  private static final double LEAST_SHARE = 1e-12;

  /** Weights with {@code means'w} at least a level. */
  record Target(Vector means, double level) {}

  /** Weights whose tracking error is at most a limit. */
  record TrackingErrorLimit(Benchmark benchmark, double most) {
    double excess(Vector weights) {
      return benchmark.trackingError(weights) / most - 1;
    }
  }

  ConvexSearch aimingAt(Vector means, double level) {
    return new ConvexSearch(optimizer, space, Optional.of(new Target(means, level)), tracking);
  }

  /** Returns this search within other bounds, if the linear limits leave any weights there. */
  Optional<ConvexSearch> within(double[] lower, double[] upper, Vector near) {
    WeightSpace narrow = space.within(lower, upper);
    return Optional.of(new ConvexSearch(optimizer, narrow, target, tracking))
        .filter(
            search ->
                Feasibility.isFeasible(narrow)
                    && target.filter(aim -> !reaches(narrow, aim, near)).isEmpty());
  }

  private boolean reaches(WeightSpace narrow, Target aim, Vector near) {
    Vector best =
        new WeightSearch(optimizer, narrow, narrow.excesses())
            .minimize(Goal.of(Objectives.linear(Objectives.negated(aim.means()))), near);
    return aim.means().dot(best) >= aim.level();
  }

  boolean allows(Vector weights) {
    return linear().allows(weights)
        && tracking.filter(limit -> limit.excess(weights) > 0).isEmpty();
  }

  /** Returns the best weights, or nothing if none track the benchmark closely enough. */
  Optional<Vector> minimize(Goal goal, Vector start) {
    Vector free = linear().minimize(goal, start);
    if (tracking.isEmpty() || tracking.get().excess(free) <= 0) {
      return Optional.of(free);
    }
    return Optional.of(closest(free))
        .filter(weights -> tracking.get().excess(weights) <= 0)
        .map(closest -> new Blends(goal, free, closest).solve());
  }

  /** Returns the weights with the least tracking error. */
  Vector closest(Vector start) {
    TrackingErrorLimit limit = tracking.orElseThrow();
    return linear().minimize(Goal.of(limit.benchmark().variance(limit.most())), start);
  }

  private WeightSearch linear() {
    List<WeightSpace.Linear> excesses = new ArrayList<>(space.excesses());
    target.ifPresent(aim -> excesses.add(space.sum(aim.means()).beyond(aim.level(), -1)));
    return new WeightSearch(optimizer, space, excesses);
  }

  /**
   * Lagrange's method, so that optimizers see only linear constraints. The tracking error falls as
   * its square takes a larger share of the goal, and the least share that keeps the limit gives the
   * optimum.
   */
  private final class Blends {
    private final TrackingErrorLimit limit = tracking.orElseThrow();
    private final Goal goal;
    private final Vector free;
    private final Vector closest;
    private Vector last;
    private Vector best;
    private double bestShare = 1;

    Blends(Goal goal, Vector free, Vector closest) {
      this.goal = goal;
      this.free = free;
      this.closest = closest;
      last = closest;
      best = closest;
    }

    Vector solve() {
      if (limit.excess(closest) < -SLACK) {
        new BrentSolver(LEAST_SHARE, LEAST_SHARE, SLACK / 2).findRoot(this::miss, 0, 1);
      }
      return best;
    }

    private double miss(double share) {
      Goal blend = goal.blendedWith(limit.benchmark().variance(limit.most()), share);
      last = share == 0 ? free : share == 1 ? closest : linear().minimize(blend, last);
      double excess = limit.excess(last);
      if (excess <= 0 && share < bestShare) {
        best = last;
        bestShare = share;
      }
      return excess <= 0 && excess >= -SLACK ? 0 : excess + SLACK / 2;
    }
  }
}
