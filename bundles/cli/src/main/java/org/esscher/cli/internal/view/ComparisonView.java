package org.esscher.cli.internal.view;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.esscher.Comparison;
import org.esscher.api.Snapshot;
import org.esscher.report.internal.ComparisonTable;
import org.esscher.report.internal.Table;

/** A comparison, for people. */
public final class ComparisonView {
  private ComparisonView() {}

  public static String of(Comparison comparison, Snapshot data) {
    List<Map.Entry<String, Function<Comparison.Run, String>>> plugins =
        List.copyOf(ComparisonTable.plugins(comparison.variesFilterOrCalibrator()).entrySet());
    Table<Comparison.Run> runs =
        Table.of(plugins.get(0).getKey(), comparison.runs(), plugins.get(0).getValue());
    plugins.stream().skip(1).forEach(each -> runs.text(each.getKey(), each.getValue()));
    String caveat = comparison.caveat().map(text -> text + "\n").orElse("");
    String table = ComparisonTable.withFigures(runs).toString();
    return String.join(
        "\n", ComparisonTable.caption(data), "", table, ComparisonTable.LEGEND, caveat);
  }
}
