package org.esscher.io.market;

import java.time.LocalDate;
import java.util.Map;
import java.util.Optional;
import org.esscher.api.Interval;
import org.esscher.api.Require;

/**
 * Which option quotes to take, and what the files may not say of them.
 *
 * @param maturities the years to expiry to take; if empty, 7 days to 2 years of a chain of calls
 *     and puts, and all of any other file
 * @param moneyness the strikes over spot to take; if empty, 0.7 to 1.3 of a chain, and all of any
 *     other file
 * @param spots the underlyings' prices, by asset or under {@link #ANY_ASSET}; they win over the
 *     file's
 * @param date the day of a file that has no dates
 * @param expiry the date or the tenor, such as {@code 3M}, of a file that has neither
 * @param latestUpTo if present, only the last day that is not after this one is kept, which takes
 *     little memory
 */
public record QuoteRules(
    Optional<Interval> maturities,
    Optional<Interval> moneyness,
    Map<String, Double> spots,
    Optional<LocalDate> date,
    Optional<String> expiry,
    Optional<LocalDate> latestUpTo) {
  /** The key of a spot or a yield that serves any asset. */
  public static final String ANY_ASSET = "";

  /** Every day, in the default ranges. */
  public static final QuoteRules DEFAULT =
      new QuoteRules(
          Optional.empty(),
          Optional.empty(),
          Map.of(),
          Optional.empty(),
          Optional.empty(),
          Optional.empty());

  /** Checks the spots. */
  public QuoteRules {
    spots = Map.copyOf(spots);
    spots.values().forEach(spot -> Require.positive("A spot", spot));
  }
}
