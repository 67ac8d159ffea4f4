package org.esscher.internal.workflow;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.esscher.Law;
import org.esscher.Mandate;
import org.esscher.Portfolio;
import org.esscher.Request;
import org.esscher.Selection;
import org.esscher.api.Matrix;
import org.esscher.api.Model;
import org.esscher.api.Snapshot;
import org.esscher.internal.Notebook;
import org.esscher.internal.Toolset;
import org.esscher.internal.appraisal.Volatilities;
import org.esscher.internal.horizon.Prospect;
import org.esscher.internal.selection.Selector;
import org.esscher.spi.AllocationRule;

/**
 * A portfolio that was picked with a model, and all that led to it.
 *
 * @param snapshot the window, if the model was fitted for it
 * @param model the model
 * @param mandate the mandate as applied
 * @param options the options of the plug-ins that ran
 * @param portfolio the portfolio
 * @param frontier the efficient frontier
 * @param volatilities the volatilities by asset
 * @param notes all that was noticed
 */
public record Picked(
    Optional<Snapshot> snapshot,
    Model model,
    Mandate mandate,
    Map<String, String> options,
    Portfolio portfolio,
    List<Portfolio> frontier,
    Map<String, Volatility> volatilities,
    List<String> notes)
    implements Selection {
  /** Returns a model with the scaling that a request names. */
  public static Model scaled(Model model, Request request) {
    return request.scaling().map(model::withScaling).orElse(model);
  }

  /** Runs the stages that follow the calibration. */
  public static Picked of(
      Toolset tools,
      Optional<Snapshot> snapshot,
      Optional<Matrix> filtered,
      Model model,
      Request request) {
    Mandate mandate =
        Selector.appliedTo(model, request.mandate())
            .withMaxWeight(request.mandate().limits().cap(model.assets().size()));
    Selector selector = new Selector(tools, mandate);
    Map<String, String> options = new TreeMap<>(model.provenance().options());
    options.putAll(tools.optionsOf(AllocationRule.class, mandate.ruleId()));
    Prospect prospect = Prospect.of(tools, model, mandate.outlook());
    Portfolio portfolio = selector.select(prospect, filtered);
    List<Portfolio> frontier =
        request.frontier().isPresent()
            ? selector.frontier(prospect, request.frontier().getAsInt())
            : List.of();
    Notebook remarks = new Notebook();
    snapshot.ifPresent(data -> Notebook.notesOf(model).forEach(remarks::note));
    if (model.surface().isPresent() && mandate.outlook().law() == Law.HISTORICAL) {
      remarks.note(
          "This portfolio is picked under the historical law, in which the surface plays no part. The law implied uses it.");
    }
    portfolio.notes().forEach(remarks::note);
    if (!frontier.isEmpty()) {
      remarks.note(
          frontier.size() == 1
              ? "The frontier is one point: no allowed portfolio has a higher mean return than the least risky one."
              : "The frontier leans on estimated mean returns, which are far less sure than risks.");
    }
    return new Picked(
        snapshot,
        model,
        mandate,
        Collections.unmodifiableMap(options),
        portfolio,
        frontier,
        Volatilities.of(prospect.period(), model, snapshot),
        remarks.notes());
  }
}
