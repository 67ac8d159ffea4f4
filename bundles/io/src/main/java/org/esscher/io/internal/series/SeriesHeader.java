package org.esscher.io.internal.series;

import static org.esscher.numerics.internal.Figures.some;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.esscher.io.internal.shared.Hints;
import org.esscher.io.internal.shared.ReadContext;
import org.esscher.io.internal.shared.Titles;
import org.esscher.io.market.Role;
import org.esscher.io.table.Dates;
import org.esscher.io.table.Numbers;
import org.esscher.io.table.Row;
import org.esscher.io.table.Vocabulary;

/**
 * Reads the rows above a dated table's data. One may name the fields and another the assets, or a
 * column may name each row's asset.
 */
final class SeriesHeader {
  private static final Pattern BLOOMBERG_KEY =
      Pattern.compile("(?i)[^=]{1,30} (equity|index|curncy|comdty|govt)");
  private static final Pattern ROW_NUMBERS =
      Pattern.compile("(?i)|unnamed.*|index|x|#|no\\.?|nr\\.?|row|\\.+1");

  /** A long table has a date, an asset and a value. */
  private static final int LONG_WIDTH = 3;

  /** So many headings such as Open, High and Volume are one asset's fields. */
  private static final int LEAST_FIELDS = 3;

  /** The user's heading for assets, and the two likeliest, are never tickers themselves. */
  private static final int SURE_RANK = 2;

  private final Timeline timeline;
  private final Role role;
  private final ReadContext context;
  private final Optional<Row> fieldRow;
  private final Optional<Row> mainRow;
  private final int width;
  private final Optional<Integer> assetColumn;
  private final List<Integer> values;
  private final Optional<Row> nameRow;

  SeriesHeader(Timeline timeline, Role role, ReadContext context) {
    this.timeline = timeline;
    this.role = role;
    this.context = context;
    List<Row> rows =
        timeline.above().stream()
            .filter(row -> !isTitle(row) && row.filled().anyMatch(timeline::isValue))
            .toList();
    fieldRow = last(rows, row -> FieldRow.isOne(row, role, timeline, context));
    mainRow =
        fieldRow
            .or(() -> last(rows, row -> context.find(Role.DATE, row).isPresent()))
            .or(() -> last(rows, row -> true));
    width = Math.max(mainRow.map(Row::size).orElse(0), timeline.sample().get(0).size());
    assetColumn = findAssetColumn();
    values = IntStream.range(0, width).filter(this::mayHoldValues).boxed().toList();
    nameRow = assetColumn.isPresent() ? Optional.empty() : findNameRow();
  }

  /** Returns the row that names the columns in messages. */
  Optional<Row> row() {
    return nameRow.filter(row -> row.size() >= width).or(() -> mainRow);
  }

  /** Returns the row of fields, or else the likeliest row of headings. */
  Optional<Row> mainRow() {
    return mainRow;
  }

  /** Returns what the header calls a column: its field, if it has fields. */
  String label(int column) {
    return fieldRow.isPresent() ? fieldAt(column) : mainText(column);
  }

  private String mainText(int column) {
    return mainRow.map(row -> row.text(column)).orElse("");
  }

  Titles titles() {
    long end = mainRow.map(Row::line).orElse(0L);
    return new Titles(timeline.above().stream().filter(row -> row.line() < end).toList());
  }

  Optional<Integer> assetColumn() {
    return assetColumn;
  }

  /** Returns the columns that would be assets, were they not text. */
  IntStream wordColumns() {
    return fieldRow.isEmpty() && assetColumn.isEmpty() ? columnsOfWords() : IntStream.empty();
  }

  private IntStream columnsOfWords() {
    return IntStream.range(0, width).filter(timeline::isValue).filter(timeline::holdsWords);
  }

  /** Returns the columns to read: those with the best field, or all if there are no fields. */
  List<SeriesHeading> headings() {
    List<SeriesHeading> plain = new ArrayList<>();
    for (int column : values) {
      String name = nameRow.map(row -> nameAt(row, column)).orElse("");
      if (!timeline.isEmpty(column)
          || !fieldRow.map(row -> row.text(column)).orElse(name).isEmpty()) {
        plain.add(new SeriesHeading(column, name, fieldAt(column)));
      }
    }
    List<SeriesHeading> all =
        fieldRow.isPresent()
            ? plain
            : SeriesHeading.split(plain, field -> context.rank(role, field) >= 0);
    OptionalInt best = all.stream().mapToInt(this::rank).filter(rank -> rank >= 0).min();
    List<SeriesHeading> kept =
        all.stream().filter(heading -> rank(heading) == best.orElse(-1)).toList();
    boolean oneAsset =
        assetColumn.isPresent()
            || all.stream().map(SeriesHeading::name).filter(SeriesHeading::isOtherField).count()
                >= LEAST_FIELDS;
    if (kept.isEmpty() || (best.isEmpty() && kept.size() > 1 && oneAsset)) {
      String headings = mainRow.map(row -> "; the headings are " + some(row.texts())).orElse("");
      String text = "No column is known to hold the " + role.label() + headings;
      throw timeline.table().refuse(text + ". Name that column", Hints.column(role));
    }
    return kept;
  }

