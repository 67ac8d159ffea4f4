package org.esscher.io.internal.shared;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.esscher.io.table.Dates;
import org.esscher.io.table.Numbers;
import org.esscher.io.table.Row;
import org.esscher.io.table.Table;

/**
 * Finds the tables that stand below each other on one sheet. Each later one has a header that
 * shares a heading with the first.
 */
public final class StackedTables {
  /** No table has more titles, and a file of words alone must not be held. */
  private static final int MOST_TITLES = 20;

  private final List<Row> above;
  private final int anchor;
  private final String heading;
  private final NavigableSet<Long> starts = new TreeSet<>();

  /** The rows without numbers since the last that has some. */
  private final List<Row> words = new ArrayList<>();

  private StackedTables(List<Row> above, int anchor) {
    this.above = above;
    this.anchor = anchor;
    heading =
        above.stream()
            .filter(row -> row.texts().size() > 1 || !row.text(anchor + 1).isEmpty())
            .reduce((earlier, later) -> later)
            .map(row -> row.text(anchor))
            .orElse("");
  }

  /**
   * Hands over each table of a sheet that has several, and tells whether it has.
   *
   * @param above the rows above the first table's data
   * @param anchor a column that every table has, such as that of the dates
   */
  public static boolean split(Table table, List<Row> above, int anchor, Consumer<Table> reader) {
    if (above.isEmpty()) {
      return false;
    }
    StackedTables found = new StackedTables(above, anchor);
    long end = above.get(above.size() - 1).line();
    table.forEach(
        row -> {
          if (row.line() > end) {
            found.see(row);
          }
        });
    if (!found.starts.isEmpty()) {
      table.note(
          "several-tables", "It holds " + (found.starts.size() + 1) + " tables below each other.");
      table.split(found.starts, reader);
    }
    return !found.starts.isEmpty();
  }

  private void see(Row row) {
    String cell = row.text(anchor);
    boolean counted = !cell.isEmpty() && Character.isDigit(cell.charAt(0));
    if (counted
        ? row.text(anchor + 1).isEmpty() && row.texts().size() < 2 && !Dates.isDate(cell)
        : isHeader(row) || !row.hasNumber() || Titles.namesAsset(row)) {
      words.add(row);
      if (words.size() > MOST_TITLES) {
        words.remove(0);
      }
    } else if (!words.isEmpty()) {
      // Files that were joined end to end repeat their header, and are one table.
      if (words.stream().anyMatch(this::isHeader)
          && !words.stream()
              .allMatch(each -> above.stream().anyMatch(old -> old.texts().equals(each.texts())))) {
        starts.add(words.get(0).line());
      }
      words.clear();
    }
  }

  private boolean isHeader(Row row) {
    return heading.isEmpty()
        ? row.text(anchor).isEmpty()
            && !row.hasNumber()
            && !row.texts().stream().allMatch(Numbers::isMissing)
        : row.texts().size() > 1 && row.texts().stream().anyMatch(heading::equalsIgnoreCase);
  }
}
