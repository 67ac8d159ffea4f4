package org.esscher.internal.appraisal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.esscher.Appraisal;
import org.esscher.Portfolio;
import org.esscher.api.Vector;
import org.esscher.internal.ByAsset;
import org.esscher.internal.horizon.ReturnForecast;
import org.esscher.internal.mandate.Benchmark;

/** Says where a portfolio's risk lies: by sector, and against the benchmark. */
public final class Attribution {
  /** The sector of the assets that have none. */
  private static final String UNCLASSIFIED = "Unclassified";

  private record Difference(
      Map<String, Double> weights, double trackingError, double var, double avar)
      implements Appraisal.Active {}

  private record Part(
      String name, double weight, Map<String, Double> contributions, OptionalDouble money)
      implements Appraisal.Sector {}

  private Attribution() {}

  public static Appraisal.Active active(
      Vector weights, Benchmark benchmark, ReturnForecast forecast) {
    Vector active = benchmark.active(weights);
    Map<String, Double> named = ByAsset.named(forecast.model().assets(), active);
    return new Difference(
        named, benchmark.trackingError(weights), forecast.var(active), forecast.avar(active));
  }

  /**
   * Returns the sectors that are held, the largest first. Positions that the model lacks count in
   * the weights alone.
   */
  public static List<Appraisal.Sector> sectors(
      Portfolio portfolio,
      Map<String, Double> unmeasured,
      Map<String, String> sectors,
      Optional<Appraisal.Money> money) {
    Map<String, Double> weights = new LinkedHashMap<>(portfolio.weightsByAsset());
    weights.putAll(unmeasured);
    Map<String, String> held = new LinkedHashMap<>();
    if (!sectors.isEmpty()) {
      ByAsset.besides(List.of(), weights)
          .keySet()
          .forEach(asset -> held.put(asset, sectors.getOrDefault(asset, UNCLASSIFIED)));
    }
    List<Appraisal.Sector> all = new ArrayList<>();
    for (Map.Entry<String, List<String>> sector : ByAsset.grouped(held).entrySet()) {
      Map<String, Double> parts = new TreeMap<>();
      for (String id : portfolio.contributions().keySet()) {
        parts.put(id, sum(portfolio.contributionsByAsset(id), sector.getValue()));
      }
      double weight = sum(weights, sector.getValue());
      OptionalDouble amount =
          money.map(Appraisal.Money::contributions).filter(known -> !known.isEmpty()).stream()
              .mapToDouble(known -> sum(known, sector.getValue()))
              .findFirst();
      all.add(new Part(sector.getKey(), weight, Collections.unmodifiableMap(parts), amount));
    }
    return all.stream().sorted(Comparator.comparingDouble(sector -> -sector.weight())).toList();
  }

  private static double sum(Map<String, Double> byAsset, List<String> assets) {
    return assets.stream().mapToDouble(asset -> byAsset.getOrDefault(asset, 0.0)).sum();
  }
}
