package org.esscher.io.internal.prices;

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
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.esscher.api.EsscherException;
import org.esscher.api.Hint;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Matrix;
import org.esscher.api.PriceHistory;
import org.esscher.api.Remark;
import org.esscher.io.internal.series.Panel;
import org.esscher.io.internal.series.SeriesLayout;
import org.esscher.io.internal.series.Timeline;
import org.esscher.io.internal.shared.Hints;
import org.esscher.io.internal.shared.ReadContext;
import org.esscher.io.internal.shared.StackedTables;
import org.esscher.io.market.Role;
import org.esscher.io.table.Body;
import org.esscher.io.table.Numbers;
import org.esscher.io.table.Row;
import org.esscher.io.table.Table;
import org.esscher.io.table.Vocabulary;

/** Reads prices, or returns, from any number of files into one history. */
public final class PriceReader {
  /** Daily returns whose typical size is above this are in percent. */
  private static final double LARGEST_DECIMAL_RETURN = 0.1;

  /** From here to there, they may be a bond fund's in percent. */
  private static final double DOUBTFUL_RETURN = 0.045;

  /** Fewer returns may all be gains, or all be large, by chance. */
  private static final int ENOUGH_RETURNS = 10;

  /** CRSP's and Kenneth French's marks. */
  private static final Pattern MISSING_RETURN =
      Pattern.compile("[A-E]|-(66|77|88|99|999)(\\.0*)?|-99\\.99");

  private static final Hint RETURN_UNITS =
      Hints.unit(Role.RETURN, "decimal", "percent", "log", "log-percent");

  private final ReadContext context;
  private boolean headedPercent;
  private final Role role;
  private final Panel panel = new Panel();
  private final Map<String, Set<String>> filesByField = new LinkedHashMap<>();
  private final Set<String> names = new LinkedHashSet<>();
  private final Set<String> unread = new LinkedHashSet<>();
  private boolean signed;

  public PriceReader(ReadContext context, Role role, List<Path> files) {
    this.context = context;
    this.role = role;
    files.forEach(file -> context.forEach(file, this::readAll));
    if (!unread.isEmpty()) {
      note(
          "columns-unused",
          "These columns of numbers in " + some(names) + " are not used: " + some(unread) + ".");
    }
    if (panel.dates().isEmpty()) {
      throw refuse("no row has a date and a number. Give a table such as date,AAPL,IBM");
    }
  }

  private Timeline timeline(Table table) {
    String lack =
        "No row has a date and a number. Give a table such as date,AAPL,IBM with a row for each"
            + " day";
    return Timeline.require(table, context, lack);
  }

  private void readAll(Table table) {
    Timeline whole = timeline(table);
    Sections sections = new Sections(role, panel);
    Consumer<Table> parts = part -> readPart(part, sections);
    if (!whole.table().equals(table)
        || !StackedTables.split(table, whole.above(), whole.columns().get(0), parts)) {
      read(
          whole.table(),
          SeriesLayout.of(whole, role, titles -> titles.assetOr(table.stem(), table), context));
    }
    sections.report(table);
  }

  private void readPart(Table part, Sections sections) {
    Timeline timeline = timeline(part);
    SeriesLayout layout =
        SeriesLayout.of(
            timeline,
            role,
            titles -> titles.assetOr(titles.words().orElse(part.stem()), part),
            context);
    if (sections.takes(part, layout)) {
      read(timeline.table(), layout);
    }
  }

  private void read(Table table, SeriesLayout layout) {
    Body body = layout.body();
    if (role == Role.PRICE) {
      PriceCells cells = new PriceCells(table, layout);
      panel.add(table, layout, cells);
      cells.report(panel);
    } else {
      panel.add(table, layout, (row, series) -> returnAt(body, row, series.value()));
      signed |= layout.series().stream().anyMatch(each -> body.hasPercentSigns(each.value()));
    }
    unread.addAll(layout.unread());
    headedPercent |= body.heading(layout.series().get(0).value()).contains("%");
    Optional<String> field = layout.field();
    if (field.isPresent()) {
      filesByField.computeIfAbsent(field.get(), key -> new LinkedHashSet<>()).add(table.name());
    }
    names.add(table.name());
    String column = field.map(heading -> "; column '" + heading + "'").orElse("");
    context.understood(table, table.describe() + "; " + layout.shape() + column);
  }

