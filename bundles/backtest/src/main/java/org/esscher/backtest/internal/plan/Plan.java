package org.esscher.backtest.internal.plan;

import static org.esscher.numerics.internal.Figures.brief;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.esscher.Calibration;
import org.esscher.Esscher;
import org.esscher.Limits;
import org.esscher.Mandate;
import org.esscher.Request;
import org.esscher.Weights;
import org.esscher.Window;
import org.esscher.Workflow;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Market;
import org.esscher.api.Matrix;
import org.esscher.api.PriceHistory;
import org.esscher.api.Quote;
import org.esscher.api.Remark;
import org.esscher.api.Remedy;
import org.esscher.api.Vector;
import org.esscher.backtest.Backtest;
import org.esscher.backtest.Rebalance;
import org.esscher.backtest.Strategy;
import org.esscher.backtest.Trading;
import org.esscher.backtest.internal.evaluation.Ledger;
import org.esscher.backtest.internal.evaluation.Target;
import org.esscher.backtest.internal.setting.Design;
import org.esscher.internal.setting.MatchedRequest;
import org.esscher.numerics.internal.Names;
import org.esscher.spi.Subordinator;

/** A study, checked against its market, with its defaults filled in. */
public final class Plan {

  /** The most that a mandate may allow. */
  private static final double MOST_TURNOVER = 4;

  private final Design study;
  private final Esscher esscher;
  private final Market market;
  private final Window window;
  private final Calibration calibration;
  private final List<ResolvedStrategy> strategies;
  private final List<LocalDate> dates;
  private final PriceHistory prices;
  private final Vector riskFree;
  private final Optional<Vector> index;
  private final Mandate mandate;
  private final List<Remark> remarks = new ArrayList<>();

  public Plan(Design study, Esscher esscher, Market whole) {
    this.study = study;
    this.esscher = esscher.withProgress(line -> {});
    MatchedRequest matched = new MatchedRequest(study.request(), whole.prices().assets());
    remarks.addAll(matched.remarks());
    Request asked = matched.request();
    Names names = new Names(whole.prices().assets());
    window = asked.window().withAssets(names.matchAll(asked.window().assets()));
    names.report(remarks::add);
    asked.mandate().limits().requireKnown(whole.prices().assets());
    market = window.assets().isEmpty() ? whole : whole.withAssets(window.assets());
    calibration = asked.calibration().forDates(market.prices().periodsPerYear());
    List<Strategy> named = study.strategies().isEmpty() ? papersStrategies() : study.strategies();
    strategies =
        named.stream()
            .map(each -> ResolvedStrategy.of(each, asked.calibration(), esscher.catalogue()))
            .toList();
    NavigableSet<LocalDate> open = new TreeSet<>(Window.tradingDays(market.prices()));
    NavigableSet<LocalDate> quoted = market.smiles().byDate().navigableKeySet();
    if (usesQuotes() && (quoted.isEmpty() || market.rates().isEmpty())) {
      throw new InvalidInputException(
              "A strategy's calibrator or filter needs option quotes and a rate. Give both.")
          .mendedBy(Remedy.GIVE_QUOTES, Remedy.GIVE_RATE);
    }
    LocalDate start = study.start().orElseGet(() -> firstWholeWindow(open, quoted));
    LocalDate last =
        usesQuotes() ? Schedule.after(quoted.last(), study.frequency(), 1) : open.last();
    List<LocalDate> period = Schedule.period(open, start, study.end().orElse(last));
    dates = Schedule.dates(period, start, study.frequency());
    if (usesQuotes() && Collections.disjoint(quoted, dates)) {
      throw new InvalidInputException(
          "No rebalance date has option quotes. They run from %s to %s; start on a date that has some."
              .formatted(quoted.first(), quoted.last()));
    }
    prices = closes(period);
    riskFree =
        Vector.of(
            period.size(),
            day -> market.rates().map(rates -> rates.on(period.get(day))).orElse(0.0));
    index = study.index().map(series -> IndexAlignment.aligned(series, period, remarks::add));
    // The default cap depends on the number of assets. It must not come and go with one of them.
    mandate =
        narrowed(asked.mandate(), whole)
            .withMaxWeight(asked.mandate().limits().cap(firstUniverse()));
    refuseHopelessSettings();
    warnOfSurprises(period);
    YearLength.check(
            open.headSet(period.get(period.size() - 1), true),
            period.size() + window.size(),
            calibration.periodsPerYear())
        .ifPresent(remarks::add);
    remarks.addAll(IdleSettings.of(study, strategies));
  }

