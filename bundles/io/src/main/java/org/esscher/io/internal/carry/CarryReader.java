package org.esscher.io.internal.carry;

import static org.esscher.numerics.internal.Figures.brief;
import static org.esscher.numerics.internal.Figures.percent;
import static org.esscher.numerics.internal.Figures.some;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.esscher.api.EsscherException;
import org.esscher.api.Interval;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Rates;
import org.esscher.api.Remark;
import org.esscher.api.Require;
import org.esscher.io.internal.series.Panel;
import org.esscher.io.internal.series.SeriesLayout;
import org.esscher.io.internal.series.Timeline;
import org.esscher.io.internal.shared.AssetValues;
import org.esscher.io.internal.shared.Hints;
import org.esscher.io.internal.shared.ReadContext;
import org.esscher.io.internal.shared.Titles;
import org.esscher.io.market.QuoteRules;
import org.esscher.io.market.Role;
import org.esscher.io.table.Body;
import org.esscher.io.table.Numbers;
import org.esscher.io.table.Row;
import org.esscher.io.table.Table;
import org.esscher.io.table.Vocabulary;
import org.esscher.numerics.internal.Names;

/**
 * Reads rates and dividend yields, each in percent or in decimals.
 *
 * @param context the options and the way to the user
 */
public record CarryReader(ReadContext context) {
  /** Between this and 1, a yearly rate is as likely in percent as in decimals. */
  private static final double LARGEST_DECIMAL = 0.25;

  /** The same for a dividend yield. */
  private static final double LARGEST_DECIMAL_YIELD = 0.15;

  /** No rate has been lower. */
  private static final double LEAST_DECIMAL = -0.02;

  private static final Pattern PERCENT = Pattern.compile("(?is).*(%|percent|pct|prozent).*");

  /** After a number, as in "100% coverage", the sign is that number's own. */
  private static final Pattern UNIT_IN_TITLE = Pattern.compile("(?i)(?<!\\d ?)(%|percent|prozent)");

  /** The years in which the main currencies' rates were below a quarter of a percent. */
  private static final Interval NEAR_ZERO_YEARS = new Interval(2008, 2022);

  /** In percent, smaller rates would have been rounded away. */
  private static final double LEAST_PERCENT = 0.005;

  public Rates number(Role role, String text) {
    double value = Numbers.parse(text, text.contains(".") ? '.' : ',');
    String subject = "The " + role.label() + " " + text;
    DoubleUnaryOperator unit =
        unit(role, subject, Math.abs(value), text.endsWith("%"), false, false);
    return Rates.constant(Require.yearly("The " + role.label(), unit.applyAsDouble(value)));
  }

  public Rates rates(Table table) {
    Timeline timeline =
        Timeline.require(table, context, "No row has a date and a rate. Give a table date,rate");
    Map<String, Rates> series = dated(timeline, Role.RATE);
    if (series.size() != 1) {
      throw table.refuse(
          "It holds %s series of rates: %s. Name the column of one"
              .formatted(series.size(), some(series.keySet())),
          Hints.column(Role.RATE));
    }
    return series.values().iterator().next();
  }

  public Map<String, Rates> dividends(Table table, List<String> assets) {
    Map<String, Rates> named =
        Timeline.of(table, context)
            .map(timeline -> dated(timeline, Role.YIELD))
            .orElseGet(() -> constant(table, assets));
    Map<String, Rates> matched = matched(table, named, assets);
    Rates common = matched.remove(QuoteRules.ANY_ASSET);
    if (common != null) {
      assets.forEach(asset -> matched.put(asset, common));
    }
    List<String> strangers = new ArrayList<>(matched.keySet());
    strangers.removeAll(assets);
    if (!assets.isEmpty() && !strangers.isEmpty()) {
      table.note(
          "yields-unused",
          "There are no prices for " + some(strangers) + ", so their yields are not used.");
    }
    return matched;
  }

  private Map<String, Rates> constant(Table table, List<String> assets) {
    AssetValues values = AssetValues.of(table, Role.YIELD, assets, context);
    Body body = values.body();
    values.noteUnread();
    Map<String, Double> yields = new LinkedHashMap<>();
    body.forEach(
        row -> {
          double number = body.number(row, values.value());
          if (!Double.isNaN(number) && yields.put(body.name(row, values.asset()), number) != null) {
            throw values.repeated(row, row.text(values.asset()));
          }
        });
    double largest =
        yields.values().stream().mapToDouble(Math::abs).max().orElseThrow(values::noNumbers);
    boolean headed = isInPercent(values.heading());
    DoubleUnaryOperator unit =
        unit(Role.YIELD, table.name(), largest, values.signed(), headed, true);
    Map<String, Rates> rates = new HashMap<>();
    yields.forEach((asset, value) -> rates.put(asset, Rates.constant(yearly(table, unit, value))));
    return rates;
  }

  private static boolean isInPercent(String heading) {
    return PERCENT.matcher(heading).matches() || Vocabulary.matches("percent-series", heading);
  }

  private static Map<String, Rates> matched(
      Table table, Map<String, Rates> named, List<String> assets) {
    Names tickers = new Names(assets);
    tickers.matchAll(named.keySet());
    Map<String, Rates> matched = new LinkedHashMap<>();
    for (Map.Entry<String, Rates> each : named.entrySet()) {
      String asset = tickers.match(each.getKey());
      if (matched.put(asset, each.getValue()) != null) {
        throw table.refuse("Two of its names stand for " + asset + ". Keep one");
      }
    }
    tickers.report(table::remark);
    return matched;
  }

