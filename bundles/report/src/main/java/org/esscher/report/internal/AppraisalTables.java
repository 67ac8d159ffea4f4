package org.esscher.report.internal;

import static org.esscher.numerics.internal.Figures.fixed;
import static org.esscher.numerics.internal.Figures.percent;
import static org.esscher.report.internal.Format.amount;
import static org.esscher.report.internal.Format.inPercent;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import org.esscher.Appraisal;
import org.esscher.Portfolio;
import org.esscher.api.Vector;

/** The tables of an appraisal besides its risks. */
public final class AppraisalTables {
  private static final String AVAR = "avar";

  private AppraisalTables() {}

  /** Returns those that have something to show. */
  public static List<CaptionedTable> of(Appraisal appraisal) {
    List<CaptionedTable> all = new ArrayList<>();
    Optional<Appraisal.Money> money = appraisal.money();
    money.ifPresent(known -> all.add(inMoney(known, appraisal)));
    if (money.isPresent() && !appraisal.ifSold().isEmpty()) {
      all.add(positions(money.get(), appraisal));
    }
    if (!appraisal.sectors().isEmpty()) {
      all.add(sectors(appraisal));
    }
    appraisal.active().ifPresent(active -> all.add(active(active, appraisal.portfolio())));
    appraisal.shock().ifPresent(shock -> all.add(shock(shock)));
    appraisal.replay().ifPresent(replay -> all.add(replay(replay, money)));
    return all;
  }

  private static CaptionedTable inMoney(Appraisal.Money money, Appraisal appraisal) {
    Map<String, String> rows = new LinkedHashMap<>();
    rows.put("Wealth", amount(money.value()));
    putLosses(rows, money);
    appraisal
        .unmeasured()
        .forEach(
            (asset, weight) -> rows.put("Not measured: " + asset, amount(weight * money.value())));
    return new CaptionedTable(
        "In money",
        "The value at risk is the loss that is exceeded with a probability of %s. The average value at risk is the mean of those losses."
            .formatted(percent(appraisal.portfolio().outlook().tail())),
        Table.of("In money", rows).number("Amount", figure -> figure));
  }

  private static void putLosses(Map<String, String> rows, Appraisal.Money money) {
    rows.put("Value at risk, in money", amount(money.var()) + error(money.varError()));
    rows.put("Average value at risk, in money", amount(money.avar()) + error(money.avarError()));
  }

  private static String error(OptionalDouble error) {
    return error.isEmpty() ? "" : " (standard error " + amount(error.getAsDouble()) + ")";
  }

  private static CaptionedTable positions(Appraisal.Money money, Appraisal appraisal) {
    Map<String, Double> weights = appraisal.portfolio().weightsByAsset();
    Map<String, Double> parts = money.contributions();
    double whole = appraisal.portfolio().risks().getOrDefault(AVAR, Double.NaN);
    return new CaptionedTable(
        "Positions",
        "Each position's mean loss in the book's worst outcomes, which add up to the average value at risk in money. The last column says how the log-return's average value at risk would change if the position alone were sold for cash.",
        Table.of("Position", Ranking.highestFirst(parts.isEmpty() ? appraisal.ifSold() : parts))
            .number("Value", weight -> amount(weight * money.value()), weights)
            .number("Weight", inPercent(2), weights)
            .number("Share of the risk", part -> percent(part / money.avar(), 2), parts)
            .number("In money", Format::amount, parts)
            .number("Change if sold", change -> percent(change / whole, 2), appraisal.ifSold()));
  }

  private static CaptionedTable sectors(Appraisal appraisal) {
    double whole = appraisal.portfolio().risks().getOrDefault(AVAR, Double.NaN);
    double inMoney = appraisal.money().map(Appraisal.Money::avar).orElse(Double.NaN);
    ToDoubleFunction<Appraisal.Sector> share =
        sector ->
            sector.money().isPresent()
                ? sector.money().getAsDouble() / inMoney
                : sector.contributions().getOrDefault(AVAR, Double.NaN) / whole;
    return new CaptionedTable(
        "Sectors",
        "Each sector's share of the average value at risk.",
        Table.of("Sector", appraisal.sectors(), Appraisal.Sector::name)
            .number("Weight", inPercent(2), Appraisal.Sector::weight)
            .number("Share of the risk", inPercent(2), share)
            .numberIfAny("In money", Format::amount, sector -> sector.money().orElse(Double.NaN)));
  }

  private static CaptionedTable active(Appraisal.Active active, Portfolio portfolio) {
    Map<String, Double> weights = portfolio.weightsByAsset();
    Map<String, Double> excess = active.weights();
    return new CaptionedTable(
        "Against the benchmark",
        "The tracking error, the standard deviation of the return less the benchmark's, is %s a year. That active return has a value at risk of %s, and an average value at risk of %s."
            .formatted(
                percent(active.trackingError(), 2),
                percent(active.var(), 4),
                percent(active.avar(), 4)),
        Table.of("Asset", Ranking.held(excess))
            .number("Weight", inPercent(2), asset -> weights.getOrDefault(asset, 0.0))
            .number(
                "Benchmark",
                inPercent(2),
                asset -> weights.getOrDefault(asset, 0.0) - excess.getOrDefault(asset, 0.0))
            .number("Active weight", inPercent(2), excess));
  }

  private static CaptionedTable shock(Appraisal.Shock shock) {
    Map<String, String> rows = new LinkedHashMap<>();
    rows.put("Mean log-return", percent(shock.law().mean(), 4));
    rows.put("Value at risk", percent(shock.var(), 4));
    rows.put("Average value at risk", percent(shock.avar(), 4));
    shock.money().ifPresent(money -> putLosses(rows, money));
    return new CaptionedTable(
        "Shock",
        "The log-return over the horizon is taken to be %s. The other assets move with that, and the variance that is left in them is %s times its usual size. The figures include the shock itself."
            .formatted(String.join(", ", moves(shock)), fixed(shock.clockSpeed(), 2)),
        Table.of("Given the shock", rows).number("Figure", figure -> figure));
  }

  /** Words each return that a shock gives. */
  public static List<String> moves(Appraisal.Shock shock) {
    return shock.returns().entrySet().stream()
        .map(each -> percent(each.getValue()) + " for " + each.getKey())
        .toList();
  }

  private static CaptionedTable replay(Appraisal.Replay replay, Optional<Appraisal.Money> money) {
    Vector changes = Vector.of(replay.simpleReturn(), replay.lowest());
    Table<String> table =
        Table.of("Change in wealth", List.of("At the end", "At the lowest close"))
            .number("Share", inPercent(2), changes);
    money.ifPresent(
        known -> table.number("In money", change -> amount(change * known.value()), changes));
    return new CaptionedTable(
        "Replay",
        "Today's weights are bought at the close of %s, and held to that of %s. A loss is negative."
            .formatted(replay.from(), replay.to()),
        table);
  }
}
