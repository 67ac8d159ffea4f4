package org.esscher.io.internal.series;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.esscher.io.internal.shared.Hints;
import org.esscher.io.market.Role;
import org.esscher.io.table.Body;
import org.esscher.io.table.Numbers;
import org.esscher.io.table.Row;
import org.esscher.io.table.Table;

/** Values by date and asset, gathered from any number of tables. */
public final class Panel {
  private static final int MOST_ASSETS = 10_000;
  private static final long MOST_CELLS = 50_000_000;

  private static final double[] NO_VALUES = {};

  private final List<String> assets = new ArrayList<>();
  private final Map<String, Integer> columns = new HashMap<>();
  private final Map<LocalDate, double[]> rows = new HashMap<>();

  /** The times of day of the values, on the dates that have any. */
  private final Map<LocalDate, double[]> times = new HashMap<>();

  private int superseded;

  /** Gives a table's values. */
  @FunctionalInterface
  public interface Cells {
    /** Returns a row's value in one series, or NaN. */
    double value(Row row, SeriesLayout.Series series);

    default boolean takes(Row row) {
      return true;
    }
  }

  /** Reads a table's series. Of one day's values at several times, the last counts. */
  public void add(Table table, SeriesLayout layout, Cells cells) {
    Body body = layout.body();
    superseded = 0;
    body.forEach(
        row -> {
          int dated = -1;
          int time = 0;
          LocalDate date = LocalDate.MIN;
          for (SeriesLayout.Series series :
              cells.takes(row) ? layout.series() : List.<SeriesLayout.Series>of()) {
            double value = cells.value(row, series);
            if (Double.isNaN(value) && Numbers.isMissing(row.text(series.date()))) {
              continue;
            }
            String asset = series.name().apply(row);
            if (series.date() != dated) {
              dated = series.date();
              date = body.date(row, dated);
              time = body.time(row, dated);
            }
            put(date, time, asset, value, body, row, series.value());
          }
        });
    if (superseded > 0) {
      table.note(
          "intraday-values",
          "Values from earlier in a day give way to that day's last: " + superseded + ".");
    }
  }

  /** Keeps a value, or refuses the cell that it came from. */
  private void put(
      LocalDate date, int time, String asset, double value, Body body, Row line, int cell) {
    int column = column(asset);
    double[] row = reaching(rows, date, column);
    if (assets.size() > MOST_ASSETS || (long) assets.size() * rows.size() > MOST_CELLS) {
      String text = "there are over %s assets, or over %s dates times assets. Give fewer";
      throw body.refuse(line, cell, text.formatted(MOST_ASSETS, MOST_CELLS));
    }
    if (Double.isNaN(value)) {
      return;
    }
    if (!Double.isNaN(row[column])) {
      double before = reaching(times, date, column)[column];
      int order = Double.compare(time, Double.isNaN(before) ? 0 : before);
      if (order == 0 && row[column] != value) {
        String text =
            "%s appears twice on %s, as %s and %s. Keep one, or name the column of assets that tells them apart"
                .formatted(asset.isEmpty() ? "the value" : asset, date, row[column], value);
        throw body.refuse(line, cell, text, Hints.column(Role.ASSET));
      }
      superseded += order == 0 ? 0 : 1;
      if (order < 0) {
        return;
      }
    }
    row[column] = value;
    if (time > 0) {
      reaching(times, date, column)[column] = time;
    }
  }

  private int column(String asset) {
    Integer known = columns.get(asset);
    if (known != null) {
      return known;
    }
    int column = columns.computeIfAbsent(asset.toUpperCase(Locale.ROOT), key -> assets.size());
    if (column == assets.size()) {
      assets.add(asset);
    }
    columns.put(asset, column);
    return column;
  }

  /** Returns a date's row, which has grown to hold a column. */
  private double[] reaching(Map<LocalDate, double[]> byDate, LocalDate date, int column) {
    double[] row = byDate.getOrDefault(date, NO_VALUES);
    if (column >= row.length) {
      row = resized(row, Math.max(assets.size(), 2 * row.length));
      byDate.put(date, row);
    }
    return row;
  }

  private static double[] resized(double[] row, int length) {
    double[] copy = Arrays.copyOf(row, length);
    Arrays.fill(copy, Math.min(row.length, length), length, Double.NaN);
    return copy;
  }

  /**
   * Tells whether a table's first rows have other values than are held for their assets and days.
   */
  public boolean isContradictedBy(SeriesLayout layout) {
    Body body = layout.body();
    for (Row row : body.sample()) {
      for (SeriesLayout.Series series : layout.series()) {
        double value = body.number(row.text(series.value()));
        Optional<double[]> held = body.lookUp(row.text(series.date())).map(rows::get);
        if (Double.isNaN(value) || held.isEmpty() || body.time(row, series.date()) > 0) {
          continue;
        }
        int column = columns.getOrDefault(series.name().apply(row), Integer.MAX_VALUE);
        if (column < held.get().length
            && !Double.isNaN(held.get()[column])
            && held.get()[column] != value) {
          return true;
        }
      }
    }
    return false;
  }

  public boolean hasValueAfter(String asset, LocalDate date) {
    int column = column(asset);
    return rows.keySet().stream()
        .filter(date::isBefore)
        .map(rows::get)
        .anyMatch(row -> column < row.length && !Double.isNaN(row[column]));
  }

  public List<String> assets() {
    return Collections.unmodifiableList(assets);
  }

  public List<LocalDate> dates() {
    return rows.keySet().stream().sorted().toList();
  }

  /** Returns a row for each date and a column for each asset, with NaN where there is no value. */
  public double[][] values() {
    return dates().stream()
        .map(date -> resized(rows.getOrDefault(date, NO_VALUES), assets.size()))
        .toArray(double[][]::new);
  }

  public DoubleStream known() {
    return rows.values().stream().flatMapToDouble(Arrays::stream).filter(Double::isFinite);
  }
}
