package org.esscher;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.esscher.api.Carry;
import org.esscher.api.Filter;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Market;
import org.esscher.api.Model;
import org.esscher.api.NoSolutionException;
import org.esscher.api.PriceHistory;
import org.esscher.api.Rates;
import org.esscher.api.Remark;
import org.esscher.api.ReturnLaw;
import org.esscher.api.Snapshot;
import org.esscher.api.Vector;
import org.esscher.api.Warning;
import org.esscher.internal.RemarkCollector;
import org.esscher.internal.Setup;
import org.esscher.internal.SharedWorkers;
import org.esscher.internal.Toolset;
import org.esscher.internal.catalogue.ServiceScan;
import org.esscher.internal.filter.Filtering;
import org.esscher.internal.horizon.Horizon;
import org.esscher.internal.horizon.Laws;
import org.esscher.internal.horizon.ReturnForecast;
import org.esscher.internal.position.Budget;
import org.esscher.internal.pricing.BasketPricing;
import org.esscher.internal.pricing.OptionPricing;
import org.esscher.internal.pricing.Transforms;
import org.esscher.internal.selection.Selector;
import org.esscher.internal.setting.MatchedRequest;
import org.esscher.internal.simulation.MarketSimulator;
import org.esscher.internal.simulation.ReturnSampler;
import org.esscher.internal.workflow.MarketWorkflow;
import org.esscher.internal.workflow.ModelWorkflow;
import org.esscher.law.JointLaw;
import org.esscher.spi.Optimizer;
import org.esscher.spi.Pricer;
import org.esscher.spi.Workers;

/**
 * Calibrates models, prices options and picks portfolios. An instance is immutable and may be
 * shared among threads.
 *
 * <pre>{@code
 * Esscher esscher = Esscher.load();
 * Request request = Request.DEFAULT.withCalibration(Calibration.of("mnts"));
 * Portfolio portfolio = esscher.select(market, request).portfolio();
 * }</pre>
 *
 * <p>Bad input raises {@link InvalidInputException}, and a question without an answer raises {@link
 * NoSolutionException}. Interrupting the calling thread ends any work with a {@link
 * CancellationException}; the thread keeps its flag, and the instance stays usable.
 */
public final class Esscher {
  private final Supplier<Catalogue> catalogue;
  private final Setup setup;

  private Esscher(Supplier<Catalogue> catalogue, Setup setup) {
    this.catalogue = catalogue;
    this.setup = setup;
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
    return new Esscher(plugins, Setup.standard());
  }

  /** Returns an instance that prices with the named plug-in. */
  public Esscher withPricer(String id) {
    catalogue().get(Pricer.class, id);
    return new Esscher(catalogue, setup.withPricer(id));
  }

  /** Returns an instance that searches with the named plug-in. */
  public Esscher withOptimizer(String id) {
    catalogue().get(Optimizer.class, id);
    return new Esscher(catalogue, setup.withOptimizer(id));
  }

  /**
   * Returns an instance in which a plug-in's option has a value.
   *
   * @param name {@code ID.KEY}, such as {@code ewma.decay}
   * @param value a number or a text
   */
  public Esscher withOption(String name, Object value) {
    return new Esscher(
        catalogue, setup.withOptions(setup.options().with(catalogue(), name, value.toString())));
  }

  /**
   * Returns a note on each option that was set for some kinds of plug-in, for work that uses none.
   */
  public List<Remark> idleOptions(PluginKind... kinds) {
    return setup.options().idle(catalogue(), List.of(kinds));
  }

  /** Returns the options that were set, by {@code ID.KEY}. */
  public Map<String, String> options() {
    return setup.options().given();
  }

  /** Returns an instance that runs on this many threads. Results do not depend on the number. */
  public Esscher withThreads(int threads) {
    return new Esscher(catalogue, setup.withWorkers(SharedWorkers.of(threads)));
  }

  /**
   * Returns an instance that hands short lines on long work to a listener, which any thread may
   * call.
   */
  public Esscher withProgress(Consumer<String> listener) {
    return new Esscher(catalogue, setup.withProgress(listener));
  }

  /** Returns the plug-ins that are installed now. */
  public Catalogue catalogue() {
    return ServiceScan.completed(catalogue.get());
  }

