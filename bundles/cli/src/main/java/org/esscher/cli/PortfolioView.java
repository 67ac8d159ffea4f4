package org.esscher.cli;

import static org.esscher.numerics.internal.Figures.percent;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.esscher.Catalogue;
import org.esscher.Portfolio;
import org.esscher.Trades;
import org.esscher.api.Model;
import org.esscher.api.ReturnLaw;
import org.esscher.io.Json;
import org.esscher.io.ModelFile;
import org.esscher.report.internal.Tables;

/** A portfolio, for people and as JSON. */
final class PortfolioView {
  private PortfolioView() {}

  static Json json(Portfolio portfolio, Model model) {
    ReturnLaw law = portfolio.law();
    Json moments =
        new Json()
            .put("mean", law.mean())
            .put("deviation", Math.sqrt(law.variance()))
            .put("skewness", law.skewness())
            .put("excessKurtosis", law.excessKurtosis());
    Map<String, Object> own = new LinkedHashMap<>();
    own.put("weights", portfolio.weightsByAsset());
    own.put("tail", portfolio.outlook().tail());
    own.put("horizon", portfolio.outlook().horizon());
    own.put("moments", moments);
    own.put("yearlyReturn", portfolio.yearlyReturn());
    Json contributions = new Json();
    portfolio
        .risks()
        .keySet()
        .forEach(id -> contributions.put(id, portfolio.contributionsByAsset(id)));
    own.put("contributions", contributions);
    own.put("trades", portfolio.trades().map(Trades::changes));
    own.put("turnover", portfolio.trades().map(Trades::turnover));
    own.put("cost", portfolio.trades().map(Trades::cost));
    own.put("notes", portfolio.notes());
    own.put("simulated", model.simulated());
    own.put("fit", model.fit().map(ModelFile::toJson));
    Json json = new Json();
    // A plug-in whose id is one of our keys must not replace it.
    portfolio
        .risks()
        .forEach((id, risk) -> json.put(own.containsKey(id) ? "risk-" + id : id, risk));
    own.forEach(json::put);
    return json;
  }

  static Json point(Portfolio point) {
    return new Json()
        .put("yearlyReturn", point.yearlyReturn())
        .put("risks", point.risks())
        .put("weights", point.weightsByAsset());
  }

  /** Lists the holdings, largest first, each with its share of one risk. */
  static String weights(Portfolio portfolio, String measure) {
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

  static String contributions(Portfolio portfolio) {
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

  static String trades(Trades trades) {
    return (trades.changes().isEmpty()
            ? "No trades\n"
            : TextTable.of(Tables.trades(trades)).toString())
        + "Turnover "
        + percent(trades.turnover(), 2)
        + (trades.cost() > 0 ? ", cost " + percent(trades.cost(), 4) : "")
        + "\n";
  }

  static String frontier(List<Portfolio> points, String measure) {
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

  static String risks(Portfolio portfolio, Catalogue catalogue) {
    return TextTable.of(Tables.risks(portfolio, catalogue)).toString();
  }
}
