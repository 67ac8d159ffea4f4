package org.esscher.internal.workflow;

import static org.esscher.numerics.internal.Figures.some;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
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
import org.esscher.api.Model;
import org.esscher.api.NoSolutionException;
import org.esscher.api.Remedy;
import org.esscher.api.SmileHistory;
import org.esscher.api.Snapshot;
import org.esscher.api.Vector;
import org.esscher.api.Warning;
import org.esscher.internal.Memo;
import org.esscher.internal.RemarkCollector;
import org.esscher.internal.Toolset;
import org.esscher.internal.book.Holdings;
import org.esscher.internal.calibration.Fitter;
import org.esscher.internal.filter.Filtering;
import org.esscher.internal.pricing.IndexFit;
import org.esscher.internal.selection.Room;
import org.esscher.internal.selection.Selector;
import org.esscher.spi.AllocationRule;
import org.esscher.spi.Optimizer;
import org.esscher.spi.RiskMeasure;

/** The workflow on one market, with one set of plug-ins. */
public final class MarketWorkflow implements Workflow {
  private final Toolset tools;
  private final Market market;
  private final Memo memo = new Memo();
  private final Set<String> optionsInUse = new HashSet<>();

  public MarketWorkflow(Toolset tools, Market market) {
    this.tools = tools;
    this.market = market;
  }

  @Override
  public Snapshot snapshot(Request request) {
    return once(
        Snapshot.class,
        List.of(request.window(), request.readsQuotes()),
        () ->
            request
                .window()
                .of(request.readsQuotes() ? market : market.withSmiles(SmileHistory.NONE)));
  }

  @Override
  public Model model(Request request) {
    Model model = once(Model.class, inputsOfFit(request), () -> fitted(request));
    optionsInUse.addAll(model.provenance().options().keySet());
    return Grounds.scaled(model, request);
  }

  @Override
  public void remember(Request request, Model fitted) {
    // A portfolio is held against the filtered returns, which should not wait for its turn.
    filtered(request);
    once(Model.class, inputsOfFit(request), () -> fitted);
  }

  private static List<Object> inputsOfFit(Request request) {
    return List.of(
        request.window(),
        request.readsQuotes(),
        request.calibration(),
        request.start(),
        request.index());
  }

  private Model fitted(Request request) {
    Optional<IndexFit> index =
        request.index().map(smiles -> new IndexFit(tools, smiles, snapshot(request)));
    Model model =
        new Fitter(tools, filtered(request), request.calibration(), memo).fit(request.start());
    return index.map(fit -> fit.applyTo(model)).orElse(model);
  }

  private Snapshot filtered(Request request) {
    Calibration settings = request.calibration();
    return once(
        Snapshot.class,
        List.of(
            request.window(),
            request.readsQuotes(),
            settings.filterId(),
            settings.givenPeriodsPerYear()),
        () -> Filtering.apply(tools, snapshot(request), settings, memo));
  }

  @Override
  public Selection select(Request request) {
    return select(request, applied(request));
  }

  private Selection select(Request request, Mandate mandate) {
    Grounds grounds = grounds(request, "no portfolio was picked");
    return tools.call(same -> Picked.of(same, grounds, request.withMandate(mandate)));
  }

  @Override
  public Appraisal appraise(Request request) {
    // Holdings that cannot be valued are refused before any long work.
    holdings(request);
    Grounds grounds = grounds(request, "no risk was measured");
    noteOptionsOfMeasures();
    return tools.call(same -> Appraised.of(same, grounds, request.withMandate(withRate(request))));
  }

  private Holdings holdings(Request request) {
    Snapshot snapshot = snapshot(request);
    return new Holdings(
        request, snapshot.assets(), Optional.of(market.prices()), Optional.of(snapshot.date()));
  }

  private Grounds grounds(Request request, String consequence) {
    Snapshot snapshot = snapshot(request);
    Model model = model(request);
    if (model.isUnconverged()) {
      List<String> reasons =
          RemarkCollector.notesOf(model).stream()
              .filter(note -> !snapshot.notes().contains(note))
              .toList();
      throw new NoSolutionException(
              ("The calibration did not converge, so "
                      + consequence
                      + ". "
                      + String.join(" ", reasons))
                  .strip())
          .mendedBy(Remedy.USE_UNCONVERGED);
    }
    return new Grounds(
        model,
        Optional.of(snapshot),
        Optional.of(filtered(request).returns()),
        Optional.of(market.prices()));
  }

  @Override
  public Vector weights(Request request, Consumer<String> notes, Consumer<Warning> warnings) {
    Mandate mandate = applied(request);
    Selector selector = new Selector(tools, mandate);
    if (!selector.needsModel() && request.book().isEmpty()) {
      return tools.call(same -> selector.weights(snapshot(request).assets(), notes, warnings));
    }
    Portfolio portfolio = select(request, mandate).portfolio();
    portfolio.notes().forEach(notes);
    portfolio.warnings().forEach(warnings);
    return portfolio.weights();
  }

  @Override
  public List<String> notesOnIdleOptions() {
    return tools.options().given().keySet().stream()
        .filter(name -> !optionsInUse.contains(name))
        .map(name -> "The option " + name + " has no effect, because its plug-in was not used.")
        .toList();
  }

  /** Returns the mandate for the window's assets and date, or refuses one that cannot be met. */
  private Mandate applied(Request request) {
    Mandate wanted = withRate(request);
    Optional<Holdings> book = request.book().map(any -> holdings(request));
    Room room = book.map(Holdings::room).orElse(Room.WHOLE);
    wanted.limits().requireKnown(room.namesBeside(market.prices().assets()));
    List<String> assets = snapshot(request).assets();
    List<String> absent = wanted.limits().requiredBesides(room.namesBeside(assets));
    if (!absent.isEmpty()) {
      throw new InvalidInputException(
          "The bounds demand a holding of "
              + some(absent)
              + ", which the window leaves out. Lift them, or take other assets or another date.");
    }
    Mandate mandate = wanted.withLimits(wanted.limits().forAssets(room.namesBeside(assets)));
    new Selector(tools, Picked.withHoldings(mandate, request, book), room).requireFeasible(assets);
    optionsInUse.addAll(tools.optionsOf(AllocationRule.class, mandate.ruleId()).keySet());
    optionsInUse.addAll(tools.optionsOf(Optimizer.class, tools.optimizer().id()).keySet());
    noteOptionsOfMeasures();
    return mandate;
  }

  /** Returns a request's mandate, by default with the market's rate on the window's last day. */
  private Mandate withRate(Request request) {
    return request
        .mandate()
        .withRiskFree(
            request
                .mandate()
                .riskFree()
                .orElseGet(
                    () ->
                        market
                            .rates()
                            .map(rates -> rates.on(snapshot(request).date()))
                            .orElse(0.0)));
  }

  private void noteOptionsOfMeasures() {
    tools
        .catalogue()
        .all(RiskMeasure.class)
        .forEach(each -> optionsInUse.addAll(tools.options().valuesOf(each).keySet()));
  }

  /** A plug-in's missing code is worded first, so that it is remembered as a failure too. */
  private <T> T once(Class<T> type, List<Object> inputs, Supplier<T> work) {
    return memo.once(type, inputs, () -> tools.call(same -> work.get()));
  }
}