  /** Returns the ids of the pricer and the optimizer that will run, in words. */
  public String solvers() {
    return call(tools -> "pricer " + tools.pricer().id() + ", optimizer " + tools.optimizer().id());
  }

  /** Returns the threads, for work that is built on this instance. */
  public Workers workers() {
    return setup.workers();
  }

  /**
   * Goes from a market to a portfolio.
   *
   * @see Workflow#select
   */
  public Selection select(Market market, Request request) {
    return workflow(market).select(request);
  }

  /**
   * Goes from a model to a portfolio; the request's window and calibration play no part. A model
   * that did not converge is used, with a warning.
   */
  public Selection select(Model model, Request request) {
    return call(tools -> ModelWorkflow.select(tools, model, request));
  }

  /**
   * Measures the risk of a request's book or weights under a model.
   *
   * @see Workflow#appraise
   */
  public Appraisal appraise(Model model, Request request) {
    return call(tools -> ModelWorkflow.appraise(tools, model, request));
  }

  /**
   * Goes from a market to the risk of a request's book or weights.
   *
   * @see Workflow#appraise
   */
  public Appraisal appraise(Market market, Request request) {
    return workflow(market).appraise(request);
  }

  /** Starts the workflow on a market, to see its stages or to share them among requests. */
  public Workflow workflow(Market market) {
    return new MarketWorkflow(tools(), market);
  }

  /**
   * Fits a model. One that did not converge is still returned, and says so.
   *
   * @deprecated Use {@link Workflow#model}.
   */
  @Deprecated
  public Model calibrate(Snapshot data, Calibration settings) {
    return call(tools -> MarketWorkflow.fit(tools, data, settings, Optional.empty()));
  }

  /**
   * Fits a model faster, by starting from that of an earlier day.
   *
   * @deprecated Use {@link Workflow#model} and {@link Request#withStart}.
   */
  @Deprecated
  public Model calibrate(Snapshot data, Calibration settings, Model previous) {
    return call(tools -> MarketWorkflow.fit(tools, data, settings, Optional.of(previous)));
  }

  /** Adds the risk-neutral measure that is the Esscher transform of the historical one. */
  public Model toRiskNeutral(Model model, Carry carry) {
    return call(tools -> Transforms.toRiskNeutral(tools, model, carry));
  }

  /**
   * Does the same with the rate and dividends of a date: by default the model's, or else the last.
   * Without dividends, the model's own stay.
   */
  public Model toRiskNeutral(
      Model model,
      Rates rates,
      Map<String, Rates> dividends,
      Optional<LocalDate> date,
      Consumer<String> notes) {
    return toRiskNeutral(model, Transforms.carry(model, rates, dividends, date, notes));
  }

  /**
   * Adds the historical measure that has the given mean returns per period, and whose Esscher
   * transform is the risk-neutral one.
   */
  public Model toHistorical(Model model, Vector means) {
    return call(tools -> Transforms.toHistorical(tools, model, means));
  }

  /**
   * Does the same with the means in a window of prices, which by default ends on the model's date.
   */
  public Model toHistorical(
      Model model, PriceHistory prices, Window window, Consumer<String> notes) {
    return toHistorical(model, Transforms.means(model, prices, window, notes));
  }

  /** Returns the joint law of one period's returns: its moments, density and portfolios. */
  public JointLaw historicalLaw(Model model) {
    return call(tools -> Laws.historical(tools, model));
  }

  /**
   * Returns the law of a portfolio's log-return over a number of periods, under the model's
   * scaling.
   */
  public ReturnLaw law(Model model, Vector weights, double horizon) {
    return call(tools -> Horizon.of(tools, model, horizon).portfolio(weights));
  }

  /** Returns the law of a portfolio's log-return at an outlook's horizon, under its law. */
  public ReturnLaw law(Model model, Vector weights, Outlook outlook) {
    return call(tools -> ReturnForecast.of(tools, model, outlook).horizon().portfolio(weights));
  }

  /**
   * Draws paths under a law. A path's sum up to any step has the law of that horizon. A surface
   * gives a law at each horizon and no paths, so it allows only one step.
   */
  public Stream<Scenarios.Step> scenarios(
      Model model, Scenarios wanted, Law law, Consumer<String> notes, Consumer<Warning> warnings) {
    RemarkCollector remarks = new RemarkCollector();
    Stream<Scenarios.Step> steps =
        call(tools -> ReturnSampler.paths(tools, model, wanted, law, remarks));
    remarks.tell(notes, warnings);
    return steps;
  }

