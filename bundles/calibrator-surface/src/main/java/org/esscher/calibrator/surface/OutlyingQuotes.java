package org.esscher.calibrator.surface;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Sets aside quotes that are far from the smile of the others. Absolute errors resist most of them,
 * but one at the end of a short smile can pull the whole slice to itself.
 *
 * @param searches fits a slice
 * @param pricer the pricer on the fitted clock
 */
record OutlyingQuotes(Searches searches, ClockPricer pricer) {
  /** A wild quote misses by more than this, in log vol. Honest wings miss by less. */
  private static final double WILD = 0.2;

  /** And by more than this many times the others' mean miss. */
  private static final double ISOLATED = 5;

  /** A slice with a larger mean miss may have been bent. */
  private static final double BENT = 0.03;

  /** At most one quote in so many is wild, which leaves three to vouch for each other. */
  private static final int ONE_IN = 4;

  /** Returns a slice without its wild quotes. Where a smile has a hump, the model is at fault. */
  TrialSlice removedFrom(TrialSlice fitted) {
    if (Hump.isIn(fitted.expiry())) {
      return fitted;
    }
    TrialSlice trial = fitted;
    for (int round = 0; round < fitted.expiry().size() / ONE_IN; round++) {
      Optional<TrialSlice> tamer = withoutOne(trial);
      if (tamer.isEmpty()) {
        break;
      }
      trial = tamer.get();
    }
    return trial;
  }

  private Optional<TrialSlice> withoutOne(TrialSlice trial) {
    double[] misses = pricer.misses(trial);
    int worst =
        IntStream.range(0, misses.length)
            .boxed()
            .max(Comparator.comparingDouble(i -> Math.abs(misses[i])))
            .orElseThrow();
    if (Math.abs(misses[worst]) <= WILD && ClockPricer.total(misses) <= BENT * misses.length) {
      return Optional.empty();
    }
    return IntStream.of(worst, 0, misses.length - 1)
        .distinct()
        .mapToObj(quote -> suspect(trial, quote))
        .min(Comparator.comparingDouble(Suspect::others))
        .filter(best -> best.miss() > Math.max(WILD, ISOLATED * best.others()))
        .map(Suspect::without);
  }

  private Suspect suspect(TrialSlice trial, int quote) {
    TrialSlice start =
        TrialSlice.of(
            trial.expiry().without(quote), trial.freeSkew() ? 0 : trial.skew(), trial.freeSkew());
    TrialSlice without = searches.fit(pricer, List.of(start)).trials().get(0);
    double[] misses = pricer.misses(without.withExpiry(trial.expiry()));
    double miss = Math.abs(misses[quote]);
    return new Suspect(without, miss, (ClockPricer.total(misses) - miss) / (misses.length - 1));
  }

  /** A slice that was fitted without one quote, that quote's miss, and the others' mean miss. */
  private record Suspect(TrialSlice without, double miss, double others) {}
}
