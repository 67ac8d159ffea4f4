package org.esscher.backtest.internal.evaluation;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.esscher.api.PriceHistory;
import org.esscher.api.Vector;
import org.esscher.backtest.Backtest;
import org.esscher.backtest.Decision;
import org.esscher.backtest.Forecast;
import org.esscher.backtest.ForecastDay;
import org.esscher.backtest.Rebalance;
import org.esscher.backtest.Score;

/** Holds forecasts against the returns that followed. */
final class Scoring {
  private Scoring() {}

  /**
   * Scores each decision until the next that did not fail. A day on which a held asset lacks its
   * return is left out.
   */
  static List<ForecastDay> days(Backtest backtest, String strategy) {
    PriceHistory prices = backtest.prices();
    List<Rebalance> made =
        backtest.rebalances().stream()
            .filter(each -> !each.decision(strategy).forecasts().isEmpty())
            .toList();
    List<ForecastDay> days = new ArrayList<>();
    long longestStep = PriceHistory.longestStep(prices.dates());
    for (int k = 0; k < made.size(); k++) {
      Decision decision = made.get(k).decision(strategy);
      Vector weights = decision.weights().orElseThrow();
      int[] columns = made.get(k).assets().stream().mapToInt(prices.assets()::indexOf).toArray();
      int last =
          k + 1 < made.size()
              ? prices.rowOnOrBefore(made.get(k + 1).date())
              : prices.dates().size() - 1;
      for (int row = prices.rowOnOrBefore(made.get(k).date()) + 1; row <= last; row++) {
        Vector now = prices.prices().row(row);
        Vector before = prices.prices().row(row - 1);
        double logReturn =
            weights.dot(
                Vector.of(
                    columns.length,
                    j ->
                        weights.get(j) == 0
                            ? 0
                            : Math.log(now.get(columns[j]) / before.get(columns[j]))));
        if (!Double.isNaN(logReturn)
            && !prices
                .dates()
                .get(row - 1)
                .plusDays(longestStep)
                .isBefore(prices.dates().get(row))) {
          days.add(new ForecastDay(prices.dates().get(row), logReturn, decision.forecasts()));
        }
      }
    }
    return days;
  }

  static Score score(List<ForecastDay> days, Forecast.Source source, double tail) {
    boolean[] hits = new boolean[days.size()];
    double[] losses = new double[hits.length];
    double[] gaps = new double[hits.length];
    double depth = 0;
    for (int day = 0; day < hits.length; day++) {
      ForecastDay each = days.get(day);
      hits[day] = each.breaches(source);
      losses[day] = each.forecast(source).loss(each.logReturn(), tail);
      gaps[day] = losses[day] - each.forecast(Forecast.Source.MODEL).loss(each.logReturn(), tail);
      depth += hits[day] ? -each.logReturn() / each.forecast(source).avar() : 0;
    }
    int breaches = (int) days.stream().filter(day -> day.breaches(source)).count();
    double coverage = ForecastTests.coverage(breaches, hits.length, tail);
    double independence = ForecastTests.independence(hits);
    double[] thresholds =
        days.stream()
            .mapToDouble(day -> day.forecast(source).var() / day.forecast(source).avar())
            .toArray();
    return new Score(
        hits.length,
        breaches,
        ForecastTests.chiSquared(coverage, 1),
        ForecastTests.chiSquared(independence, 1),
        ForecastTests.chiSquared(coverage + independence, 2),
        1 - depth / (tail * hits.length),
        ForecastTests.shortfall(depth, thresholds, tail),
        StatUtils.mean(losses),
        ForecastTests.dieboldMariano(gaps));
  }
}
