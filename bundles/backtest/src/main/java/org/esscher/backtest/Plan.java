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
  private static final int LONGEST_CLOSURE_DAYS = 10;

  private final Study study;
  private final Esscher esscher;
  private final Market market;
  private final Map<Strategy, Optional<Method>> strategies = new LinkedHashMap<>();
  private final List<LocalDate> dates;
  private final PriceHistory prices;
  private final Vector riskFree;
  private final Optional<Vector> index;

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
    index = study.index().map(series -> aligned(series, period));
    refuseHopelessSettings();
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
    Mandate first = study.mandate().forFirstPurchase();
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
    if (study.trading().lag() >= prices.dates().size() - 1) {
      throw new InvalidInputException(
          "The lag of "
              + study.trading().lag()
              + " days leaves no time to trade. Take a shorter one.");
    }
    // The last date has the longest history. If even it has no window, no date has.
    snapshot(dates.get(dates.size() - 1), false);
  }

  private static Vector aligned(PriceHistory index, List<LocalDate> period) {
    if (index.assets().size() != 1) {
      throw new InvalidInputException(
          "The index must be one series, but has " + index.assets().size() + ". Keep one column.");
    }
    return Vector.of(
        period.size(),
        day -> {
          LocalDate date = period.get(day);
          for (int row = index.rowOnOrBefore(date);
              row >= 0 && !index.dates().get(row).plusDays(LONGEST_CLOSURE_DAYS).isBefore(date);
              row--) {
            if (!Double.isNaN(index.prices().get(row, 0))) {
              return index.prices().get(row, 0);
            }
          }
          throw new InvalidInputException(
              "The index has no price on or just before "
                  + date
                  + ". Give one that covers the period, or shorten the period.");
        });
  }

  /** Returns what was known on a date. */
  Snapshot snapshot(LocalDate date, boolean withQuotes) {
    return Window.endingOn(date)
        .withSize(study.window().size())
        .of(withQuotes ? market : Market.of(market.prices()));
  }

  /** Returns a strategy's mandate on a date, given all earlier dates if its holdings matter. */
  Mandate mandate(Strategy strategy, LocalDate date, List<String> assets, List<Rebalance> earlier) {
    Mandate mandate =
        study
            .mandate()
            .withRule(strategy.rule())
            .withLimits(study.mandate().limits().forAssets(assets));
    if (mandate.riskFree().isEmpty()) {
      mandate = mandate.withRiskFree(riskFree.get(prices.rowOnOrBefore(date)));
    }
    if (!mandate.needsHoldings()) {
      return mandate;
    }
    // As if each decision were traded at once: with a lag, the last one may still be waiting.
    Map<String, Double> held =
        new Ledger(prices, earlier, strategy.name(), Trading.IDEAL, prices.rowOnOrBefore(date) + 1)
            .weights();
    return held.isEmpty() ? mandate.forFirstPurchase() : mandate.withHoldings(held);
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
    settings.put("Mandate", study.mandate().describe(market.prices().assets().size()));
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
        settings);
  }
}
