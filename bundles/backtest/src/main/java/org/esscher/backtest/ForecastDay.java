package org.esscher.backtest;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.esscher.api.PriceHistory;
import org.esscher.api.Vector;

/**
 * One day on which a strategy's forecasts are scored.
 *
 * @param date the day
 * @param logReturn {@code w'Y}, at the weights of the last decision
 * @param forecasts that decision's forecasts
 */
public record ForecastDay(
    LocalDate date, double logReturn, Map<Forecast.Source, Forecast> forecasts) {
  /** Copies the forecasts. */
  public ForecastDay {
    forecasts = Map.copyOf(forecasts);
  }

  /** Returns one forecast. */
  public Forecast forecast(Forecast.Source source) {
    return Objects.requireNonNull(forecasts.get(source));
  }

  /** Tells whether the loss reached a forecast's VaR. */
  public boolean breaches(Forecast.Source source) {
    return logReturn <= -forecast(source).var();
  }

  /**
   * Scores each decision until the next that did not fail. A day on which a held asset lacks its
   * return is left out.
   */
  static List<ForecastDay> of(Backtest backtest, String strategy) {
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
}
