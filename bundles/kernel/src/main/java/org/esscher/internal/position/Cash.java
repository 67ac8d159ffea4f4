package org.esscher.internal.position;

import java.util.Map;

/**
 * Money, which no risk factor moves.
 *
 * @param value the amount; negative if it is borrowed
 */
record Cash(double value) implements Instrument {
  @Override
  public String name() {
    return "Cash";
  }

  @Override
  public double valueIn(Scenario scenario) {
    return value;
  }

  @Override
  public Map<String, Double> exposures() {
    return Map.of();
  }
}
