package org.esscher.internal.workflow;

import static org.esscher.numerics.internal.Figures.some;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.esscher.Appraisal;
import org.esscher.Calibration;
import org.esscher.Mandate;
import org.esscher.Portfolio;
import org.esscher.Request;
import org.esscher.Selection;
import org.esscher.Workflow;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Market;
import org.esscher.api.Matrix;
import org.esscher.api.Model;
import org.esscher.api.NoSolutionException;
import org.esscher.api.Remark;
import org.esscher.api.Remedy;
import org.esscher.api.SmileHistory;
import org.esscher.api.Snapshot;
import org.esscher.api.Vector;
import org.esscher.api.Warning;
import org.esscher.internal.Memo;
import org.esscher.internal.Toolset;
import org.esscher.internal.calibration.Fitter;
import org.esscher.internal.filter.Filtering;
import org.esscher.internal.mandate.ResolvedMandate;
import org.esscher.internal.position.BookValuer;
import org.esscher.internal.position.Budget;
import org.esscher.internal.position.LastCloses;
import org.esscher.internal.position.ValuedBook;
import org.esscher.internal.pricing.IndexFit;
import org.esscher.internal.selection.Selector;
import org.esscher.internal.setting.MatchedRequest;

/** The workflow on one market, with one set of plug-ins. */
public final class MarketWorkflow implements Workflow {
  private final Toolset tools;
  private final Market market;
  private final Memo memo = new Memo();
  private final UnusedSettings unused;

  public MarketWorkflow(Toolset tools, Market market) {
    this.tools = tools;
    this.market = market;
    unused = UnusedSettings.onMarket(tools, market);
  }

  @Override
  public Snapshot snapshot(Request request) {
    Market read = request.readsQuotes() ? market : market.withSmiles(SmileHistory.NONE);
    return once(Snapshot.class, inputsOfWindow(request), () -> request.window().of(read));
  }

  @Override
  public Model model(Request request) {
    Model model = once(Model.class, inputsOfFit(request), () -> fitted(request));
    unused.fitted(request, model);
    return FittedInputs.scaled(model, request);
  }

  @Override
  public void remember(Request request, Model fitted) {
    // The tail check needs the filtered returns. A backtest remembers in parallel, and selects in
    // turn.
    filtered(request);
    once(Model.class, inputsOfFit(request), () -> fitted);
  }

  private static List<Object> inputsOfFit(Request request) {
    return List.of(
        inputsOfWindow(request), request.calibration(), request.start(), request.index());
  }

  private static List<Object> inputsOfWindow(Request request) {
    return List.of(request.window(), request.readsQuotes());
  }

  private Model fitted(Request request) {
    Optional<IndexFit> index =
        matched(request)
            .request()
            .index()
            .map(smiles -> new IndexFit(tools, smiles, snapshot(request)));
    Model model =
        new Fitter(tools, filtered(request), request.calibration(), memo).fit(request.start());
    return index.map(fit -> fit.applyTo(model)).orElse(model);
  }

  /** Fits a window that was cut elsewhere. */
  public static Model fit(
      Toolset tools, Snapshot data, Calibration settings, Optional<Model> start) {
    return new Fitter(tools, Filtering.apply(tools, data, settings), settings, new Memo())
        .fit(start);
  }

  private Snapshot filtered(Request request) {
    Calibration settings = request.calibration();
    return once(
        Snapshot.class,
        List.of(inputsOfWindow(request), settings.filterId(), settings.givenPeriodsPerYear()),
        () -> Filtering.apply(tools, snapshot(request), settings, memo));
  }

  @Override
  public Selection select(Request given) {
    MatchedRequest matched = matched(given);
    Request request = matched.request();
    Optional<ValuedBook> book =
        BookValuer.toTrade(request, snapshot(request).assets(), closes(request));
    Mandate mandate = applied(request, book);
    ModelWorkflow rest = afterFit(matched, "no portfolio was picked");
    return tools.call(same -> rest.select(request, mandate, book));
  }

