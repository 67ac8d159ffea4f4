package org.esscher.io.internal.series;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Predicate;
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

  /** Finds the dates, or refuses a table that has none. */
  public static Timeline require(Table table, ReadContext context, String causeAndRemedy) {
    return of(table, context).orElseThrow(() -> table.refuse(causeAndRemedy));
  }

  private static Optional<Timeline> of(Table table, ReadContext context, boolean mayTurn) {
    List<Row> top = table.top();
    for (int k = 0; k < top.size(); k++) {
      Row row = top.get(k);
      if (mayTurn && runsAcross(top, k)) {
        return of(table.turned(k), context, false);
      }
      int at = k;
      OptionalInt date =
          row.filled()
              .limit(LOOK_AHEAD)
              .filter(column -> holdsDates(top, at, column, context))
              .findFirst();
      if (date.isPresent()
          && hasNumberBeside(row, date.getAsInt())
          && !isDatedTitle(top, k, date.getAsInt())) {
        int first = firstOfRun(top, k, date.getAsInt());
        return Optional.of(
            new Timeline(table, first, dateColumns(top, first, date.getAsInt(), context)));
      }
    }
    return Optional.empty();
  }

  /**
   * A title may hold a date and a number too, such as its page. But it has no header above it, and
   * the header below it comes before any more dates.
   */
  private static boolean isDatedTitle(List<Row> top, int at, int date) {
    if (top.subList(0, at).stream().anyMatch(Timeline::mayBeHeader)) {
      return false;
    }
    boolean headed = false;
    for (Row row : top.subList(at + 1, top.size())) {
      if (Dates.isDate(row.text(date)) && !headed) {
        return false;
      }
      if (headed && row.hasNumber() && row.texts().stream().anyMatch(Timeline::isSurelyDate)) {
        return true;
      }
      headed |= mayBeHeader(row) && row.texts().stream().anyMatch(Vocabulary::knows);
    }
    return false;
  }

  private static boolean mayBeHeader(Row row) {
    return row.size() > 1
        && !row.text(1).isEmpty()
        && !row.text(0).endsWith(":")
        && row.texts().stream().noneMatch(Dates::isSpelled);
  }

  private static boolean hasNumberBeside(Row row, int date) {
    return row.filled().anyMatch(column -> column != date && Numbers.isNumber(row.text(column)));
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
    List<String> below = cells(top, at + 1, 0).limit(LEAST_DATES).toList();
    return counted.size() >= LEAST_DATES
        && !below.isEmpty()
        && below.stream().noneMatch(Dates::isSpelled)
        && !below.contains(top.get(at).text(0))
        && !(Numbers.isNumber(below.get(0)) && Dates.isDate(below.get(0)))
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
    if (steps.length < 2 || steps[0] < 0 || steps[steps.length / 2] > usual) {
      return false;
    }
    long longest = steps[steps.length - 1];
    boolean unbroken = days.length == cells.size() && steps[0] > 0;
    return longest > 0
        && longest <= LONGEST_STEP
        && (!all || (unbroken && cells.stream().noneMatch(text -> text.matches("\\d{5}[.,]\\d+"))));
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

  /** Each other column is judged by its first cell that is not missing. */
  private static List<Integer> dateColumns(
      List<Row> top, int first, int known, ReadContext context) {
    int width = top.stream().skip(first).mapToInt(Row::size).max().orElse(0);
    List<Integer> columns = new ArrayList<>();
    for (int column = 0; column < width; column++) {
      int k = first + (int) cells(top, first, column).takeWhile(Numbers::isMissing).count();
      if ((k < top.size() && holdsDates(top, k, column, context)) || column == known) {
        columns.add(column);
      }
    }
    return List.copyOf(columns);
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
    List<String> cells = cells(top, from, column).limit(LOOK_AHEAD).toList();
    List<Row> above = top.subList(0, from);
    Predicate<Row> saysDate = row -> context.rank(Role.DATE, row.text(column)) >= 0;
    if (Dates.isYear(text)) {
      boolean headed =
          above.stream().anyMatch(saysDate.or(row -> Vocabulary.has("calendar", row.text(column))));
      return top.get(from).texts().stream().noneMatch(Timeline::isSurelyDate)
          && (headed || column == 0)
          && areYears(cells.stream().takeWhile(Dates::isYear).toList(), headed ? 0 : 1);
    }
    if (Dates.parse(text, "ymd").isEmpty()) {
      return false;
    }
    if (above.stream().anyMatch(saysDate)) {
      return true;
    }
    if (text.length() < DATE_DIGITS && isRowNumber(top.get(from), column, cells)) {
      return false;
    }
    // Prices too can look like serials. Dates beside them have no heading, or the only one of their
    // pair.
    boolean headed =
        above.stream()
            .filter(row -> !row.text(column).isEmpty() && !row.text(column + 1).isEmpty())
            .anyMatch(row -> !Numbers.isNumber(row.text(column)));
    boolean mayBePrices = column > 0 && headed && text.length() < DATE_DIGITS;
    return !mayBePrices && areDays(cells, column == 0 ? LONGEST_STEP : 1, false);
  }

  /** A data frame's row numbers may look like serials, but they stand before its true dates. */
  private static boolean isRowNumber(Row row, int column, List<String> cells) {
    boolean counts =
        IntStream.range(1, cells.size())
            .allMatch(
                k -> Numbers.parse(cells.get(k), '.') == Numbers.parse(cells.get(k - 1), '.') + 1);
    return isSurelyDate(row.text(column + 1))
        || (column == 0 && counts && row.texts().stream().anyMatch(Dates::isSpelled));
  }

  private static boolean isSurelyDate(String text) {
    return Dates.isSpelled(text) || (text.length() >= DATE_DIGITS && Dates.isDate(text));
  }

  private static Stream<String> cells(List<Row> top, int from, int column) {
    return top.stream().skip(from).map(row -> row.text(column));
  }

  /** Returns a column's cells of data in the table's top. */
  Stream<String> cells(int column) {
    return cells(table.top(), first, column);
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
    return cells(column).allMatch(String::isEmpty);
  }

  /** Tells whether some later column of dates lies between two of values. */
  boolean isPaired() {
    return columns.stream()
        .skip(1)
        .anyMatch(date -> isValue(date - 1) && isValue(date + 1) && !isEmpty(date + 1));
  }

  /**
   * Tells whether a column of numbers may name the assets of a long table. If that is sorted by
   * asset, its top may repeat no date, but then the column repeats a few whole numbers.
   */
  boolean mayHoldIds(int column) {
    List<String> ids = cells(column).distinct().toList();
    return repeatsDates()
        || (ids.size() * LOOK_AHEAD <= sample().size()
            && ids.stream().allMatch(id -> id.matches("\\d+(\\.0)?")));
  }

  boolean repeatsDates() {
    return cells(columns.get(0)).distinct().count() < sample().size();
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
