package org.esscher.internal.selection;

import java.util.List;
import java.util.Optional;
import org.esscher.api.Interval;
import org.esscher.api.Matrix;
import org.esscher.api.Vector;
import org.esscher.spi.Expansion;
import org.esscher.spi.Point;
import org.esscher.spi.Problem;
import org.esscher.spi.WeightObjective;
import org.esscher.spi.Workers;

/**
 * Minimise an objective plus the cost of trading, over a space of weights.
 *
 * @param excesses its constraints, and any further ones
 * @param start the first variables
 */
record WeightProblem(WeightSpace space, List<WeightSpace.Linear> excesses, Goal goal, Vector start)
    implements Problem {
  @Override
  public List<Interval> bounds() {
    return space.pieces().stream().map(piece -> new Interval(0, piece.length())).toList();
  }

  @Override
  public int equalities() {
    return 1;
  }

  @Override
  public Optional<Point> at(Vector x) {
    Workers.stopIfInterrupted();
    Vector weights = space.weights(x);
    return Optional.of(weights)
        .filter(each -> each.dot(each) > 0)
        .map(goal.objective()::at)
        .filter(value -> Double.isFinite(value.value()))
        .map(value -> new Trial(this, x, value));
  }

  private record Trial(WeightProblem problem, Vector x, WeightObjective.Value objective)
      implements Point {
    @Override
    public double value() {
      return (objective.value() + problem.goal.cost().of(problem.space.turnover().at(x)))
          / problem.goal.scale();
    }

    @Override
    public Vector constraints() {
      return Vector.of(problem.excesses.size(), c -> problem.excesses.get(c).at(x));
    }

    @Override
    public Optional<Expansion> expand() {
      int[] asset = problem.space.pieces().stream().mapToInt(WeightSpace.Piece::asset).toArray();
      WeightObjective.Slopes slopes = objective.slopes().get();
      double scale = problem.goal.scale();
      Vector traded = problem.space.turnover().slopes();
      // Adding the square of the budget changes no step that keeps it, and makes the Hessian
      // definite.
      Matrix hessian =
          Matrix.of(
              asset.length,
              asset.length,
              (i, j) -> slopes.hessian().at(asset[i], asset[j]) / scale + 1);
      double rate = problem.goal.cost().rate();
      Vector gradient =
          Vector.of(
              asset.length, k -> (slopes.gradient().get(asset[k]) + rate * traded.get(k)) / scale);
      return Optional.of(
          new Expansion(
              List.of(new Expansion.Term(gradient, Optional.of(hessian), List.of())),
              problem.excesses.stream().map(WeightSpace.Linear::slopes).toList()));
    }
  }
}
