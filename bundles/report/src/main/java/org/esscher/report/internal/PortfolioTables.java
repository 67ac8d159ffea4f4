package org.esscher.report.internal;

import static org.esscher.numerics.internal.Figures.brief;
import static org.esscher.numerics.internal.Figures.fixed;
import static org.esscher.numerics.internal.Figures.percent;
import static org.esscher.report.internal.Format.decimals;
import static org.esscher.report.internal.Format.inPercent;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.esscher.Catalogue;
import org.esscher.Law;
import org.esscher.Outlook;
import org.esscher.Portfolio;
import org.esscher.Selection;
import org.esscher.Trades;
import org.esscher.spi.AllocationRule;
import org.esscher.spi.RiskMeasure;

/** The tables of a portfolio's risks, weights, trades and frontier. */
public final class PortfolioTables {
  private PortfolioTables() {}

  /**
   * Returns each installed measure's value and the moments of the return, with the historical ones
   * beside those that options price.
   */
  public static Table<?> risks(
      Portfolio portfolio, Optional<Portfolio> historical, Catalogue catalogue) {
    List<Figure> rows = new ArrayList<>();
    for (String id : portfolio.risks().keySet()) {
      String description = catalogue.get(RiskMeasure.class, id).description();
      String name = description.isBlank() ? id : description + " (" + id + ")";
      Function<Portfolio, String> risk =
          each ->
              each.risk(id) == Double.POSITIVE_INFINITY ? "infinite" : percent(each.risk(id), 4);
      rows.add(new Figure(name, risk, each -> doubt(each, id, inPercent(2))));
    }
    rows.add(new Figure("Mean", each -> percent(each.law().mean(), 4), each -> ""));
    rows.add(new Figure("Mean, for a year", each -> percent(each.yearlyReturn(), 2), each -> ""));
    rows.add(new Figure("Skewness", each -> fixed(each.law().skewness(), 3), each -> ""));
    rows.add(
        new Figure(
            "Excess kurtosis",
            each -> fixed(each.law().excessKurtosis(), 3),
            each -> doubt(each, Portfolio.EXCESS_KURTOSIS, decimals(1))));
    Outlook outlook = portfolio.outlook();
    String horizon = brief(outlook.horizon()) + (outlook.horizon() == 1 ? " period" : " periods");
    String heading = "Log-return over " + horizon + ", tail " + percent(outlook.tail());
    Table<Figure> table =
        Table.of(heading, rows, Figure::name)
            .number(
                outlook.law() == Law.IMPLIED ? "Implied" : "", row -> row.value().apply(portfolio));
    if (historical.isPresent()) {
      Portfolio past = historical.get();
      return table.number("Historical", row -> row.value().apply(past) + row.doubt().apply(past));
    }
    return portfolio.unsupported().isEmpty()
        ? table
        : table.text("", row -> row.doubt().apply(portfolio).strip());
  }

  private record Figure(
      String name, Function<Portfolio, String> value, Function<Portfolio, String> doubt) {}

  /** Returns what must stand beside a figure that the data does not support. */
  private static String doubt(Portfolio portfolio, String figure, Format format) {
    Double seen = portfolio.unsupported().get(figure);
    if (seen == null) {
      return "";
    }
    return seen.isNaN() || portfolio.outlook().horizon() != 1
        ? " (unsupported)"
        : " (unsupported; sample " + format.of(seen) + ")";
  }

  /** Returns the id of the measure whose contributions are shown: the one that the rule saw. */
  public static String shownMeasure(Selection selection, Catalogue catalogue) {
    AllocationRule rule = catalogue.get(AllocationRule.class, selection.mandate().ruleId());
    return rule.basis() == AllocationRule.Basis.COVARIANCE
            && selection.portfolio().risks().containsKey("std")
        ? "std"
        : catalogue.choose(RiskMeasure.class, selection.mandate().measure()).id();
  }

  /**
   * Returns assets, largest weight first, each with its share of one risk and the volatilities that
   * are known.
   */
  public static Table<?> weights(
      Portfolio portfolio,
      String measure,
      Map<String, Selection.Volatility> vols,
      boolean heldOnly) {
    Map<String, Double> weights = portfolio.weightsByAsset();
    Table<String> table =
        Table.of("Asset", heldOnly ? Ranking.held(weights) : Ranking.highestFirst(weights))
            .number("Weight", inPercent(2), weights)
            .number(
                "Share of " + measure,
                part -> percent(part / portfolio.risk(measure), 2),
                portfolio.contributionsByAsset(measure));
    if (vols.isEmpty()) {
      return table;
    }
    Function<String, Selection.Volatility> of = asset -> Objects.requireNonNull(vols.get(asset));
    table
        .numberIfAny(
            "Window vol", inPercent(1), asset -> of.apply(asset).window().orElse(Double.NaN))
        .numberIfAny("Forecast vol", inPercent(1), asset -> of.apply(asset).forecast())
        .numberIfAny(
            "Implied vol", inPercent(1), asset -> of.apply(asset).implied().orElse(Double.NaN));
    if (vols.values().stream().anyMatch(each -> each.shortHistory().isPresent())) {
      table.text(
          "Short history",
          of.andThen(Selection.Volatility::shortHistory)
              .andThen(count -> count.isEmpty() ? "" : count.getAsInt() + " returns"));
    }
    return table;
  }

  /** Returns what each holding contributes to each risk. */
  public static Table<?> contributions(Portfolio portfolio) {
    Map<String, Double> weights = portfolio.weightsByAsset();
    Table<String> table =
        Table.of("Contribution of", Ranking.held(weights)).number("Weight", inPercent(2), weights);
    for (String id : portfolio.risks().keySet()) {
      String heading = id + (portfolio.unsupported().containsKey(id) ? " (unsupported)" : "");
      table.number(heading, inPercent(4), portfolio.contributionsByAsset(id));
    }
    return table;
  }

  /** Returns the sales, and then the purchases. */
  public static Table<?> trades(Trades trades) {
    List<Map.Entry<String, Double>> changes =
        trades.changes().entrySet().stream().sorted(Map.Entry.comparingByValue()).toList();
    return Table.of("Trade", changes, each -> each.getValue() < 0 ? "Sell" : "Buy")
        .text("Asset", Map.Entry::getKey)
        .number("Share of wealth", inPercent(2), each -> Math.abs(each.getValue()));
  }

  /** Returns the points of an efficient frontier. */
  public static Table<?> frontier(List<Portfolio> points, String measure) {
    return Table.numbered("Point", points)
        .number("Mean return a year", inPercent(2), Portfolio::yearlyReturn)
        .number(
            measure, each -> percent(each.risk(measure), 4) + doubt(each, measure, inPercent(2)))
        .number("Assets held", decimals(0), each -> Ranking.held(each.weightsByAsset()).size())
        .text("Largest weight", each -> largest(each.weightsByAsset()));
  }

  private static String largest(Map<String, Double> weights) {
    Map.Entry<String, Double> most =
        Collections.max(weights.entrySet(), Map.Entry.comparingByValue());
    return most.getKey() + " " + percent(most.getValue(), 2);
  }
}
