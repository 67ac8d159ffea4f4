package org.esscher.internal;

import java.util.Map;

/** Sums of weights by name. */
public final class Sums {
  private Sums() {}

  public static double net(Map<String, Double> weights) {
    return weights.values().stream().mapToDouble(weight -> weight).sum();
  }

  public static double gross(Map<String, Double> weights) {
    return weights.values().stream().mapToDouble(Math::abs).sum();
  }
}
