package org.esscher.io.market;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import org.esscher.io.table.Body;
import org.esscher.io.table.Numbers;

/** Values by date and asset, gathered from any number of tables. */
final class Panel {
  private static final int MOST_ASSETS = 10_000;
  private static final long MOST_CELLS = 50_000_000;

  private static final double[] NO_VALUES = {};

  private final List<String> assets = new ArrayList<>();
  private final Map<String, Integer> columns = new HashMap<>();
  private final Map<LocalDate, double[]> rows = new HashMap<>();

  /**
   * Reads a table's series. Each value is first shown to a check, which returns what is wrong with
   * it.
   */
  void add(
      SeriesLayout layout, Predicate<String> alsoMissing, DoubleFunction<Optional<String>> check) {
    Body body = layout.body();
    body.forEach(
        row -> {
          int dated = -1;
          LocalDate date = LocalDate.MIN;
          for (SeriesLayout.Series series : layout.series()) {
            double value =
                alsoMissing.test(row.text(series.value()))
                    ? Double.NaN
                    : body.number(row, series.value());
            if (Double.isNaN(value) && Numbers.isMissing(row.text(series.date()))) {
              continue;
            }
            String asset = series.name().apply(row);
            if (series.date() != dated) {
              dated = series.date();
              date = body.date(row, dated);
            }
            Optional<String> fault = Double.isNaN(value) ? Optional.empty() : check.apply(value);
            fault = fault.isPresent() ? fault : put(date, asset, value);
            if (fault.isPresent()) {
              throw body.refuse(row, series.value(), fault.get());
            }
          }
        });
  }

  private Optional<String> put(LocalDate date, String asset, double value) {
    Integer known = columns.get(asset);
    int column =
        known != null
            ? known
            : columns.computeIfAbsent(asset.toUpperCase(Locale.ROOT), key -> assets.size());
    if (column == assets.size()) {
      assets.add(asset);
    }
    if (known == null) {
      columns.put(asset, column);
    }
    double[] row = rows.getOrDefault(date, NO_VALUES);
    if (column >= row.length) {
      int filled = row.length;
      row = Arrays.copyOf(row, Math.max(assets.size(), 2 * filled));
      Arrays.fill(row, filled, row.length, Double.NaN);
      rows.put(date, row);
    }
    if (assets.size() > MOST_ASSETS || (long) assets.size() * rows.size() > MOST_CELLS) {
      return Optional.of(
          "there are over "
              + MOST_ASSETS
              + " assets, or over "
              + MOST_CELLS
              + " dates times assets. Give fewer");
    }
    if (!Double.isNaN(value) && !Double.isNaN(row[column]) && row[column] != value) {
      return Optional.of(
          (asset.isEmpty() ? "the value" : asset)
              + " appears twice on "
              + date
              + ", as "
              + row[column]
              + " and "
              + value
              + ". Keep one, or name the column that tells them apart with --column asset=NAME");
    }
    row[column] = Double.isNaN(value) ? row[column] : value;
    return Optional.empty();
  }

  List<String> assets() {
    return Collections.unmodifiableList(assets);
  }

  List<LocalDate> dates() {
    return rows.keySet().stream().sorted().toList();
  }

  /** Returns a row for each date and a column for each asset, with NaN where there is no value. */
  double[][] values() {
    return dates().stream()
        .map(
            date -> {
              double[] row = rows.getOrDefault(date, NO_VALUES);
              double[] whole = Arrays.copyOf(row, assets.size());
              Arrays.fill(whole, Math.min(row.length, whole.length), whole.length, Double.NaN);
              return whole;
            })
        .toArray(double[][]::new);
  }

  DoubleStream known() {
    return rows.values().stream().flatMapToDouble(Arrays::stream).filter(Double::isFinite);
  }
}
