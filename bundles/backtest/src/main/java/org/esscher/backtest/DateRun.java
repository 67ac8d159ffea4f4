package org.esscher.backtest;

import static org.esscher.numerics.internal.Figures.some;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.esscher.Mandate;
import org.esscher.Portfolio;
import org.esscher.api.EsscherException;
import org.esscher.api.Fit;
import org.esscher.api.Model;
import org.esscher.api.NoSolutionException;
import org.esscher.api.Quote;
import org.esscher.api.ReturnLaw;
import org.esscher.api.Snapshot;
import org.esscher.api.Vector;

/** Calibrates and decides on one date. A failure ends only the strategies that it touches. */
final class DateRun {
  private final Plan plan;
  private final LocalDate date;
  private final Map<String, Fit> fits = new LinkedHashMap<>();
  private final Map<Method, Supplier<Model>> models = new HashMap<>();
  private final Set<String> notes = new LinkedHashSet<>();
  private final Supplier<Snapshot> returns;

  /** Runs the calibrations, which need nothing from earlier dates. */
  DateRun(Plan plan, LocalDate date) {
    this.plan = plan;
    this.date = date;
    returns = attempt(() -> snapshot(false));
    plan.methods().forEach(method -> models.put(method, attempt(() -> calibrate(method))));
  }

  Rebalance decide(List<Rebalance> earlier) {
    Map<String, Decision> decisions = new LinkedHashMap<>();
    List<String> assets = List.of();
    for (Map.Entry<Strategy, Optional<Method>> each : plan.strategies().entrySet()) {
      try {
        assets = returns.get().assets();
        decisions.put(
            each.getKey().name(),
            decide(
                each.getKey(),
                each.getValue(),
                plan.mandate(each.getKey(), date, assets, earlier)));
      } catch (EsscherException failure) {
        decisions.put(each.getKey().name(), Decision.failed(failure));
      }
    }
    List<String> absent = plan.mandate().limits().requiredBesides(assets);
    if (!absent.isEmpty() && !assets.isEmpty()) {
      notes.add(
          "The bounds on " + some(absent) + " cannot be met outside the universe, and are lifted.");
    }
    return new Rebalance(
        date, assets, atmVol(plan.quotes(date), assets), fits, decisions, List.copyOf(notes));
  }

  private Decision decide(Strategy strategy, Optional<Method> method, Mandate mandate) {
    Snapshot data = returns.get();
    if (method.isEmpty()) {
      return new Decision(
          Optional.of(plan.esscher().equalWeights(data.assets(), mandate)),
          Map.of(),
          Optional.empty());
    }
    Model model = Objects.requireNonNull(models.get(method.get())).get();
    Portfolio portfolio = plan.esscher().portfolio(model, mandate);
    portfolio.notes().forEach(note -> notes.add(strategy + ": " + note));
    Vector weights = portfolio.weights();
    if (!strategy.forecasts()) {
      return new Decision(Optional.of(weights), Map.of(), Optional.empty());
    }
    double tail = mandate.outlook().tail();
    ReturnLaw law = plan.esscher().historicalLaw(model).portfolio(weights, 1);
    double quantile = law.quantile(tail);
    Vector past = data.returns().times(weights);
    return new Decision(
        Optional.of(weights),
        Map.of(
            Forecast.Source.MODEL,
                new Forecast(-quantile, law.shortfall(quantile) / tail - quantile),
            Forecast.Source.HISTORICAL, Rivals.historical(past, tail),
            Forecast.Source.FILTERED, Rivals.filtered(past, tail)),
        Optional.empty());
  }

  private Model calibrate(Method method) {
    Snapshot data = method.usesQuotes() ? snapshot(true) : returns.get();
    Model model = plan.esscher().calibrate(data, method.settings());
    Fit fit = model.fit().orElseThrow();
    List<String> own = fit.notes().stream().filter(note -> !data.notes().contains(note)).toList();
    if (!fit.search().converged()) {
      throw new NoSolutionException("The calibration did not converge. " + String.join(" ", own));
    }
    own.forEach(note -> notes.add(method.name() + ": " + note));
    fits.put(method.name(), fit);
    return model;
  }

  private Snapshot snapshot(boolean withQuotes) {
    Snapshot data = plan.snapshot(date, withQuotes);
    notes.addAll(data.notes());
    return data;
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

  /** Does work now, and gives its result or its failure to each who asks. */
  private static <T> Supplier<T> attempt(Supplier<T> work) {
    try {
      T result = work.get();
      return () -> result;
    } catch (EsscherException failure) {
      return () -> {
        throw failure;
      };
    }
  }
}
