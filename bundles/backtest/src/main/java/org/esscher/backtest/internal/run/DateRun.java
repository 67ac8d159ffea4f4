package org.esscher.backtest.internal.run;

import static org.esscher.numerics.internal.Figures.some;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.esscher.Law;
import org.esscher.Mandate;
import org.esscher.Outlook;
import org.esscher.Portfolio;
import org.esscher.Request;
import org.esscher.Workflow;
import org.esscher.api.EsscherException;
import org.esscher.api.Fit;
import org.esscher.api.Model;
import org.esscher.api.Quote;
import org.esscher.api.ReturnLaw;
import org.esscher.api.Snapshot;
import org.esscher.api.Vector;
import org.esscher.api.Warning;
import org.esscher.backtest.Decision;
import org.esscher.backtest.Forecast;
import org.esscher.backtest.Rebalance;
import org.esscher.backtest.internal.plan.Entrant;
import org.esscher.backtest.internal.plan.Plan;
import org.esscher.law.Ragged;

/** Puts one date's requests to the kernel. A failure ends only the strategies that it touches. */
final class DateRun {
  private final Plan plan;
  private final LocalDate date;
  private final Workflow workflow;
  private final Map<String, Fit> fits = new LinkedHashMap<>();
  private final Set<String> notes = new LinkedHashSet<>();
  private final Set<Warning> warnings = new LinkedHashSet<>();

  DateRun(Plan plan, LocalDate date) {
    this.plan = plan;
    this.date = date;
    workflow = plan.workflow();
  }

  /**
   * Fits the date's models, which need nothing of other dates, and returns them by strategy. A
   * failure shows again when the strategy decides.
   */
  Map<String, Model> calibrate() {
    Map<String, Model> models = new TreeMap<>();
    for (Entrant entrant : plan.entrants()) {
      try {
        entrant
            .fit()
            .ifPresent(
                any ->
                    models.put(entrant.name(), workflow.model(plan.on(date, entrant.request()))));
      } catch (EsscherException failure) {
        models.remove(entrant.name());
      }
    }
    return models;
  }

  /** Takes the models that another machine has fitted. */
  DateRun with(Map<String, Model> models) {
    plan.entrants().stream()
        .filter(entrant -> models.containsKey(entrant.name()))
        .forEach(
            entrant ->
                workflow.remember(
                    plan.on(date, entrant.request()),
                    Objects.requireNonNull(models.get(entrant.name()))));
    return this;
  }

  Rebalance decide(List<Rebalance> earlier) {
    Map<String, Decision> decisions = new LinkedHashMap<>();
    List<String> assets = List.of();
    for (Entrant entrant : plan.entrants()) {
      try {
        Request request = plan.on(date, entrant.request());
        assets = snapshot(request.withoutQuotes()).assets();
        decisions.put(
            entrant.name(),
            decide(
                entrant,
                request.withMandate(plan.mandate(entrant.strategy(), date, assets, earlier))));
      } catch (EsscherException failure) {
        decisions.put(
            entrant.name(),
            new Decision(
                Optional.empty(), Map.of(), Optional.of(String.valueOf(failure.getMessage()))));
      }
    }
    List<String> absent = plan.mandate().limits().requiredBesides(assets);
    if (!absent.isEmpty() && !assets.isEmpty()) {
      notes.add(
          "The bounds on " + some(absent) + " cannot be met outside the universe, and are lifted.");
    }
    if (decisions.values().stream().allMatch(each -> each.failure().isEmpty())) {
      notes.addAll(workflow.notesOnIdleOptions());
    }
    return new Rebalance(
        date,
        assets,
        atmVol(plan.quotes(date), assets),
        fits,
        decisions,
        List.copyOf(notes),
        List.copyOf(warnings));
  }

