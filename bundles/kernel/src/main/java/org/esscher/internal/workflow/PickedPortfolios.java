package org.esscher.internal.workflow;

import static org.esscher.numerics.internal.Figures.percent;
import static org.esscher.numerics.internal.Figures.some;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.esscher.Law;
import org.esscher.Mandate;
import org.esscher.Means;
import org.esscher.Portfolio;
import org.esscher.Trades;
import org.esscher.api.Fit;
import org.esscher.api.Vector;
import org.esscher.internal.ByAsset;
import org.esscher.internal.RemarkCollector;
import org.esscher.internal.Toolset;
import org.esscher.internal.appraisal.Evidence;
import org.esscher.internal.appraisal.RiskCalculator;
import org.esscher.internal.cost.CostModel;
import org.esscher.internal.mandate.ResolvedMandate;
import org.esscher.internal.selection.Selector;

/** Measures a rule's weights, with the trades that reach them and what they lean on. */
final class PickedPortfolios {
  private final ResolvedMandate resolved;
  private final Mandate mandate;
  private final RiskCalculator calculator;

  PickedPortfolios(Toolset tools, ResolvedMandate resolved) {
    this.resolved = resolved;
    mandate = resolved.mandate();
    calculator = new RiskCalculator(tools, resolved.forecast());
  }

  /** Checks them against the returns to which the model was fitted, if those are at hand. */
  Portfolio of(Selector.Choice choice, Evidence evidence) {
    RemarkCollector remarks = new RemarkCollector();
    boolean usedMeans = choice.used().contains(Selector.Input.MEANS);
    if (usedMeans && mandate.outlook().law() == Law.IMPLIED) {
      remarks.warn(
          "implied-means",
          "This result leans on mean returns, but under the law that options price they say nothing of reward. Minimise risk alone, or take the historical law.");
    } else if (usedMeans && mandate.means().source() == Means.Source.SAMPLE) {
      String text =
          "This result leans on estimated mean returns, which are far less sure than risks";
      Optional<Fit> fit = resolved.forecast().model().fit();
      if (fit.isPresent()) {
        double error =
            resolved.forecast().meanError(choice.weights(), fit.get().returns().observations());
        text +=
            ": the portfolio's has a standard error of about %s a year, and the search favours the lucky"
                .formatted(percent(error, 1));
      }
      remarks.note("estimated-means", text + ".");
    }
    List<String> strangers =
        mandate.holdings().orElse(Map.of()).keySet().stream()
            .filter(name -> !resolved.assets().contains(name))
            .toList();
    if (!strangers.isEmpty()) {
      remarks.note(
          "holdings-sold",
          "These holdings are not in the model, and so are sold: " + some(strangers) + ".");
    }
    return calculator.appraise(
        choice.weights(),
        mandate.holdings().map(held -> trades(held, choice.weights())),
        evidence.pickedBy(choice.measure()),
        remarks.add(choice.remarks()).all());
  }

  private Trades trades(Map<String, Double> held, Vector weights) {
    Map<String, Double> changes = new TreeMap<>(ByAsset.named(resolved.assets(), weights));
    held.forEach((asset, weight) -> changes.merge(asset, -weight, Double::sum));
    changes.values().removeIf(change -> change == 0);
    double turnover = ByAsset.gross(changes);
    return new Trades(changes, turnover, new CostModel(mandate.cost()).of(turnover));
  }
}
