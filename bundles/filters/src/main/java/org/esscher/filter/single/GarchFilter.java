package org.esscher.filter.single;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import java.util.List;
import java.util.Optional;
import org.esscher.api.Interval;
import org.esscher.api.Matrix;
import org.esscher.api.NoSolutionException;
import org.esscher.api.Vector;
import org.esscher.spi.Optimizer;
import org.esscher.spi.Point;
import org.esscher.spi.Problem;
import org.esscher.spi.ReturnFilter;
import org.esscher.spi.Solution;
import org.esscher.spi.Workers;

/** Rescales by a GARCH(1,1) variance, fitted to each asset's window by quasi-maximum likelihood. */
@ServiceProvider(value = ReturnFilter.class, resolution = Resolution.OPTIONAL)
public final class GarchFilter implements ReturnFilter {
  /** In the window's log-likelihood, of which a difference of 2 would be significant. */
  private static final double TOLERANCE = 1e-3;

  @Override
  public String id() {
    return "garch";
  }

  @Override
  public String description() {
    return "Rescales by a GARCH(1,1) variance";
  }

  @Override
  public boolean takesMissingReturns() {
    return true;
  }

  @Override
  public Matrix apply(Task task) {
    return Rescaling.of(task, (asset, squares) -> fitted(task.optimizer(), asset, squares));
  }

  private static VarianceRecursion fitted(Optimizer optimizer, String asset, double[] squares) {
    Solution solution =
        optimizer.minimize(new QuasiLikelihood(Vector.of(squares)), TOLERANCE / squares.length);
    if (!solution.converged()) {
      throw new NoSolutionException(
          "The GARCH fit of %s ended as %s. Take the ewma filter, or another optimizer."
              .formatted(asset, solution.status()));
    }
    return QuasiLikelihood.recursion(solution.point().x());
  }

  /** The Gaussian likelihood, in {@code 10 alpha} and {@code -ln(1 - alpha - beta)}. */
  private record QuasiLikelihood(Vector squares) implements Problem {
    static VarianceRecursion recursion(Vector x) {
      return new VarianceRecursion(x.get(0) / 10, -Math.expm1(-x.get(1)) - x.get(0) / 10);
    }

    @Override
    public Vector start() {
      // Typical of stocks: alpha 0.07, and alpha + beta 0.97.
      return Vector.of(0.7, 3.5);
    }

    @Override
    public List<Interval> bounds() {
      // Beta stays positive, and alpha + beta at most 0.999.
      return List.of(new Interval(0, 3.9), new Interval(0.5, 7));
    }

    @Override
    public Optional<Point> at(Vector x) {
      Workers.stopIfInterrupted();
      double[] variances = recursion(x).variances(squares.toArray());
      double sum = 0;
      for (int day = 0; day < squares.size(); day++) {
        sum += Math.log(variances[day]) + squares.get(day) / variances[day];
      }
      return Optional.of(Point.of(x, sum / (2 * squares.size()), Vector.of()));
    }
  }
}
