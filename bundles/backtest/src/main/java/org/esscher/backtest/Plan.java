package org.esscher.backtest;

import static org.esscher.numerics.internal.Figures.brief;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.esscher.Esscher;
import org.esscher.Limits;
import org.esscher.Mandate;
import org.esscher.Window;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Market;
import org.esscher.api.Matrix;
import org.esscher.api.PriceHistory;
import org.esscher.api.Quote;
import org.esscher.api.Snapshot;
import org.esscher.api.Vector;
import org.esscher.spi.Subordinator;

/** A study, checked against its market, with its defaults filled in. */
final class Plan {

  private final Study study;
  private final Esscher esscher;
  private final Market market;
  private final Map<Strategy, Optional<Method>> strategies = new LinkedHashMap<>();
  private final List<LocalDate> dates;
  private final PriceHistory prices;
  private final Vector riskFree;
  private final Optional<Vector> index;
  private final Mandate mandate;
  private final List<String> warnings = new ArrayList<>();

  Plan(Study study, Esscher esscher, Market whole) {
    this.study = study;
    this.esscher = esscher.withProgress(line -> {});
    study.mandate().limits().requireKnown(whole.prices().assets());
    market = study.window().assets().isEmpty() ? whole : whole.withAssets(study.window().assets());
    for (Strategy strategy :
        study.strategies().isEmpty() ? papersStrategies() : study.strategies()) {
      strategies.put(strategy, Method.of(strategy, study.calibration(), esscher.catalogue()));
    }
    NavigableSet<LocalDate> open = new TreeSet<>(market.prices().tradingDays());
    NavigableSet<LocalDate> quoted = market.smiles().byDate().navigableKeySet();
    if (usesQuotes() && (quoted.isEmpty() || market.rates().isEmpty())) {
      throw new InvalidInputException(
          "A strategy with the double calibration needs option quotes and a rate. Give --vols and --rate.");
    }
    LocalDate start = study.start().orElseGet(() -> firstWholeWindow(open, quoted));
    LocalDate end =
        study
            .end()
            .orElseGet(
                () -> usesQuotes() ? study.frequency().after(quoted.last(), 1) : open.last());
    List<LocalDate> period = Schedule.period(open, start, end);
    dates = Schedule.dates(period, start, study.frequency());
    if (usesQuotes() && Collections.disjoint(quoted, dates)) {
      throw new InvalidInputException(
          "No rebalance date has option quotes. They run from "
              + quoted.first()
              + " to "
              + quoted.last()
              + "; start on a date that has some.");
    }
    PriceHistory history = market.prices();
    prices =
        new PriceHistory(
            period,
            history.assets(),
            Matrix.of(
                period.stream()
                    .map(day -> history.prices().row(history.rowOnOrBefore(day)).toArray())
                    .toArray(double[][]::new)));
    riskFree =
        Vector.of(
            period.size(),
            day -> market.rates().map(rates -> rates.on(period.get(day))).orElse(0.0));
    index = study.index().map(series -> Benchmark.aligned(series, period, warnings::add));
    // The default cap depends on the number of assets. It must not come and go with one of them.
    mandate = study.mandate().withMaxWeight(study.mandate().limits().cap(firstUniverse()));
    refuseHopelessSettings();
    warnOfSurprises(period);
  }

  private List<Strategy> papersStrategies() {
    List<String> names = new ArrayList<>(List.of("ew", "mv", "ma:normal"));
    for (String model : study.calibration().model().map(List::of).orElse(List.of("mgh", "mnts"))) {
      names.add("ma:" + model + ":historical");
      if (!market.smiles().byDate().isEmpty()) {
        names.add("ma:" + model + ":double");
      }
    }
    return names.stream().map(Strategy::new).toList();
  }

  private LocalDate firstWholeWindow(NavigableSet<LocalDate> open, NavigableSet<LocalDate> quoted) {
    return open.stream()
        .skip(study.window().size())
        .filter(day -> !usesQuotes() || quoted.contains(day))
        .findFirst()
        .orElseThrow(
            () ->
                new InvalidInputException(
                    "No date has "
                        + study.window().size()
                        + " returns before it"
                        + (usesQuotes() ? " and option quotes" : "")
                        + ". Take a shorter --window, or give --start."));
  }

  private int firstUniverse() {
    for (int k = 0; ; k++) {
      try {
        return snapshot(dates.get(k), false).assets().size();
      } catch (InvalidInputException tooEarly) {
        // If not even the last date has a window, its refusal is the study's.
        if (k == dates.size() - 1) {
          throw tooEarly;
        }
      }
    }
  }

