package org.esscher.calibrator.joint;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.esscher.api.Fit;
import org.esscher.api.Model;
import org.esscher.api.NoSolutionException;
import org.esscher.api.Vector;
import org.esscher.spi.Estimate;
import org.esscher.spi.Solution;

/**
 * Looks for the lowest of the objective's local minima. They come from the clock's shape, and from
 * assets whose implied vol is far above their history's, which a skew of either sign can explain.
 */
final class JointSearch {
  // Tolerances, per asset. An asset's term is near 0.1.
  private static final double GLANCE = 1e-3;
  private static final double ROUGH = 2e-4;
  private static final double FINE = 4e-6;
  private static final Comparator<Solution> LOWEST =
      Comparator.comparingDouble(each -> each.point().value());

  private final FixedInputs inputs;
  private final AtomicInteger iterations = new AtomicInteger();
  private final AtomicInteger evaluations = new AtomicInteger();

  JointSearch(FixedInputs inputs) {
    this.inputs = inputs;
  }

  Estimate run() {
    Solution best =
        inputs.task().previous().map(this::resume).orElseGet(() -> afresh(Optional.empty()));
    List<String> notes = new ArrayList<>(inputs.space().notesOnBounds(best.point().x()));
    if (!best.converged()) {
      notes.add(
          "The double calibration did not converge: its search ended as "
              + best.status()
              + ". Try another model or optimizer, or look for bad quotes.");
    }
    return new Estimate(
        point(best).model(),
        new Fit.Search(best.converged(), iterations.get(), evaluations.get()),
        notes);
  }

  /**
   * Follows an earlier model's minimum, unless a glance from the usual start shows that it is no
   * longer the lowest.
   */
  private Solution resume(Model previous) {
    List<Optional<Solution>> found =
        inputs
            .task()
            .workers()
            .map(
                2,
                k ->
                    k == 0
                        ? search(StartingPoints.from(inputs, previous), FINE)
                        : search(StartingPoints.usual(inputs), GLANCE));
    Optional<Solution> followed = found.get(0);
    return followed
        .filter(Solution::converged)
        .filter(kept -> found.get(1).stream().allMatch(other -> LOWEST.compare(kept, other) <= 0))
        .orElseGet(() -> afresh(followed));
  }

  private Solution afresh(Optional<Solution> known) {
    Solution rough =
        Stream.concat(searchRoughly(StartingPoints.spread(inputs)), known.stream())
            .min(LOWEST)
            .orElseThrow(
                () ->
                    new NoSolutionException(
                        "The double calibration found no model that can price these quotes. Check the rate, the maturities and the vols."));
    Solution lowest =
        Stream.concat(
                Stream.of(rough), searchRoughly(StartingPoints.withSkewsReversed(point(rough))))
            .min(LOWEST)
            .orElseThrow();
    return search(lowest.point().x(), FINE).orElse(lowest);
  }

  private Stream<Solution> searchRoughly(List<Vector> starts) {
    return inputs.task().workers().map(starts.size(), k -> search(starts.get(k), ROUGH)).stream()
        .flatMap(Optional::stream);
  }

  /**
   * Returns nothing if no model prices the quotes at the start, which ends only this one search.
   */
  private Optional<Solution> search(Vector start, double tolerancePerAsset) {
    try {
      Solution solution =
          inputs
              .task()
              .optimizer()
              .minimize(
                  new JointProblem(inputs, start), tolerancePerAsset * inputs.assets().size());
      iterations.addAndGet(solution.iterations());
      evaluations.addAndGet(solution.evaluations());
      return Optional.of(solution);
    } catch (NoSolutionException undefined) {
      return Optional.empty();
    }
  }

  /**
   * An optimizer may return a point of its own making, or one that is slightly off the Esscher
   * condition.
   */
  private JointPoint point(Solution solution) {
    return solution.point() instanceof JointPoint own
            && Math.abs(own.condition().residual()) <= JointProblem.LINKED
        ? own
        : new JointProblem(inputs, solution.point().x()).evaluate(solution.point().x());
  }
}
