package org.esscher.calibrator.joint;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.esscher.api.Fit;
import org.esscher.api.Model;
import org.esscher.api.NoSolutionException;
import org.esscher.api.Remark;
import org.esscher.api.Vector;
import org.esscher.api.Warning;
import org.esscher.spi.Estimate;
import org.esscher.spi.Solution;

/**
 * Looks for the lowest of the objective's local minima. They come from the clock's shape, and from
 * assets whose implied vol is far above their history's, which a skew of either sign can explain.
 */
final class JointSearch {

  /** The tolerance per asset, whose term is near 0.1, that shows a clearly lower minimum. */
  private static final double GLANCE = 1e-3;

  /** The tolerance per asset that is enough to rank the minima. */
  private static final double ROUGH = 2e-4;

  /** The tolerance per asset of the result, near the error of the objective's KS distances. */
  private static final double FINE = 4e-6;

  private static final Comparator<Solution> LOWEST =
      Comparator.comparingDouble(each -> each.point().value());

  private final FixedInputs inputs;
  private final AtomicInteger iterations = new AtomicInteger();
  private final AtomicInteger evaluations = new AtomicInteger();

  private final List<Warning> warnings = new ArrayList<>();

  JointSearch(FixedInputs inputs) {
    this.inputs = inputs;
  }

  Estimate run() {
    Solution best =
        inputs.task().previous().map(this::resume).orElseGet(() -> afresh(Optional.empty()));
    List<String> onBounds = inputs.space().notesOnBounds(best.point().x());
    List<Remark> notes = new ArrayList<>(Remark.of(onBounds, List.of()));
    if (!best.converged()) {
      notes.add(
          Remark.note(
              "search-stopped",
              "The double calibration did not converge: its search ended as %s. Try another model or optimizer, or look for bad quotes."
                  .formatted(best.status())));
    }
    return new Estimate(
        point(best).model(),
        new Fit.Search(best.converged(), iterations.get(), evaluations.get()),
        Remark.notes(notes),
        warnings);
  }

  /**
   * Follows an earlier model's minimum, unless a glance from the usual start shows that it is no
   * longer the lowest.
   */
  private Solution resume(Model previous) {
    List<Supplier<Attempt>> searches =
        List.of(
            () -> search(() -> StartingPoints.from(inputs, previous), FINE),
            () -> search(() -> StartingPoints.usual(inputs), GLANCE));
    List<Optional<Solution>> found = inputs.workers().map(2, k -> searches.get(k).get().solution());
    Optional<Solution> followed = found.get(0);
    return followed
        .filter(Solution::converged)
        .filter(kept -> found.get(1).stream().allMatch(other -> LOWEST.compare(kept, other) <= 0))
        .orElseGet(() -> afresh(followed));
  }

  private Solution afresh(Optional<Solution> known) {
    List<Attempt> attempts = searchRoughly(StartingPoints.spread(inputs));
    Solution rough =
        Stream.concat(solutions(attempts), known.stream())
            .min(LOWEST)
            .orElseThrow(() -> noStartWorked(attempts));
    List<Attempt> reversals = searchRoughly(StartingPoints.withSkewsReversed(point(rough)));
    Solution lowest =
        Stream.concat(Stream.of(rough), solutions(reversals)).min(LOWEST).orElseThrow();
    Attempt last = search(lowest.point()::x, FINE);
    if (last.failure().isPresent()) {
      String finding = "The double calibration is only rough, because its last search failed. ";
      warnings.add(new Warning("rough-fit", finding + last.failure().get().getMessage()));
    }
    return last.solution().orElse(lowest);
  }

  private List<Attempt> searchRoughly(List<Supplier<Vector>> starts) {
    return inputs.workers().map(starts.size(), k -> search(starts.get(k), ROUGH));
  }

  private Attempt search(Supplier<Vector> start, double tolerancePerAsset) {
    try {
      Solution solution =
          new JointProblem(inputs, start.get()).solve(tolerancePerAsset * inputs.assets().size());
      iterations.addAndGet(solution.iterations());
      evaluations.addAndGet(solution.evaluations());
      return new Attempt(Optional.of(solution), Optional.empty());
    } catch (NoSolutionException failure) {
      return new Attempt(Optional.empty(), Optional.of(failure));
    }
  }

  private static Stream<Solution> solutions(List<Attempt> attempts) {
    return attempts.stream().flatMap(attempt -> attempt.solution().stream());
  }

  /** The first start's failure is the cause, and the others are kept as suppressed. */
  private static NoSolutionException noStartWorked(List<Attempt> attempts) {
    List<NoSolutionException> causes =
        attempts.stream().flatMap(attempt -> attempt.failure().stream()).toList();
    NoSolutionException failure =
        new NoSolutionException(
            "The double calibration found no model that can price these quotes. Check the rate, the maturities and the vols. Its first search ended with: "
                + causes.get(0).getMessage(),
            causes.get(0));
    causes.stream().skip(1).forEach(failure::addSuppressed);
    return failure;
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

  /** The outcome of the search from one start. A failure ends only that search. */
  private record Attempt(Optional<Solution> solution, Optional<NoSolutionException> failure) {}
}
