package org.esscher.internal.appraisal;

import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.esscher.Appraisal;
import org.esscher.Portfolio;
import org.esscher.api.Vector;
import org.esscher.internal.ByAsset;
import org.esscher.internal.mandate.ResolvedMandate;

/** Says where a portfolio's risk lies: by sector, and against the benchmark. */
public final class Attribution {
  /** The sector of the assets that have none. */
  private static final String UNCLASSIFIED = "Unclassified";

  private record Difference(
      Map<String, Double> weights, double trackingError, double var, double avar)
      implements Appraisal.Active {}

  private record Part(String name, double weight, Map<String, Double> contributions)
      implements Appraisal.Sector {}

  private Attribution() {}

  public static Optional<Appraisal.Active> active(Vector weights, ResolvedMandate resolved) {
    return resolved
        .benchmark()
        .map(
            benchmark -> {
              Vector active = benchmark.active(weights);
              return new Difference(
                  ByAsset.named(resolved.assets(), active),
                  benchmark.trackingError(weights),
                  resolved.forecast().var(active),
                  resolved.forecast().avar(active));
            });
  }

  /**
   * Returns the sectors that are held, the largest first. Positions that the model lacks count in
   * the weights alone.
   */
  public static List<Appraisal.Sector> sectors(
      Portfolio portfolio, Map<String, Double> unmeasured, Map<String, String> sectors) {
    Map<String, Double> weights = new LinkedHashMap<>(portfolio.weightsByAsset());
    weights.putAll(unmeasured);
    Map<String, List<String>> members =
        weights.keySet().stream()
            .filter(asset -> !sectors.isEmpty() && weights.getOrDefault(asset, 0.0) != 0)
            .collect(
                Collectors.groupingBy(
                    asset -> sectors.getOrDefault(asset, UNCLASSIFIED),
                    TreeMap::new,
                    Collectors.toList()));
    return members.entrySet().stream()
        .<Appraisal.Sector>map(
            sector -> {
              Map<String, Double> parts = new TreeMap<>();
              portfolio
                  .contributions()
                  .keySet()
                  .forEach(
                      id ->
                          parts.put(
                              id, sum(portfolio.contributionsByAsset(id), sector.getValue())));
              return new Part(
                  sector.getKey(),
                  sum(weights, sector.getValue()),
                  Collections.unmodifiableMap(parts));
            })
        .sorted(Comparator.comparingDouble(sector -> -sector.weight()))
        .toList();
  }

  private static double sum(Map<String, Double> byAsset, List<String> assets) {
    return assets.stream().mapToDouble(asset -> byAsset.getOrDefault(asset, 0.0)).sum();
  }
}
