package org.esscher.report.internal;

import static org.esscher.numerics.internal.Figures.fixed;
import static org.esscher.numerics.internal.Figures.percent;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.esscher.Comparison;
import org.esscher.api.Snapshot;

/** A comparison's runs, as the terminal and the page show them. */
public final class ComparisonTable {
  public static final String LEGEND =
      "ARPE and KS are means over the assets. The first runs' times include Java's warm-up.";

  /** So many of a whole row's first cells name plug-ins. */
  public static final int PLUGIN_COLUMNS = 5;

  private ComparisonTable() {}

  public static String caption(Snapshot data) {
    return data.assets().size()
        + " assets, "
        + data.returns().rows()
        + " returns to "
        + data.date()
        + (data.simulated() ? " (simulated data)" : "");
  }

  /** Returns a header and a row for each run; if {@code whole}, with filter and calibrator. */
  public static List<List<String>> rows(Comparison comparison, boolean whole) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        joined(
            whole ? List.of("Filter", "Calibrator") : List.of(),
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
            "Converged"));
    for (Comparison.Run run : comparison.runs()) {
      RunFigures figures = RunFigures.of(run);
      rows.add(
          joined(
              whole ? List.of(run.filter(), run.calibrator().orElse("-")) : List.of(),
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
              run.converged() ? "yes" : "NO"));
    }
    return rows;
  }

  private static List<String> joined(List<String> first, String... rest) {
    return Stream.concat(first.stream(), Stream.of(rest)).toList();
  }
}
