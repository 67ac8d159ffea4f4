package org.esscher.report;

import static org.esscher.report.internal.Format.inPercent;

import java.time.LocalDate;
import java.time.Month;
import java.time.format.TextStyle;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.esscher.api.Vector;
import org.esscher.report.internal.Table;

/** The months and the falls of a series of wealth. */
final class WealthTables {
  private WealthTables() {}

  /**
   * Returns a row for each year, with each month's return and the year's. The first and the last
   * may be parts.
   */
  static Table<?> monthly(List<LocalDate> dates, Vector wealth) {
    Map<String, Map<Month, Double>> growth = new TreeMap<>();
    for (int day = 1; day < dates.size(); day++) {
      LocalDate date = dates.get(day);
      growth
          .computeIfAbsent("" + date.getYear(), year -> new TreeMap<>())
          .merge(date.getMonth(), wealth.get(day) / wealth.get(day - 1), (a, b) -> a * b);
    }
    Table<Map<Month, Double>> table = Table.of("Year", growth);
    for (Month month : Month.values()) {
      String heading = month.getDisplayName(TextStyle.SHORT, Locale.US);
      table.number(heading, inPercent(1), year -> year.getOrDefault(month, Double.NaN) - 1);
    }
    return table.number("Whole", inPercent(1), year -> product(year.values()) - 1);
  }

  private static double product(Collection<Double> factors) {
    return factors.stream().filter(Double::isFinite).reduce((a, b) -> a * b).orElse(Double.NaN);
  }

  /** Returns the deepest falls of each of some series of drawdowns, which are given by name. */
  static Table<?> worst(List<LocalDate> dates, Map<String, Vector> drawdowns, int most) {
    List<Fall> falls = new ArrayList<>();
    drawdowns.forEach((name, series) -> falls.addAll(deepest(name, series, most)));
    return Table.of("Strategy", falls, Fall::name)
        .number("Depth", inPercent(1), Fall::depth)
        .number("Peak", fall -> dates.get(fall.peak()).toString())
        .number("Trough", fall -> dates.get(fall.trough()).toString())
        .number(
            "Recovered",
            fall -> fall.end() < dates.size() ? dates.get(fall.end()).toString() : "not yet");
  }

  private static List<Fall> deepest(String name, Vector drawdowns, int most) {
    List<Fall> falls = new ArrayList<>();
    int peak = 0;
    int trough = 0;
    for (int day = 1; day <= drawdowns.size(); day++) {
      if (day < drawdowns.size() && drawdowns.get(day) > 0) {
        trough = drawdowns.get(day) > drawdowns.get(trough) ? day : trough;
        continue;
      }
      if (trough > peak) {
        falls.add(new Fall(name, drawdowns.get(trough), peak, trough, day));
      }
      peak = day;
      trough = day;
    }
    return falls.stream()
        .sorted(Comparator.comparingDouble(fall -> -fall.depth()))
        .limit(most)
        .toList();
  }

  private record Fall(String name, double depth, int peak, int trough, int end) {}
}
