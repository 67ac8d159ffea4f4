package org.esscher.cli;

import static org.esscher.cli.TextTable.brief;
import static org.esscher.cli.TextTable.fixed;
import static org.esscher.cli.TextTable.percent;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.esscher.Catalogue;
import org.esscher.Outlook;
import org.esscher.Portfolio;
import org.esscher.api.Model;
import org.esscher.api.ReturnLaw;
import org.esscher.io.FitJson;
import org.esscher.io.Json;
import org.esscher.spi.RiskMeasure;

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
    own.put("simulated", model.simulated());
    own.put("fit", model.fit().map(FitJson::write));
    Json json = new Json();
    // A plug-in whose id is one of our keys must not replace it.
    portfolio
        .risks()
        .forEach((id, risk) -> json.put(own.containsKey(id) ? "risk-" + id : id, risk));
    own.forEach(json::put);
    return json;
  }

  static String weights(Portfolio portfolio) {
    TextTable table = new TextTable("Asset", "Weight");
    List<Map.Entry<String, Double>> held =
        portfolio.weightsByAsset().entrySet().stream()
            .filter(each -> each.getValue() != 0)
            .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
            .toList();
    held.forEach(each -> table.row(each.getKey(), percent(each.getValue(), 2)));
    int rest = portfolio.assets().size() - held.size();
    return table
        + (rest == 0 ? "" : "Not held: " + rest + " of " + portfolio.assets().size() + " assets\n");
  }

  static String risks(Portfolio portfolio, Catalogue catalogue) {
    Outlook outlook = portfolio.outlook();
    ReturnLaw law = portfolio.law();
    TextTable table =
        new TextTable(
            "Log-return over "
                + brief(outlook.horizon())
                + (outlook.horizon() == 1 ? " period" : " periods")
                + ", tail "
                + brief(100 * outlook.tail())
                + "%",
            "");
    portfolio
        .risks()
        .forEach(
            (id, risk) ->
                table.row(
                    (catalogue.get(RiskMeasure.class, id).description() + " (" + id + ")").strip(),
                    percent(risk, 4)));
    return table
        .row("Mean", percent(law.mean(), 4))
        .row("Standard deviation", percent(Math.sqrt(law.variance()), 4))
        .row("Skewness", fixed(law.skewness(), 3))
        .row("Excess kurtosis", fixed(law.excessKurtosis(), 3))
        .toString();
  }
}
