package org.esscher.internal.workflow;

import static org.esscher.numerics.internal.Figures.percent;
import static org.esscher.numerics.internal.Figures.some;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.esscher.Appraisal;
import org.esscher.Law;
import org.esscher.Mandate;
import org.esscher.Orders;
import org.esscher.Outlook;
import org.esscher.Portfolio;
import org.esscher.Request;
import org.esscher.Selection;
import org.esscher.Weights;
import org.esscher.api.Fit;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Model;
import org.esscher.api.Remark;
import org.esscher.api.Vector;
import org.esscher.internal.ByAsset;
import org.esscher.internal.RemarkCollector;
import org.esscher.internal.Toolset;
import org.esscher.internal.appraisal.Attribution;
import org.esscher.internal.appraisal.BookStanding;
import org.esscher.internal.appraisal.Evidence;
import org.esscher.internal.appraisal.LossDistribution;
import org.esscher.internal.appraisal.MeanCheck;
import org.esscher.internal.appraisal.RiskCalculator;
import org.esscher.internal.appraisal.Volatilities;
import org.esscher.internal.horizon.ReturnForecast;
import org.esscher.internal.mandate.ResolvedMandate;
import org.esscher.internal.orders.OrderBuilder;
import org.esscher.internal.orders.RiskRise;
import org.esscher.internal.position.BookAge;
import org.esscher.internal.position.BookValuer;
import org.esscher.internal.position.Budget;
import org.esscher.internal.position.LastCloses;
import org.esscher.internal.position.ValuedBook;
import org.esscher.internal.selection.Breaches;
import org.esscher.internal.selection.Selector;
import org.esscher.internal.setting.MatchedRequest;
import org.esscher.internal.stress.ReplayResult;
import org.esscher.internal.stress.ShockResult;
import org.esscher.internal.workflow.AppraisalResult.WhatIfs;
import org.esscher.spi.AllocationRule;

/** Leads a request from a model to its result, whether the model was given or fitted for it. */
public final class ModelWorkflow {
  private final Toolset tools;
  private final FittedInputs inputs;
  private final UnusedSettings unused;
  private final MatchedRequest matched;
  private final List<String> assets;
  private final RemarkCollector remarks;

  ModelWorkflow(Toolset tools, FittedInputs inputs, UnusedSettings unused, MatchedRequest matched) {
    this.matched = matched;
    this.tools = tools;
    this.inputs = inputs;
    this.unused = unused;
    assets = inputs.model().assets();
    remarks = inputs.remarks();
  }

  private static ModelWorkflow given(Toolset tools, Model model, Request request) {
    LastCloses closes = LastCloses.on(request.prices(), Optional.empty());
    FittedInputs inputs =
        new FittedInputs(
            FittedInputs.scaled(model, request), Optional.empty(), Optional.empty(), closes);
    List<String> known = Stream.concat(model.assets().stream(), closes.assets().stream()).toList();
    return new ModelWorkflow(
        tools,
        inputs,
        UnusedSettings.besideModel(tools, request),
        new MatchedRequest(request, known));
  }

  public static Selection select(Toolset tools, Model model, Request asked) {
    ModelWorkflow workflow = given(tools, model, asked);
    Request request = workflow.matched.request();
    Optional<ValuedBook> book =
        BookValuer.toTrade(request, model.assets(), workflow.inputs.closes());
    return workflow.select(
        request, ResolvedMandate.withHoldings(request.mandate(), book, model.assets()), book);
  }

  public static Appraisal appraise(Toolset tools, Model model, Request asked) {
    ModelWorkflow workflow = given(tools, model, asked);
    Request request = workflow.matched.request();
    return workflow.appraise(
        request,
        request.mandate(),
        BookValuer.value(request, model.assets(), workflow.inputs.closes()));
  }

  /** Returns the portfolio of an appraisal alone, without the time that its other figures take. */
  public static Portfolio risk(Toolset tools, Model model, Weights weights, Outlook outlook) {
    MatchedRequest matched =
        new MatchedRequest(Request.DEFAULT.withWeights(weights), model.assets());
    ValuedBook book =
        BookValuer.value(
            matched.request(), model.assets(), LastCloses.on(Optional.empty(), Optional.empty()));
    List<Remark> earlier = new RemarkCollector().add(matched.remarks()).add(book.remarks()).all();
    return risk(tools, model, book.measured(model.assets()), outlook, earlier);
  }

  public static Portfolio risk(
      Toolset tools, Model model, Vector weights, Outlook outlook, List<Remark> earlier) {
    return new RiskCalculator(tools, ReturnForecast.of(tools, model, outlook))
        .appraise(weights, Optional.empty(), Evidence.NONE, earlier);
  }