  @Override
  public Appraisal appraise(Request given) {
    MatchedRequest matched = matched(given);
    Request request = matched.request();
    // Holdings that cannot be valued are refused before any long work.
    ValuedBook book = BookValuer.value(request, snapshot(request).assets(), closes(request));
    ModelWorkflow rest = afterFit(matched, "no risk was measured");
    return tools.call(same -> rest.appraise(request, withRate(request), book));
  }

  private MatchedRequest matched(Request given) {
    return new MatchedRequest(given, market.prices().assets());
  }

  private LastCloses closes(Request request) {
    return LastCloses.on(Optional.of(market.prices()), Optional.of(snapshot(request).date()));
  }

  private ModelWorkflow afterFit(MatchedRequest matched, String consequence) {
    Request request = matched.request();
    Snapshot snapshot = snapshot(request);
    Model model = model(request);
    if (model.isUnconverged()) {
      List<String> reasons =
          model.remarks().stream()
              .filter(each -> !each.isWarning() && !snapshot.remarks().contains(each))
              .map(Remark::text)
              .toList();
      throw new NoSolutionException(
              "The calibration did not converge, so %s. %s"
                  .formatted(consequence, String.join(" ", reasons))
                  .strip())
          .mendedBy(Remedy.USE_UNCONVERGED);
    }
    Optional<Matrix> returns = Optional.of(filtered(request).returns());
    FittedInputs inputs = new FittedInputs(model, Optional.of(snapshot), returns, closes(request));
    return new ModelWorkflow(tools, inputs, unused, matched);
  }

  @Override
  public Vector weights(Request request, Consumer<String> notes, Consumer<Warning> warnings) {
    List<Remark> remarks = new ArrayList<>();
    Vector weights = weights(request, remarks::add);
    Remark.notes(remarks).forEach(notes);
    Remark.warnings(remarks).forEach(warnings);
    return weights;
  }

  @Override
  public Vector weights(Request request, Consumer<Remark> remarks) {
    if (request.book().isPresent()
        || request.wantsOrders()
        || new Selector(tools, request.mandate(), Budget.WHOLE).needsModel()) {
      Portfolio portfolio = select(request).portfolio();
      portfolio.remarks().forEach(remarks);
      return portfolio.weights();
    }
    MatchedRequest matched = matched(request);
    matched.remarks().forEach(remarks);
    Selector selector =
        new Selector(tools, applied(matched.request(), Optional.empty()), Budget.WHOLE);
    Selector.Choice choice = tools.call(same -> selector.select(snapshot(request).assets()));
    unused.resolved(request);
    unused.picked(request, choice, false);
    choice.remarks().forEach(remarks);
    return choice.weights();
  }

  @Override
  public List<Remark> unused() {
    return unused.soFar();
  }

  /** Returns the mandate for the window's assets and date, or refuses one that cannot be met. */
  private Mandate applied(Request request, Optional<ValuedBook> book) {
    Mandate wanted = withRate(request);
    List<String> assets = snapshot(request).assets();
    Budget budget = book.map(held -> held.budget(assets)).orElse(Budget.WHOLE);
    wanted.limits().requireKnown(budget.namesBeside(market.prices().assets()));
    List<String> absent = wanted.limits().requiredBesides(budget.namesBeside(assets));
    if (!absent.isEmpty()) {
      throw new InvalidInputException(
          "The bounds demand a holding of %s, which the window leaves out. Lift them, or take other assets or another date."
              .formatted(some(absent)));
    }
    Mandate mandate =
        ResolvedMandate.withHoldings(
            wanted.withLimits(wanted.limits().forAssets(budget.namesBeside(assets))), book, assets);
    new Selector(tools, mandate, budget).requireFeasible(assets);
    return mandate;
  }

  private Mandate withRate(Request request) {
    return ResolvedMandate.withRiskFree(
        request.mandate(), () -> market.rates().map(rates -> rates.on(snapshot(request).date())));
  }

  /**
   * Turns a plug-in's LinkageError into our own failure first, since the memo remembers only those.
   */
  private <T> T once(Class<T> type, List<Object> inputs, Supplier<T> work) {
    return memo.once(type, inputs, () -> tools.call(same -> work.get()));
  }
}
