package org.esscher.cli.internal.view;

import static org.esscher.numerics.internal.Figures.fixed;
import static org.esscher.numerics.internal.Figures.percent;

import org.esscher.Comparison;
import org.esscher.api.Snapshot;
import org.esscher.report.internal.RunFigures;
import org.esscher.report.internal.TextTable;

/** A comparison, for people. */
public final class ComparisonView {
  private ComparisonView() {}

  public static String of(Comparison comparison, Snapshot data) {
    TextTable table =
        new TextTable(
            "Model",
            "Pricer",
            "Optimizer",
            "Objective",
            "ARPE",
            "KS",
            "AIC",
            "BIC",
            "Evaluations",
            "Seconds",
            "Converged");
    for (Comparison.Run run : comparison.runs()) {
      RunFigures figures = RunFigures.of(run);
      table.row(
          run.model(),
          run.pricer(),
          run.optimizer(),
          fixed(figures.objective(), 4),
          percent(figures.arpe(), 2),
          fixed(figures.ks(), 4),
          fixed(figures.aic(), 1),
          fixed(figures.bic(), 1),
          run.fit().map(fit -> String.valueOf(fit.search().evaluations())).orElse("-"),
          fixed(figures.seconds(), 2),
          run.converged() ? "yes" : "NO");
    }
    return data.assets().size()
        + " assets, "
        + data.returns().rows()
        + " returns to "
        + data.date()
        + (data.simulated() ? " (simulated data)" : "")
        + "\n\n"
        + table
        + "\nARPE and KS are means over the assets. The first runs' times include Java's warm-up.\n";
  }
}
