package org.esscher.io.market;

import static org.esscher.numerics.internal.Figures.some;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.esscher.io.table.Body;
import org.esscher.io.table.Row;

/**
 * Which cells of a dated table hold which asset's values. Wide tables, long ones, date-and-value
 * pairs and files of one asset differ only in where each series finds its date and its name.
 *
 * @param body the rows
 * @param series the columns to read
 * @param field the heading of the values that were taken, if the table has several kinds
 * @param shape the layout, in words
 */
record SeriesLayout(Body body, List<Series> series, Optional<String> field, String shape) {
  /**
   * One column of values.
   *
   * @param date the column of its dates
   * @param value its own column
   * @param name gives the asset of a row
   */
  record Series(int date, int value, Function<Row, String> name) {}

  /** Finds the series with a role's values. One that has no name is called by the file's. */
  static SeriesLayout of(Timeline timeline, Role role, String fileName, Reading reading) {
    SeriesHeader header = new SeriesHeader(timeline, role, reading);
    List<Heading> headings = header.headings();
    List<Integer> columns = headings.stream().map(Heading::column).toList();
    List<Integer> dates = header.datesOf(columns);
    Body body =
        new Body(
            timeline.table(),
            timeline.first(),
            header.row(),
            dates.stream().distinct().toList(),
            columns);
    List<Series> series = new ArrayList<>();
    for (Heading heading : headings) {
      if (heading.name().isEmpty() && headings.size() > 1) {
        throw body.refuse(
            timeline.sample().get(0),
            heading.column(),
            "no heading names the asset of this column. Put a row of tickers above the data");
      }
      String name =
          heading.name().isEmpty()
              ? fileName
              : heading.name().replaceFirst("\\s*[(\\[](in )?%[)\\]]$", "");
      Function<Row, String> asset =
          row -> header.assetColumn().isEmpty() ? name : body.name(row, header.assetColumn().get());
      series.add(new Series(dates.get(series.size()), heading.column(), asset));
    }
    List<String> words = header.wordColumns().mapToObj(body::heading).toList();
    if (!words.isEmpty()) {
      timeline.table().notice("Columns that hold no numbers are left out: " + some(words) + ".");
    }
    String shape =
        timeline.isPaired()
            ? "date-and-value pairs"
            : series.size() > 1 ? "a column for each asset" : "one asset";
    return new SeriesLayout(
        body,
        series,
        Optional.of(headings.get(0).field()).filter(field -> !field.isEmpty()),
        header
            .assetColumn()
            .map(column -> "a row for each date and " + body.heading(column))
            .orElse(shape));
  }
}
