package org.esscher.io.table;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.esscher.api.EsscherException;
import org.esscher.api.Hint;
import org.esscher.api.InvalidInputException;
import org.jspecify.annotations.Nullable;

/**
 * The rows of data in a table, below its header and above any footer. Every refusal names the file,
 * line and column.
 */
public final class Body {
  /** A note lists so many lines, and no more are held. */
  private static final int MOST_LISTED = 5;

  /** Forty years of days. Times of day would fill the cache of dates without end. */
  private static final int MOST_CACHED = 10_000;

  /** A message quotes so many characters of a cell. */
  private static final int LONGEST_QUOTED = 40;

  private final Table table;
  private final Optional<Row> header;
  private final long firstLine;
  private final int width;

  /** The cells that a row needs to reach its last number. */
  private final int needed;

  private final List<Integer> dateColumns;
  private final List<Integer> numberColumns;
  private final char decimalMark;
  private final OptionalInt clockColumn;

  /** Whether its dates are bare years. Among other dates, a year would be a slip or a total. */
  private final boolean yearly;

  private @Nullable String dateOrder;

  // Long files repeat each date on many rows.
  private final Map<String, Optional<LocalDate>> dates = new HashMap<>();

  /**
   * Settles the decimal mark.
   *
   * @param first the place of the first row of data in the table's top
   * @param header the row that names the columns in messages
   */
  public Body(
      Table table,
      int first,
      Optional<Row> header,
      List<Integer> dateColumns,
      List<Integer> numberColumns) {
    if (first >= table.top().size()) {
      throw table.refuse("It has a header but no rows. Add some");
    }
    this.table = table;
    this.header = header;
    this.dateColumns = List.copyOf(dateColumns);
    this.numberColumns = List.copyOf(numberColumns);
    Row start = table.top().get(first);
    firstLine = start.line();
    width = header.orElse(start).size();
    needed = numberColumns.stream().mapToInt(column -> column + 1).max().orElse(0);
    clockColumn = start.filled().filter(column -> holdsTimes(start, column)).findFirst();
    yearly = !dateColumns.isEmpty() && Dates.isYear(start.text(dateColumns.get(0)));
    Optional<Character> given = table.dialect().decimalMark();
    decimalMark = given.orElseGet(() -> Conventions.decimalMark(table, this, numberColumns));
  }

  private boolean holdsTimes(Row row, int column) {
    boolean counted = !dateColumns.contains(column) && row.text(column).matches("\\d{1,6}");
    return Dates.isClock(row.text(column)) || (counted && Vocabulary.has("clock", heading(column)));
  }

  /** Settling it may read the whole file, so it waits for a date that needs it. */
  private String dateOrder() {
    if (dateOrder == null) {
      Optional<String> given = table.dialect().dateOrder();
      dateOrder = given.orElseGet(() -> Conventions.dateOrder(table, this, dateColumns));
    }
    return dateOrder;
  }

  /** Returns the rows of data that are in the table's top. */
  public List<Row> sample() {
    return table.top().stream().filter(row -> row.line() >= firstLine && isData(row)).toList();
  }

  /**
   * Hands over each row of data. Other rows may be notes or a footer; one that could hide data is
   * refused.
   */
  public void forEach(Consumer<Row> reader) {
    long headerLine = header.map(Row::line).orElse(firstLine);
    for (Row row : table.top()) {
      if (row.line() > headerLine && row.line() < firstLine && looksMisdated(row)) {
        throw strayRow(row);
      }
    }
    List<Row> skipped = new ArrayList<>();
    List<Row> doubtful = new ArrayList<>();
    List<Row> shorter = new ArrayList<>();

    scan(
        row -> {
          if (isData(row)) {
            if (!doubtful.isEmpty()) {
              throw strayRow(doubtful.get(0));
            }
            requireWidth(row);
            keepFew(shorter, row, endsEarly(row));
            reader.accept(row);
          } else if (!isHeading(row)) {
            keepFew(doubtful, row, row.texts().size() > 1 && !row.text(0).startsWith("#"));
            keepFew(skipped, row, true);
          }
          return true;
        });
    for (Row row : doubtful) {
      if (looksMisdated(row)) {
        throw strayRow(row);
      }
    }
    reportShort(shorter);
    if (!skipped.isEmpty()) {
      String listed =
          skipped.stream()
              .limit(MOST_LISTED)
              .map(row -> row.line() + " (" + quoted(row.texts().get(0)) + ")")
              .collect(
                  Collectors.joining(", ", "", skipped.size() > MOST_LISTED ? " and more." : "."));
      table.note("lines-left-out", "Lines that are not data are left out: " + listed);
    }
  }

