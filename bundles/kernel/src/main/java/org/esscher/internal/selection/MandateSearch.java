package org.esscher.internal.selection;

import static org.esscher.numerics.internal.Figures.percent;

import java.util.Optional;
import java.util.OptionalDouble;
import org.esscher.Mandate;
import org.esscher.api.InvalidInputException;
import org.esscher.api.NoSolutionException;
import org.esscher.api.Vector;
import org.esscher.internal.mandate.Benchmark;
import org.esscher.internal.position.Budget;
import org.esscher.internal.selection.ConvexSearch.TrackingErrorLimit;
import org.esscher.spi.Optimizer;

/**
 * A search under all of a mandate's limits, in the weights of the part of the wealth that it
 * allots.
 *
 * @param convex the search under the convex limits
 * @param rules the other limits
 * @param budget that part
 */
record MandateSearch(ConvexSearch convex, CardinalityLimits rules, Budget budget) {
  /**
   * What a search found.
   *
   * @param weights the best weights that it saw
   * @param relaxed the best under the convex limits alone
   * @param proven whether no others are better
   */
  record Found(Vector weights, Vector relaxed, boolean proven) {}

  static MandateSearch of(
      Optimizer optimizer,
      WeightSpace space,
      Mandate mandate,
      Optional<Benchmark> benchmark,
      Budget budget) {
    OptionalDouble most = mandate.limits().maxTrackingError();
    Optional<TrackingErrorLimit> tracking =
        benchmark
            .filter(any -> most.isPresent())
            .map(known -> new TrackingErrorLimit(known, most.getAsDouble() / budget.share()));
    ConvexSearch convex = new ConvexSearch(optimizer, space, Optional.empty(), tracking);
    return new MandateSearch(convex, CardinalityLimits.of(mandate.limits(), budget), budget);
  }

  MandateSearch aimingAt(Vector means, double level) {
    return new MandateSearch(convex.aimingAt(means, level), rules, budget);
  }

  boolean allows(Vector weights) {
    return convex.allows(weights) && rules.allows(weights);
  }

  Found minimize(Goal goal, Vector start, boolean wantsProof) {
    Vector relaxed = convex.minimize(goal, start).orElseThrow(() -> tooFar(start));
    SubsetSearch.Outcome outcome = new SubsetSearch(convex, rules, goal, relaxed).run(wantsProof);
    String subject =
        " choice of assets meets the limits on their number and sizes together with the others. Allow more assets or smaller holdings, or loosen another limit.";
    if (outcome.weights().isEmpty()) {
      throw outcome.proven()
          ? new InvalidInputException("No" + subject)
          : new NoSolutionException("As far as the search could see, no" + subject);
    }
    return new Found(outcome.weights().get(), relaxed, outcome.proven());
  }

  private InvalidInputException tooFar(Vector start) {
    TrackingErrorLimit tracking = convex.tracking().orElseThrow();
    double least = tracking.benchmark().trackingError(convex.closest(start));
    return new InvalidInputException(
        "The other limits allow no tracking error below %s, but it may be at most %s. Raise that limit, or loosen another, such as the largest weight."
            .formatted(
                percent(budget.share() * least, 3), percent(budget.share() * tracking.most())));
  }
}
