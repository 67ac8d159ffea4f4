package org.esscher.cli.internal.view;

import static org.esscher.numerics.internal.Figures.percent;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.esscher.Catalogue;
import org.esscher.Portfolio;
import org.esscher.Selection;
import org.esscher.Trades;
import org.esscher.report.internal.Tables;
import org.esscher.report.internal.TextTable;

/** A portfolio, for people. */
public final class PortfolioView {
  private PortfolioView() {}

  public static String of(Selection selection, Catalogue catalogue) {
    Portfolio portfolio = selection.portfolio();
    String measure = Tables.shownMeasure(selection, catalogue);
    return ModelView.summary(selection.model(), catalogue)
        + "Objective "
        + selection.mandate().ruleId()
        + "; "
        + selection.mandate().describe(portfolio.assets().size())
        + "\n\n"
        + weights(portfolio, measure)
        + "\n"
        + risks(portfolio, catalogue)
        + portfolio.trades().map(trades -> "\n" + trades(trades)).orElse("")
        + (selection.frontier().isEmpty() ? "" : "\n" + frontier(selection.frontier(), measure));
  }

  /** Lists the holdings, largest first, each with its share of one risk. */
  private static String weights(Portfolio portfolio, String measure) {
    TextTable table = new TextTable("Asset", "Weight", "Share of " + measure);
    Map<String, Double> parts = portfolio.contributionsByAsset(measure);
    List<Map.Entry<String, Double>> held = held(portfolio);
    held.forEach(
        each ->
            table.row(
                each.getKey(),
                percent(each.getValue(), 2),
                percent(
                    parts.getOrDefault(each.getKey(), Double.NaN) / portfolio.risk(measure), 2)));
    int rest = portfolio.assets().size() - held.size();
    return table
        + (rest == 0 ? "" : "Not held: " + rest + " of " + portfolio.assets().size() + " assets\n");
  }

  public static String contributions(Portfolio portfolio) {
    TextTable table =
        new TextTable(
            Stream.concat(
                    Stream.of("Contribution of", "Weight"), portfolio.risks().keySet().stream())
                .toList());
    List<Map<String, Double>> columns =
        portfolio.risks().keySet().stream().map(portfolio::contributionsByAsset).toList();
    held(portfolio)
        .forEach(
            each ->
                table.row(
                    Stream.concat(
                            Stream.of(each.getKey(), percent(each.getValue(), 2)),
                            columns.stream()
                                .map(
                                    parts ->
                                        percent(parts.getOrDefault(each.getKey(), Double.NaN), 4)))
                        .toList()));
    return table.toString();
  }

  private static String trades(Trades trades) {
    return (trades.changes().isEmpty()
            ? "No trades\n"
            : TextTable.of(Tables.trades(trades)).toString())
        + "Turnover "
        + percent(trades.turnover(), 2)
        + (trades.cost() > 0 ? ", cost " + percent(trades.cost(), 4) : "")
        + "\n";
  }

  private static String frontier(List<Portfolio> points, String measure) {
    TextTable table =
        new TextTable("Point", "Mean return a year", measure, "Assets held", "Largest weight");
    for (int k = 0; k < points.size(); k++) {
      Portfolio point = points.get(k);
      List<Map.Entry<String, Double>> held = held(point);
      table.row(
          String.valueOf(k + 1),
          percent(point.yearlyReturn(), 2),
          percent(point.risk(measure), 4),
          String.valueOf(held.size()),
          held.get(0).getKey() + " " + percent(held.get(0).getValue(), 2));
    }
    return table.toString();
  }

  private static List<Map.Entry<String, Double>> held(Portfolio portfolio) {
    return portfolio.weightsByAsset().entrySet().stream()
        .filter(each -> each.getValue() != 0)
        .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
        .toList();
  }

  public static String risks(Portfolio portfolio, Catalogue catalogue) {
    return TextTable.of(Tables.risks(portfolio, catalogue)).toString();
  }
}