  private static double returnAt(Body body, Row row, int column) {
    return MISSING_RETURN.matcher(row.text(column)).matches()
        ? Double.NaN
        : body.number(row, column);
  }

  public PriceHistory prices() {
    filesByField.forEach((field, files) -> context.remark(fieldNote(field, some(files))));
    return history(panel.dates(), panel.values());
  }

  private static Remark fieldNote(String field, String files) {
    String text = "Prices are the column '" + field + "' of " + files + ".";
    if (Vocabulary.key(field).matches(".*(adj|ajust|aggiust|tot|bereinigt).*")) {
      return Remark.note("price-column", text).on(files);
    }
    text += " If it is not adjusted for splits and dividends, name a better one.";
    return Remark.note("price-column", text).on(files).hinting(Hints.column(Role.PRICE));
  }

  /** Returns the unit of the returns, as their headings and their typical size show it. */
  private String guessedUnit() {
    double[] sizes = panel.known().map(Math::abs).filter(size -> size > 0).sorted().toArray();
    double typical = sizes.length == 0 ? 0 : sizes[sizes.length / 2];
    boolean large = !signed && (headedPercent || typical > LARGEST_DECIMAL_RETURN);
    if (sizes.length >= ENOUGH_RETURNS && panel.known().allMatch(value -> value > 0)) {
      throw refuse(
          "every value is positive, as prices and gross returns are. Read them as prices, or give"
              + " returns less 1; to take them as they are, set their unit",
          Hint.of("prices", "FILE").or("unit", "return=decimal"));
    }
    if (!signed
        && !large
        && panel.dates().size() >= ENOUGH_RETURNS
        && typical > DOUBTFUL_RETURN
        && PriceHistory.periodsPerYear(panel.dates()) == PriceHistory.TRADING_DAYS) {
      throw refuse(
          "a typical daily return of %s is wild in decimals and very calm in percent. Set the unit of the returns"
              .formatted(brief(typical)),
          Hints.unit(Role.RETURN, "decimal", "percent"));
    }
    boolean logs =
        filesByField.keySet().stream().anyMatch(field -> Vocabulary.key(field).contains("log"));
    return logs ? (large ? "log-percent" : "log") : large ? "percent" : "decimal";
  }

  /** Compounds returns into prices that start at 100 on the day before each asset's first. */
  public PriceHistory compounded() {
    String unit = context.unit(Role.RETURN).orElseGet(this::guessedUnit);
    boolean percent = unit.endsWith("percent") && !signed;
    String text =
        "Returns are read as %s returns in %s. If that is wrong, set their unit."
            .formatted(
                unit.startsWith("log") ? "log" : "simple",
                percent || signed ? "percent" : "decimals");
    note("return-unit", text, RETURN_UNITS);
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
      note(
          "returns-left-out",
          "The first return after a missing one is left out too: " + lost + " in all.");
    }
    return history(dates, prices);
  }

  private double requireAlive(double level, int asset, LocalDate date, double value) {
    if (!(level > 0 && Double.isFinite(level))) {
      String text =
          "the return of %s on %s, %s, leaves no price. Empty the cell if it marks a missing value,"
              + " or set the unit of the returns";
      throw refuse(text.formatted(panel.assets().get(asset), date, value), RETURN_UNITS);
    }
    return level;
  }

  private void note(String code, String text, Hint... advised) {
    context.remark(Remark.note(code, text).on(some(names)).hinting(advised));
  }

  private EsscherException refuse(String causeAndRemedy, Hint... advised) {
    return new InvalidInputException(some(names) + ": " + causeAndRemedy + ".").hinting(advised);
  }

  private PriceHistory history(List<LocalDate> dates, double[][] prices) {
    try {
      return new PriceHistory(dates, panel.assets(), Matrix.of(prices));
    } catch (InvalidInputException wrong) {
      throw new InvalidInputException(some(names) + ": " + wrong.getMessage(), wrong);
    }
  }
}
