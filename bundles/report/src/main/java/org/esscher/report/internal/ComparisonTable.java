package org.esscher.report.internal;

import static org.esscher.report.internal.Format.decimals;
import static org.esscher.report.internal.Format.inPercent;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import org.esscher.Comparison;
import org.esscher.api.Snapshot;

/** A comparison's runs, as the terminal and the page show them. */
public final class ComparisonTable {
  public static final String LEGEND =
      "ARPE and KS are means over the assets. The first runs' times include Java's warm-up.";

  private ComparisonTable() {}

  public static String caption(Snapshot data) {
    String mark = data.simulated() ? " (simulated data)" : "";
    return "%s assets, %s returns to %s%s"
        .formatted(data.assets().size(), data.returns().rows(), data.date(), mark);
  }

  /** Returns the plug-ins of a run, by heading; if {@code all}, with its filter and calibrator. */
  public static Map<String, Function<Comparison.Run, String>> plugins(boolean all) {
    Map<String, Function<Comparison.Run, String>> columns = new LinkedHashMap<>();
    if (all) {
      columns.put("Filter", Comparison.Run::filter);
      columns.put("Calibrator", run -> run.calibrator().orElse("-"));
    }
    columns.put("Model", Comparison.Run::model);
    columns.put("Pricer", Comparison.Run::pricer);
    columns.put("Optimizer", Comparison.Run::optimizer);
    return columns;
  }

  /** Adds each run's figures to the columns that name it. */
  public static Table<?> withFigures(Table<Comparison.Run> runs) {
    return runs.number("Objective", decimals(4), RunFigures::objective)
        .number("ARPE", inPercent(2), RunFigures::arpe)
        .number("KS", decimals(4), RunFigures::ks)
        .number("AIC", decimals(1), RunFigures::aic)
        .number("BIC", decimals(1), RunFigures::bic)
        .number(
            "Evaluations", run -> run.fit().map(fit -> "" + fit.search().evaluations()).orElse("-"))
        .number("Seconds", decimals(2), RunFigures::seconds)
        .text("Converged", run -> run.converged() ? "yes" : "NO");
  }
}
