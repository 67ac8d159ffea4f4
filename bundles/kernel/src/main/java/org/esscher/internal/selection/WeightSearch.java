package org.esscher.internal.selection;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.esscher.api.Matrix;
import org.esscher.api.NoSolutionException;
import org.esscher.api.Vector;
import org.esscher.law.JointLaw;
import org.esscher.numerics.Cholesky;
import org.esscher.numerics.Rows;
import org.esscher.spi.Optimizer;
import org.esscher.spi.Solution;

/**
 * Runs an optimizer over a space of weights, and verifies its answer without trusting it.
 *
 * @param excesses the space's constraints, and any further ones
 */
record WeightSearch(Optimizer optimizer, WeightSpace space, List<WeightSpace.Linear> excesses) {
  /** In units of the risk, which leaves weights right to about its square root. */
  private static final double TOLERANCE = 1e-11;

  /** A polish that moves a weight further has met constraints that conflict, and is dropped. */
  private static final double LARGEST_POLISH = 1e-5;

  /** Keeps the polish's equations definite; each round divides its error by about this much. */
  private static final double RIDGE = 1e-10;

  private static final int POLISH_ROUNDS = 3;

  /** The error of adding up a weight's pieces. */
  private static final double SUM_ROUNDING = 1e-14;

  /** A variable or a constraint this close to its limit is on it. */
  private static final double SNAP = 1e-7;

  Vector minimize(Goal goal, Vector start) {
    for (Vector corner : List.of(space.upper(), space.lower())) {
      if (Math.abs(corner.sum() - 1) < WeightSpace.BUDGET_TOLERANCE) {
        return verified(corner);
      }
    }
    Solution solution =
        optimizer.minimize(new WeightProblem(space, excesses, goal, definedNear(start)), TOLERANCE);
    if (!solution.converged()) {
      throw new NoSolutionException(
          "The search for the weights ended as %s after %s steps of %s. Try another optimizer, or loosen a limit that leaves hardly any room."
              .formatted(solution.status(), solution.iterations(), optimizer.id()));
    }
    Vector found = space.weights(solution.point().x());
    Vector weights = exact(space.weights(polished(space.locate(found))));
    return verified(
        IntStream.range(0, found.size())
                .allMatch(j -> Math.abs(weights.get(j) - found.get(j)) < LARGEST_POLISH)
            ? weights
            : found);
  }

  /** Bounds may leave nothing of a start, and no risk is defined for that. */
  private Vector definedNear(Vector start) {
    Vector x = space.locate(start);
    Vector weights = space.weights(x);
    return weights.dot(weights) > 0
        ? x
        : space.locate(Vector.of(weights.size(), j -> 1.0 / weights.size()));
  }

  boolean allows(Vector weights) {
    Vector x = space.locate(weights);
    return space.allows(weights)
        && excesses.stream().allMatch(excess -> excess.at(x) <= WeightSpace.LIMIT_TOLERANCE);
  }

  private Vector verified(Vector weights) {
    if (!allows(weights)) {
      throw new NoSolutionException(
          "The optimizer's weights break the budget or a limit; they add up to %s. Try another optimizer."
              .formatted(weights.sum()));
    }
    return weights;
  }

  /**
   * Puts variables on the bounds that they touch, and moves the others a little to keep the binding
   * constraints.
   */
  private Vector polished(Vector found) {
    List<WeightSpace.Piece> pieces = space.pieces();
    double[] x = found.toArray();
    for (int k = 0; k < x.length; k++) {
      double length = pieces.get(k).length();
      x[k] = x[k] < SNAP ? 0 : length - x[k] < SNAP ? length : x[k];
    }
    Vector room = Vector.of(x.length, k -> Math.min(x[k], pieces.get(k).length() - x[k]));
    List<WeightSpace.Linear> binding =
        excesses.stream().filter(excess -> excess.at(found) > -SNAP).toList();
    List<Vector> moves =
        binding.stream()
            .map(excess -> Vector.of(x.length, k -> room.get(k) * excess.slopes().get(k)))
            .toList();
    // Binding constraints may repeat each other. A ridge allows for that, and a further round
    // removes its error.
    Cholesky normal =
        JointLaw.factor(
            Matrix.of(
                moves.size(),
                moves.size(),
                (i, j) -> moves.get(i).dot(binding.get(j).slopes()) + (i == j ? RIDGE : 0)));
    for (int round = 0; round < POLISH_ROUNDS; round++) {
      Vector now = Vector.of(x);
      Vector lengths = normal.solve(Vector.of(binding.size(), c -> -binding.get(c).at(now)));
      IntStream.range(0, moves.size())
          .forEach(c -> Rows.add(x, lengths.get(c), moves.get(c).toArray()));
    }
    return Vector.of(x);
  }

  /**
   * Undoes the rounding of adding up pieces, so that a weight on a bound or left alone is exactly
   * so.
   */
  private Vector exact(Vector weights) {
    Vector lower = space.lower();
    Vector upper = space.upper();
    return Vector.of(
        weights.size(),
        j ->
            DoubleStream.of(lower.get(j), upper.get(j), 0, space.held().get(j))
                .filter(mark -> Math.abs(mark - weights.get(j)) < SUM_ROUNDING)
                .findFirst()
                .orElse(weights.get(j)));
  }
}