  /** Returns the table whose rows these are. */
  public Table table() {
    return table;
  }

  /** Returns the line on which the rows below the header start. */
  public long firstLine() {
    return firstLine;
  }

  /** Refuses rows that seem cut off or shifted, for a reader that picks the rows of data itself. */
  public void requireWhole(List<Row> rows) {
    rows.forEach(this::requireWidth);
    reportShort(rows.stream().filter(this::endsEarly).toList());
  }

  private boolean endsEarly(Row row) {
    return row.size() < needed && table.separator().isPresent();
  }

  private void reportShort(List<Row> shorter) {
    if (shorter.size() == 1 || (!shorter.isEmpty() && table.separator().equals(Optional.of(' ')))) {
      throw refuse(
          shorter.get(0),
          shorter.get(0).size(),
          "the row ends before this column, so it may be cut off or shifted. Give it a cell for"
              + " each column");
    }
    if (!shorter.isEmpty()) {
      table.note(
          "short-rows",
          "Rows that end early, the first on line %s, count as missing in their last columns."
              .formatted(shorter.get(0).line()));
    }
  }

  private static void keepFew(List<Row> rows, Row row, boolean wanted) {
    if (wanted && rows.size() <= MOST_LISTED) {
      rows.add(row);
    }
  }

  private void requireWidth(Row row) {
    if (table.overflows(row, width)) {
      throw refuse(
          row,
          width,
          "there are %s cells under a header of %s. Put quotation marks round any cell that holds the separator"
              .formatted(row.size(), width));
    }
  }

  private boolean isData(Row row) {
    if (dateColumns.isEmpty()) {
      return hasNumber(row)
          || numberColumns.stream()
              .map(row::text)
              .anyMatch(text -> !text.isEmpty() && Numbers.isMissing(text));
    }
    for (int column : dateColumns) {
      if (lookUp(row.text(column)).isPresent()) {
        return true;
      }
    }
    return false;
  }

  /** Tells a row of data with a slip in its date from a total or an average. */
  private boolean looksMisdated(Row row) {
    return hasNumber(row)
        && dateColumns.stream()
            .anyMatch(column -> row.text(column).matches(".*\\d[/.-].*\\d.*|\\d+"));
  }

  private boolean hasNumber(Row row) {
    return numberColumns.stream().anyMatch(column -> Numbers.isNumber(row.text(column)));
  }

  /** Files that were joined end to end repeat their header. */
  private boolean isHeading(Row row) {
    return table.top().stream()
        .anyMatch(above -> above.line() < firstLine && above.texts().equals(row.texts()));
  }

  private EsscherException strayRow(Row row) {
    return dateColumns.isEmpty()
        ? notANumber(row, numberColumns.get(0))
        : notADate(row, dateColumns.get(0));
  }

  /** Returns a cell's number, or NaN if it is missing. */
  public double number(Row row, int column) {
    double stored = row.stored(column);
    if (!Double.isNaN(stored)) {
      return stored;
    }
    String text = row.text(column);
    if (Numbers.isMissing(text)) {
      return Double.NaN;
    }
    double value = Numbers.parse(text, row.isExact(column) ? '.' : decimalMark);
    if (Double.isNaN(value)) {
      throw notANumber(row, column);
    }
    return value;
  }

  /** Returns a number that is part of a cell or a heading, or NaN. */
  public double number(String text) {
    double own = Numbers.parse(text, decimalMark);
    return Double.isNaN(own) ? Numbers.parse(text, decimalMark == '.' ? ',' : '.') : own;
  }

  /** Returns a cell's date. */
  public LocalDate date(Row row, int column) {
    return lookUp(row.text(column)).orElseThrow(() -> notADate(row, column));
  }

