package org.esscher.report;

import static org.esscher.numerics.internal.Figures.percent;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.esscher.backtest.Backtest;
import org.esscher.backtest.Evaluation;
import org.esscher.backtest.Forecast;
import org.esscher.backtest.Outcome;
import org.esscher.backtest.Performance;
import org.esscher.backtest.Score;

/** The plain sentences with which a backtest's page opens. */
final class BacktestSummary {
  private BacktestSummary() {}

  static List<String> of(Evaluation results) {
    Backtest backtest = results.backtest();
    List<LocalDate> days = backtest.prices().dates();
    List<Outcome> traded =
        results.outcomes().stream()
            .filter(each -> !Double.isNaN(each.net().totalReturn()))
            .toList();
    List<String> lines = new ArrayList<>();
    lines.add(
        "This study followed "
            + strategies(results.outcomes().size())
            + " on "
            + Summaries.count(backtest.prices().assets().size(), "asset")
            + " from "
            + days.get(0)
            + " to "
            + days.get(days.size() - 1)
            + ". On each of "
            + Summaries.count(backtest.rebalances().size(), "date")
            + " the weights were picked from what was known then, and trading cost "
            + (backtest.trading().cost() > 0
                ? percent(backtest.trading().cost()) + " of each trade."
                : "nothing."));
    traded.stream()
        .min(Comparator.comparingDouble(each -> each.net().volatility()))
        .ifPresent(
            calmest -> {
              Outcome richest =
                  Collections.max(
                      traded, Comparator.comparingDouble(each -> each.net().totalReturn()));
              lines.add(
                  (traded.size() > 1 ? "The least volatile was " : "The strategy was ")
                      + figures(calmest)
                      + (richest.equals(calmest)
                          ? ""
                          : " The highest return was that of " + figures(richest)));
              latest(backtest, calmest.name()).ifPresent(lines::add);
            });
    Reference.of(results).verdict().ifPresent(lines::add);
    DoubleSummaryStatistics breaches =
        traded.stream()
            .flatMap(each -> Stream.ofNullable(each.scores().get(Forecast.Source.MODEL)))
            .mapToDouble(Score::breachRate)
            .filter(Double::isFinite)
            .summaryStatistics();
    if (breaches.getCount() > 0) {
      lines.add(
          "The forecast value at risk should be breached on "
              + percent(backtest.tail())
              + " of the days. It was on "
              + Stream.of(breaches.getMin(), breaches.getMax())
                  .map(rate -> percent(rate, 1))
                  .distinct()
                  .collect(Collectors.joining(" to "))
              + ".");
    }
    return lines;
  }

  private static String strategies(int count) {
    return count == 1 ? "one strategy" : count + " strategies";
  }

  private static String figures(Outcome outcome) {
    Performance net = outcome.net();
    return outcome.name()
        + ", with an annual return of "
        + percent(net.annualReturn(), 1)
        + ", a volatility of "
        + percent(net.volatility(), 1)
        + " and a worst drawdown of "
        + percent(net.maxDrawdown(), 1)
        + ".";
  }

  private static Optional<String> latest(Backtest backtest, String strategy) {
    return backtest.rebalances().stream()
        .filter(day -> day.decision(strategy).weights().isPresent())
        .reduce((earlier, later) -> later)
        .map(
            day -> {
              Map<String, Double> weights = new LinkedHashMap<>();
              IntStream.range(0, day.assets().size())
                  .forEach(
                      j ->
                          weights.put(
                              day.assets().get(j),
                              day.decision(strategy).weights().orElseThrow().get(j)));
              return Summaries.holdings(weights, "From " + day.date() + ", " + strategy);
            });
  }
}
