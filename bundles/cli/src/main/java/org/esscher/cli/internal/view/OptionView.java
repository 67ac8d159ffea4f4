package org.esscher.cli.internal.view;

import static org.esscher.numerics.internal.Figures.brief;
import static org.esscher.numerics.internal.Figures.fixed;
import static org.esscher.numerics.internal.Figures.percent;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.esscher.Valuation;
import org.esscher.report.internal.TextTable;

/** Options' prices, for people. */
public final class OptionView {
  private OptionView() {}

  public static String of(Valuation valuation) {
    Map<String, Function<Valuation.Line, String>> columns = new LinkedHashMap<>();
    columns.put("Strike", line -> brief(line.price().strike()));
    columns.put("Call", line -> fixed(line.price().call(), 6));
    columns.put("Put", line -> fixed(line.price().put(), 6));
    columns.put("Implied vol", line -> percent(line.price().impliedVol().orElse(Double.NaN), 3));
    columns.put("Call delta", line -> fixed(line.callDelta(), 4));
    columns.put("Put delta", line -> fixed(line.putDelta(), 4));
    columns.put("Gamma", line -> brief(line.gamma()));
    columns.put("Vega a point", line -> fixed(line.vega() / 100, 6));
    if (valuation.lines().stream().anyMatch(line -> line.standardError().isPresent())) {
      columns.put("Standard error", line -> fixed(line.standardError().orElseThrow(), 6));
      columns.put(
          "in vol points",
          line -> fixed(100 * line.standardError().orElseThrow() / line.vega(), 4));
    }
    TextTable table = new TextTable(List.copyOf(columns.keySet()));
    valuation
        .lines()
        .forEach(
            line ->
                table.row(columns.values().stream().map(column -> column.apply(line)).toList()));
    return table.toString();
  }
}
