package org.esscher.cli.internal.view;

import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.esscher.backtest.Backtest;
import org.esscher.backtest.Evaluation;
import org.esscher.backtest.Forecast;
import org.esscher.backtest.Outcome;
import org.esscher.backtest.Score;
import org.esscher.report.internal.EvaluationTables;
import org.esscher.report.internal.Table;

/** A backtest, for people. */
public final class BacktestView {
  private BacktestView() {}

  public static String of(Evaluation results) {
    Backtest backtest = results.backtest();
    return EvaluationTables.period(results)
        + "\n"
        + titled("\n", EvaluationTables.performance(results, false))
        + (backtest.trading().cost() > 0
            ? titled("Before costs:\n", EvaluationTables.performance(results, true))
            : "")
        + titled("", EvaluationTables.tracking(results))
        + forecasts(results, 1, Outcome::scores)
        + forecasts(results, backtest.horizon(), Outcome::horizonScores)
        + EvaluationTables.differences(results).stream()
            .map(line -> line + "\n")
            .collect(Collectors.joining());
  }

  private static String forecasts(
      Evaluation results, int horizon, Function<Outcome, Map<Forecast.Source, Score>> scores) {
    return titled(
        EvaluationTables.forecastsOver(horizon, results.backtest()) + "; the tests are p-values:\n",
        EvaluationTables.forecasts(results, scores));
  }

  private static String titled(String title, Table<?> table) {
    return table.isEmpty() ? "" : title + table + "\n";
  }
}
