package org.esscher.io.internal.series;

import static org.esscher.numerics.internal.Figures.some;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.esscher.api.Remark;
import org.esscher.api.Vector;
import org.esscher.io.internal.shared.Hints;
import org.esscher.io.internal.shared.Tickers;
import org.esscher.io.market.Role;
import org.esscher.io.table.Body;
import org.esscher.io.table.Row;
import org.esscher.io.table.Table;
import org.esscher.io.table.Vocabulary;

/**
 * Recognises one asset's open, high, low and close from the numbers, where the headings do not
 * tell.
 */
final class OhlcBars {
  /** No vendor gives one asset more fields, and every four of them are tried. */
  private static final int MOST_COLUMNS = 10;

  /** On fewer days, any two assets may enclose two others by chance. */
  private static final int LEAST_ROWS = 4;

  /** Under headings that look like tickers, only so many rows can prove a bar. */
  private static final int ROWS_AGAINST_TICKERS = 20;

  /** A typical day's range is narrower than this, in logs. */
  private static final double WIDEST = 0.25;

  /** Assets that stay within so many daily moves of each other would soon cross. */
  private static final double WIDEST_SHADOW = 1.5;

  /** An open is nearer the last close than a close is to the last open, by this factor or less. */
  private static final double DECISIVE = 0.7;

  private final Vector high;
  private final Vector low;
  private final Vector one;
  private final Vector other;

  /** The columns of {@link #one}, high, low and {@link #other}. */
  private final List<Integer> columns;

  private OhlcBars(List<Integer> columns, Map<Integer, Vector> logs) {
    this.columns = columns;
    List<Vector> own = columns.stream().map(logs::get).toList();
    one = own.get(0);
    high = own.get(1);
    low = own.get(2);
    other = own.get(3);
  }

  /**
   * Returns the column of closes if four of some columns are surely a bar, and warns if they may be
   * one.
   */
  static Optional<Integer> close(Body body, int date, List<Integer> columns, Table table) {
    if (columns.size() > MOST_COLUMNS || columns.size() < 4) {
      return Optional.empty();
    }
    List<Row> rows =
        body.sample().stream().sorted(Comparator.comparing(row -> body.date(row, date))).toList();
    Map<Integer, Vector> logs = new HashMap<>();
    for (int column : columns) {
      logs.put(column, Vector.of(rows.size(), k -> Math.log(body.number(rows.get(k), column))));
    }
    List<OhlcBars> enclosed =
        fours(columns).stream()
            .map(four -> new OhlcBars(four, logs))
            .filter(OhlcBars::isEnclosed)
            .toList();
    Optional<Integer> close =
        enclosed.stream()
            .flatMap(bars -> bars.sureClose(body).stream())
            .max(Comparator.naturalOrder());
    if (close.isPresent()) {
      table.note(
          "close-assumed",
          "Its numbers are one asset's open, high, low and close, and the close is the column %s. If it is another, name the column of prices."
              .formatted(body.heading(close.get())),
          Hints.column(Role.PRICE));
    } else if (!enclosed.isEmpty() && enclosed.get(0).isTight()) {
      String text =
          "%s are read as four assets, but may be one asset's open, high, low and close. If so, name the close as the column of prices."
              .formatted(some(enclosed.get(0).columns.stream().map(body::heading).toList()));
      table.remark(Remark.warning("one-asset", text).hinting(Hints.column(Role.PRICE)));
    }
    return close;
  }

  /** Returns each way to pick a high, a low, and two more columns in their order. */
  private static List<List<Integer>> fours(List<Integer> columns) {
    List<List<Integer>> fours = new ArrayList<>();
    for (int a : columns) {
      for (int top : columns) {
        for (int bottom : columns) {
          columns.stream().filter(b -> a < b).forEach(b -> fours.add(List.of(a, top, bottom, b)));
        }
      }
    }
    return fours.stream().filter(four -> Set.copyOf(four).size() == 4).toList();
  }

  private IntStream days() {
    return IntStream.range(0, high.size())
        .filter(k -> Double.isFinite(high.get(k) + low.get(k) + one.get(k) + other.get(k)));
  }

  private double median(IntToDoubleFunction value) {
    double[] values = days().mapToDouble(value).filter(Double::isFinite).sorted().toArray();
    return values.length == 0 ? Double.NaN : values[values.length / 2];
  }

  /** Returns the mean distance of one series from the other's day before. */
  private double step(Vector today, Vector before) {
    return days()
        .filter(k -> k > 0)
        .mapToDouble(k -> Math.abs(today.get(k) - before.get(k - 1)))
        .filter(Double::isFinite)
        .average()
        .orElse(Double.NaN);
  }

  private double upperShadow(int day) {
    return high.get(day) - Math.max(one.get(day), other.get(day));
  }

  private double lowerShadow(int day) {
    return Math.min(one.get(day), other.get(day)) - low.get(day);
  }

  private boolean isEnclosed() {
    return days().allMatch(k -> upperShadow(k) >= 0 && lowerShadow(k) >= 0)
        && days().count() >= LEAST_ROWS
        && median(k -> high.get(k) - low.get(k)) < WIDEST;
  }

  private boolean isTight() {
    return Math.max(median(this::upperShadow), median(this::lowerShadow))
        <= WIDEST_SHADOW * step(other, other);
  }

  private Optional<Integer> sureClose(Body body) {
    boolean crosses =
        days().anyMatch(k -> one.get(k) > other.get(k))
            && days().anyMatch(k -> one.get(k) < other.get(k));
    if (!crosses || !isTight()) {
      return Optional.empty();
    }
    double ratio = step(one, other) / step(other, one);
    boolean decided = Math.min(ratio, 1 / ratio) < DECISIVE;
    List<String> headings = columns.stream().map(body::heading).toList();
    List<String> letters = headings.stream().map(Vocabulary::key).toList();
    if (String.join(" ", letters).matches("o h l c|c h l o")) {
      return Optional.of(columns.get(letters.indexOf("c")));
    }
    boolean named =
        headings.stream().anyMatch(text -> Tickers.looksLikeOne(text) && !text.matches("\\d\\d?"));
    boolean usualOrder = columns.equals(columns.stream().sorted().toList());
    boolean sure =
        named ? decided && days().count() >= ROWS_AGAINST_TICKERS : decided || usualOrder;
    return sure ? Optional.of(columns.get(decided && ratio > 1 ? 0 : 3)) : Optional.empty();
  }
}
