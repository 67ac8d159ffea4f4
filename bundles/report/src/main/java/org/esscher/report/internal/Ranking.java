package org.esscher.report.internal;

import java.util.Comparator;
import java.util.List;
import java.util.Map;

/** The orders in which assets are listed. Ties keep their order. */
public final class Ranking {
  private Ranking() {}

  /** Returns the names, from the highest figure to the lowest. */
  public static List<String> highestFirst(Map<String, Double> figures) {
    return figures.entrySet().stream()
        .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
        .map(Map.Entry::getKey)
        .toList();
  }

  /** Returns those in that order whose weight is not zero. */
  public static List<String> held(Map<String, Double> weights) {
    return highestFirst(weights).stream()
        .filter(asset -> weights.getOrDefault(asset, 0.0) != 0)
        .toList();
  }

  /** Returns the holdings, long or short, from the largest to the smallest. */
  public static List<Map.Entry<String, Double>> largestFirst(Map<String, Double> weights) {
    return weights.entrySet().stream()
        .filter(each -> each.getValue() != 0)
        .sorted(Comparator.comparingDouble(each -> -Math.abs(each.getValue())))
        .toList();
  }
}
