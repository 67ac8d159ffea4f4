package org.esscher.cli.internal.view;

import java.util.List;
import java.util.stream.Collectors;
import org.esscher.backtest.Evaluation;
import org.esscher.backtest.Outcome;
import org.esscher.report.internal.Findings;
import org.esscher.report.internal.TextTable;

/** A backtest, for people. */
public final class BacktestView {
  private BacktestView() {}

  public static String of(Evaluation results) {
    return Findings.period(results)
        + "\n\n"
        + TextTable.of(Findings.performance(results, false))
        + "\n"
        + (results.backtest().trading().cost() > 0
            ? "Before costs:\n" + TextTable.of(Findings.performance(results, true)) + "\n"
            : "")
        + Findings.tracking(results).map(rows -> TextTable.of(rows) + "\n").orElse("")
        + forecasts(
            Findings.forecastsOver(1, results.backtest()),
            Findings.forecasts(results, Outcome::scores))
        + forecasts(
            Findings.forecastsOver(results.backtest().horizon(), results.backtest()),
            Findings.forecasts(results, Outcome::horizonScores))
        + Findings.differences(results).stream()
            .map(line -> line + "\n")
            .collect(Collectors.joining());
  }

  private static String forecasts(String title, List<List<String>> rows) {
    return rows.size() > 1 ? title + "; the tests are p-values:\n" + TextTable.of(rows) + "\n" : "";
  }
}
