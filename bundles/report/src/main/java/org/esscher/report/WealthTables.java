package org.esscher.report;

import static org.esscher.numerics.internal.Figures.percent;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.esscher.api.Vector;

/** The months and the falls of a series of wealth. */
final class WealthTables {
  private WealthTables() {}

  /**
   * Returns a row for each year, with each month's return and the year's. The first and the last
   * may be parts.
   */
  static List<List<String>> monthly(List<LocalDate> dates, Vector wealth) {
    Map<YearMonth, Double> growth = new TreeMap<>();
    IntStream.range(1, dates.size())
        .forEach(
            day ->
                growth.merge(
                    YearMonth.from(dates.get(day)),
                    wealth.get(day) / wealth.get(day - 1),
                    (one, other) -> one * other));
    List<List<String>> rows =
        new ArrayList<>(
            List.of(
                List.of("Year Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec Whole".split(" "))));
    growth.keySet().stream()
        .map(YearMonth::getYear)
        .distinct()
        .forEach(
            year -> {
              double[] months =
                  IntStream.rangeClosed(1, 12)
                      .mapToDouble(
                          month -> growth.getOrDefault(YearMonth.of(year, month), Double.NaN))
                      .toArray();
              double whole =
                  Arrays.stream(months)
                      .filter(Double::isFinite)
                      .reduce((one, other) -> one * other)
                      .orElse(Double.NaN);
              rows.add(
                  Stream.concat(
                          Stream.of(year.toString()),
                          DoubleStream.concat(Arrays.stream(months), DoubleStream.of(whole))
                              .mapToObj(factor -> percent(factor - 1, 1)))
                      .toList());
            });
    return rows;
  }

  /**
   * Returns the deepest falls, each with its depth and the days of its peak, its trough and its
   * recovery.
   */
  static List<List<String>> worst(List<LocalDate> dates, Vector drawdowns, int most) {
    List<Fall> falls = new ArrayList<>();
    int peak = 0;
    int trough = 0;
    for (int day = 1; day <= dates.size(); day++) {
      if (day < dates.size() && drawdowns.get(day) > 0) {
        trough = drawdowns.get(day) > drawdowns.get(trough) ? day : trough;
        continue;
      }
      if (trough > peak) {
        falls.add(new Fall(peak, trough, day));
      }
      peak = day;
      trough = day;
    }
    return falls.stream()
        .sorted(Comparator.comparingDouble(fall -> -drawdowns.get(fall.trough())))
        .limit(most)
        .map(
            fall ->
                List.of(
                    percent(drawdowns.get(fall.trough()), 1),
                    dates.get(fall.peak()).toString(),
                    dates.get(fall.trough()).toString(),
                    fall.end() < dates.size() ? dates.get(fall.end()).toString() : "not yet"))
        .toList();
  }

  private record Fall(int peak, int trough, int end) {}
}
