package org.esscher;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.esscher.api.Filter;
import org.esscher.api.Interval;
import org.esscher.api.Matrix;
import org.esscher.api.NoSolutionException;
import org.esscher.api.Snapshot;
import org.esscher.api.Vector;
import org.esscher.numerics.Rows;
import org.esscher.spi.Optimizer;
import org.esscher.spi.Point;
import org.esscher.spi.Problem;
import org.esscher.spi.Solution;

/**
 * Rescales each return by tomorrow's volatility over the one that was expected for its own day.
 * Each asset keeps its mean.
 */
final class VolatilityFilter {
  private static final Recursion EWMA = new Recursion(0.06, 0.94);

  /**
   * The least variance, as a share of the window's. Without it, the first move after stale prices
   * would be enormous.
   */
  private static final double FLOOR = 0.01;

  private VolatilityFilter() {}

  static Snapshot apply(Toolset tools, Snapshot data, Filter filter) {
    if (filter == Filter.NONE) {
      return data;
    }
    Vector means = data.meanReturns();
    int days = data.returns().rows();
    List<Vector> columns =
        tools
            .workers()
            .map(
                means.size(),
                j -> {
                  double[] shocks =
                      Vector.of(days, day -> data.returns().get(day, j) - means.get(j)).toArray();
                  double variance = Rows.dot(shocks, shocks) / days;
                  double[] squares =
                      Arrays.stream(shocks)
                          .map(shock -> variance > 0 ? shock * shock / variance : 1)
                          .toArray();
                  double[] variances =
                      (filter == Filter.EWMA
                              ? EWMA
                              : garch(tools.optimizer(), squares, data.assets().get(j)))
                          .variances(squares);
                  Vector rescaled =
                      Vector.of(
                          days, day -> shocks[day] * Math.sqrt(variances[days] / variances[day]));
                  double shift = means.get(j) - rescaled.sum() / days;
                  return Vector.of(days, day -> rescaled.get(day) + shift);
                });
    return new Snapshot(
        data.date(),
        data.assets(),
        Matrix.of(days, means.size(), (day, j) -> columns.get(j).get(day)),
        data.quotes(),
        data.carry(),
        data.simulated(),
        data.notes());
  }

  private static Recursion garch(Optimizer optimizer, double[] squares, String asset) {
    Solution solution =
        optimizer.minimize(new QuasiLikelihood(Vector.of(squares)), 1e-3 / squares.length);
    if (!solution.converged()) {
      throw new NoSolutionException(
          "The GARCH fit of "
              + asset
              + " ended as "
              + solution.status()
              + ". Take the ewma filter, or another optimizer.");
    }
    return QuasiLikelihood.recursion(solution.point().x());
  }

  /** {@code v' = 1 - alpha - beta + alpha r^2 + beta v}, in units of the window's variance. */
  private record Recursion(double alpha, double beta) {
    /** Returns the variance that was expected for each day, and then tomorrow's. */
    double[] variances(double[] squares) {
      double[] variances = new double[squares.length + 1];
      variances[0] = 1;
      for (int day = 0; day < squares.length; day++) {
        variances[day + 1] =
            Math.max(FLOOR, 1 - alpha - beta + alpha * squares[day] + beta * variances[day]);
      }
      return variances;
    }
  }

  /** The Gaussian likelihood, in {@code 10 alpha} and {@code -ln(1 - alpha - beta)}. */
  private record QuasiLikelihood(Vector squares) implements Problem {
    static Recursion recursion(Vector x) {
      return new Recursion(x.get(0) / 10, -Math.expm1(-x.get(1)) - x.get(0) / 10);
    }

    @Override
    public Vector start() {
      return Vector.of(0.7, 3.5);
    }

    @Override
    public List<Interval> bounds() {
      return List.of(new Interval(0, 3.9), new Interval(0.5, 7));
    }

    @Override
    public Optional<Point> at(Vector x) {
      double[] variances = recursion(x).variances(squares.toArray());
      double sum = 0;
      for (int day = 0; day < squares.size(); day++) {
        sum += Math.log(variances[day]) + squares.get(day) / variances[day];
      }
      return Optional.of(Point.of(x, sum / (2 * squares.size()), Vector.of()));
    }
  }
}
