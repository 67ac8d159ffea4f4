package org.esscher;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.esscher.api.Interval;
import org.esscher.api.Matrix;
import org.esscher.api.Vector;
import org.esscher.spi.Expansion;
import org.esscher.spi.Point;
import org.esscher.spi.Problem;

/**
 * Minimise an objective over capped weights that add up to 1.
 *
 * @param objective what to minimise
 * @param scale the objective's typical size; daily risks are so small that an unscaled search would
 *     stop at once
 * @param start the first weights
 * @param cap the largest weight
 */
record WeightProblem(WeightObjective objective, double scale, Vector start, double cap)
    implements Problem {
  @Override
  public List<Interval> bounds() {
    return Collections.nCopies(start.size(), new Interval(0, cap));
  }

  @Override
  public int equalities() {
    return 1;
  }

  @Override
  public Optional<Point> at(Vector weights) {
    return weights.sum() > 0
        ? Optional.of(new Trial(weights, objective.at(weights), scale))
        : Optional.empty();
  }

  private record Trial(Vector x, WeightObjective.Value objective, double scale) implements Point {
    @Override
    public double value() {
      return objective.value() / scale;
    }

    @Override
    public Vector constraints() {
      return Vector.of(x.sum() - 1);
    }

    @Override
    public Optional<Expansion> expand() {
      int n = x.size();
      WeightObjective.Slopes slopes = objective.slopes().get();
      // Adding the square of the budget changes no step that keeps it, and makes the Hessian
      // definite.
      Matrix hessian = Matrix.of(n, n, (i, j) -> slopes.hessian().at(i, j) / scale + 1);
      Expansion.Term term =
          new Expansion.Term(
              Vector.of(n, j -> slopes.gradient().get(j) / scale), Optional.of(hessian), List.of());
      return Optional.of(new Expansion(List.of(term), List.of(Vector.of(n, j -> 1))));
    }
  }
}
