package org.esscher;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.esscher.api.InvalidInputException;
import org.esscher.api.ReturnLaw;
import org.esscher.api.Vector;

/**
 * Weights, and the risk of their log-return {@code w'Y}.
 *
 * @param assets the names
 * @param weights each asset's share of wealth
 * @param outlook the tail and horizon of the risks
 * @param risks each installed risk measure's value, by id; a loss is positive
 * @param law the law of the log-return at the horizon
 */
public record Portfolio(
    List<String> assets,
    Vector weights,
    Outlook outlook,
    Map<String, Double> risks,
    ReturnLaw law) {
  /** Copies the collections. */
  public Portfolio {
    assets = List.copyOf(assets);
    risks = Collections.unmodifiableMap(new TreeMap<>(risks));
  }

  /** Returns the weights by name, in the order of the assets. */
  public Map<String, Double> weightsByAsset() {
    Map<String, Double> named = new LinkedHashMap<>();
    for (int j = 0; j < assets.size(); j++) {
      named.put(assets.get(j), weights.get(j));
    }
    return Collections.unmodifiableMap(named);
  }

  /** Returns one measure's value, such as that of {@code avar}. */
  public double risk(String id) {
    Double risk = risks.get(id);
    if (risk == null) {
      throw new InvalidInputException(
          "No risk measure '"
              + id
              + "' is installed. Known: "
              + String.join(", ", risks.keySet())
              + ".");
    }
    return risk;
  }
}