  /** Returns a frontier alone, which the mandate's rule need not be able to join. */
  public static List<Portfolio> frontier(Toolset tools, Model model, Mandate asked, int points) {
    ModelWorkflow workflow = given(tools, model, Request.DEFAULT.withMandate(asked));
    Mandate mandate = workflow.matched.request().mandate();
    return workflow.frontier(
        new Selector(tools, mandate, Budget.WHOLE),
        ResolvedMandate.of(tools, model, mandate, Map.of(), List.of())
            .after(workflow.matched.remarks()),
        points);
  }

  private List<Portfolio> frontier(Selector selector, ResolvedMandate resolved, int points) {
    PickedPortfolios picked = new PickedPortfolios(tools, resolved);
    return selector.frontier(resolved, points).stream()
        .map(choice -> picked.of(choice, Evidence.NONE))
        .toList();
  }

  /** Takes the request's mandate with its holdings, and with its rate if the data has one. */
  Selection select(Request request, Mandate mandate, Optional<ValuedBook> book) {
    Model model = inputs.model();
    Budget budget = book.map(held -> held.budget(assets)).orElse(Budget.WHOLE);
    Selector selector = new Selector(tools, mandate, budget);
    ResolvedMandate resolved = resolve(request, mandate, budget.kept());
    Selector.Choice choice = selector.select(resolved);
    unused.picked(request, choice, true);
    Portfolio portfolio = new PickedPortfolios(tools, resolved).of(choice, inputs.evidence());
    List<Portfolio> frontier =
        request.frontier().isPresent()
            ? frontier(selector, resolved, request.frontier().getAsInt())
            : List.of();
    remarkOn(portfolio, frontier);
    Optional<Orders> orders =
        book.flatMap(held -> trade(held, budget, portfolio, resolved, request.wantsOrders()));
    Optional<Selection.Standing> before =
        book.map(held -> BookStanding.of(held, resolved, tools.workers(), remarks));
    Map<String, Double> weights = new LinkedHashMap<>(portfolio.weightsByAsset());
    weights.putAll(budget.kept());
    ValuedBook target =
        ValuedBook.ofWeights(
            weights, book.map(ValuedBook::wealth).orElse(request.capital()), List.of());
    if (book.isPresent()) {
      Vector reached =
          orders
              .map(all -> ByAsset.over(assets, all.after().weights()))
              .orElse(portfolio.weights());
      Supplier<Selection.Standing> picked =
          () -> BookStanding.of(target, resolved, tools.workers(), remarks);
      Breaches breaches = new Breaches(resolved, budget);
      new RiskRise(book.get(), before.orElseThrow(), resolved, breaches, choice.soughtLeastRisk())
          .remarkOn(
              portfolio.weights(),
              reached,
              () -> orders.map(Orders::after).orElseGet(picked).money(),
              remarks);
    }
    Map<String, String> options = new TreeMap<>(model.provenance().options());
    options.putAll(tools.optionsOf(AllocationRule.class, mandate.ruleId()));
    return new SelectionResult(
        result(portfolio, target, resolved, WhatIfs.NONE, unused.inSelection(request, choice)),
        resolved.mandate(),
        Collections.unmodifiableMap(options),
        frontier,
        Volatilities.of(resolved.forecast().period(), model, inputs.snapshot()),
        before,
        orders,
        choice.bound());
  }

  private ResolvedMandate resolve(
      Request request, Mandate mandate, Map<String, Double> unmeasured) {
    remarks.add(BookAge.remarks(request.book(), inputs.model()));
    unused.resolved(request);
    return ResolvedMandate.of(tools, inputs.model(), mandate, unmeasured, inputs.closes().assets())
        .after(matched.remarks());
  }

  private void remarkOn(Portfolio portfolio, List<Portfolio> frontier) {
    if (inputs.model().surface().isPresent() && portfolio.outlook().law() == Law.HISTORICAL) {
      remarks.note(
          "surface-unused",
          "This portfolio is picked under the historical law, in which the surface plays no part. The law implied uses it.");
    }
    remarks.add(portfolio.remarks());
    if (!frontier.isEmpty()) {
      remarks.note(
          "frontier",
          frontier.size() == 1
              ? "The frontier is one point: no allowed portfolio has a higher mean return than the least risky one."
              : "The frontier leans on estimated mean returns, which are far less sure than risks.");
    }
  }