  /**
   * Returns a number that grows with the time of day, from the cell of its date or a column of
   * times, or 0.
   */
  public int time(Row row, int dateColumn) {
    int own = dateColumn < 0 ? 0 : Dates.secondOfDay(row.text(dateColumn));
    String clock = own > 0 || clockColumn.isEmpty() ? "" : row.text(clockColumn.getAsInt());
    if (clock.isEmpty()) {
      return own;
    }
    return clock.matches("\\d{1,6}") ? Integer.parseInt(clock) : Dates.secondOfDay(clock);
  }

  /** Returns the columns of numbers, as far as the top shows, that are not among those read. */
  public IntStream unread(Collection<Integer> read) {
    Set<Integer> taken = new HashSet<>(read);
    taken.addAll(dateColumns);
    List<Row> sample = sample();
    return IntStream.range(0, width)
        .filter(column -> !taken.contains(column))
        .filter(column -> sample.stream().anyMatch(row -> Numbers.isNumber(row.text(column))));
  }

  /** Tells the user of those columns. */
  public void noteUnread(Collection<Integer> read) {
    table.noteUnused(unread(read).mapToObj(this::heading).distinct().toList());
  }

  /** Returns the date in some text, if it is one. */
  public Optional<LocalDate> lookUp(String text) {
    if (yearly && Dates.isYear(text)) {
      return Optional.of(LocalDate.of(Integer.parseInt(text), 12, 31));
    }
    if (dates.size() > MOST_CACHED) {
      dates.clear();
    }
    return dates.computeIfAbsent(
        text, key -> Dates.parse(key, Dates.unordered(key).isPresent() ? dateOrder() : "ymd"));
  }

  /** Returns a cell's text, which must not be empty. */
  public String name(Row row, int column) {
    String text = row.text(column);
    if (text.isEmpty()) {
      throw refuse(row, column, "the cell is empty. Give a name");
    }
    return text;
  }

  /** Returns the columns that the rows at the top reach, and that pass a test. */
  public List<Integer> columns(IntPredicate test) {
    int reached = sample().stream().mapToInt(Row::size).max().orElse(0);
    return IntStream.range(0, reached).filter(test).boxed().toList();
  }

  /** Returns a column's heading, or else its number. */
  public String heading(int column) {
    String text = header.map(row -> row.text(column)).orElse("");
    return text.isEmpty() ? String.valueOf(column + 1) : text;
  }

  /** Tells whether a column's numbers have percent signs, which are applied as they are read. */
  public boolean hasPercentSigns(int column) {
    return sample().stream().anyMatch(row -> row.text(column).endsWith("%"));
  }

  /** Returns the refusal of one cell, with the settings that it advises. */
  public EsscherException refuse(Row row, int column, String causeAndRemedy, Hint... advised) {
    return refuse(row.line(), column, causeAndRemedy, advised);
  }

  /** Returns the refusal of one cell of a row that is no longer at hand. */
  public EsscherException refuse(long line, int column, String causeAndRemedy, Hint... advised) {
    String place = table.name() + ", line " + line + ", column " + heading(column);
    return new InvalidInputException(place + ": " + causeAndRemedy + ".").hinting(advised);
  }

  private EsscherException notANumber(Row row, int column) {
    String text =
        "%s is not a number with a decimal %s. Correct it, empty it, or set the decimal mark"
            .formatted(quoted(row.text(column)), decimalMark == '.' ? "point" : "comma");
    return refuse(row, column, text, Conventions.DECIMAL_MARKS);
  }

  private EsscherException notADate(Row row, int column) {
    String text =
        "%s is not a date in the order of the others. Write it as 2026-01-21, remove the row, or set the order of day and month";
    return refuse(row, column, text.formatted(quoted(row.text(column))), Conventions.DATE_ORDERS);
  }

  /** Quotes the start of a cell for a message. */
  public static String quoted(String text) {
    String start =
        text.length() > LONGEST_QUOTED ? text.substring(0, LONGEST_QUOTED - 3) + "..." : text;
    return "'" + start.replaceAll("\\p{Cntrl}", "?") + "'";
  }

  void scan(Predicate<Row> reader) {
    table.scan(row -> row.line() < firstLine || reader.test(row));
  }
}
