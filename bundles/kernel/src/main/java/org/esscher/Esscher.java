package org.esscher;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.esscher.api.Carry;
import org.esscher.api.Filter;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Margin;
import org.esscher.api.Measure;
import org.esscher.api.Model;
import org.esscher.api.NoSolutionException;
import org.esscher.api.Require;
import org.esscher.api.RiskNeutral;
import org.esscher.api.Snapshot;
import org.esscher.api.Vector;
import org.esscher.law.EsscherLink;
import org.esscher.law.JointLaw;
import org.esscher.spi.Optimizer;
import org.esscher.spi.OptionValue;
import org.esscher.spi.Pricer;
import org.esscher.spi.Workers;

/**
 * Calibrates models, prices options and picks portfolios. An instance is immutable and may be
 * shared among threads.
 *
 * <pre>{@code
 * Esscher esscher = Esscher.load();
 * Model model = esscher.calibrate(Window.LATEST.of(market), Calibration.of("mnts"));
 * Portfolio portfolio = esscher.portfolio(model, Mandate.DEFAULT);
 * }</pre>
 *
 * <p>Bad input raises {@link InvalidInputException}, and a question without an answer raises {@link
 * NoSolutionException}.
 */
public final class Esscher {
  private final Supplier<Catalogue> catalogue;
  private final Optional<String> pricer;
  private final Optional<String> optimizer;
  private final Workers workers;
  private final Consumer<String> progress;

  private Esscher(
      Supplier<Catalogue> catalogue,
      Optional<String> pricer,
      Optional<String> optimizer,
      Workers workers,
      Consumer<String> progress) {
    this.catalogue = catalogue;
    this.pricer = pricer;
    this.optimizer = optimizer;
    this.workers = workers;
    this.progress = progress;
  }

  /** Uses the plug-ins on the class path or module path, and all processors. */
  public static Esscher load() {
    return of(Catalogue.load(Esscher.class.getClassLoader()));
  }

  /** Uses the given plug-ins. */
  public static Esscher of(Catalogue plugins) {
    return tracking(() -> plugins);
  }

  /** Uses plug-ins that come and go. Each call asks once, and keeps what it got until it ends. */
  public static Esscher tracking(Supplier<Catalogue> plugins) {
    return new Esscher(
        plugins,
        Optional.empty(),
        Optional.empty(),
        SharedWorkers.of(Math.min(1024, Runtime.getRuntime().availableProcessors())),
        line -> {});
  }

  /** Returns an instance that prices with the named plug-in. */
  public Esscher withPricer(String id) {
    catalogue().get(Pricer.class, id);
    return new Esscher(catalogue, Optional.of(id), optimizer, workers, progress);
  }

  /** Returns an instance that searches with the named plug-in. */
  public Esscher withOptimizer(String id) {
    catalogue().get(Optimizer.class, id);
    return new Esscher(catalogue, pricer, Optional.of(id), workers, progress);
  }

  /** Returns an instance that runs on this many threads. Results do not depend on the number. */
  public Esscher withThreads(int threads) {
    return new Esscher(catalogue, pricer, optimizer, SharedWorkers.of(threads), progress);
  }

  /**
   * Returns an instance that hands short lines on long work to a listener, which any thread may
   * call.
   */
  public Esscher withProgress(Consumer<String> listener) {
    return new Esscher(catalogue, pricer, optimizer, workers, listener);
  }

  /** Returns the plug-ins that are installed now. */
  public Catalogue catalogue() {
    return catalogue.get();
  }

  /** Returns the ids of the pricer and the optimizer that will run, in words. */
  public String solvers() {
    return call(tools -> "pricer " + tools.pricer().id() + ", optimizer " + tools.optimizer().id());
  }

  /** Returns the threads, for work that is built on this instance. */
  public Workers workers() {
    return workers;
  }

  /**
   * Fits a model. One that did not converge is still returned: its {@link Model#fit} says so, and
   * why.
   */
  public Model calibrate(Snapshot data, Calibration settings) {
    return call(tools -> new Fitter(tools, data, settings).fit(Optional.empty()));
  }

  /** Fits a model faster, by starting from that of an earlier day. */
  public Model calibrate(Snapshot data, Calibration settings, Model previous) {
    return call(tools -> new Fitter(tools, data, settings).fit(Optional.of(previous)));
  }

  /** Adds the risk-neutral measure that is the Esscher transform of the historical one. */
  public Model toRiskNeutral(Model model, Carry carry) {
    Measure historical = Toolset.historical(model);
    Require.perAsset("dividends", carry.dividends(), model.assets().size());
    return call(
        tools ->
            new EsscherLink(model)
                .toRiskNeutral(
                    tools.catalogue().clock(historical.clock()),
                    model.mu().orElseThrow(),
                    historical.theta(),
                    carry));
  }

