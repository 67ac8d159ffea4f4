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
import org.esscher.law.ShapeSpace;
import org.esscher.spi.Estimate;
import org.esscher.spi.Solution;

/**
 * Looks for the lowest of the objective's local minima: rough searches from several starts, and a
 * fine one from the best.
 */
final class JointSearch {
  private static final double ROUGH = 2e-4;
  private static final double FINE = 4e-6;

  private final Setting setting;
  private final AtomicInteger iterations = new AtomicInteger();
  private final AtomicInteger evaluations = new AtomicInteger();

  JointSearch(Setting setting) {
    this.setting = setting;
  }

  Estimate run() {
    Solution best =
        setting
            .task()
            .previous()
            .flatMap(model -> search(Starts.from(setting, model), FINE))
            .filter(Solution::converged)
            .orElseGet(this::afresh);
    List<String> notes = new ArrayList<>(setting.space().notesOnBounds(best.point().x()));
    if (!best.converged()) {
      notes.add(
          "The double calibration did not converge: its search ended as "
              + best.status()
              + ". Try another model or optimizer, or look for bad quotes.");
    }
    Model model =
        new JointProblem(setting, best.point().x(), line -> {}).evaluate(best.point().x()).model();
    return new Estimate(
        model, new Fit.Search(best.converged(), iterations.get(), evaluations.get()), notes);
  }

  private Solution afresh() {
    ShapeSpace space = setting.space();
    Vector fitted = space.locate(setting.historicalFit().historical().orElseThrow().clock());
    List<Vector> starts =
        Stream.of(Starts.fresh(setting, space.start(), 1), Starts.fresh(setting, fitted, 0.5))
            .toList();
    Solution rough =
        setting.task().workers().map(starts.size(), k -> search(starts.get(k), ROUGH)).stream()
            .flatMap(Optional::stream)
            .min(Comparator.comparingDouble(each -> each.point().value()))
            .orElseThrow(
                () ->
                    new NoSolutionException(
                        "The double calibration found no model that can price these quotes. Check the rate, the maturities and the vols."));
    return search(rough.point().x(), FINE).orElse(rough);
  }

  private Optional<Solution> search(Vector start, double tolerancePerAsset) {
    try {
      Solution solution =
          setting
              .task()
              .optimizer()
              .minimize(
                  new JointProblem(setting, start, setting.task().progress()),
                  tolerancePerAsset * setting.assets().size());
      iterations.addAndGet(solution.iterations());
      evaluations.addAndGet(solution.evaluations());
      return Optional.of(solution);
    } catch (NoSolutionException undefinedAtTheStart) {
      return Optional.empty();
    }
  }
}
