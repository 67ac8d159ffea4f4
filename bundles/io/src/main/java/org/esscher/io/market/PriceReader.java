package org.esscher.io.market;

import static org.esscher.numerics.internal.Figures.brief;
import static org.esscher.numerics.internal.Figures.some;

import java.nio.file.Path;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Matrix;
import org.esscher.api.PriceHistory;
import org.esscher.io.table.Numbers;
import org.esscher.io.table.Table;
import org.esscher.io.table.Vocabulary;

/** Reads prices, or returns, from any number of files into one history. */
final class PriceReader {
  /** Daily returns whose typical size is above this are in percent. */
  private static final double LARGEST_DECIMAL_RETURN = 0.1;

  /** From here to there, they may be a bond fund's in percent. */
  private static final double DOUBTFUL_RETURN = 0.045;

  /** CRSP's and Kenneth French's marks. */
  private static final Pattern MISSING_RETURN =
      Pattern.compile("[A-E]|-(66|77|88|99|999)(\\.0*)?|-99\\.99");

  private final Reading reading;
  private boolean headedPercent;
  private final Role role;
  private final Panel panel = new Panel();
  private final Map<String, Set<String>> filesByField = new LinkedHashMap<>();
  private final Set<String> names = new LinkedHashSet<>();
  private final Set<String> unread = new LinkedHashSet<>();
  private boolean signed;

  PriceReader(Reading reading, Role role, List<Path> files) {
    this.reading = reading;
    this.role = role;
    files.forEach(file -> reading.forEach(file, this::readAll));
    if (!unread.isEmpty()) {
      reading
          .listener()
          .notice(
              "These columns of numbers in "
                  + some(names)
                  + " are not used: "
                  + some(unread)
                  + ".");
    }
    if (panel.dates().isEmpty()) {
      throw new InvalidInputException(
          some(names) + ": no row has a date and a number. Give a table such as date,AAPL,IBM.");
    }
  }

  private Timeline timeline(Table table) {
    return Timeline.of(table, reading)
        .orElseThrow(
            () ->
                table.refuse(
                    "No row has a date and a number. Give a table such as date,AAPL,IBM with a row for each day"));
  }

  private void readAll(Table table) {
    Timeline whole = timeline(table);
    if (!whole.table().equals(table)
        || !Sections.split(
            table,
            whole.above(),
            whole.columns().get(0),
            part ->
                read(
                    timeline(part),
                    titles -> titles.assetOr(titles.words().orElse(part.stem()), part)))) {
      read(whole, titles -> titles.assetOr(table.stem(), table));
    }
  }

  private void read(Timeline timeline, Function<Titles, String> unnamed) {
    Table table = timeline.table();
    SeriesLayout layout = SeriesLayout.of(timeline, role, unnamed, reading);
    if (role == Role.PRICE) {
      PriceMarks marks = new PriceMarks(table, layout);
      panel.add(table, layout, marks);
      marks.report(panel);
    } else {
      panel.add(
          table,
          layout,
          (row, series) ->
              MISSING_RETURN.matcher(row.text(series.value())).matches()
                  ? Double.NaN
                  : layout.body().number(row, series.value()));
    }
    unread.addAll(layout.unread());
    signed |=
        role == Role.RETURN
            && layout.body().sample().stream()
                .anyMatch(
                    row ->
                        layout.series().stream()
                            .anyMatch(series -> row.text(series.value()).endsWith("%")));
    headedPercent |= layout.body().heading(layout.series().get(0).value()).contains("%");
    layout
        .field()
        .ifPresent(
            field ->
                filesByField
                    .computeIfAbsent(field, key -> new LinkedHashSet<>())
                    .add(table.name()));
    names.add(table.name());
    reading
        .listener()
        .understood(
            table.name()
                + ": "
                + table.describe()
                + "; "
                + layout.shape()
                + layout.field().map(field -> "; column '" + field + "'").orElse("")
                + ".");
  }

