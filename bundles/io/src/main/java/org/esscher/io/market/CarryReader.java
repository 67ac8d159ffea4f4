package org.esscher.io.market;

import static org.esscher.numerics.internal.Figures.brief;
import static org.esscher.numerics.internal.Figures.percent;
import static org.esscher.numerics.internal.Figures.some;

import java.nio.file.Path;
import java.time.LocalDate;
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
import org.esscher.api.InvalidInputException;
import org.esscher.api.Rates;
import org.esscher.api.Require;
import org.esscher.api.Warning;
import org.esscher.io.table.Numbers;
import org.esscher.io.table.Table;

/**
 * Reads rates, dividend yields and weights, each in percent or in decimals.
 *
 * @param reading the options and the way to the user
 */
record CarryReader(Reading reading) {
  /** Between this and 1, a yearly rate is as likely in percent as in decimals. */
  private static final double LARGEST_DECIMAL = 0.25;

  /** The same for a dividend yield. */
  private static final double LARGEST_DECIMAL_YIELD = 0.15;

  /** No rate has been lower. */
  private static final double LEAST_DECIMAL = -0.02;

  /** Central banks' series are in percent even in years when they stay near 0. */
  private static final Pattern IN_PERCENT =
      Pattern.compile(
          "(?i).*(%|percent|pct|prozent).*|(dgs|dtb|tb|gs)\\d.*|iud[a-z]+|.*(sonia|euribor|eonia|saron|[e€]str|dvd_yld).*|sofr|effr|dff|fedfunds|obs_?value|px_last|.* index");

  Rates number(Role role, String text) {
    double value = Numbers.parse(text, text.contains(".") ? '.' : ',');
    DoubleUnaryOperator unit =
        unit(
            role,
            "The " + role.label() + " " + text,
            Math.abs(value),
            text.endsWith("%"),
            false,
            false);
    return Rates.constant(Require.yearly("The " + role.label(), unit.applyAsDouble(value)));
  }

  Rates rates(Path file) {
    Table table = reading.open(file);
    Map<String, Rates> series =
        dated(
            Timeline.of(table, reading)
                .orElseThrow(
                    () -> table.refuse("No row has a date and a rate. Give a table date,rate")),
            Role.RATE);
    if (series.size() != 1) {
      throw table.refuse(
          "It holds "
              + series.size()
              + " series of rates: "
              + some(series.keySet())
              + ". Name one with --column rate=NAME");
    }
    return series.values().iterator().next();
  }

  Map<String, Rates> dividends(Path file, List<String> assets) {
    Table table = reading.open(file);
    Map<String, Rates> named =
        Timeline.of(table, reading)
            .map(timeline -> dated(timeline, Role.YIELD))
            .orElseGet(
                () -> {
                  NamedValues values = NamedValues.of(table, Role.YIELD, assets, reading);
                  DoubleUnaryOperator unit =
                      unit(
                          Role.YIELD,
                          table.name(),
                          values.byName().values().stream().mapToDouble(Math::abs).max().orElse(0),
                          values.signed(),
                          IN_PERCENT.matcher(values.heading()).matches(),
                          true);
                  return values.byName().entrySet().stream()
                      .collect(
                          Collectors.toMap(
                              Map.Entry::getKey,
                              each ->
                                  Rates.constant(
                                      yearly(table, unit.applyAsDouble(each.getValue())))));
                });
    Map<String, Rates> matched = matched(table, named, assets);
    Rates common = matched.remove(QuoteRules.ANY_ASSET);
    if (common != null) {
      assets.forEach(asset -> matched.put(asset, common));
    }
    List<String> strangers =
        matched.keySet().stream()
            .filter(name -> !assets.isEmpty() && !assets.contains(name))
            .toList();
    if (!strangers.isEmpty()) {
      table.notice(
          "There are no prices for " + some(strangers) + ", so their yields are not used.");
    }
    return matched;
  }

  Map<String, Double> weights(Path file, List<String> assets) {
    Table table = reading.open(file);
    NamedValues values = NamedValues.of(table, Role.WEIGHT, assets, reading);
    double sum = values.byName().values().stream().mapToDouble(each -> each).sum();
    String unit = reading.unit(Role.WEIGHT).orElseGet(() -> weightUnit(table, values, sum));
    boolean percent = unit.equals("percent") && !values.signed();
    say(
        percent,
        table.name()
            + ": the weights are read "
            + (percent || values.signed() ? "in percent" : "as " + unit + "s")
            + ".");
    Map<String, Double> weights = matched(table, values.byName(), assets);
    weights.replaceAll(
        (asset, weight) ->
            unit.equals("amount")
                ? weight / Require.positive(table.name() + ": the total amount", sum)
                : percent ? Numbers.fromPercent(weight) : weight);
    double gross = values.byName().values().stream().mapToDouble(Math::abs).sum();
    if (unit.equals("amount") && gross > sum) {
      reading
          .listener()
          .warn(
              new Warning(
                  "net-as-wealth",
                  table.name()
                      + ": the net amount, "
                      + brief(sum)
                      + ", is taken as wealth, although the positions' sizes add up to "
                      + brief(gross)
                      + ". So every risk is "
                      + brief(gross / sum)
                      + " times what it is as a share of that. If you hold more capital, add it as a row CASH."));
    }
    double total = weights.values().stream().mapToDouble(each -> each).sum();
    if (Math.abs(total - 1) > 0.02) {
      table.notice(
          "Its weights add up to "
              + percent(total)
              + ". Check it for totals, cash and short positions.");
    }
    if (weights.keySet().removeIf(name -> BookReader.isCash(name) && !assets.contains(name))) {
      table.notice("Cash is taken as what the other weights leave.");
    }
    return weights;
  }