  /**
   * An asset may be bought on the first day although its exchange is closed, and then needs its
   * last price.
   */
  private PriceHistory closes(List<LocalDate> period) {
    PriceHistory history = market.prices();
    int[] rows = period.stream().mapToInt(history::rowOnOrBefore).toArray();
    double[][] closes = new double[rows.length][];
    Arrays.setAll(closes, day -> history.prices().row(rows[day]).toArray());
    for (int back = rows[0] - 1; window.minHistory().isPresent() && back >= 0; back--) {
      Vector earlier = history.prices().row(back);
      Arrays.setAll(closes[0], j -> Double.isNaN(closes[0][j]) ? earlier.get(j) : closes[0][j]);
    }
    return new PriceHistory(period, history.assets(), Matrix.of(closes));
  }

  /**
   * A date sees only the study's assets, and must not take one that is left out for its namesake.
   */
  private Mandate narrowed(Mandate asked, Market whole) {
    List<String> assets = market.prices().assets();
    Set<String> leftOut = new HashSet<>(whole.prices().assets());
    assets.forEach(leftOut::remove);
    Map<String, String> sectors = new HashMap<>(asked.limits().sectors());
    sectors.keySet().removeAll(leftOut);
    Mandate narrow = asked.withLimits(asked.limits().withSectors(sectors));
    Mandate again = MatchedRequest.of(narrow.withLimits(Limits.DEFAULT), assets);
    if (!again.benchmark().equals(asked.benchmark()) || !again.means().equals(asked.means())) {
      throw new InvalidInputException(
          "The benchmark or a view names an asset that the study leaves out, and that is spelt almost as one of its own. Rename one of the two in the prices.");
    }
    return narrow;
  }

  private List<Strategy> papersStrategies() {
    List<String> names = new ArrayList<>(List.of("ew", "mv", "ma:normal"));
    for (String model : calibration.model().map(List::of).orElse(List.of("mgh", "mnts"))) {
      names.add("ma:" + model + ":historical");
      if (!market.smiles().byDate().isEmpty()) {
        names.add("ma:" + model + ":double");
      }
    }
    return names.stream().map(Strategy::new).toList();
  }

  private LocalDate firstWholeWindow(NavigableSet<LocalDate> open, NavigableSet<LocalDate> quoted) {
    for (LocalDate day : open.stream().skip(window.size()).toList()) {
      if (!usesQuotes() || quoted.contains(day)) {
        return day;
      }
    }
    throw new InvalidInputException(
            "No date has %s returns before it%s. Take a shorter window, or give the start."
                .formatted(window.size(), usesQuotes() ? " and option quotes" : ""))
        .mendedBy(Remedy.GIVE_START);
  }