  /**
   * Adds the historical measure that has the given mean returns per period, and whose Esscher
   * transform is the risk-neutral one.
   */
  public Model toHistorical(Model model, Vector means) {
    RiskNeutral side = Toolset.riskNeutral(model);
    Require.perAsset("The mean returns", means, model.assets().size());
    return call(
        tools ->
            new EsscherLink(model)
                .toHistorical(
                    tools.catalogue().clock(side.measure().clock()),
                    tools.riskNeutralLaw(model).mu(),
                    side.measure().theta(),
                    side.carry(),
                    means));
  }

  /** Returns the joint law of returns: its moments, density and portfolios. */
  public JointLaw historicalLaw(Model model) {
    return call(tools -> tools.historicalLaw(model));
  }

  /** Returns the joint law under which options are priced. */
  public JointLaw riskNeutralLaw(Model model) {
    return call(tools -> tools.riskNeutralLaw(model));
  }

  /** Prices European options on one asset, with a maturity in years. */
  public List<OptionPrice> price(
      Model model, String asset, double spot, double maturity, Vector strikes) {
    int j = model.indexOf(asset);
    Carry carry = Toolset.riskNeutral(model).carry();
    double forward =
        Require.positive(
            "The forward",
            Require.positive("The spot", spot)
                * Math.exp(carry.growth(j) * Require.positive("The maturity", maturity)));
    Vector logStrikes =
        Vector.of(
            strikes.size(), i -> Math.log(Require.positive("A strike", strikes.get(i)) / forward));
    List<OptionValue> values =
        call(
            tools -> {
              JointLaw law = tools.riskNeutralLaw(model);
              return tools
                  .pricer()
                  .price(
                      Margin.martingale(
                          law.clock(),
                          law.theta().get(j),
                          model.diffusion().sigma().get(j),
                          maturity * model.periodsPerYear()),
                      logStrikes);
            });
    return IntStream.range(0, strikes.size())
        .mapToObj(
            i ->
                OptionPrice.of(
                    values.get(i),
                    strikes.get(i),
                    forward,
                    Math.exp(-carry.rate() * maturity),
                    maturity))
        .toList();
  }

  /** Measures the risk of given weights, which follow the model's assets and may be negative. */
  public Portfolio risk(Model model, Vector weights, Outlook outlook) {
    return call(tools -> new Appraiser(tools, model, outlook).appraise(weights));
  }

  /** Picks the portfolio that a mandate asks for. Its budget and limits are verified. */
  public Portfolio portfolio(Model model, Mandate mandate) {
    return call(tools -> new Selector(tools, model, mandate).select());
  }

  /**
   * Returns the efficient frontier: the least risky portfolios at equally spaced mean returns. It
   * has one point if the limits leave no choice.
   */
  public List<Portfolio> frontier(Model model, Mandate mandate, int points) {
    return call(tools -> new Selector(tools, model, mandate).frontier(points));
  }

  /**
   * Returns equal weights, or the nearest that a mandate's limits allow. It needs no model, and so
   * heeds no target return.
   */
  public Vector equalWeights(List<String> assets, Mandate mandate) {
    return call(
        tools ->
            Selector.equalWeights(
                new WeightSearch(tools.optimizer(), Feasibility.spaceOf(mandate, assets))));
  }

  /**
   * Refuses a mandate that no model of some assets could meet, naming the limits that conflict.
   * Call it before a long calibration.
   */
  public void requireFeasible(Mandate mandate, List<String> assets) {
    Selector.convexMeasure(catalogue(), mandate);
    Feasibility.spaceOf(mandate, assets);
  }

  /** Returns the data as a calibration with a filter sees it. */
  public Snapshot filtered(Snapshot data, Filter filter) {
    return call(tools -> VolatilityFilter.apply(tools, data, filter));
  }

  /** Simulates a market with prices and smiles. */
  public Simulation.Result simulate(Simulation market) {
    return call(tools -> new MarketSimulator(tools, market).run());
  }

  private <T> T call(Function<Toolset, T> work) {
    try {
      return work.apply(new Toolset(catalogue(), pricer, optimizer, workers, progress));
    } catch (LinkageError missing) {
      throw new InvalidInputException(
          "A plug-in's code could not be loaded ("
              + missing
              + "). It was removed during the work, or lacks a library. Install it, and try again.",
          missing);
    }
  }
}