  private static String weightUnit(Table table, NamedValues values, double sum) {
    if (Role.key(values.heading()).matches("quantity|qty|shares|units|stuck|anzahl")) {
      throw table.refuse(
          "It holds numbers of shares. Give weights, or market values with --unit weight=amount");
    }
    if (!values.signed()
        && (Math.abs(sum - 100) <= 20
            || (Math.abs(sum) > 3 && IN_PERCENT.matcher(values.heading()).matches()))) {
      return "percent";
    }
    if (values.byName().values().stream().mapToDouble(Math::abs).sum() > 10) {
      throw table.refuse(
          "The weights add up to "
              + brief(sum)
              + ", which is near neither 1 nor 100. Settle it with --unit weight=amount, percent or decimal");
    }
    return "decimal";
  }

  private static <T> Map<String, T> matched(
      Table table, Map<String, T> named, List<String> assets) {
    Tickers tickers = new Tickers(assets);
    Map<String, T> matched = new LinkedHashMap<>();
    named.forEach(
        (name, value) -> {
          if (matched.put(tickers.match(name), value) != null) {
            throw table.refuse("Two of its names stand for " + tickers.match(name) + ". Keep one");
          }
        });
    tickers.report(table::notice);
    return matched;
  }

  private Map<String, Rates> dated(Timeline timeline, Role role) {
    Table table = timeline.table();
    SeriesLayout layout = SeriesLayout.of(timeline, role, QuoteRules.ANY_ASSET, reading);
    if (layout.field().isPresent() && layout.series().size() == 1 && role == Role.RATE) {
      reading
          .listener()
          .understood(table.name() + ": the rate is the column '" + layout.field().get() + "'.");
    }
    Panel panel = new Panel();
    panel.add(layout, text -> false, value -> Optional.empty());
    int column = layout.series().get(0).value();
    String above =
        timeline.above().stream()
            .flatMap(row -> row.texts().stream())
            .collect(Collectors.joining(" "));
    if (reading.unit(role).isEmpty()
        && Role.key(layout.body().heading(column)).matches("dividends?|amount")) {
      throw table.refuse(
          "It seems to hold cash dividends, but yearly yields are needed. Give those, or --unit yield=decimal or percent if it has them");
    }
    if (above.matches("(?is).*(mkt-rf|\\bbps?\\b|basis points).*")) {
      throw table.refuse(
          "Its values seem to be in basis points or for one period. Give them for a year, in percent or decimals");
    }
    boolean headed =
        IN_PERCENT.matcher(layout.body().heading(column)).matches()
            || statesPercent(timeline, column)
            || panel.known().anyMatch(value -> value < LEAST_DECIMAL);
    DoubleUnaryOperator unit =
        unit(
            role,
            table.name(),
            panel.known().map(Math::abs).max().orElse(0),
            layout.body().sample().stream().anyMatch(row -> row.text(column).endsWith("%")),
            headed,
            true);
    Map<String, Rates> series = new LinkedHashMap<>();
    List<LocalDate> dates = panel.dates();
    double[][] values = panel.values();
    for (int j = 0; j < panel.assets().size(); j++) {
      NavigableMap<LocalDate, Double> byDate = new TreeMap<>();
      for (int day = 0; day < values.length; day++) {
        if (!Double.isNaN(values[day][j])) {
          byDate.put(dates.get(day), yearly(table, unit.applyAsDouble(values[day][j])));
        }
      }
      if (!byDate.isEmpty()) {
        series.put(panel.assets().get(j), new Rates(byDate));
      }
    }
    return series;
  }

  /**
   * Looks above the series, and in titles, but not over other columns such as a change in percent.
   */
  private static boolean statesPercent(Timeline timeline, int column) {
    return timeline.above().stream()
        .flatMap(row -> Stream.of(row.text(column), row.text(0)))
        .anyMatch(text -> text.matches("(?is).*(%|percent|prozent).*"));
  }

  private static double yearly(Table table, double value) {
    return Require.yearly(table.name() + ": each value", value);
  }

  /**
   * Returns what turns the numbers into decimals, and says which unit that assumes. A percent sign
   * has been applied already.
   */
  private DoubleUnaryOperator unit(
      Role role, String subject, double largest, boolean signed, boolean headed, boolean file) {
    Optional<String> given = reading.unit(role);
    if (!signed
        && !headed
        && given.isEmpty()
        && largest > (role == Role.YIELD ? LARGEST_DECIMAL_YIELD : LARGEST_DECIMAL)
        && largest < 1) {
      throw new InvalidInputException(
          subject
              + ": "
              + brief(largest)
              + " may mean "
              + brief(largest)
              + "% or "
              + percent(largest)
              + " a year. Give --unit "
              + role.label()
              + "=percent or --unit "
              + role.label()
              + "=decimal.");
    }
    boolean percent = !signed && given.map("percent"::equals).orElse(headed || largest >= 1);
    say(
        given.isEmpty() && !signed && (file || percent),
        subject
            + " is read "
            + (percent || signed ? "in percent" : "in decimals")
            + ", as continuous and per year"
            + (file ? "; its largest value is " : ": ")
            + percent(percent ? largest / 100 : largest)
            + ".");
    return percent ? Numbers::fromPercent : DoubleUnaryOperator.identity();
  }

  private void say(boolean assumed, String text) {
    if (assumed) {
      reading.listener().notice(text);
    } else {
      reading.listener().understood(text);
    }
  }
}