  private Map<String, Rates> dated(Timeline timeline, Role role) {
    Table table = timeline.table();
    SeriesLayout layout = SeriesLayout.of(timeline, role, titles -> QuoteRules.ANY_ASSET, context);
    if (layout.field().isPresent() && layout.series().size() == 1 && role == Role.RATE) {
      context.understood(table, "the rate is the column '" + layout.field().get() + "'");
    }
    Panel panel = new Panel();
    panel.add(table, layout, (row, each) -> layout.body().number(row, each.value()));
    table.noteUnused(layout.unread());
    int column = layout.series().get(0).value();
    String above = new Titles(timeline.above()).lines().collect(Collectors.joining(" "));
    String heading = layout.body().heading(column);
    if (context.unit(role).isEmpty() && Vocabulary.key(heading).matches("dividends?|amount")) {
      throw table.refuse(
          "It seems to hold cash dividends, but yearly yields are needed. Give those, or set their"
              + " unit if it has them",
          Hints.unit(Role.YIELD, "decimal", "percent"));
    }
    if (above.matches("(?is).*(mkt-rf|\\bbps?\\b|basis points).*")) {
      throw table.refuse(
          "Its values seem to be in basis points or for one period. Give them for a year, in"
              + " percent or decimals");
    }
    boolean signed = layout.body().hasPercentSigns(column);
    double largest = panel.known().map(Math::abs).max().orElse(0);
    boolean headed =
        isInPercent(heading)
            || statesPercent(timeline, column)
            || panel.known().anyMatch(value -> value < LEAST_DECIMAL);
    if (role == Role.RATE
        && !headed
        && !signed
        && context.unit(role).isEmpty()
        && largest <= LARGEST_DECIMAL) {
      headed = isNearZero(table, layout, panel, above, largest);
    }
    DoubleUnaryOperator unit = unit(role, table.name(), largest, signed, headed, true);
    Map<String, Rates> series = new LinkedHashMap<>();
    List<LocalDate> dates = panel.dates();
    double[][] values = panel.values();
    for (int j = 0; j < panel.assets().size(); j++) {
      NavigableMap<LocalDate, Double> byDate = new TreeMap<>();
      for (int day = 0; day < values.length; day++) {
        if (!Double.isNaN(values[day][j])) {
          byDate.put(dates.get(day), yearly(table, unit, values[day][j]));
        }
      }
      if (!byDate.isEmpty()) {
        series.put(panel.assets().get(j), new Rates(byDate));
      }
    }
    return series;
  }

  /**
   * Tells whether small rates are in percent, by the series' name and its dates, and refuses them
   * if they may be either.
   */
  private static boolean isNearZero(
      Table table, SeriesLayout layout, Panel panel, String above, double largest) {
    String heading = layout.body().heading(layout.series().get(0).value());
    boolean named =
        Stream.concat(Stream.of(table.stem(), above), panel.assets().stream())
            .anyMatch(
                name ->
                    Vocabulary.matches("percent-name", name)
                        || Vocabulary.matches("percent-series", name));
    if (named && ReadContext.isUsual(Role.PRICE, layout.field().orElse(heading))) {
      return true;
    }
    boolean plain = heading.equalsIgnoreCase("rate");
    boolean ours = heading.equals("rate") || (plain && !named);
    boolean nearZeroYears =
        panel.dates().stream().allMatch(date -> NEAR_ZERO_YEARS.contains(date.getYear()));
    if (!ours && largest >= LEAST_PERCENT && (nearZeroYears || (named && !plain))) {
      throw doubt(Role.RATE, table.name(), largest);
    }
    return false;
  }

  private static EsscherException doubt(Role role, String subject, double largest) {
    String text = "%s: %s may mean %<s%% or %s a year. Set the unit of the %s.";
    return new InvalidInputException(
            text.formatted(subject, brief(largest), percent(largest), role.label()))
        .hinting(Hints.unit(role, "percent", "decimal"));
  }

  /**
   * Looks above the series, and in titles, but not over other columns such as a change in percent.
   */
  private static boolean statesPercent(Timeline timeline, int column) {
    for (Row row : timeline.above()) {
      boolean title = row.text(column).isEmpty() && row.texts().size() < 3;
      List<String> texts = title ? row.texts() : List.of(row.text(column), row.text(0));
      if (texts.stream().anyMatch(UNIT_IN_TITLE.asPredicate())) {
        return true;
      }
    }
    return false;
  }

  private static double yearly(Table table, DoubleUnaryOperator unit, double value) {
    return Require.yearly(table.name() + ": each value", unit.applyAsDouble(value));
  }

  /**
   * Returns what turns the numbers into decimals, and says which unit that assumes. A percent sign
   * has been applied already.
   */
  private DoubleUnaryOperator unit(
      Role role, String subject, double largest, boolean signed, boolean headed, boolean file) {
    Optional<String> given = context.unit(role);
    double largestDecimal = role == Role.YIELD ? LARGEST_DECIMAL_YIELD : LARGEST_DECIMAL;
    if (!signed && !headed && given.isEmpty() && largest > largestDecimal && largest < 1) {
      throw doubt(role, subject, largest);
    }
    boolean percent = !signed && given.map("percent"::equals).orElse(headed || largest >= 1);
    String unit = percent || signed ? "percent" : "decimals";
    String shown = percent(percent ? largest / 100 : largest);
    String text =
        "%s is read in %s, as continuous and per year%s %s."
            .formatted(subject, unit, file ? "; its largest value is" : ":", shown);
    context.say(
        given.isEmpty() && !signed && (file || percent),
        Remark.note(role.label() + "-unit", text).on(subject));
    return percent ? Numbers::fromPercent : DoubleUnaryOperator.identity();
  }
}
