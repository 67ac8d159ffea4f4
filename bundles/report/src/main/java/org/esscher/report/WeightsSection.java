package org.esscher.report;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.esscher.api.Vector;
import org.esscher.backtest.Backtest;
import org.esscher.backtest.Rebalance;
import org.esscher.report.internal.Ranking;

/** Each strategy's target weights over time. */
final class WeightsSection {
  private static final int NAMED_HOLDINGS = 9;

  private final Backtest backtest;
  private final List<LocalDate> dates;

  WeightsSection(Backtest backtest) {
    this.backtest = backtest;
    dates = backtest.rebalances().stream().map(Rebalance::date).toList();
  }

  void addTo(Page page) {
    Map<String, Map<String, double[]>> byStrategy = new LinkedHashMap<>();
    Map<String, Double> totals = new TreeMap<>();
    for (String strategy : backtest.strategies()) {
      Map<String, double[]> byAsset = new HashMap<>();
      Optional<Rebalance> held = Optional.empty();
      for (int k = 0; k < dates.size(); k++) {
        Rebalance day = backtest.rebalances().get(k);
        held = day.decision(strategy).weights().isPresent() ? Optional.of(day) : held;
        for (int j = 0; held.isPresent() && j < held.get().assets().size(); j++) {
          double weight = held.get().decision(strategy).weights().orElseThrow().get(j);
          byAsset.computeIfAbsent(held.get().assets().get(j), name -> new double[dates.size()])[k] =
              weight;
          totals.merge(held.get().assets().get(j), Math.abs(weight), Double::sum);
        }
      }
      byStrategy.put(strategy, byAsset);
    }
    List<String> named = Ranking.highestFirst(totals).stream().limit(NAMED_HOLDINGS).toList();
    List<Chart> charts = new ArrayList<>();
    byStrategy.forEach((strategy, byAsset) -> charts.add(stack(strategy, byAsset, named)));
    page.section("Weights")
        .text(
            "The target weights on each date. The assets with the most weight over all strategies are named.")
        .charts(2, charts);
  }

  private Chart stack(String strategy, Map<String, double[]> byAsset, List<String> named) {
    Chart chart = Chart.overTime(strategy, Chart.Scale.PERCENT, dates);
    for (String asset : named) {
      double[] weights = byAsset.getOrDefault(asset, new double[dates.size()]);
      chart.add(asset, Chart.Mark.AREA, named.indexOf(asset), Vector.of(weights));
    }
    List<double[]> others =
        byAsset.keySet().stream()
            .filter(asset -> !named.contains(asset))
            .sorted()
            .map(byAsset::get)
            .toList();
    Vector rest = Vector.of(dates.size(), k -> others.stream().mapToDouble(each -> each[k]).sum());
    return others.isEmpty()
        ? chart
        : chart.add(others.size() + " others", Chart.Mark.AREA, Chart.GREY, rest);
  }
}
