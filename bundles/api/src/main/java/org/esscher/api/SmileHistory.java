package org.esscher.api;

import java.time.LocalDate;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * Option quotes over time.
 *
 * @param byDate for each day, each asset's quotes
 */
public record SmileHistory(NavigableMap<LocalDate, Map<String, List<Quote>>> byDate) {
  /** No quotes. */
  public static final SmileHistory NONE = new SmileHistory(new TreeMap<>());

  /** Copies the quotes. */
  public SmileHistory {
    NavigableMap<LocalDate, Map<String, List<Quote>>> copy = new TreeMap<>();
    byDate.forEach(
        (date, smiles) -> {
          Map<String, List<Quote>> day = new LinkedHashMap<>();
          smiles.forEach((asset, quotes) -> day.put(asset, List.copyOf(quotes)));
          copy.put(date, Collections.unmodifiableMap(day));
        });
    byDate = Collections.unmodifiableNavigableMap(copy);
  }
}