  /** Remarks on a book and its limits, and returns the orders if they are wanted. */
  private Optional<Orders> trade(
      ValuedBook book, Budget budget, Portfolio target, ResolvedMandate resolved, boolean wanted) {
    remarks.add(book.remarks(assets, "They are kept as they are, and no figure holds their risk."));
    double invested = budget.share() + ByAsset.net(budget.kept());
    if (Math.abs(invested - 1) > Budget.ROUNDING) {
      remarks.note(
          "net-invested",
          "Only the book's net value is invested, so the weights add up to %s of the capital."
              .formatted(percent(invested, 2)));
    }
    Breaches breaches = new Breaches(resolved, budget);
    if (wanted) {
      return Optional.of(
          new OrderBuilder(book, inputs.closes(), resolved, breaches)
              .towards(target.weights(), tools.workers(), remarks));
    }
    breaches.warnOf(
        target.weights(),
        "With the positions that are kept",
        "Trade those by hand, or loosen the limits.",
        remarks);
    return Optional.empty();
  }

  /** Takes the request's mandate with its rate if the data has one. */
  Appraisal appraise(Request request, Mandate mandate, ValuedBook book) {
    Model model = inputs.model();
    Vector weights = book.measured(assets);
    if (book.movedBy(assets).isEmpty()) {
      throw new InvalidInputException(
          "The portfolio holds no risk at all that the model measures. Give at least one weight or position that is not 0 in its assets: %s."
              .formatted(some(assets)));
    }
    ResolvedMandate resolved = resolve(request, mandate, book.unmeasured(assets));
    RiskCalculator calculator = new RiskCalculator(tools, resolved.forecast());
    Evidence evidence = inputs.evidence();
    RemarkCollector earlier =
        new RemarkCollector().add(book.remarks(assets, "No figure holds their risk."));
    Portfolio portfolio =
        calculator.appraise(
            weights, Optional.empty(), evidence, earlier.add(resolved.remarks()).all());
    remarks.add(portfolio.remarks());
    Outlook outlook = mandate.outlook();
    Optional<Portfolio> historical = Optional.empty();
    if (outlook.law() == Law.IMPLIED && model.historical().isPresent()) {
      ReturnForecast past = ReturnForecast.of(tools, model, outlook.withLaw(Law.HISTORICAL));
      historical =
          Optional.of(
              new RiskCalculator(tools, past)
                  .appraise(weights, Optional.empty(), evidence, List.of()));
      remarks.add(historical.get().remarks());
    }
    if (inputs.snapshot().isEmpty()) {
      model.fit().ifPresent(fit -> noteShortHistories(fit.returns(), weights));
    }
    Optional<Appraisal.Shock> shock =
        Optional.of(request.shock())
            .filter(given -> !given.isEmpty())
            .map(
                given ->
                    ShockResult.of(given, book, resolved.forecast(), tools.workers(), remarks));
    Optional<Appraisal.Replay> replay =
        Optional.of(request.replay())
            .filter(days -> !days.isEmpty())
            .map(days -> ReplayResult.of(days, book, inputs.closes(), remarks));
    WhatIfs whatIfs = new WhatIfs(historical, calculator.ifSold(weights), shock, replay);
    return result(portfolio, book, resolved, whatIfs, unused.inAppraisal(request));
  }

  /** A saved model has no window to say so. */
  private void noteShortHistories(Fit.Returns fit, Vector weights) {
    List<String> shorter =
        IntStream.range(0, assets.size())
            .filter(j -> weights.get(j) != 0 && fit.historyOf(j) < fit.observations())
            .mapToObj(j -> assets.get(j) + " (" + fit.historyOf(j) + ")")
            .toList();
    if (!shorter.isEmpty()) {
      remarks.note(
          "short-holdings",
          "These holdings have only a part of the model's %s returns: %s."
              .formatted(fit.observations(), some(shorter)));
    }
  }

  private Appraisal result(
      Portfolio portfolio,
      ValuedBook book,
      ResolvedMandate resolved,
      WhatIfs whatIfs,
      List<Remark> last) {
    ReturnForecast forecast = resolved.forecast();
    MeanCheck.warnOf(portfolio, resolved, remarks);
    Optional<Appraisal.Money> money = Optional.empty();
    if (book.wealth().isPresent()) {
      money = Optional.of(LossDistribution.of(book, forecast).risks(tools.workers(), remarks));
    }
    Map<String, Double> unmeasured = book.unmeasured(assets);
    return new AppraisalResult(
        inputs.snapshot(),
        inputs.model(),
        portfolio,
        ByAsset.named(assets, forecast.yearlyMeans()),
        unmeasured,
        money,
        Attribution.sectors(portfolio, unmeasured, resolved.mandate().limits().sectors(), money),
        resolved.benchmark().map(index -> Attribution.active(portfolio.weights(), index, forecast)),
        whatIfs,
        remarks.add(last).all());
  }
}
