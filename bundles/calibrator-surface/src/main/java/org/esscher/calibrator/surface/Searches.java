package org.esscher.calibrator.surface;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.esscher.api.Fit;
import org.esscher.api.NoSolutionException;
import org.esscher.api.Vector;
import org.esscher.spi.Optimizer;
import org.esscher.spi.Point;
import org.esscher.spi.Problem;
import org.esscher.spi.Solution;

/** Runs a task's optimizer, from any thread, and counts its work. */
final class Searches {
  /** For each asset: far below the last digit of a mean error that is shown. */
  private static final double TOLERANCE = 4e-6;

  private final Optimizer optimizer;
  private final AtomicInteger iterations = new AtomicInteger();
  private final AtomicInteger evaluations = new AtomicInteger();

  Searches(Optimizer optimizer) {
    this.optimizer = optimizer;
  }

  /**
   * Slices after a search.
   *
   * @param converged whether the search converged
   */
  record Outcome(List<TrialSlice> trials, boolean converged) {}

  /** Returns a point, or nothing if the pricer cannot serve there. */
  static Optional<Point> ifDefined(Supplier<Point> point) {
    try {
      return Optional.of(point.get());
    } catch (NoSolutionException undefined) {
      return Optional.empty();
    }
  }

  /** Fits some of one asset's slices, free of calendar arbitrage. */
  Outcome fit(ClockPricer pricer, List<TrialSlice> trials) {
    AssetProblem problem = new AssetProblem(pricer, trials);
    Solution solution = solve(problem, problem::evaluate, 1);
    return new Outcome(problem.trialsAt(solution.point().x()), solution.converged());
  }

  /** Solves a problem, whose evaluation throws the reason where it is undefined. */
  Solution solve(Problem problem, Consumer<Vector> evaluation, long assets) {
    try {
      Solution solution = optimizer.minimize(problem, TOLERANCE * assets);
      iterations.addAndGet(solution.iterations());
      evaluations.addAndGet(solution.evaluations());
      return solution;
    } catch (NoSolutionException failure) {
      throw new NoSolutionException(
          "No surface can price these quotes. Check the rate, the maturities and the vols. "
              + reason(failure, () -> evaluation.accept(problem.start())),
          failure);
    }
  }

  /** An optimizer learns only that a point is undefined. Evaluating the start again tells why. */
  private static String reason(NoSolutionException failure, Runnable start) {
    try {
      start.run();
      return String.valueOf(failure.getMessage());
    } catch (NoSolutionException cause) {
      return String.valueOf(cause.getMessage());
    }
  }

  Fit.Search summary(boolean converged) {
    return new Fit.Search(converged, iterations.get(), evaluations.get());
  }
}