  private Decision decide(Entrant entrant, Request request) {
    if (entrant.fit().isEmpty()) {
      Vector weights =
          workflow.weights(
              request,
              note -> notes.add(entrant.name() + ": " + note),
              each -> warnings.add(each.about(entrant.name())));
      return new Decision(Optional.of(weights), Map.of(), Optional.empty());
    }
    Snapshot data = snapshot(request);
    Model model = workflow.model(request);
    Fit fit = model.fit().orElseThrow();
    if (!model.isUnconverged()) {
      fits.put(entrant.fit().get(), fit);
      // The portfolio repeats the warnings that matter to its holdings.
      keepNew(
          entrant.fit().get(),
          Warning.besides(fit.notes(), model.warnings()),
          List.of(),
          data.notes());
    }
    // The historical side of a model with a surface is what the strategy historical has already.
    Outlook outlook = request.mandate().outlook();
    Mandate mandate =
        request
            .mandate()
            .withOutlook(model.surface().isPresent() ? outlook.withLaw(Law.IMPLIED) : outlook);
    Portfolio portfolio = workflow.select(request.withMandate(mandate)).portfolio();
    keepNew(entrant.name(), portfolio.notes(), portfolio.warnings(), data.notes());
    return new Decision(
        Optional.of(portfolio.weights()),
        entrant.forecasts() ? forecasts(model, data, portfolio, 1) : Map.of(),
        Optional.empty(),
        entrant.forecasts() && plan.scoredHorizon() > 1
            ? forecasts(model, data, portfolio, plan.scoredHorizon())
            : Map.of());
  }

  private Map<Forecast.Source, Forecast> forecasts(
      Model model, Snapshot data, Portfolio portfolio, int horizon) {
    double tail = portfolio.outlook().tail();
    ReturnLaw law =
        plan.esscher()
            .law(model, portfolio.weights(), new Outlook(tail, horizon, portfolio.outlook().law()));
    Vector past = Ragged.returnsOf(data.returns(), portfolio.weights());
    if (past.size() < 2) {
      notes.add(
          "The assets that are held share no returns, so the rivals have no forecast, and none is scored.");
      return Map.of();
    }
    if (past.size() < data.returns().rows()) {
      notes.add(
          "The rivals' forecasts rest on only the "
              + past.size()
              + " days on which all that is held has a return, which favours the model.");
    }
    if (tail * (past.size() - 1) < 1) {
      notes.add(
          "The tail holds under one of the window's "
              + past.size()
              + " returns, so the rivals' AVaR is just the worst of them, and too low.");
    }
    return Map.of(
        Forecast.Source.MODEL, new Forecast(law.valueAtRisk(tail), law.averageValueAtRisk(tail)),
        Forecast.Source.HISTORICAL, Rivals.byRootOfTime(Rivals.historical(past, tail), horizon),
        Forecast.Source.FILTERED, Rivals.byRootOfTime(Rivals.filtered(past, tail), horizon));
  }

  private Snapshot snapshot(Request request) {
    Snapshot data = workflow.snapshot(request);
    notes.addAll(data.notes());
    warnings.addAll(data.warnings());
    return data;
  }

  /** Keeps, under a stage's name, what it adds to the remarks of the stage before. */
  private void keepNew(String stage, List<String> said, List<Warning> doubts, List<String> before) {
    said.stream()
        .filter(note -> !before.contains(note))
        .forEach(note -> notes.add(stage + ": " + note));
    doubts.stream()
        .filter(each -> !before.contains(each.message()))
        .forEach(each -> warnings.add(each.about(stage)));
  }

  /** Averages, over the assets, the quote nearest the money at the shortest maturity. */
  static double atmVol(Map<String, List<Quote>> quotes, List<String> assets) {
    return assets.stream()
        .flatMap(
            asset ->
                quotes.getOrDefault(asset, List.of()).stream()
                    .min(
                        Comparator.comparingDouble(Quote::maturity)
                            .thenComparingDouble(quote -> Math.abs(quote.moneyness() - 1)))
                    .stream())
        .mapToDouble(Quote::impliedVol)
        .average()
        .orElse(Double.NaN);
  }
}