  private void warnOfSurprises(List<LocalDate> period) {
    long longestStep = PriceHistory.longestStep(period);
    IntStream.range(1, period.size())
        .filter(day -> period.get(day - 1).plusDays(longestStep).isBefore(period.get(day)))
        .forEach(
            day ->
                warnings.add(
                    "There are no prices between "
                        + period.get(day - 1)
                        + " and "
                        + period.get(day)
                        + ". That return counts in wealth and volatility, but no forecast is scored on it."));
    if (!usesQuotes() && !market.smiles().byDate().isEmpty()) {
      warnings.add("No strategy uses the option quotes. One such as ma:mgh:double would.");
    }
    strategies.forEach(
        (strategy, method) ->
            method
                .filter(each -> each.usesQuotes() && strategy.calibration().isEmpty())
                .ifPresent(
                    each -> warnings.add(strategy + " is calibrated as " + each.name() + ".")));
  }

  private void refuseHopelessSettings() {
    study
        .calibration()
        .requireRangesIn(
            methods().stream()
                .map(
                    method ->
                        esscher
                            .catalogue()
                            .get(Subordinator.class, method.settings().model().orElseThrow()))
                .toList());
    Mandate first = mandate.forFirstPurchase();
    esscher.requireFeasible(
        first.withLimits(first.limits().forAssets(market.prices().assets())),
        market.prices().assets());
    if (study.mandate().holdings().isPresent()) {
      throw new InvalidInputException(
          "A backtest starts from cash and keeps its own holdings. Leave them out of the mandate.");
    }
    if (study.mandate().targetReturn().isPresent() && strategies.containsValue(Optional.empty())) {
      throw new InvalidInputException(
          "A target return needs a model's mean returns. Write ew:normal for ew.");
    }
    study.trading().requireTimeIn(prices.dates());
  }

  /** Returns what was known on a date. */
  Snapshot snapshot(LocalDate date, boolean withQuotes) {
    return Window.endingOn(date)
        .withSize(study.window().size())
        .of(withQuotes ? market : Market.of(market.prices()));
  }

  /** Returns a strategy's mandate on a date, given all earlier dates if its holdings matter. */
  Mandate mandate(Strategy strategy, LocalDate date, List<String> assets, List<Rebalance> earlier) {
    Mandate today =
        mandate
            .withRule(strategy.rule())
            .withLimits(mandate.limits().forAssets(assets))
            .withRiskFree(mandate.riskFree().orElse(riskFree.get(prices.rowOnOrBefore(date))));
    if (!today.needsHoldings()) {
      return today;
    }
    // As if each decision were traded at once: with a lag, the last one may still be waiting.
    Map<String, Double> held =
        new Ledger(prices, earlier, strategy.name(), Trading.IDEAL, prices.rowOnOrBefore(date) + 1)
            .weights();
    if (held.isEmpty()) {
      return today.forFirstPurchase();
    }
    // What has left the universe must be sold and its proceeds invested, whatever the limit.
    double forced =
        2
            * held.entrySet().stream()
                .filter(each -> !assets.contains(each.getKey()))
                .mapToDouble(each -> Math.abs(each.getValue()))
                .sum();
    Limits limits = today.limits();
    return today
        .withHoldings(held)
        .withLimits(
            limits.maxTurnover().isEmpty()
                ? limits
                : limits.withMaxTurnover(Math.min(4, limits.maxTurnover().getAsDouble() + forced)));
  }

  /** Returns the mandate that all strategies and dates start from. */
  Mandate mandate() {
    return mandate;
  }

  /** Returns a date's quotes, by asset. */
  Map<String, List<Quote>> quotes(LocalDate date) {
    return market.smiles().byDate().getOrDefault(date, Map.of());
  }

  /**
   * Returns what {@link #mandate} reads of the market on a date: the rate, and each asset's last
   * price.
   */
  List<Object> tradingInputs(LocalDate date) {
    int today = prices.rowOnOrBefore(date);
    return List.of(
        riskFree.get(today),
        prices.assets(),
        Vector.of(
            prices.assets().size(),
            j ->
                IntStream.iterate(today, day -> day >= 0, day -> day - 1)
                    .mapToDouble(day -> prices.prices().get(day, j))
                    .filter(Double::isFinite)
                    .findFirst()
                    .orElse(0)));
  }

  boolean usesQuotes() {
    return methods().stream().anyMatch(Method::usesQuotes);
  }

  List<Method> methods() {
    return strategies.values().stream().flatMap(Optional::stream).distinct().toList();
  }

  Map<Strategy, Optional<Method>> strategies() {
    return strategies;
  }

  List<LocalDate> dates() {
    return dates;
  }

  Study study() {
    return study;
  }

  Esscher esscher() {
    return esscher;
  }

  Backtest record(List<Rebalance> rebalances) {
    Map<String, String> settings = new LinkedHashMap<>();
    settings.put("Window", study.window().size() + " returns");
    settings.put("Mandate", mandate.describe(market.prices().assets().size()));
    settings.put(
        "Horizon of the risk that is minimised", brief(study.mandate().outlook().horizon()));
    settings.put("Calibration", study.calibration().describe());
    settings.put("Solvers", esscher.solvers());
    return new Backtest(
        prices,
        riskFree,
        index,
        rebalances,
        study.frequency(),
        study.trading(),
        study.mandate().outlook().tail(),
        study.calibration().periodsPerYear(),
        market.simulated(),
        settings,
        warnings);
  }
}
