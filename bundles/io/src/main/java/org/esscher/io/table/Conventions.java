package org.esscher.io.table;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.esscher.api.Hint;

/**
 * Finds a file's decimal mark and date order from the first cell that can be read only one way.
 * Later cells that disagree are refused as they are read.
 */
final class Conventions {
  static final Hint DECIMAL_MARKS = Hint.of("decimal", "point", "comma");
  static final Hint DATE_ORDERS = Hint.of("date-order", "dmy", "mdy");

  private Conventions() {}

  static char decimalMark(Table table, Body body, List<Integer> columns) {
    DecimalMarks marks = new DecimalMarks(new HashSet<>(columns));
    body.scan(marks::isStillOpenAfter);
    if (marks.proven.isEmpty() && marks.doubt.isPresent()) {
      table.scanNeighbours(marks::isStillOpenAfter);
    }
    if (marks.proven.isPresent() || marks.doubt.isEmpty()) {
      return marks.proven.orElse('.');
    }
    Doubt doubt = marks.doubt.get();
    String text = doubt.row().text(doubt.column());
    char separator = table.separator().orElse('\t');
    boolean point = text.indexOf('.') >= 0;
    // Beside whole numbers, marks before exactly three digits may well group thousands.
    if (point
        ? separator == ';' || (marks.whole && separator != ',')
        : separator != ',' && (separator != ';' || marks.whole)) {
      throw body.refuse(
          doubt.row(),
          doubt.column(),
          "the mark in '" + text + "' may be decimal or group thousands. Set the decimal mark",
          DECIMAL_MARKS);
    }
    if (!point) {
      String role = separator == ',' ? "to group thousands" : "as decimal";
      table.note(
          "decimal-mark-assumed",
          "The comma in '%s' is taken %s. If that is wrong, set the decimal mark."
              .formatted(text, role),
          DECIMAL_MARKS);
    }
    return point || separator == ',' ? '.' : ',';
  }

  static String dateOrder(Table table, Body body, List<Integer> columns) {
    DateOrders orders = new DateOrders(columns);
    if (!columns.isEmpty()) {
      body.scan(orders::isStillOpenAfter);
    }
    if (!orders.isProven() && orders.doubt.isPresent()) {
      table.scanNeighbours(orders::isStillOpenAfter);
    }
    // With two-digit years, the part that changes most often is the day.
    if (orders.shortYears
        && (orders.highest[0] > 31
            || orders.changes[2] > Math.max(orders.changes[0], orders.changes[1]))) {
      return "ymd";
    }
    if (orders.isProven() || orders.doubt.isEmpty()) {
      return orders.highest[0] > 12 ? "dmy" : "mdy";
    }
    Doubt doubt = orders.doubt.get();
    String text = doubt.row().text(doubt.column());
    if (text.matches("\\d+\\.\\d+\\.\\d{4}.*")) {
      table.note(
          "date-order-assumed",
          "Dates such as %s are read with the day first. If that is wrong, set their order."
              .formatted(text),
          Hint.of("date-order", "mdy"));
      return "dmy";
    }
    throw body.refuse(
        doubt.row(),
        doubt.column(),
        "day and month cannot be told apart in '" + text + "' or any other date. Set their order",
        DATE_ORDERS);
  }

  private record Doubt(Row row, int column) {}

  private static final class DecimalMarks {
    private final Set<Integer> columns;
    private Optional<Character> proven = Optional.empty();
    private Optional<Doubt> doubt = Optional.empty();
    private boolean whole;

    DecimalMarks(Set<Integer> columns) {
      this.columns = columns;
    }

    boolean isStillOpenAfter(Row row) {
      for (int column = 0; column < row.size() && proven.isEmpty(); column++) {
        String text = row.isExact(column) ? "" : row.text(column);
        if (text.indexOf('.') < 0 && text.indexOf(',') < 0) {
          whole |= !text.isEmpty() && Character.isDigit(text.charAt(0)) && columns.contains(column);
          continue;
        }
        boolean byPoint = !Double.isNaN(Numbers.parse(text, '.'));
        boolean byComma = !Double.isNaN(Numbers.parse(text, ','));
        if (byPoint != byComma) {
          proven = Optional.of(byPoint ? '.' : ',');
        } else if (byPoint && doubt.isEmpty() && columns.contains(column)) {
          doubt = Optional.of(new Doubt(row, column));
        }
      }
      return proven.isEmpty();
    }
  }

  private static final class DateOrders {
    /** After so many, the day has changed far more often than the month or the year. */
    private static final int ENOUGH_CHANGES = 40;

    private final List<Integer> columns;
    private final int[] highest = new int[3];
    private final int[] changes = new int[3];
    private int[] last = new int[3];
    private boolean shortYears;

    private Optional<Doubt> doubt = Optional.empty();

    DateOrders(List<Integer> columns) {
      this.columns = columns;
    }

    boolean isStillOpenAfter(Row row) {
      for (int column : columns) {
        Dates.unordered(row.text(column)).ifPresent(parts -> see(row, column, parts));
      }
      return !isProven() || (shortYears && Arrays.stream(changes).sum() < ENOUGH_CHANGES);
    }

    boolean isProven() {
      return highest[0] > 12 || highest[1] > 12;
    }

    private void see(Row row, int column, int[] parts) {

      shortYears |= parts[2] < 100;
      for (int k = 0; k < 3; k++) {
        highest[k] = Math.max(highest[k], parts[k]);
        changes[k] += column == columns.get(0) && parts[k] != last[k] ? 1 : 0;
      }
      last = column == columns.get(0) ? parts : last;
      if (doubt.isEmpty() && parts[0] != parts[1]) {
        doubt = Optional.of(new Doubt(row, column));
      }
    }
  }
}
