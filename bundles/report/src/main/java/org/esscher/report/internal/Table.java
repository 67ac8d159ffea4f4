package org.esscher.report.internal;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.esscher.api.Vector;

/**
 * A table under construction, for the terminal and the pages alike. Its first column names the
 * rows. Each other is a heading, a format and a function of the row:
 *
 * <pre>{@code
 * Table.of("Sector", sectors, Sector::name).number("Weight", inPercent(2), Sector::weight)
 * }</pre>
 *
 * @param <R> what a row shows
 */
public final class Table<R> {
  private final List<R> rows;
  private final List<String> names;
  private final List<Column> columns = new ArrayList<>();

  /** A column as it is drawn. Numbers are aligned right, and text left. */
  public record Column(String heading, boolean numeric, List<Cell> cells) {}

  /** What one row shows in one column. A star makes it stand out. */
  public record Cell(String value, boolean starred) {
    /** Returns it with its star. */
    public String text() {
      return starred ? value + " *" : value;
    }
  }

  private Table(String heading, Collection<String> names, Collection<R> rows) {
    this.rows = List.copyOf(rows);
    this.names = List.copyOf(names);
    add(heading, false, names.stream());
  }

  /** Starts a table with the column that names its rows. */
  public static <R> Table<R> of(String heading, Collection<R> rows, Function<R, String> name) {
    return new Table<>(heading, rows.stream().map(name).toList(), rows);
  }

  /** Starts a table of a map's values, named by their keys. */
  public static <R> Table<R> of(String heading, Map<String, R> rows) {
    return new Table<>(heading, rows.keySet(), rows.values());
  }

  /** Starts a table whose rows are mere names. */
  public static Table<String> of(String heading, Collection<String> names) {
    return new Table<>(heading, names, names);
  }

  /** Starts a table whose rows are counted from 1. */
  public static <R> Table<R> numbered(String heading, List<R> rows) {
    return new Table<>(
        heading, IntStream.rangeClosed(1, rows.size()).mapToObj(String::valueOf).toList(), rows);
  }

  /** Adds a column of words. */
  public Table<R> text(String heading, Function<R, String> words) {
    return add(heading, false, rows.stream().map(words));
  }

  /** Adds a column of numbers. */
  public Table<R> number(String heading, Format format, ToDoubleFunction<R> figure) {
    return number(heading, row -> format.of(figure.applyAsDouble(row)));
  }

  /** Adds a column of numbers that are given by the rows' names. A row without one gets a dash. */
  public Table<R> number(String heading, Format format, Map<String, Double> byName) {
    return add(
        heading,
        true,
        names.stream().map(name -> format.of(byName.getOrDefault(name, Double.NaN))));
  }

  /** Adds a column of numbers that are given in the rows' order. */
  public Table<R> number(String heading, Format format, Vector inOrder) {
    return add(
        heading, true, IntStream.range(0, rows.size()).mapToObj(k -> format.of(inOrder.get(k))));
  }

  /** Adds a column of numbers or dates that each row writes in its own way. */
  public Table<R> number(String heading, Function<R, String> written) {
    return add(heading, true, rows.stream().map(written));
  }

  /** Adds a column of numbers, unless no row has one. */
  public Table<R> numberIfAny(String heading, Format format, ToDoubleFunction<R> figure) {
    return rows.stream().mapToDouble(figure).anyMatch(Double::isFinite)
        ? number(heading, format, figure)
        : this;
  }

  /** Stars some rows' cells in the last column. */
  public Table<R> starring(Predicate<R> chosen) {
    Column last = columns.remove(columns.size() - 1);
    List<Cell> cells =
        IntStream.range(0, rows.size())
            .mapToObj(k -> new Cell(last.cells().get(k).value(), chosen.test(rows.get(k))))
            .toList();
    columns.add(new Column(last.heading(), last.numeric(), cells));
    return this;
  }

  private Table<R> add(String heading, boolean numeric, Stream<String> values) {
    columns.add(new Column(heading, numeric, values.map(value -> new Cell(value, false)).toList()));
    return this;
  }

  public List<Column> columns() {
    return List.copyOf(columns);
  }

  public List<String> names() {
    return names;
  }

  public boolean isEmpty() {
    return rows.isEmpty();
  }

  /** Draws it for a terminal. */
  @Override
  public String toString() {
    List<StringBuilder> lines =
        Stream.generate(StringBuilder::new).limit(rows.size() + 1L).toList();
    for (Column column : columns) {
      List<String> texts =
          Stream.concat(Stream.of(column.heading()), column.cells().stream().map(Cell::text))
              .toList();
      int width = texts.stream().mapToInt(String::length).max().orElseThrow();
      for (int k = 0; k < lines.size(); k++) {
        String gap = " ".repeat(width - texts.get(k).length());
        String cell = column.numeric() ? gap + texts.get(k) : texts.get(k) + gap;
        lines.get(k).append(cell).append("  ");
      }
    }
    return lines.stream()
        .map(line -> line.toString().stripTrailing() + "\n")
        .collect(Collectors.joining());
  }
}
