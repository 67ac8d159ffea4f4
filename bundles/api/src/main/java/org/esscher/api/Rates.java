package org.esscher.api;

import java.time.LocalDate;
import java.util.Collections;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * A continuous yearly rate or yield over time. Each value holds until the next.
 *
 * @param byDate the values, as decimals
 */
public record Rates(NavigableMap<LocalDate, Double> byDate) {
  /** Checks and copies the values. */
  public Rates {
    if (byDate.isEmpty()) {
      throw new InvalidInputException("There are no rates. Give at least one.");
    }
    byDate.values().forEach(rate -> Require.finite("A rate", rate));
    byDate = Collections.unmodifiableNavigableMap(new TreeMap<>(byDate));
  }

  /** Returns the same rate on every day. */
  public static Rates constant(double rate) {
    return new Rates(new TreeMap<>(Map.of(LocalDate.MIN, rate)));
  }

  /** Returns the last value that was known on a date. */
  public double on(LocalDate date) {
    Map.Entry<LocalDate, Double> known = byDate.floorEntry(date);
    if (known == null) {
      throw new InvalidInputException(
          "The rates begin on %s, after %s. Give earlier rates, or one number."
              .formatted(byDate.firstKey(), date));
    }
    return known.getValue();
  }
}