  /**
   * Pairs have their dates to the left. Other tables have one column of dates that counts, among
   * perhaps several.
   */
  List<Integer> datesOf(List<Integer> series) {
    List<Integer> dates = timeline.columns();
    boolean paired = series.size() > 1 && timeline.isPaired();
    Optional<Integer> common =
        mainRow.flatMap(row -> context.find(Role.DATE, row, dates::contains));
    return series.stream()
        .map(column -> (paired ? last(dates, each -> each < column) : common).orElse(dates.get(0)))
        .toList();
  }

  private int rank(SeriesHeading heading) {
    return context.rank(role, heading.field());
  }

  private boolean mayHoldValues(int column) {
    // Data frames are often saved with their row numbers, under no heading.
    boolean counter =
        column < timeline.columns().get(0) && ROW_NUMBERS.matcher(mainText(column)).matches();
    // There are funds called YEAR and WEEK.
    Stream<String> numbers = timeline.cells(column).filter(Numbers::isNumber);
    boolean calendar =
        Vocabulary.has("calendar", mainText(column))
            && numbers.allMatch(text -> text.matches("\\d{1,6}([.,]0)?"));
    return timeline.isValue(column)
        && !counter
        && !calendar
        && !assetColumn.equals(Optional.of(column))
        && (fieldRow.isPresent() || !timeline.holdsWords(column))
        && !(timeline.isPaired() && timeline.isEmpty(column));
  }

  private Optional<Integer> findAssetColumn() {
    Optional<Integer> headed =
        mainRow.flatMap(row -> context.find(Role.ASSET, row, column -> namesAssets(row, column)));
    boolean looksLong =
        width == LONG_WIDTH && (timeline.above().isEmpty() || timeline.repeatsDates());
    if (headed.isPresent() || !looksLong) {
      return headed;
    }
    Row first = timeline.sample().get(0);
    return last(columnsOfWords().boxed().toList(), column -> !Dates.isClock(first.text(column)));
  }

  /** Among many columns of prices, a heading such as ID or CODE over numbers is itself a ticker. */
  private boolean namesAssets(Row header, int column) {
    return timeline.isValue(column)
        && !timeline.sample().get(0).text(column).isEmpty()
        && (timeline.holdsWords(column)
            || fieldRow.isPresent()
            || context.rank(Role.ASSET, header.text(column)) <= SURE_RANK
            || (width == LONG_WIDTH && timeline.mayHoldIds(column)));
  }

  /**
   * Prefers a row that says it holds tickers, then one of Bloomberg's keys, and then one whose
   * cells differ.
   */
  private Optional<Row> findNameRow() {
    List<Row> rows = timeline.above().stream().filter(this::mayNameAll).toList();
    Optional<Row> sure =
        last(
            rows,
            row -> Vocabulary.key(row.text(0)).matches("(ticker|symbol|code|ric|security)s?"));
    if (sure.isEmpty()) {
      sure = last(rows, row -> row.texts().stream().anyMatch(BLOOMBERG_KEY.asMatchPredicate()));
    }
    if (fieldRow.isPresent()) {
      return sure.or(() -> last(rows, row -> !isTitle(row) && isRepeated(fieldRow.get())));
    }
    return sure.or(() -> mainRow.filter(this::isDistinct))
        .or(() -> last(rows, this::isDistinct))
        .or(() -> mainRow);
  }

  private boolean mayNameAll(Row row) {
    return !fieldRow.equals(Optional.of(row))
        && values.stream().allMatch(at -> !nameAt(row, at).isEmpty() || timeline.isEmpty(at));
  }

  private boolean isDistinct(Row row) {
    List<String> cells = values.stream().map(row::text).filter(text -> !text.isEmpty()).toList();
    return Set.copyOf(cells).size() == cells.size();
  }

  /** A field serves several assets if it stands twice, or once over merged cells. */
  private boolean isRepeated(Row fields) {
    return !isDistinct(fields)
        || values.stream()
            .anyMatch(column -> fields.text(column).isEmpty() && !timeline.isEmpty(column));
  }

  /** A name may stand over its pair's dates, or over the first of several merged cells. */
  private String nameAt(Row row, int column) {
    boolean severalDates = timeline.columns().size() > 1;
    int at = fieldRow.isPresent() || severalDates ? firstOfMerged(row, column) : column;
    String text = row.text(at);
    boolean overDates = severalDates && !ReadContext.isUsual(Role.DATE, text);
    return timeline.isValue(at) || BLOOMBERG_KEY.matcher(text).matches() || overDates ? text : "";
  }

  private String fieldAt(int column) {
    if (fieldRow.isEmpty()) {
      return "";
    }
    int at = nameRow.isPresent() ? firstOfMerged(fieldRow.get(), column) : column;
    return timeline.isValue(at) ? fieldRow.get().text(at) : "";
  }

  private int firstOfMerged(Row row, int column) {
    int at = column;
    while (at > 0 && row.text(at).isEmpty() && timeline.isValue(at)) {
      at--;
    }
    return at;
  }

  private static boolean isTitle(Row row) {
    return row.texts().size() == 1 && !row.text(0).isEmpty();
  }

  private static <T> Optional<T> last(List<T> items, Predicate<T> test) {
    return items.stream().filter(test).reduce((earlier, later) -> later);
  }
}
