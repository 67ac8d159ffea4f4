package org.esscher.io.internal.series;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.esscher.io.internal.shared.ReadContext;
import org.esscher.io.market.Role;
import org.esscher.io.table.Dates;
import org.esscher.io.table.Numbers;
import org.esscher.io.table.Row;
import org.esscher.io.table.Table;
import org.esscher.io.table.Vocabulary;

/**
 * Where the dates of a table are.
 *
 * @param table the table, turned if its dates ran across
 * @param first the place in its top of the first row of data
 * @param columns the columns that hold dates
 */
public record Timeline(Table table, int first, List<Integer> columns) {
  /** So many cells show what a row or a column holds. */
  private static final int LOOK_AHEAD = 30;

  /** Two numbers may look like a run of dates by chance. */
  private static final int LEAST_DATES = 3;

  /** Monthly data have the longest step, in days, that numbers may take and count as dates. */
  private static final int LONGEST_STEP = 31;

  /** A number of so many digits, such as 20260121, is no price. */
  private static final int DATE_DIGITS = 8;

  public static Optional<Timeline> of(Table table, ReadContext context) {
    return of(table, context, true);
  }

  private static Optional<Timeline> of(Table table, ReadContext context, boolean mayTurn) {
    List<Row> top = table.top();
    for (int k = 0; k < top.size(); k++) {
      Row row = top.get(k);
      if (mayTurn && runsAcross(top, k)) {
        return of(table.turned(k), context, false);
      }
      int at = k;
      Optional<Integer> date =
          row.filled()
              .limit(LOOK_AHEAD)
              .filter(column -> holdsDates(top, at, column, context))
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
                Stream.concat(date.stream(), dateColumns(top, first, context).stream())
                    .distinct()
                    .sorted()
                    .toList()));
      }
    }
    return Optional.empty();
  }

  /**
   * Tells a row of dates. Tickers too may be numbers that look like dates, but then the dates stand
   * below them.
   */
  private static boolean runsAcross(List<Row> top, int at) {
    List<String> cells = top.get(at).texts();
    List<String> some = cells.subList(0, Math.min(LOOK_AHEAD, cells.size()));
    long spelled = some.stream().filter(Dates::isSpelled).count();
    if (spelled >= LEAST_DATES && spelled >= some.size() - 2 && !top.get(at).hasNumber()) {
      return true;
    }
    List<String> counted =
        some.stream().dropWhile(text -> !Numbers.isNumber(text) && !Dates.isDate(text)).toList();
    return counted.size() >= LEAST_DATES
        && at + 1 < top.size()
        && top.stream()
            .skip(at + 1L)
            .limit(LEAST_DATES)
            .noneMatch(
                row -> Dates.isSpelled(row.text(0)) || row.text(0).equals(top.get(at).text(0)))
        && (!Numbers.isNumber(top.get(at + 1).text(0)) || !Dates.isDate(top.get(at + 1).text(0)))
        && (areYears(counted, 1) || areDays(counted, LONGEST_STEP, true));
  }

  /** Tells whether some cells are years that follow each other, by no less than some step. */
  private static boolean areYears(List<String> cells, int least) {
    return cells.size() >= 2
        && cells.stream().allMatch(Dates::isYear)
        && IntStream.range(1, cells.size())
            .map(k -> Math.abs(Integer.parseInt(cells.get(k)) - Integer.parseInt(cells.get(k - 1))))
            .allMatch(step -> step >= least && (step <= 1 || least == 0));
  }

  /** Tells whether some cells step through days as dates do, by no more than a usual step. */
  private static boolean areDays(List<String> cells, int usual, boolean all) {
    long[] days =
        cells.stream()
            .map(text -> Dates.parse(text, "ymd"))
            .takeWhile(Optional::isPresent)
            .mapToLong(date -> date.orElseThrow().toEpochDay())
            .toArray();
    long[] steps =
        IntStream.range(1, days.length)
            .mapToLong(k -> (days[k] - days[k - 1]) * Long.signum(days[days.length - 1] - days[0]))
            .sorted()
            .toArray();
    return steps.length >= 2
        && (!all
            || (days.length == cells.size()
                && steps[0] > 0
                && cells.stream().noneMatch(text -> text.matches("\\d{5}[.,]\\d+"))))
        && steps[0] >= 0
        && steps[steps.length - 1] > 0
        && steps[steps.length / 2] <= usual
        && steps[steps.length - 1] <= LONGEST_STEP;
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

  private static List<Integer> dateColumns(List<Row> top, int first, ReadContext context) {
    int width = top.stream().skip(first).mapToInt(Row::size).max().orElse(0);
    return IntStream.range(0, width)
        .filter(
            column ->
                IntStream.range(first, top.size())
                    .filter(k -> !Numbers.isMissing(top.get(k).text(column)))
                    .limit(1)
                    .anyMatch(k -> holdsDates(top, k, column, context)))
        .boxed()
        .toList();
  }

  /**
   * A number counts as a date under a heading that says so, or in a run that steps through days as
   * dates do.
   */
  private static boolean holdsDates(List<Row> top, int from, int column, ReadContext context) {
    String text = top.get(from).text(column);
    if (!Numbers.isNumber(text)) {
      return Dates.isSpelled(text);
    }
    List<String> cells =
        top.stream().skip(from).limit(LOOK_AHEAD).map(row -> row.text(column)).toList();
    if (Dates.isYear(text)) {
      boolean headed =
          top.stream()
              .limit(from)
              .anyMatch(
                  row ->
                      context.rank(Role.DATE, row.text(column)) >= 0
                          || Vocabulary.has("calendar", row.text(column)));
      return top.get(from).texts().stream()
              .noneMatch(
                  cell ->
                      Dates.isSpelled(cell) || (cell.length() >= DATE_DIGITS && Dates.isDate(cell)))
          && (headed || column == 0)
          && areYears(cells.stream().takeWhile(Dates::isYear).toList(), headed ? 0 : 1);
    }
    if (Dates.parse(text, "ymd").isEmpty()) {
      return false;
    }
    if (top.stream().limit(from).anyMatch(row -> context.rank(Role.DATE, row.text(column)) >= 0)) {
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
    if (column > 0 && headed.isPresent() && text.length() < DATE_DIGITS) {
      return false;
    }
    return areDays(cells, column == 0 ? LONGEST_STEP : 1, false);
  }

  /** Returns the rows above the data. */
  public List<Row> above() {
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
