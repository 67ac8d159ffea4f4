package org.esscher.internal.workflow;

import static org.esscher.numerics.internal.Figures.some;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.esscher.Appraisal;
import org.esscher.Law;
import org.esscher.Mandate;
import org.esscher.Portfolio;
import org.esscher.Request;
import org.esscher.api.EsscherException;
import org.esscher.api.Fit;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Model;
import org.esscher.api.Remedy;
import org.esscher.api.Snapshot;
import org.esscher.api.Vector;
import org.esscher.api.Warning;
import org.esscher.internal.RemarkCollector;
import org.esscher.internal.Toolset;
import org.esscher.internal.appraisal.Appraiser;
import org.esscher.internal.appraisal.Assessor;
import org.esscher.internal.appraisal.Evidence;
import org.esscher.internal.book.Holdings;
import org.esscher.internal.horizon.Prospect;
import org.esscher.internal.selection.Stance;
import org.esscher.internal.stress.Replayed;
import org.esscher.internal.stress.Shocked;

/** The figures of some holdings. {@link Appraisal} says what each is. */
public record Appraised(
    Optional<Snapshot> snapshot,
    Model model,
    Portfolio portfolio,
    Optional<Portfolio> historical,
    Map<String, Double> means,
    Map<String, Double> unmeasured,
    Optional<Money> money,
    Map<String, Double> ifSold,
    List<Sector> sectors,
    Optional<Active> active,
    Optional<Shock> shock,
    Optional<Replay> replay,
    List<String> notes,
    List<Warning> warnings)
    implements Appraisal {

  /** Measures a request's book or weights. */
  public static Appraised of(Toolset tools, Grounds grounds, Request request) {
    Mandate mandate = request.mandate();
    Model model = grounds.model();
    Holdings holdings = grounds.holdings(request);
    Vector weights = holdings.measured();
    if (weights.dot(weights) == 0) {
      throw new InvalidInputException(
          "The portfolio holds no risk at all that the model measures. Give at least one weight or position that is not 0 in its assets: "
              + some(model.assets())
              + ".");
    }
    Stance stance = grounds.stance(tools, mandate, holdings.unmeasured());
    Appraiser appraiser = new Appraiser(tools, stance.prospect());
    Evidence evidence = new Evidence(grounds.filtered(), Optional.empty());
    Portfolio portfolio =
        appraiser.appraise(
            weights,
            Optional.empty(),
            evidence,
            holdings.remarks("No figure holds their risk.").add(stance.remarks()));
    Optional<Portfolio> historical =
        model
            .historical()
            .filter(side -> mandate.outlook().law() == Law.IMPLIED)
            .map(
                side ->
                    new Appraiser(
                            tools,
                            Prospect.of(tools, model, mandate.outlook().withLaw(Law.HISTORICAL)))
                        .appraise(weights, Optional.empty(), evidence, new RemarkCollector()));
    RemarkCollector remarks = grounds.remarks().add(portfolio.notes(), portfolio.warnings());
    historical.ifPresent(past -> remarks.add(past.notes(), past.warnings()));
    model
        .fit()
        .filter(any -> grounds.snapshot().isEmpty())
        .map(Fit::returns)
        .ifPresent(fit -> noteShortHistories(fit, portfolio, remarks));
    Assessor assessor = new Assessor(tools, stance, remarks);
    return new Appraised(
        grounds.snapshot(),
        model,
        portfolio,
        historical,
        assessor.means(),
        holdings.unmeasured(),
        assessor.money(weights, holdings.wealth()),
        appraiser.ifSold(weights),
        Assessor.sectors(portfolio, holdings.unmeasured(), mandate.limits().sectors()),
        assessor.active(weights),
        Optional.of(request.shock())
            .filter(given -> !given.isEmpty())
            .map(given -> Shocked.of(given, weights, holdings.wealth(), assessor)),
        Optional.of(request.replay())
            .filter(days -> !days.isEmpty())
            .map(
                days ->
                    Replayed.of(
                        days,
                        holdings.weights(),
                        grounds.prices().orElseThrow(Appraised::noPrices),
                        remarks)),
        remarks.notes(),
        remarks.warnings());
  }

  /** A saved model has no window to say so. */
  private static void noteShortHistories(
      Fit.Returns fit, Portfolio portfolio, RemarkCollector remarks) {
    List<String> shorter =
        IntStream.range(0, portfolio.assets().size())
            .filter(j -> portfolio.weights().get(j) != 0 && fit.historyOf(j) < fit.observations())
            .mapToObj(j -> portfolio.assets().get(j) + " (" + fit.historyOf(j) + ")")
            .toList();
    if (!shorter.isEmpty()) {
      remarks.note(
          "These holdings have only a part of the model's "
              + fit.observations()
              + " returns: "
              + some(shorter)
              + ".");
    }
  }

  private static EsscherException noPrices() {
    return new InvalidInputException(
            "A replay needs past prices, which a model does not hold. Give them beside it.")
        .mendedBy(Remedy.GIVE_PRICES);
  }

  @Override
  public double unmeasuredShare() {
    return Holdings.shareOf(unmeasured, portfolio.weights());
  }
}