  /** Returns the joint law under which options are priced. */
  public JointLaw riskNeutralLaw(Model model) {
    return call(tools -> Laws.riskNeutral(tools, model));
  }

  /**
   * Prices European options on one asset.
   *
   * @deprecated Use {@link #value}, which also gives the reasons to doubt them.
   */
  @Deprecated
  public List<OptionPrice> price(
      Model model, String asset, double spot, double maturity, Vector strikes) {
    return call(tools -> new OptionPricing(tools, model, asset, spot, maturity).prices(strikes));
  }

  /**
   * Prices European options on one asset, with a maturity in years, under the model's surface or
   * else its risk-neutral measure. It gives their sensitivities too.
   */
  public Valuation value(Model model, String asset, double spot, double maturity, Vector strikes) {
    return call(tools -> new OptionPricing(tools, model, asset, spot, maturity).valuation(strikes));
  }

  /**
   * Prices European options on a basket that is worth the spot now, by a seeded simulation. Its
   * weights are its members' shares of that value.
   */
  public Valuation valueBasket(
      Model model,
      Map<String, Double> weights,
      double spot,
      double maturity,
      Vector strikes,
      long seed) {
    return call(
        tools -> new BasketPricing(tools, model, weights).valuation(spot, maturity, strikes, seed));
  }

  /**
   * Measures the risk of weights that follow the model's assets, and may be negative.
   *
   * @deprecated Use {@link #appraise(Model, Request)} and {@link Request#withWeights}.
   */
  @Deprecated
  public Portfolio risk(Model model, Vector weights, Outlook outlook) {
    return call(tools -> ModelWorkflow.risk(tools, model, weights, outlook, List.of()));
  }

  /**
   * Measures the risk of weights by name. An asset that is not named has none.
   *
   * @deprecated Use {@link #appraise(Model, Request)} and {@link Request#withWeights}.
   */
  @Deprecated
  public Portfolio risk(Model model, Map<String, Double> weights, Outlook outlook) {
    return call(tools -> ModelWorkflow.risk(tools, model, Weights.of(weights), outlook));
  }

  /**
   * Picks the portfolio that a mandate asks for.
   *
   * @deprecated Use {@link #select(Model, Request)}.
   */
  @Deprecated
  public Portfolio portfolio(Model model, Mandate mandate) {
    return select(model, Request.DEFAULT.withMandate(mandate)).portfolio();
  }

  /**
   * Returns the least risky portfolios at equally spaced mean returns; one if there is no choice.
   *
   * @deprecated Use {@link #select(Model, Request)} and {@link Request#withFrontier}.
   */
  @Deprecated
  public List<Portfolio> frontier(Model model, Mandate mandate, int points) {
    return call(tools -> ModelWorkflow.frontier(tools, model, mandate, points));
  }

  /**
   * Returns equal weights, or the nearest that a mandate's limits allow. It needs no model, and so
   * heeds no target return.
   */
  public Vector equalWeights(List<String> assets, Mandate mandate) {
    return call(tools -> Selector.equalWeights(tools, assets, MatchedRequest.of(mandate, assets)));
  }

  /**
   * Refuses a mandate that no model of some assets could meet, naming the limits that conflict.
   * Call it before a long calibration.
   */
  public void requireFeasible(Mandate mandate, List<String> assets) {
    new Selector(tools(), MatchedRequest.of(mandate, assets), Budget.WHOLE).requireFeasible(assets);
  }

  /** Returns the data as a calibration with a filter sees it. */
  public Snapshot filtered(Snapshot data, Filter filter) {
    return call(tools -> Filtering.apply(tools, data, Calibration.DEFAULT.withFilter(filter)));
  }

  /** Returns the data as a model's calibration saw it. */
  public Snapshot filtered(Snapshot data, Model model) {
    return call(tools -> Filtering.asFor(tools, data, model));
  }

  /** Simulates a market with prices and smiles. */
  public Simulation.Result simulate(Simulation market) {
    return call(tools -> new MarketSimulator(tools, market).run());
  }

  private <T> T call(Function<Toolset, T> work) {
    return tools().call(work);
  }

  private Toolset tools() {
    return new Toolset(catalogue(), setup);
  }
}
