package org.esscher.testkit;

import static org.esscher.testkit.Checklist.expect;
import static org.esscher.testkit.Checklist.expectNear;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.esscher.api.Interval;
import org.esscher.api.Vector;
import org.esscher.spi.Optimizer;
import org.esscher.spi.Point;
import org.esscher.spi.Problem;
import org.esscher.spi.Solution;

/** Checks an optimizer on small problems whose answers are known, and which give no derivatives. */
record OptimizerChecks(Optimizer optimizer) {
  private static final double TOLERANCE = 1e-10;
  private static final List<Interval> BOX = List.of(new Interval(-2, 2), new Interval(-2, 2));

  void addTo(Checklist list) {
    list.run("minimum", () -> expectAt(new Quadratic(0.5, -0.25), 0.5, -0.25, "a quadratic"));
    list.run("bounds", this::checkBounds);
    list.run("constraints", this::checkConstraints);
    list.run("undefined-points", this::checkUndefinedPoints);
    list.run("honest-status", this::checkStatus);
    list.runStateless(
        4, 40, k -> optimizer.minimize(new Quadratic(0.3 * k, 1), TOLERANCE).point().x());
  }

  private void checkBounds() {
    expectAt(new Quadratic(3, -0.25), 2, -0.25, "a quadratic whose lowest point is out of bounds");
  }

  private void checkConstraints() {
    Problem onLine = new Quadratic(1, 1, 1, x -> Optional.of(Vector.of(x.sum() - 1)));
    expectAt(onLine, 0.5, 0.5, "a quadratic on a line");
    Problem onDisc = new Quadratic(1.2, 1.6, 0, x -> Optional.of(Vector.of(x.dot(x) - 1)));
    expectAt(onDisc, 0.6, 0.8, "a quadratic on a disc");
  }

  private void checkUndefinedPoints() {
    Problem fenced =
        new Quadratic(
            0.1, 0.1, 0, x -> x.dot(x) < 0.04 ? Optional.of(Vector.of()) : Optional.empty());
    expectAt(fenced, 0.1, 0.1, "a quadratic that is undefined a little way off");
  }

  private void checkStatus() {
    Problem infeasible = new Quadratic(0, 0, 1, x -> Optional.of(Vector.of(x.sum() - 5)));
    expect(
        !optimizer.minimize(infeasible, TOLERANCE).converged(),
        "It reports convergence on a problem whose constraint cannot be met.");
  }

  private void expectAt(Problem problem, double x, double y, String what) {
    Solution solution = optimizer.minimize(problem, TOLERANCE);
    expectNear(solution.point().x().get(0), x, 1e-3, "It misses the minimum of " + what);
    expectNear(solution.point().x().get(1), y, 1e-3, "It misses the minimum of " + what);
    expect(
        solution.converged(),
        "It finds the minimum of " + what + ", but reports " + solution.status() + ".");
  }

  /** The squared distance from a centre, wherever the constraints are defined. */
  private record Quadratic(
      double x, double y, int equalities, Function<Vector, Optional<Vector>> constraints)
      implements Problem {
    Quadratic(double x, double y) {
      this(x, y, 0, at -> Optional.of(Vector.of()));
    }

    @Override
    public Vector start() {
      return Vector.of(0, 0);
    }

    @Override
    public List<Interval> bounds() {
      return BOX;
    }

    @Override
    public Optional<Point> at(Vector at) {
      expect(
          BOX.get(0).contains(at.get(0)) && BOX.get(1).contains(at.get(1)),
          () -> "It evaluates the problem outside the bounds, at " + at + ".");
      double value = Math.pow(at.get(0) - x, 2) + Math.pow(at.get(1) - y, 2);
      return constraints.apply(at).map(values -> Point.of(at, value, values));
    }
  }
}
