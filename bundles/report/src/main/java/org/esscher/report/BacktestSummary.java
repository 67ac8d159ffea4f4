package org.esscher.report;

import static org.esscher.numerics.internal.Figures.percent;
import static org.esscher.report.internal.Format.count;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.esscher.api.Vector;
import org.esscher.backtest.Backtest;
import org.esscher.backtest.Evaluation;
import org.esscher.backtest.Forecast;
import org.esscher.backtest.Outcome;
import org.esscher.backtest.Performance;
import org.esscher.backtest.Rebalance;
import org.esscher.backtest.Score;
import org.esscher.numerics.internal.Significance;

/** The plain sentences with which a backtest's page opens. */
final class BacktestSummary {
  private BacktestSummary() {}

  static List<String> of(Evaluation results) {
    Backtest backtest = results.backtest();
    List<LocalDate> days = backtest.prices().dates();
    List<String> lines = new ArrayList<>();
    double cost = backtest.trading().cost();
    lines.add(
        "This study followed %s on %s from %s to %s. Weights were due on %s, from what was known then, and trading cost %s."
            .formatted(
                strategies(results.outcomes().size()),
                count(backtest.prices().assets().size(), "asset"),
                days.get(0),
                days.get(days.size() - 1),
                count(backtest.rebalances().size(), "date"),
                cost > 0 ? percent(cost) + " of each trade" : "nothing"));
    Summaries.rows(backtest.periodsPerYear()).ifPresent(lines::add);
    Rebalance first = backtest.rebalances().get(0);
    Predicate<Outcome> invested = each -> first.decision(each.name()).weights().isPresent();
    List<Outcome> late = results.outcomes().stream().filter(invested.negate()).toList();
    if (!late.isEmpty()) {
      lines.add(
          Summaries.listed(late.stream().map(Outcome::name).toList())
              + " found no weights at first and held cash, so those figures do not compare with others.");
    }
    lines.addAll(ranking(backtest, results.outcomes().stream().filter(invested).toList()));
    results.index().ifPresent(index -> lines.add("The index had " + figures(index)));
    Reference.of(results).verdict().ifPresent(lines::add);
    breaches(results).ifPresent(lines::add);
    return lines;
  }

  private static List<String> ranking(Backtest backtest, List<Outcome> invested) {
    if (invested.isEmpty()) {
      return List.of();
    }
    Outcome calmest =
        Collections.min(invested, Comparator.comparingDouble(each -> each.net().volatility()));
    Outcome richest =
        Collections.max(invested, Comparator.comparingDouble(each -> each.net().totalReturn()));
    String ranks =
        calmest.name()
            + (invested.size() > 1 ? " was the least volatile strategy, with " : " had ")
            + figures(calmest.net())
            + (richest.equals(calmest)
                ? ""
                : " %s was the one that earned most, with %s"
                    .formatted(richest.name(), figures(richest.net())));
    return List.of(ranks, latest(backtest, calmest.name()));
  }

  private static Optional<String> breaches(Evaluation results) {
    List<String> rates = new ArrayList<>();
    for (Outcome each : results.outcomes()) {
      Score score = each.scores().get(Forecast.Source.MODEL);
      if (score != null && score.days() > 0) {
        String days = percent(score.breachRate(), 1) + " of " + count(score.days(), "day");
        String test = Significance.rejects(score.kupiec()) ? " (beyond noise)" : " (within noise)";
        rates.add(days + " for " + each.name() + test);
      }
    }
    return Optional.of(
            "The forecast value at risk should be breached on %s of the days. It was on %s."
                .formatted(percent(results.backtest().tail()), Summaries.listed(rates)))
        .filter(any -> !rates.isEmpty());
  }

  private static String strategies(int count) {
    return count == 1 ? "one strategy" : count + " strategies";
  }

  private static String figures(Performance net) {
    return "an annual return of %s, a volatility of %s and a worst drawdown of %s."
        .formatted(
            percent(net.annualReturn(), 1),
            percent(net.volatility(), 1),
            percent(net.maxDrawdown(), 1));
  }

  /** Words the last weights of a strategy that has some. */
  private static String latest(Backtest backtest, String strategy) {
    Rebalance day =
        backtest.rebalances().stream()
            .filter(each -> each.decision(strategy).weights().isPresent())
            .reduce((earlier, later) -> later)
            .orElseThrow();
    Vector weights = day.decision(strategy).weights().orElseThrow();
    Map<String, Double> byAsset = new LinkedHashMap<>();
    IntStream.range(0, weights.size())
        .forEach(j -> byAsset.put(day.assets().get(j), weights.get(j)));
    return Summaries.holdings(byAsset, "From " + day.date() + ", " + strategy);
  }
}
