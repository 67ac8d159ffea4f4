package org.esscher.cli;

import java.util.stream.Collectors;
import org.esscher.backtest.Evaluation;
import org.esscher.report.internal.Findings;

/** A backtest, for people. */
final class BacktestView {
  private BacktestView() {}

  static String of(Evaluation results) {
    return Findings.period(results)
        + "\n\n"
        + TextTable.of(Findings.performance(results, false))
        + "\n"
        + (results.backtest().trading().cost() > 0
            ? "Before costs:\n" + TextTable.of(Findings.performance(results, true)) + "\n"
            : "")
        + (Findings.forecasts(results).size() > 1
            ? "One-day risk forecasts; the tests are p-values:\n"
                + TextTable.of(Findings.forecasts(results))
                + "\n"
            : "")
        + Findings.differences(results).stream()
            .map(line -> line + "\n")
            .collect(Collectors.joining());
  }
}
