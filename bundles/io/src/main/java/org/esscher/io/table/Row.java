package org.esscher.io.table;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One row of a table that is not blank. Cells are trimmed, and a row reads as empty past its end.
 */
public final class Row {
  private final long line;
  private final List<?> cells;
  private final BitSet exact;
  private @Nullable List<String> texts;

  /**
   * Takes the cells, and which of their texts were stored as numbers, so that no decimal mark is in
   * doubt.
   */
  Row(long line, List<?> cells, BitSet exact) {
    this.line = line;
    this.cells = cells;
    this.exact = exact;
  }

  /** Returns its line in the file, counted from 1. */
  public long line() {
    return line;
  }

  /** Returns the number of cells, empty ones too. */
  public int size() {
    return cells.size();
  }

  /** Returns one cell, without the marks that make a spreadsheet keep it as text. */
  public String text(int column) {
    if (column >= cells.size()) {
      return "";
    }
    if (cells.get(column) instanceof Number number) {
      return inFull(number);
    }
    String cell = cells.get(column).toString();
    int from = 0;
    int to = cell.length();
    while (from < to && isBlank(cell.charAt(from))) {
      from++;
    }
    while (from < to && isBlank(cell.charAt(to - 1))) {
      to--;
    }
    if (to - from >= 3 && cell.startsWith("=\"", from) && cell.charAt(to - 1) == '"') {
      return cell.substring(from + 2, to - 1);
    }
    if (to - from >= 2 && cell.charAt(from) == '\'') {
      return cell.substring(from + 1, cell.charAt(to - 1) == '\'' ? to - 1 : to);
    }
    return cell.substring(from, to);
  }

  /** Returns the columns of the cells that are not empty. */
  public IntStream filled() {
    return IntStream.range(0, size()).filter(column -> !text(column).isEmpty());
  }

  /** Returns those of them that pass a test. */
  public List<Integer> filled(IntPredicate test) {
    return filled().filter(test).boxed().toList();
  }

  /** Returns the first column whose cell is a heading of some kind of the vocabulary. */
  public Optional<Integer> column(String kind) {
    return filled().filter(column -> Vocabulary.has(kind, text(column))).boxed().findFirst();
  }

  /** Returns the cells that are not empty. */
  public List<String> texts() {
    // Readers ask for each column, which would be quadratic in a wide table.
    if (texts == null) {
      texts = filled().mapToObj(this::text).toList();
    }
    return texts;
  }

  /** Returns a row of other texts on the same line. */
  public Row with(List<String> other) {
    return new Row(line, other, new BitSet());
  }

  /** Returns this row with some texts before its cells. */
  Row after(Collection<String> first) {
    List<Object> all = new ArrayList<>(first);
    all.addAll(cells);
    BitSet moved = new BitSet();
    exact.stream().forEach(column -> moved.set(column + first.size()));
    return new Row(line, all, moved);
  }

  /** Tells whether any cell is a number. */
  public boolean hasNumber() {
    return texts().stream().anyMatch(Numbers::isNumber);
  }

  boolean isExact(int column) {
    return exact.get(column) || (column < size() && cells.get(column) instanceof Number);
  }

  /** Returns a number that needs no parsing, or else NaN. */
  double stored(int column) {
    return column < size() && cells.get(column) instanceof Double number && Double.isFinite(number)
        ? number
        : Double.NaN;
  }

  /** A number has no exponent, since it may be a date or a ticker. */
  private static String inFull(Number number) {
    String text = number.toString();
    if (text.indexOf('E') >= 0) {
      return new BigDecimal(text).stripTrailingZeros().toPlainString();
    }
    if (text.endsWith(".0")) {
      return text.substring(0, text.length() - 2);
    }
    return text.equals("NaN") ? "" : text;
  }

  boolean isBlank() {
    for (int column = 0; column < size(); column++) {
      if (!text(column).isEmpty()) {
        return false;
      }
    }
    return true;
  }

  private static boolean isBlank(char c) {
    return c <= ' '
        || (c >= '\u00a0' && (Character.isSpaceChar(c) || c == '\u200b' || c == '\ufeff'));
  }
}
