package org.esscher.backtest.internal.run;

import static org.esscher.numerics.internal.Figures.some;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.esscher.Mandate;
import org.esscher.Outlook;
import org.esscher.Portfolio;
import org.esscher.Request;
import org.esscher.Workflow;
import org.esscher.api.EsscherException;
import org.esscher.api.Fit;
import org.esscher.api.Model;
import org.esscher.api.Quote;
import org.esscher.api.Remark;
import org.esscher.api.ReturnLaw;
import org.esscher.api.Snapshot;
import org.esscher.api.Vector;
import org.esscher.backtest.Decision;
import org.esscher.backtest.Forecast;
import org.esscher.backtest.Rebalance;
import org.esscher.backtest.internal.plan.Plan;
import org.esscher.backtest.internal.plan.ResolvedStrategy;
import org.esscher.law.Ragged;

/** Puts one date's requests to the kernel. A failure ends only the strategies that it touches. */
final class DateRun {

  private final Plan plan;
  private final LocalDate date;
  private final Workflow workflow;
  private final Map<String, Fit> fits = new LinkedHashMap<>();
  private final Set<Remark> remarks = new LinkedHashSet<>();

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
    for (ResolvedStrategy strategy : plan.strategies()) {
      try {
        if (strategy.fit().isPresent()) {
          models.put(strategy.name(), workflow.model(plan.on(date, strategy.request())));
        }
      } catch (EsscherException failure) {
        models.remove(strategy.name());
      }
    }
    // One that did not converge may hold an infinite likelihood, which no file can carry.
    models.values().removeIf(Model::isUnconverged);
    return models;
  }

  /** Takes the models that another machine has fitted. */
  DateRun with(Map<String, Model> models) {
    for (ResolvedStrategy strategy : plan.strategies()) {
      Model model = models.get(strategy.name());
      if (model != null) {
        workflow.remember(plan.on(date, strategy.request()), model);
      }
    }
    return this;
  }

  Rebalance decide(List<Rebalance> earlier) {
    Map<String, Decision> decisions = new LinkedHashMap<>();
    List<String> assets = List.of();
    for (ResolvedStrategy strategy : plan.strategies()) {
      try {
        Request request = plan.on(date, strategy.request());
        assets = snapshot(request.withoutQuotes()).assets();
        Mandate mandate = plan.mandate(strategy.strategy(), date, assets, earlier);
        decisions.put(strategy.name(), decide(strategy, request.withMandate(mandate)));
      } catch (EsscherException failure) {
        Optional<String> reason = Optional.of(String.valueOf(failure.getMessage()));
        decisions.put(strategy.name(), new Decision(Optional.empty(), Map.of(), reason));
      }
    }
    List<String> absent = plan.mandate().limits().requiredBesides(assets);
    if (!absent.isEmpty() && !assets.isEmpty()) {
      note(
          "bounds-lifted",
          "The bounds on " + some(absent) + " cannot be met outside the universe, and are lifted.");
    }
    if (decisions.values().stream().allMatch(each -> each.failure().isEmpty())) {
      // The study itself uses the rate, for its excess returns.
      workflow.unused().stream()
          .filter(each -> !each.subject().equals("rate"))
          .forEach(remarks::add);
    }
    List<Remark> all = List.copyOf(remarks);
    double vol = meanFrontVol(plan.quotes(date), assets);
    return new Rebalance(
        date, assets, vol, fits, decisions, Remark.notes(all), Remark.warnings(all));
  }

  private Decision decide(ResolvedStrategy strategy, Request request) {
    if (strategy.fit().isEmpty()) {
      Vector weights = workflow.weights(request, each -> remarks.add(each.about(strategy.name())));
      return new Decision(Optional.of(weights), Map.of(), Optional.empty());
    }
    Snapshot data = snapshot(request);
    Model model = workflow.model(request);
    Fit fit = model.fit().orElseThrow();
    if (!model.isUnconverged()) {
      fits.put(strategy.fit().get(), fit);
      // A model's warnings and its tail are left to the portfolio, which weighs them by its
      // holdings.
      Stream<Remark> notes =
          model.remarks().stream().filter(each -> !each.isWarning() && !isOnTheTail(each));
      keepNew(strategy.fit().get(), notes.toList(), data);
    }
    Outlook outlook = request.mandate().outlook();
    Mandate mandate = request.mandate().withOutlook(outlook.withLaw(outlook.law().forModel(model)));
    Portfolio portfolio = workflow.select(request.withMandate(mandate)).portfolio();
    // The tail says nothing of a strategy that takes only covariances from its model.
    Stream<Remark> said =
        portfolio.remarks().stream().filter(each -> strategy.forecasts() || !isOnTheTail(each));
    keepNew(strategy.name(), said.toList(), data);
    return new Decision(
        Optional.of(portfolio.weights()),
        strategy.forecasts() ? forecasts(model, data, portfolio, 1) : Map.of(),
        Optional.empty(),
        strategy.forecasts() && plan.scoredHorizon() > 1
            ? forecasts(model, data, portfolio, plan.scoredHorizon())
            : Map.of());
  }

  private Map<Forecast.Source, Forecast> forecasts(
      Model model, Snapshot data, Portfolio portfolio, int horizon) {
    double tail = portfolio.outlook().tail();
    Outlook outlook = new Outlook(tail, horizon, portfolio.outlook().law());
    ReturnLaw law = plan.esscher().law(model, portfolio.weights(), outlook);
    Vector past = Ragged.returnsOf(data.returns(), portfolio.weights());
    if (past.size() < 2) {
      note(
          "no-baseline",
          "The assets that are held share no returns, so the rivals have no forecast, and none is scored.");
      return Map.of();
    }
    if (past.size() < data.returns().rows()) {
      note(
          "short-baseline",
          "The rivals' forecasts rest on only the %s days on which all that is held has a return, which favours the model."
              .formatted(past.size()));
    }
    if (tail * (past.size() - 1) < 1) {
      note(
          "thin-baseline",
          "The tail holds under one of the window's %s returns, so the rivals' AVaR is just the worst of them, and too low."
              .formatted(past.size()));
    }
    return Map.of(
        Forecast.Source.MODEL, new Forecast(law.valueAtRisk(tail), law.averageValueAtRisk(tail)),
        Forecast.Source.HISTORICAL,
            BaselineForecasts.byRootOfTime(BaselineForecasts.historical(past, tail), horizon),
        Forecast.Source.FILTERED,
            BaselineForecasts.byRootOfTime(BaselineForecasts.filtered(past, tail), horizon));
  }

  private Snapshot snapshot(Request request) {
    Snapshot data = workflow.snapshot(request);
    remarks.addAll(data.remarks());
    return data;
  }

  /** Keeps, under a stage's name, what it adds to the remarks on its window and its study. */
  private void keepNew(String stage, List<Remark> said, Snapshot data) {
    List<Remark> known = data.remarks();
    said.stream()
        .filter(each -> !known.contains(each) && !plan.hasWarnedOf(each))
        .forEach(each -> remarks.add(each.about(stage)));
  }

  private static boolean isOnTheTail(Remark remark) {
    return Set.of("poor-fit", "tail-unsupported").contains(remark.code());
  }

  private void note(String code, String text) {
    remarks.add(Remark.note(code, text));
  }

  /**
   * Averages, over the assets, the quote nearest the spot at the shortest maturity. Unlike {@link
   * Quote#atTheMoney}, that is a vol that was quoted, and not one interpolated near a month.
   */
  static double meanFrontVol(Map<String, List<Quote>> quotes, List<String> assets) {
    Comparator<Quote> front =
        Comparator.comparingDouble(Quote::maturity)
            .thenComparingDouble(quote -> Math.abs(quote.moneyness() - 1));
    return assets.stream()
        .flatMap(asset -> quotes.getOrDefault(asset, List.of()).stream().min(front).stream())
        .mapToDouble(Quote::impliedVol)
        .average()
        .orElse(Double.NaN);
  }
}
