package org.esscher.io.market;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.esscher.io.table.Dates;
import org.esscher.io.table.Numbers;
import org.esscher.io.table.Row;
import org.esscher.io.table.Table;

/**
 * Where the dates of a table are.
 *
 * @param table the table, turned if its dates ran across
 * @param first the place in its top of the first row of data
 * @param columns the columns that hold dates
 */
record Timeline(Table table, int first, List<Integer> columns) {
  private static final int LOOK_AHEAD = 30;

  static Optional<Timeline> of(Table table, Reading reading) {
    return of(table, reading, true);
  }

  private static Optional<Timeline> of(Table table, Reading reading, boolean mayTurn) {
    List<Row> top = table.top();
    for (int k = 0; k < top.size(); k++) {
      Row row = top.get(k);
      long spelled =
          row.filled()
              .limit(LOOK_AHEAD)
              .filter(column -> Dates.isSpelled(row.text(column)))
              .count();
      if (spelled >= 3
          && spelled >= Math.min(LOOK_AHEAD, row.texts().size()) - 2
          && mayTurn
          && row.texts().stream().noneMatch(Numbers::isNumber)) {
        return of(table.turned(k), reading, false);
      }
      int at = k;
      Optional<Integer> date =
          row.filled()
              .limit(LOOK_AHEAD)
              .filter(column -> holdsDates(top, at, column, reading))
              .boxed()
              .findFirst();
      if (date.isPresent()
          && row.filled()
              .anyMatch(column -> column != date.get() && Numbers.isNumber(row.text(column)))) {
        int first = firstOfRun(top, k, date.get());
        return Optional.of(
            new Timeline(
                table,
                first,
                Stream.concat(date.stream(), dateColumns(top, first, reading).stream())
                    .distinct()
                    .sorted()
                    .toList()));
      }
    }
    return Optional.empty();
  }

  /**
   * The first rows of data may hold no number. A dated row is a header only if it has words and
   * there is none above it.
   */
  private static int firstOfRun(List<Row> top, int found, int date) {
    int first = found;
    while (first > 0
        && Dates.isDate(top.get(first - 1).text(date))
        && (isEmptyBut(top.get(first - 1), date)
            || (first > 1 && top.get(first - 2).texts().size() > 1))) {
      first--;
    }
    return first;
  }

  private static boolean isEmptyBut(Row row, int date) {
    return row.filled().allMatch(column -> column == date || Numbers.isMissing(row.text(column)));
  }

  private static List<Integer> dateColumns(List<Row> top, int first, Reading reading) {
    int width = top.stream().skip(first).mapToInt(Row::size).max().orElse(0);
    return IntStream.range(0, width)
        .filter(
            column ->
                IntStream.range(first, top.size())
                    .filter(k -> !Numbers.isMissing(top.get(k).text(column)))
                    .limit(1)
                    .anyMatch(k -> holdsDates(top, k, column, reading)))
        .boxed()
        .toList();
  }

  /**
   * A number counts as a date under a heading that says so, or in a run that steps through days as
   * dates do.
   */
  private static boolean holdsDates(List<Row> top, int from, int column, Reading reading) {
    String text = top.get(from).text(column);
    if (!Numbers.isNumber(text)) {
      return Dates.isSpelled(text);
    }
    if (Dates.parse(text, "ymd").isEmpty()) {
      return false;
    }
    if (top.stream().limit(from).anyMatch(row -> reading.rank(Role.DATE, row.text(column)) >= 0)) {
      return true;
    }
    // Prices too can look like serials. Dates beside them have no heading, or the only one of their
    // pair.
    Optional<Row> headed =
        top.stream()
            .limit(from)
            .filter(
                row ->
                    !row.text(column).isEmpty()
                        && !row.text(column + 1).isEmpty()
                        && !Numbers.isNumber(row.text(column)))
            .findAny();
    if (column > 0 && headed.isPresent() && text.length() < 8) {
      return false;
    }
    long[] days =
        top.stream()
            .skip(from)
            .limit(LOOK_AHEAD)
            .map(row -> Dates.parse(row.text(column), "ymd"))
            .takeWhile(Optional::isPresent)
            .mapToLong(date -> date.orElseThrow().toEpochDay())
            .toArray();
    long[] steps =
        IntStream.range(1, days.length)
            .mapToLong(k -> (days[k] - days[k - 1]) * Long.signum(days[days.length - 1] - days[0]))
            .sorted()
            .toArray();
    return steps.length >= 2
        && steps[0] >= 0
        && steps[steps.length - 1] > 0
        && steps[steps.length / 2] <= (column == 0 ? 31 : 1)
        && steps[steps.length - 1] <= 31;
  }

  /** Returns the rows above the data. */
  List<Row> above() {
    return table.top().subList(0, first);
  }

  /** Returns the rows of data in the table's top. */
  List<Row> sample() {
    return table.top().subList(first, table.top().size());
  }

  /** Tells whether a column holds something other than dates. */
  boolean isValue(int column) {
    return !columns.contains(column);
  }

  /** Tells whether a column is blank, as far as the top shows. */
  boolean isEmpty(int column) {
    return sample().stream().allMatch(row -> row.text(column).isEmpty());
  }

  /** Tells whether some later column of dates lies between two of values. */
  boolean isPaired() {
    return columns.stream()
        .skip(1)
        .anyMatch(date -> isValue(date - 1) && isValue(date + 1) && !isEmpty(date + 1));
  }

  boolean repeatsDates() {
    return sample().stream().map(row -> row.text(columns.get(0))).distinct().count()
        < sample().size();
  }

  /** Tells whether a column's cells, as far as the top shows, are mostly words. */
  boolean holdsWords(int column) {
    List<String> cells =
        sample().stream()
            .limit(LOOK_AHEAD)
            .filter(row -> !row.text(columns.get(0)).isEmpty() && row.texts().size() > 1)
            .map(row -> row.text(column))
            .filter(text -> !Numbers.isMissing(text))
            .toList();
    return 2 * cells.stream().filter(text -> !Numbers.isNumber(text)).count() > cells.size();
  }
}
