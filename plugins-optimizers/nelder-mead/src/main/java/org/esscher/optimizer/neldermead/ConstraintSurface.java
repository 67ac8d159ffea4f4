package org.esscher.optimizer.neldermead;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.esscher.api.Interval;
import org.esscher.api.Vector;
import org.esscher.spi.Point;
import org.jspecify.annotations.Nullable;

/**
 * The points that meet the constraints, near one point. Each constraint has a dependent variable
 * that is solved for, so the others move freely. An inequality has a slack variable, numbered after
 * the problem's own.
 */
final class ConstraintSurface {

  /** The step of the constraints' differences. A slope or a distance below it counts as none. */
  private static final double STEP = 1e-6;

  /**
   * Just above the constraints' rounding, so that what is left of a miss cannot pass for a gain.
   */
  private static final double EXACT = 1e-13;

  /** A move that needs more has gone beyond where the slopes hold. */
  private static final int MOST_CORRECTIONS = 12;

  private final CountingEvaluator evaluator;
  private final List<Interval> bounds;
  private final int variables;
  private final int equalities;

  /** The constraints that have a dependent variable; the others repeat them. */
  private final List<Integer> rows = new ArrayList<>();

  private final List<Integer> dependents = new ArrayList<>();
  private final double[][] jacobian;
  private final @Nullable DecompositionSolver solver;
  private boolean cornered;

  /**
   * Picks dependent variables with room to move. If none has any, {@code turn} says whose turn it
   * is.
   */
  ConstraintSurface(CountingEvaluator evaluator, Point near, int turn) {
    this.evaluator = evaluator;
    variables = evaluator.bounds().size();
    equalities = evaluator.problem().equalities();
    bounds = new ArrayList<>(evaluator.bounds());
    int slacks = near.constraints().size() - equalities;
    bounds.addAll(Collections.nCopies(slacks, new Interval(0, Double.POSITIVE_INFINITY)));
    jacobian = jacobian(near);
    pivot(coordinates(near), turn);
    int[] pivots = rows.stream().mapToInt(c -> c).toArray();
    int[] columns = dependents.stream().mapToInt(i -> i).toArray();
    solver =
        rows.isEmpty()
            ? null
            : new LUDecomposition(
                    new Array2DRowRealMatrix(jacobian).getSubMatrix(pivots, columns), 0)
                .getSolver();
  }

  List<Interval> bounds() {
    return bounds;
  }

  /** Tells whether a dependent variable is on a bound, so that it may block a good move. */
  boolean isCornered() {
    return cornered;
  }

  int[] independents() {
    return IntStream.range(0, bounds.size())
        .filter(i -> !dependents.contains(i) && bounds.get(i).lower() < bounds.get(i).upper())
        .toArray();
  }

  /** Returns a point's variables, followed by its slacks. */
  double[] coordinates(Point point) {
    double[] x = Arrays.copyOf(point.x().toArray(), bounds.size());
    for (int i = variables; i < x.length; i++) {
      x[i] = Math.max(0, -point.constraints().get(i - variables + equalities));
    }
    return x;
  }

  /**
   * Moves from a point towards new independent variables, as far as the dependent ones' bounds
   * allow, and back onto the surface.
   */
  Optional<Point> move(Point from, double[] target) {
    double[] origin = coordinates(from);
    double[] x = target.clone();
    correct(x, row -> Vector.of(x.length, i -> jacobian[row][i] * (target[i] - origin[i])).sum());
    double share = 1;
    for (int i : dependents) {
      if (!bounds.get(i).contains(x[i])) {
        share = Math.min(share, (bounds.get(i).clamp(x[i]) - origin[i]) / (x[i] - origin[i]));
      }
    }
    for (int i = 0; i < x.length; i++) {
      x[i] = origin[i] + share * (x[i] - origin[i]);
    }
    for (int correction = 0; correction < MOST_CORRECTIONS; correction++) {
      Optional<Point> point = evaluator.at(x);
      if (point.isEmpty()) {
        break;
      }
      Vector constraints = point.get().constraints();

      Vector misses =
          Vector.of(
              constraints.size(),
              c -> constraints.get(c) + (c < equalities ? 0 : x[variables + c - equalities]));
      if (misses.dot(misses) <= EXACT * EXACT) {
        return point.filter(found -> evaluator.violation(found) <= CountingEvaluator.FEASIBLE);
      }
      correct(x, misses::get);
    }
    return Optional.empty();
  }

  private void correct(double[] x, IntToDoubleFunction miss) {
    if (solver != null) {
      double[] change =
          solver
              .solve(new ArrayRealVector(rows.stream().mapToDouble(miss::applyAsDouble).toArray()))
              .toArray();
      for (int k = 0; k < change.length; k++) {
        x[dependents.get(k)] -= change[k];
      }
    }
  }

  private double[][] jacobian(Point near) {
    double[][] slopes = new double[near.constraints().size()][bounds.size()];
    for (int i = 0; i < variables && slopes.length > 0; i++) {
      double[] x = near.x().toArray();
      x[i] += x[i] + STEP > bounds.get(i).upper() ? -STEP : STEP;
      Point moved = evaluator.at(x).orElse(near);
      double run = moved.x().get(i) - near.x().get(i);
      for (int c = 0; c < slopes.length && run != 0; c++) {
        slopes[c][i] = (moved.constraints().get(c) - near.constraints().get(c)) / run;
      }
    }
    for (int i = variables; i < bounds.size(); i++) {
      slopes[i - variables + equalities][i] = 1;
    }
    return slopes;
  }

  /** Gaussian elimination, which prefers pivots whose variables have room. */
  private void pivot(double[] x, int turn) {
    int n = x.length;
    double[][] rest = Arrays.stream(jacobian).map(double[]::clone).toArray(double[][]::new);
    Vector room =
        Vector.of(
            n,
            i -> Math.min(1, Math.min(x[i] - bounds.get(i).lower(), bounds.get(i).upper() - x[i])));
    for (int c = 0; c < rest.length; c++) {
      double[] row = rest[c];
      ToDoubleFunction<Integer> merit =
          i -> room.get(i) > STEP ? room.get(i) * Math.abs(row[i]) : -Math.floorMod(i - turn, n);
      Optional<Integer> chosen =
          IntStream.range(0, n)
              .boxed()
              .filter(i -> Math.abs(row[i]) > STEP && !dependents.contains(i))
              .max(Comparator.comparingDouble(merit));
      if (chosen.isPresent()) {
        int column = chosen.get();
        rows.add(c);
        dependents.add(column);
        cornered |= room.get(column) <= STEP;
        for (int later = c + 1; later < rest.length; later++) {
          double[] other = rest[later];
          double factor = other[column] / row[column];
          Arrays.setAll(other, i -> other[i] - factor * row[i]);
        }
      }
    }
  }
}
