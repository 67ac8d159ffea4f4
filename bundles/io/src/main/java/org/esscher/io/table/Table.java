package org.esscher.io.table;

import static org.esscher.numerics.internal.Figures.some;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.esscher.api.EsscherException;
import org.esscher.api.Hint;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Remark;
import org.jspecify.annotations.Nullable;

/**
 * A file as rows of cells. It streams: only the top is held, for readers to find their columns in.
 */
public final class Table {

  private static final int TOP_ROWS = 300;
  private static final int TOP_CELLS = 400_000;
  private static final int MOST_HELD_CELLS = 5_000_000;

  private final String name;
  private final String stem;
  private final Source source;
  private final Scan content;
  private final Dialect dialect;
  private final Consumer<Remark> remarks;
  private final List<Row> top = new ArrayList<>();
  private @Nullable Table whole;

  /** One pass over the rows of a source, or over some that were made from them. */
  @FunctionalInterface
  interface Scan {
    void over(Predicate<Row> reader) throws IOException;
  }

  Table(
      String name,
      String stem,
      Source source,
      Scan content,
      Dialect dialect,
      Consumer<Remark> remarks) {
    this.name = name;
    this.stem = stem;
    this.source = source;
    this.content = content;
    this.dialect = dialect;
    this.remarks = remarks;
    int[] cells = {0};
    scan(
        row -> {
          top.add(row);
          cells[0] += row.size();
          return top.size() < TOP_ROWS && cells[0] < TOP_CELLS;
        });
    if (top.isEmpty()) {
      throw refuse("It is empty. Give a file with a header and rows below it");
    }
  }

  /** Returns this table with an empty cell before one of its rows. */
  public Table shifted(Row header) {
    List<String> cells = new ArrayList<>(List.of(""));
    IntStream.range(0, header.size()).forEach(column -> cells.add(header.text(column)));
    Row whole = header.with(cells);
    return with(
        name,
        reader -> content.over(row -> reader.test(row.line() == header.line() ? whole : row)));
  }

  /** Returns this table with more columns in front: each a heading, and one text for all rows. */
  public Table widened(Map<String, String> columns) {
    long header = top.get(0).line();
    UnaryOperator<Row> widen =
        row -> row.after(row.line() == header ? columns.keySet() : columns.values());
    return with(name, reader -> content.over(row -> reader.test(widen.apply(row))));
  }

  /** Returns this table with its rows as columns, from some row of the top on. */
  public Table turned(int first) {
    List<Row> rows = new ArrayList<>();
    Set<String> empty = new LinkedHashSet<>();
    int width = top.get(first).size();
    long start = top.get(first).line();
    forEach(
        row -> {
          if (row.line() > start && row.filled().noneMatch(column -> column > 0)) {
            empty.add(row.text(0));
          } else if (row.line() >= start) {
            if (overflows(row, width)) {
              throw refuse(
                  "Line %s has more cells than the header, so its numbers may stand under the wrong headings. Give each column a heading"
                      .formatted(row.line()));
            }
            hold(rows, row, width, "It has a column for each date");
          }
        });
    if (!empty.isEmpty()) {
      note("lines-left-out", "Lines without values are left out: " + some(empty) + ".");
    }
    IntFunction<Row> turn = column -> column(rows, column);
    Iterable<Row> columns =
        () -> IntStream.range(0, width).mapToObj(turn).filter(row -> !row.isBlank()).iterator();
    return with(name + " (rows and columns swapped)", over(columns));
  }

  /** Hands over each part of this table as one of its own. A part starts on each of some lines. */
  public void split(NavigableSet<Long> starts, Consumer<Table> reader) {
    List<Row> rows = new ArrayList<>();
    forEach(
        row -> {
          if (starts.contains(row.line())) {
            reader.accept(part(rows));
            rows.clear();
          }
          hold(rows, row, row.size(), "It has several tables");
        });
    reader.accept(part(rows));
  }

  private Table part(List<Row> rows) {
    Table part = with(name, over(List.copyOf(rows)));
    part.whole = this;
    return part;
  }

  /** Tells whether a line of text has cells beyond some width, as a stray separator makes. */
  boolean overflows(Row row, int width) {
    return separator().isPresent()
        && row.size() > width
        && row.filled().anyMatch(column -> column >= width);
  }

  private void hold(List<Row> rows, Row row, int width, String why) {
    rows.add(row);
    if ((long) rows.size() * width > MOST_HELD_CELLS) {
      throw refuse(
          "%s, and over %s cells. Save it as one table with a row for each date"
              .formatted(why, MOST_HELD_CELLS));
    }
  }

  private Table with(String title, Scan rows) {
    return new Table(title, stem, source, rows, dialect, remarks);
  }

  private static Scan over(Iterable<Row> rows) {
    return reader -> {
      for (Row row : rows) {
        if (!reader.test(row)) {
          return;
        }
      }
    };
  }

  private static Row column(List<Row> rows, int column) {
    BitSet exact = new BitSet();
    IntStream.range(0, rows.size()).forEach(k -> exact.set(k, rows.get(k).isExact(column)));
    return new Row(column + 1L, rows.stream().map(row -> row.text(column)).toList(), exact);
  }

  /** Passes over all of its file or sheet, if it is only one of several tables there. */
  void scanNeighbours(Predicate<Row> reader) {
    if (whole != null) {
      whole.scan(reader);
    }
  }

  /** Returns the first few hundred rows that are not blank. */
  public List<Row> top() {
    return Collections.unmodifiableList(top);
  }

  /** Hands over every row that is not blank. */
  public void forEach(Consumer<Row> reader) {
    scan(
        row -> {
          reader.accept(row);
          return true;
        });
  }

  /** Returns the file's name, as the user gave it. */
  public String name() {
    return name;
  }

  /** Returns the name of its file or sheet, without folder and ending. */
  public String stem() {
    return stem;
  }

  /** Returns how it is stored, in words. */
  public String describe() {
    return source.describe();
  }

  /** Tells the user something about this file. */
  public void remark(Remark remark) {
    remarks.accept(remark);
  }

  /** Does so with a note of some kind, and the settings that it advises. */
  public void note(String code, String text, Hint... advised) {
    remark(Remark.note(code, text).hinting(advised));
  }

  /** Names the columns of numbers that are not used, if there are any. */
  public void noteUnused(List<String> headings) {
    if (!headings.isEmpty()) {
      note("columns-unused", "These columns of numbers are not used: " + some(headings) + ".");
    }
  }

  /** Returns the refusal of the whole file, with the settings that it advises. */
  public EsscherException refuse(String causeAndRemedy, Hint... advised) {
    return new InvalidInputException(name + ": " + causeAndRemedy + ".").hinting(advised);
  }

  Dialect dialect() {
    return dialect;
  }

  /** Returns what parts its cells, if it is text. */
  public Optional<Character> separator() {
    return source.separator();
  }

  void scan(Predicate<Row> reader) {
    try {
      content.over(reader);
    } catch (IOException failure) {
      throw new InvalidInputException(
          "Cannot read " + name + ": " + failure.getMessage() + ".", failure);
    }
  }
}
