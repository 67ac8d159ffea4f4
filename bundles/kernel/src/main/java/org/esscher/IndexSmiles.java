package org.esscher;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import org.esscher.api.SmileHistory;

/**
 * An index's option quotes and its members, from which a surface's correlations are implied.
 *
 * @param weights each member's share of the index's value
 * @param smiles the quotes of the index alone, under any name
 */
public record IndexSmiles(Map<String, Double> weights, SmileHistory smiles) {
  /** Copies the weights. */
  public IndexSmiles {
    weights = Collections.unmodifiableMap(new TreeMap<>(weights));
  }
}
