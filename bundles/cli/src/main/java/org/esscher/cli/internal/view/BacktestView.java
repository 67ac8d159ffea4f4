package org.esscher.cli.internal.view;

import java.util.stream.Collectors;
import org.esscher.backtest.Evaluation;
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