  PriceHistory prices() {
    filesByField.forEach(
        (field, files) ->
            reading
                .listener()
                .notice(
                    "Prices are the column '"
                        + field
                        + "' of "
                        + some(files)
                        + (Vocabulary.key(field).matches(".*(adj|ajust|aggiust|tot|bereinigt).*")
                            ? "."
                            : ". If it is not adjusted for splits and dividends, name a better one with --column price=NAME.")));
    return history(panel.dates(), panel.values());
  }

  /** Compounds returns into prices that start at 100 on the day before each asset's first. */
  PriceHistory compounded() {
    double[] sizes = panel.known().map(Math::abs).filter(size -> size > 0).sorted().toArray();
    boolean logs =
        filesByField.keySet().stream().anyMatch(field -> Vocabulary.key(field).contains("log"));
    boolean large =
        !signed
            && (headedPercent
                || (sizes.length > 0 && sizes[sizes.length / 2] > LARGEST_DECIMAL_RETURN));
    if (sizes.length >= 10
        && panel.known().allMatch(value -> value > 0)
        && reading.unit(Role.RETURN).isEmpty()) {
      throw new InvalidInputException(
          some(names)
              + ": every value is positive, as prices and gross returns are. Give --prices, or returns less 1; --unit return=decimal takes them as they are.");
    }
    if (!signed
        && !large
        && reading.unit(Role.RETURN).isEmpty()
        && panel.dates().size() >= 10
        && sizes.length > 0
        && sizes[sizes.length / 2] > DOUBTFUL_RETURN
        && PriceHistory.periodsPerYear(panel.dates()) == PriceHistory.TRADING_DAYS) {
      throw new InvalidInputException(
          some(names)
              + ": a typical daily return of "
              + brief(sizes[sizes.length / 2])
              + " is wild in decimals and very calm in percent. Give --unit return=decimal or --unit return=percent.");
    }
    String unit =
        reading
            .unit(Role.RETURN)
            .orElse(logs ? (large ? "log-percent" : "log") : large ? "percent" : "decimal");
    boolean percent = unit.endsWith("percent") && !signed;
    reading
        .listener()
        .notice(
            "Returns are read as "
                + (unit.startsWith("log") ? "log" : "simple")
                + " returns "
                + (percent || signed ? "in percent" : "in decimals")
                + ". --unit return=decimal|percent|log|log-percent overrides that.");
    List<LocalDate> dates = new ArrayList<>(panel.dates());
    dates.add(0, dates.get(0).minusDays(dates.get(0).getDayOfWeek() == DayOfWeek.MONDAY ? 3 : 1));
    double[][] returns = panel.values();
    double[][] prices =
        Matrix.of(dates.size(), panel.assets().size(), (day, j) -> Double.NaN).toArray();
    int lost = 0;
    for (int j = 0; j < panel.assets().size(); j++) {
      double level = Double.NaN;
      for (int day = 1; day < prices.length; day++) {
        double value = percent ? Numbers.fromPercent(returns[day - 1][j]) : returns[day - 1][j];
        if (!Double.isNaN(value)) {
          if (Double.isNaN(level)) {
            level = 100;
            prices[day - 1][j] = level;
          }
          lost += Double.isNaN(prices[day - 1][j]) ? 1 : 0;
          level *= unit.startsWith("log") ? Math.exp(value) : 1 + value;
          prices[day][j] = requireAlive(level, j, dates.get(day), value);
        }
      }
    }
    if (lost > 0) {
      reading
          .listener()
          .notice("The first return after a missing one is left out too: " + lost + " in all.");
    }
    return history(dates, prices);
  }

  private double requireAlive(double level, int asset, LocalDate date, double value) {
    if (!(level > 0 && Double.isFinite(level))) {
      throw new InvalidInputException(
          some(names)
              + ": the return of "
              + panel.assets().get(asset)
              + " on "
              + date
              + ", "
              + value
              + ", leaves no price. Empty the cell if it marks a missing value, or give --unit return.");
    }
    return level;
  }

  private PriceHistory history(List<LocalDate> dates, double[][] prices) {
    try {
      return new PriceHistory(dates, panel.assets(), Matrix.of(prices));
    } catch (InvalidInputException wrong) {
      throw new InvalidInputException(some(names) + ": " + wrong.getMessage(), wrong);
    }
  }
}
