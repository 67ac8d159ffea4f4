package org.esscher.backtest;

import java.util.List;
import org.apache.commons.math3.stat.StatUtils;

/**
 * How good one source's forecasts were. A small p-value speaks against them.
 *
 * @param days the number of days that were scored
 * @param breaches the number on which the loss reached the VaR
 * @param kupiec the p-value of Kupiec's test that the breach rate is the tail probability
 * @param christoffersen the p-value of Christoffersen's test that a breach makes the next day's no
 *     likelier
 * @param conditionalCoverage the p-value of those two tests together
 * @param shortfallZ Acerbi and Szekely's Z2: 0 in the mean if the AVaR is right, and negative if it
 *     is too low
 * @param shortfall the one-sided p-value of that
 * @param fz0 the mean FZ0 loss; lower is better
 * @param dieboldMariano the two-sided p-value that this mean loss equals the model's; NaN for the
 *     model itself
 */
public record Score(
    int days,
    int breaches,
    double kupiec,
    double christoffersen,
    double conditionalCoverage,
    double shortfallZ,
    double shortfall,
    double fz0,
    double dieboldMariano) {
  static Score of(List<ForecastDay> days, Forecast.Source source, double tail) {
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

  /** Returns the share of the days with a breach. */
  public double breachRate() {
    return (double) breaches / days;
  }
}