  private int firstUniverse() {
    for (int k = 0; ; k++) {
      try {
        Request request = on(dates.get(k), Request.DEFAULT.withoutQuotes());
        return workflow().snapshot(request).assets().size();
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
    for (int day = 1; day < period.size(); day++) {
      if (period.get(day - 1).plusDays(longestStep).isBefore(period.get(day))) {
        String gap =
            "There are no prices between " + period.get(day - 1) + " and " + period.get(day);
        remarks.add(
            Remark.warning(
                "price-gap",
                gap
                    + ". That return counts in wealth and volatility, but no forecast is scored on it."));
      }
    }
    if (scoredHorizon() != mandate.outlook().horizon()) {
      note(
          "horizon-not-scored",
          "The horizon is no whole number of rows, so forecasts are scored over one row alone.");
    }
    if (!usesQuotes() && !market.smiles().byDate().isEmpty()) {
      note(
          "unused-quotes",
          "No strategy uses the option quotes. One with a filter or a calibrator that reads them would.");
    }
    for (ResolvedStrategy each : strategies) {
      if (each.request().readsQuotes()
          && each.request().calibration().calibrator().isPresent()
          && each.strategy().calibration().isEmpty()) {
        String text = each.name() + " is calibrated as " + each.fit().orElseThrow() + ".";
        remarks.add(Remark.note("calibrated-as", text).on(each.name()));
      }
    }
  }

  private void note(String code, String text) {
    remarks.add(Remark.note(code, text));
  }

  private void refuseHopelessSettings() {
    calibration.requireRangesIn(
        strategies.stream()
            .flatMap(each -> each.request().calibration().model().stream())
            .map(model -> esscher.catalogue().get(Subordinator.class, model))
            .toList());
    Mandate first = mandate.forFirstPurchase();
    esscher.requireFeasible(
        first.withLimits(first.limits().forAssets(market.prices().assets())),
        market.prices().assets());
    if (mandate.holdings().isPresent()) {
      throw new InvalidInputException(
          "A backtest starts from cash and keeps its own holdings. Leave them out of the mandate.");
    }
    if ((mandate.targetReturn().isPresent() || mandate.limits().maxTrackingError().isPresent())
        && strategies.stream().anyMatch(each -> each.fit().isEmpty())) {
      throw new InvalidInputException(
          "A target return and a limit on tracking error need a model. Write ew:%s for ew."
              .formatted(ResolvedStrategy.normal(esscher.catalogue()).modelName()));
    }
    if (!mandate.ruleId().equals(Mandate.DEFAULT.ruleId()) || mandate.minTrade() > 0) {
      note(
          "unused-mandate",
          "Each strategy has its own rule, and trades fractions of shares, so the mandate's objective and least trade play no part.");
    }
    if (!mandate.means().views().isEmpty()
        || mandate.benchmark().filter(weights -> !weights.equals(Weights.EQUAL)).isPresent()) {
      note(
          "look-ahead",
          "The same views and benchmark weights serve on every date. If they were formed later, the study looks ahead.");
    }
    Schedule.requireTimeFor(study.trading(), prices.dates());
  }

  /** Starts the kernel's workflow, for one date's requests. */
  public Workflow workflow() {
    return esscher.workflow(market);
  }

  /** Returns a request with the study's scaling, and the window that ends on a date. */
  public Request on(LocalDate date, Request request) {
    Request scaled = study.request().scaling().map(request::withScaling).orElse(request);
    return scaled.withWindow(window.withAssets(List.of()).withDate(date));
  }

  /** Returns a strategy's mandate on a date, given all earlier dates if its holdings matter. */
  public Mandate mandate(
      Strategy strategy, LocalDate date, List<String> assets, List<Rebalance> earlier) {
    Mandate today =
        mandate.withRule(strategy.ruleId()).withLimits(mandate.limits().forAssets(assets));
    if (!today.needsHoldings()) {
      return today;
    }
    // As if each decision were traded at once: with a lag, the last one may still be waiting.
    int days = prices.rowOnOrBefore(date) + 1;
    Map<String, Double> held =
        new Ledger(prices, Target.of(earlier, strategy.name()), Trading.IDEAL, days).weights();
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
    if (limits.maxTurnover().isPresent()) {
      limits =
          limits.withMaxTurnover(
              Math.min(MOST_TURNOVER, limits.maxTurnover().getAsDouble() + forced));
    }
    return today.withHoldings(held).withLimits(limits);
  }

  /** Returns the mandate that all strategies and dates start from. */
  public Mandate mandate() {
    return mandate;
  }

  /** Returns a date's quotes, by asset. */
  public Map<String, List<Quote>> quotes(LocalDate date) {
    return market.smiles().byDate().getOrDefault(date, Map.of());
  }

  /** Returns the market, with only the study's assets. */
  public Market market() {
    return market;
  }

  /** Tells whether the study as a whole has a warning with a remark's code. */
  public boolean hasWarnedOf(Remark remark) {
    return remarks.stream().anyMatch(each -> each.isWarning() && each.code().equals(remark.code()));
  }

  public boolean usesQuotes() {
    return strategies.stream().anyMatch(each -> each.request().readsQuotes());
  }

  public List<ResolvedStrategy> strategies() {
    return strategies;
  }

  public List<LocalDate> dates() {
    return dates;
  }

  /** Returns the horizon at which forecasts are scored besides one period; 1 if there is none. */
  public int scoredHorizon() {
    double horizon = mandate.outlook().horizon();
    return horizon == Math.rint(horizon) ? (int) horizon : 1;
  }

  public Design study() {
    return study;
  }

  public Esscher esscher() {
    return esscher;
  }

  public Backtest record(List<Rebalance> rebalances) {
    Map<String, String> settings = new LinkedHashMap<>();
    OptionalInt least = window.minHistory();
    String history = least.isEmpty() ? "" : ", at least " + least.getAsInt() + " for each asset";
    settings.put("Window", window.size() + " returns" + history);
    settings.put("Mandate", mandate.describe(market.prices().assets().size()));
    settings.put("Horizon of the risk that is minimised", brief(mandate.outlook().horizon()));
    settings.put("Calibration", calibration.describe());
    study.request().scaling().ifPresent(scaling -> settings.put("Scaling", scaling.label()));
    settings.put("Solvers", esscher.solvers());
    if (!esscher.options().isEmpty()) {
      List<String> options = esscher.options().entrySet().stream().map(String::valueOf).toList();
      settings.put("Options", String.join(", ", options));
    }
    // A window names only what is wrong in its own days, and a digest shows only the first.
    List<Remark> all =
        Stream.concat(Window.audit(market.prices()).stream(), remarks.stream()).toList();
    return new Backtest(
        prices,
        riskFree,
        index,
        rebalances,
        study.frequency(),
        study.trading(),
        mandate.outlook().tail(),
        calibration.periodsPerYear(),
        market.simulated(),
        settings,
        Remark.notes(all),
        Remark.warnings(all),
        scoredHorizon(),
        mandate.benchmark().map(weights -> Ledger.ofBenchmark(prices, rebalances, weights)));
  }
}
