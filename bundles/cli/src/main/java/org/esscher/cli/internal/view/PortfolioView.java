package org.esscher.cli.internal.view;

import static org.esscher.numerics.internal.Figures.percent;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.esscher.Appraisal;
import org.esscher.Catalogue;
import org.esscher.Portfolio;
import org.esscher.Selection;
import org.esscher.Trades;
import org.esscher.report.internal.Exhibit;
import org.esscher.report.internal.RiskExhibits;
import org.esscher.report.internal.Tables;
import org.esscher.report.internal.TextTable;
import org.esscher.report.internal.TradeExhibits;

/** A portfolio, for people. */
public final class PortfolioView {
  /** More rows would not fit on a screen. */
  private static final int MOST_LISTED = 50;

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
        + weights(selection, measure)
        + "\n"
        + TextTable.of(Tables.risks(portfolio, catalogue))
        + portfolio
            .trades()
            .filter(any -> selection.orders().isEmpty())
            .map(trades -> "\n" + trades(trades))
            .orElse("")
        + Exhibit.text(TradeExhibits.of(selection))
        + (selection.frontier().isEmpty() ? "" : "\n" + frontier(selection.frontier(), measure));
  }

  public static String of(Appraisal appraisal, Catalogue catalogue) {
    return ModelView.summary(appraisal.model(), catalogue)
        + "\n"
        + TextTable.of(Tables.risks(appraisal, catalogue))
        + "\n"
        + contributions(appraisal.portfolio())
        + Exhibit.text(RiskExhibits.of(appraisal));
  }

  /** Lists the assets; of many, only those that are held. */
  private static String weights(Selection selection, String measure) {
    Portfolio portfolio = selection.portfolio();
    int n = portfolio.assets().size();
    List<List<String>> rows =
        Tables.weights(portfolio, measure, selection.volatilities(), n > MOST_LISTED);
    int rest = n - held(portfolio).size();
    return TextTable.of(rows) + (rest == 0 ? "" : "Not held: " + rest + " of " + n + " assets\n");
  }

  private static String contributions(Portfolio portfolio) {
    TextTable table =
        new TextTable(
            Stream.concat(
                    Stream.of("Contribution of", "Weight"),
                    portfolio.risks().keySet().stream()
                        .map(
                            id ->
                                id
                                    + (portfolio.unsupported().containsKey(id)
                                        ? " (unsupported)"
                                        : "")))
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
          percent(point.risk(measure), 4) + Tables.doubt(point, measure, seen -> percent(seen, 2)),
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
}
