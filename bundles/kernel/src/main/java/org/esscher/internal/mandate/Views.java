package org.esscher.internal.mandate;

import static org.esscher.numerics.internal.Figures.some;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.esscher.Means;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Matrix;
import org.esscher.api.NoSolutionException;
import org.esscher.api.Vector;
import org.esscher.internal.ByAsset;
import org.esscher.numerics.Cholesky;
import org.esscher.spi.Remarks;

/**
 * Black and Litterman's blend of prior means with views. A view's error has the variance of the
 * prior's in the same direction, times {@code (1 - c) / c} for a confidence {@code c}. So a single
 * view moves its subject that share of the way, and the prior's own scale cancels.
 */
final class Views {
  /** Lets certain views repeat each other. */
  private static final double RIDGE = 1e-12;

  /** A certain view that is missed by more, in yearly return, contradicts another. */
  private static final double MOST_MISS = 1e-8;

  private final List<Means.View> views = new ArrayList<>();
  private final List<Vector> picks = new ArrayList<>();

  /**
   * Takes the model's assets, and those that have prices: a view on one that the window leaves out
   * is no misspelling.
   */
  Views(List<Means.View> all, List<String> assets, List<String> priced, Remarks remarks) {
    List<String> known = Stream.concat(assets.stream(), priced.stream()).distinct().toList();
    for (Means.View view : all) {
      List<String> names = names(view.subject(), known);
      if (!assets.containsAll(names)) {
        remarks.warn(
            "view-dropped",
            "The view on %s is not used, because the window leaves out its asset. Take a shorter window, or remove the view."
                .formatted(view.subject()));
      } else if (view.confidence() > 0) {
        views.add(view);
        Map<String, Double> signs =
            names.size() == 1
                ? Map.of(names.get(0), 1.0)
                : Map.of(names.get(0), 1.0, names.get(1), -1.0);
        picks.add(ByAsset.over(assets, signs));
      }
    }
  }

  /** A name may hold a slash itself, as BRK/B does. */
  private static List<String> names(String subject, List<String> known) {
    if (known.contains(subject)) {
      return List.of(subject);
    }
    for (int at = subject.indexOf('/'); at >= 0; at = subject.indexOf('/', at + 1)) {
      List<String> pair =
          List.of(subject.substring(0, at).strip(), subject.substring(at + 1).strip());
      if (known.containsAll(pair) && !pair.get(0).equals(pair.get(1))) {
        return pair;
      }
    }
    throw new InvalidInputException(
        "The view on %s names neither one asset nor two different ones. The assets are %s. Correct the names."
            .formatted(subject, some(known)));
  }

  Vector applyTo(Vector prior, Matrix covariance) {
    int count = views.size();
    List<Vector> pulls = picks.stream().map(covariance::times).toList();
    Vector doubts = Vector.of(count, k -> 1 / views.get(k).confidence() + RIDGE);
    Optional<Cholesky> errors =
        Cholesky.of(
            Matrix.of(
                count,
                count,
                (i, j) -> picks.get(i).dot(pulls.get(j)) * (i == j ? doubts.get(i) : 1)));
    if (errors.isEmpty()) {
      throw new NoSolutionException(
          "This model has no finite covariances by which views could be weighed. Take a model with lighter tails.");
    }
    Vector sizes =
        errors
            .get()
            .solve(Vector.of(count, k -> views.get(k).yearlyReturn() - picks.get(k).dot(prior)));
    Vector means =
        Vector.of(
            prior.size(),
            j -> prior.get(j) + sizes.dot(Vector.of(count, k -> pulls.get(k).get(j))));
    List<String> missed = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      Means.View view = views.get(k);
      double miss = Math.abs(picks.get(k).dot(means) - view.yearlyReturn());
      if (view.confidence() == 1 && !(miss < MOST_MISS)) {
        missed.add(view.subject());
      }
    }
    if (!missed.isEmpty()) {
      throw new InvalidInputException(
          "The views on %s contradict each other, so they cannot all have a confidence of 1. Lower one."
              .formatted(some(missed)));
    }
    return means;
  }
}
