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
}
