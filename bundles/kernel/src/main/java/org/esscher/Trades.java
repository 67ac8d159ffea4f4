package org.esscher;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/**
 * What must be bought and sold to reach a portfolio, in shares of wealth.
 *
 * @param changes each traded asset's new weight less its present one
 * @param turnover the sum of the absolute changes
 * @param cost the turnover times the mandate's cost
 */
public record Trades(Map<String, Double> changes, double turnover, double cost) {
  /** Copies the changes. */
  public Trades {
    changes = Collections.unmodifiableMap(new TreeMap<>(changes));
  }

  static Trades of(Map<String, Double> held, Map<String, Double> wanted, double cost) {
    Map<String, Double> changes = new TreeMap<>(wanted);
    held.forEach((asset, weight) -> changes.merge(asset, -weight, Double::sum));
    changes.values().removeIf(change -> change == 0);
    double turnover = changes.values().stream().mapToDouble(Math::abs).sum();
    return new Trades(changes, turnover, cost * turnover);
  }
}
