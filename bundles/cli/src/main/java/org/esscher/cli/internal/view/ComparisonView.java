package org.esscher.cli.internal.view;

import org.esscher.Comparison;
import org.esscher.api.Snapshot;
import org.esscher.report.internal.ComparisonTable;
import org.esscher.report.internal.TextTable;

/** A comparison, for people. */
public final class ComparisonView {
  private ComparisonView() {}

  public static String of(Comparison comparison, Snapshot data) {
    return ComparisonTable.caption(data)
        + "\n\n"
        + TextTable.of(ComparisonTable.rows(comparison, comparison.variesFilterOrCalibrator()))
        + "\n"
        + ComparisonTable.LEGEND
        + "\n"
        + comparison.caveat().map(text -> text + "\n").orElse("");
  }
}
