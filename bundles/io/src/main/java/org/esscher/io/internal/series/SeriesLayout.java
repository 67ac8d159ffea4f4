package org.esscher.io.internal.series;

import static org.esscher.numerics.internal.Figures.some;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.esscher.io.internal.shared.ReadContext;
import org.esscher.io.internal.shared.Titles;
import org.esscher.io.market.Role;
import org.esscher.io.table.Body;
import org.esscher.io.table.Row;
import org.esscher.io.table.Table;

/**
 * Which cells of a dated table hold which asset's values. Wide tables, long ones, date-and-value
 * pairs and files of one asset differ only in where each series finds its date and its name.
 *
 * @param series the columns to read
 * @param field the heading of the values that were taken, if the table has several kinds
 * @param shape the layout, in words
 * @param header what stands above the rows
 */
public record SeriesLayout(
    Body body, List<Series> series, Optional<String> field, String shape, SeriesHeader header) {
  /**
   * One column of values.
   *
   * @param date the column of its dates
   * @param value its own column
   * @param name gives the asset of a row
   */
  public record Series(int date, int value, Function<Row, String> name) {}

  /** Finds the series with a role's values. One that has no name gets the one that is given. */
  public static SeriesLayout of(
      Timeline timeline, Role role, Function<Titles, String> unnamed, ReadContext context) {
    SeriesHeader header = new SeriesHeader(timeline, role, context);
    List<SeriesHeading> found = header.headings();
    List<Integer> columns = found.stream().map(SeriesHeading::column).toList();
    List<Integer> dates = header.datesOf(columns);
    Table table = timeline.table();
    Body body =
        new Body(
            table, timeline.first(), header.row(), dates.stream().distinct().toList(), columns);
    boolean mayBeBars =
        role == Role.PRICE
            && found.get(0).field().isEmpty()
            && header.assetColumn().isEmpty()
            && !timeline.isPaired();
    Optional<Integer> close =
        mayBeBars ? OhlcBars.close(body, dates.get(0), columns, table) : Optional.empty();
    List<SeriesHeading> headings =
        close.map(at -> List.of(new SeriesHeading(at, "", body.heading(at)))).orElse(found);
    List<Series> series = new ArrayList<>();
    for (SeriesHeading heading : headings) {
      if (heading.name().isEmpty() && headings.size() > 1) {
        throw body.refuse(
            timeline.sample().get(0),
            heading.column(),
            "no heading names the asset of this column. Put a row of tickers above the data");
      }
      Function<Row, String> name = names(heading, header, body, unnamed);
      series.add(new Series(dates.get(series.size()), heading.column(), name));
    }
    List<String> words = header.wordColumns().mapToObj(body::heading).toList();
    if (!words.isEmpty()) {
      String text = "Columns that hold no numbers are left out: " + some(words) + ".";
      table.note("columns-left-out", text);
    }
    String shape = series.size() > 1 ? "a column for each asset" : "one asset";
    if (header.assetColumn().isPresent()) {
      shape = "a row for each date and " + body.heading(header.assetColumn().get());
    } else if (timeline.isPaired()) {
      shape = "date-and-value pairs";
    }
    Optional<String> field = Optional.of(headings.get(0).field()).filter(text -> !text.isEmpty());
    return new SeriesLayout(body, series, field, shape, header);
  }

  private static Function<Row, String> names(
      SeriesHeading heading, SeriesHeader header, Body body, Function<Titles, String> unnamed) {
    if (header.assetColumn().isPresent()) {
      int column = header.assetColumn().get();
      return row -> body.name(row, column);
    }
    String name =
        heading.name().isEmpty()
            ? unnamed.apply(header.titles())
            : heading.name().replaceFirst("\\s*[(\\[](in )?%[)\\]]$", "");
    return row -> name;
  }

  /** Returns the last line above its header, if there is any. */
  public Optional<String> title() {
    return header.titles().lines().reduce((earlier, later) -> later);
  }

  /** Returns the column with a heading of some kind of the vocabulary. */
  public Optional<Integer> column(String kind) {
    return header.mainRow().flatMap(row -> row.column(kind));
  }

  /** Returns the headings of the columns of numbers that are not read. */
  public List<String> unread() {
    List<Integer> read =
        Stream.concat(series.stream().map(Series::value), header.assetColumn().stream()).toList();
    return body.unread(read)
        .mapToObj(at -> header.label(at).isEmpty() ? "column " + (at + 1) : header.label(at))
        .distinct()
        .toList();
  }
}
