package org.esscher.internal.mandate;

import static org.esscher.numerics.internal.Figures.some;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.esscher.Means;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Matrix;
import org.esscher.api.NoSolutionException;
import org.esscher.api.Vector;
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
            "The view on "
                + view.subject()
                + " is not used, because the window leaves out its asset. Take a shorter window, or remove the view.");
      } else if (view.confidence() > 0) {
        views.add(view);
        picks.add(
            Vector.of(
                assets.size(),
                j ->
                    assets.get(j).equals(names.get(0))
                        ? 1
                        : names.contains(assets.get(j)) ? -1 : 0));
      }
    }
  }

  /** A name may hold a slash itself, as BRK/B does. */
  private static List<String> names(String subject, List<String> known) {
    return Stream.concat(
            Stream.of(List.of(subject)),
            IntStream.range(0, subject.length())
                .filter(at -> subject.charAt(at) == '/')
                .mapToObj(
                    at ->
                        List.of(
                            subject.substring(0, at).strip(), subject.substring(at + 1).strip())))
        .filter(names -> known.containsAll(names) && Set.copyOf(names).size() == names.size())
        .findFirst()
        .orElseThrow(
            () ->
                new InvalidInputException(
                    "The view on "
                        + subject
                        + " names neither one asset nor two different ones. The assets are "
                        + some(known)
                        + ". Correct the names."));
  }

  Vector applyTo(Vector prior, Matrix covariance) {
    int count = views.size();
    List<Vector> pulls = picks.stream().map(covariance::times).toList();
    Vector sizes =
        Cholesky.of(
                Matrix.of(
                    count,
                    count,
                    (i, j) ->
                        picks.get(i).dot(pulls.get(j))
                            * (i == j ? 1 / views.get(i).confidence() + RIDGE : 1)))
            .orElseThrow(
                () ->
                    new NoSolutionException(
                        "This model has no finite covariances by which views could be weighed. Take a model with lighter tails."))
            .solve(Vector.of(count, k -> views.get(k).yearlyReturn() - picks.get(k).dot(prior)));
    Vector means =
        Vector.of(
            prior.size(),
            j -> prior.get(j) + sizes.dot(Vector.of(count, k -> pulls.get(k).get(j))));
    List<String> missed =
        IntStream.range(0, count)
            .filter(
                k ->
                    views.get(k).confidence() == 1
                        && !(Math.abs(picks.get(k).dot(means) - views.get(k).yearlyReturn())
                            < MOST_MISS))
            .mapToObj(k -> views.get(k).subject())
            .toList();
    if (!missed.isEmpty()) {
      throw new InvalidInputException(
          "The views on "
              + some(missed)
              + " contradict each other, so they cannot all have a confidence of 1. Lower one.");
    }
    return means;
  }
}
