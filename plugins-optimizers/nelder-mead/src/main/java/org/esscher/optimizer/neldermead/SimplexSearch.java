package org.esscher.optimizer.neldermead;

import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.analysis.MultivariateFunction;
import org.apache.commons.math3.optim.PointValuePair;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.esscher.api.Interval;
import org.esscher.api.Vector;

/**
 * One run of the simplex method in a few bounded variables. The function itself remembers the best
 * point.
 *
 * @param bounds each variable's bounds
 * @param step the length of the first simplex's edges
 * @param tolerance stop when all vertices are this close in value
 * @param mostIterations stop after this many steps in any case
 */
record SimplexSearch(List<Interval> bounds, double step, double tolerance, int mostIterations) {
  private static final Comparator<PointValuePair> LOWEST_FIRST =
      Comparator.comparing(PointValuePair::getValue);

  /**
   * Searches from a start, and tells whether the simplex closed. The function is infinite where it
   * is undefined.
   */
  boolean search(ToDoubleFunction<double[]> function, double[] start) {
    int n = start.length;
    MultivariateFunction inside =
        x -> {
          double[] held = Vector.of(n, i -> bounds.get(i).clamp(x[i])).toArray();
          // A slope outside the bounds keeps the simplex from drifting away over a flat plain.
          return function.applyAsDouble(held)
              + Vector.of(n, i -> Math.abs(x[i] - held[i])).sum() * tolerance / step;
        };
    double[][] vertices = new double[n + 1][n];
    for (int i = 0; i < n; i++) {
      vertices[i + 1][i] =
          bounds.get(i).upper() - start[i] < start[i] - bounds.get(i).lower() ? -step : step;
    }
    NelderMeadSimplex simplex = new NelderMeadSimplex(vertices);
    simplex.build(start);
    simplex.evaluate(inside, LOWEST_FIRST);
    int closed = 0;
    for (int iteration = 0; iteration < mostIterations; iteration++) {
      simplex.iterate(inside, LOWEST_FIRST);
      // Vertices on one contour can agree by chance, but not twice running.
      closed =
          simplex.getPoint(n).getValue() - simplex.getPoint(0).getValue() <= tolerance
              ? closed + 1
              : 0;
      if (closed == 2) {
        return true;
      }
    }
    return false;
  }
}
