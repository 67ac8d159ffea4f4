package org.esscher.internal.workflow;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.esscher.Calibration;
import org.esscher.Limits;
import org.esscher.Mandate;
import org.esscher.Means;
import org.esscher.PluginKind;
import org.esscher.Request;
import org.esscher.Window;
import org.esscher.api.Fit;
import org.esscher.api.Market;
import org.esscher.api.Model;
import org.esscher.api.Remark;
import org.esscher.internal.Toolset;
import org.esscher.internal.selection.Selector;
import org.esscher.spi.AllocationRule;
import org.esscher.spi.Optimizer;

/** Follows what some requests use, and says which settings, options and data they leave unused. */
final class UnusedSettings {

  private static final String RATE = "rate";

  private final Toolset tools;
  private final boolean onMarket;
  private final Set<String> optionsInUse = new HashSet<>();

  private final List<Remark> idle = new ArrayList<>();

  private UnusedSettings(Toolset tools, boolean onMarket) {
    this.onMarket = onMarket;
    this.tools = tools;
  }

  /** Starts on a market, whose rate and dividends serve mainly its option quotes. */
  static UnusedSettings onMarket(Toolset tools, Market market) {
    UnusedSettings unused = new UnusedSettings(tools, true);
    boolean quoted = !market.smiles().byDate().isEmpty();
    note(
        unused.idle,
        !quoted && market.rates().isPresent(),
        RATE,
        "there are no option quotes, and nothing else asks for it");
    note(
        unused.idle,
        !quoted && !market.dividends().isEmpty(),
        "dividend yield",
        "there are no option quotes");
    return unused;
  }

  /** Starts on a model that was given, so that nothing is fitted. */
  static UnusedSettings besideModel(Toolset tools, Request request) {
    UnusedSettings unused = new UnusedSettings(tools, false);
    unused.use(PluginKind.SUBORDINATOR, PluginKind.PRICER);
    String why = "the model is given";
    note(unused.idle, !request.window().equals(Window.LATEST), "window", why);
    note(unused.idle, !request.calibration().equals(Calibration.DEFAULT), "calibration", why);
    note(unused.idle, !request.readsQuotes(), "choice to leave out the quotes", why);
    note(unused.idle, request.start().isPresent(), "earlier model", why);
    note(unused.idle, request.index().isPresent(), "index", why);
    return unused;
  }

  void fitted(Request request, Model model) {
    boolean quoted = model.fit().flatMap(Fit::smiles).isPresent();
    boolean weighed = request.calibration().ksWeight() != Calibration.DEFAULT.ksWeight();
    note(idle, weighed && !quoted, "KS weight", "no option quotes are fitted");
    note(idle, tools.setup().pricer().isPresent() && !quoted, "pricer", "no option is priced");
    optionsInUse.addAll(model.provenance().options().keySet());
  }

  /** Every measure is reported, and an equilibrium stands on the risk-free rate. */
  void resolved(Request request) {
    use(PluginKind.RISK_MEASURE);
    useRate(request, isEquilibrium(request));
  }

  void picked(Request request, Selector.Choice choice) {
    optionsInUse.addAll(tools.optionsOf(AllocationRule.class, request.mandate().ruleId()).keySet());
    optionsInUse.addAll(tools.optionsOf(Optimizer.class, tools.optimizer().id()).keySet());
    useRate(request, choice.used().contains(Selector.Input.RATE));
  }

  private void useRate(Request request, boolean asked) {
    if (asked && request.mandate().riskFree().isEmpty()) {
      idle.removeIf(each -> each.subject().equals(RATE));
    }
  }

  private void use(PluginKind... kinds) {
    optionsInUse.addAll(tools.options().namesOf(tools.catalogue(), List.of(kinds)));
  }

  /** Returns a note on each option and each kind of data that no request so far has used. */
  List<Remark> soFar() {
    return Stream.concat(
            tools.options().idle(name -> !optionsInUse.contains(name)).stream(),
            idle.stream().distinct())
        .toList();
  }

  List<Remark> inSelection(Request request, Selector.Choice choice) {
    Mandate mandate = request.mandate();
    List<Remark> notes = inAnyCall(request, choice.used().contains(Selector.Input.RATE));
    // A frontier and an equilibrium look at risk, whatever the rule does.
    boolean ruleAlone = request.frontier().isEmpty();
    String unasked = "the rule " + mandate.ruleId() + " does not ask for it";
    boolean measureAsked = choice.measure().isPresent() || !ruleAlone || isEquilibrium(request);
    note(notes, mandate.measure().isPresent() && !measureAsked, "risk measure", unasked);
    note(
        notes,
        mandate.relative() && !choice.used().contains(Selector.Input.RELATIVE) && ruleAlone,
        "choice of relative risk",
        unasked);
    String why = "a portfolio is picked, and no given one is measured";
    note(notes, request.weights().isPresent(), "list of weights", why);
    note(notes, !request.shock().isEmpty(), "shock", why);
    note(notes, !request.replay().isEmpty(), "replay", why);
    note(
        notes,
        mandate.minTrade() > 0 && !request.wantsOrders(),
        "least trade",
        "no orders are asked for");
    return notes;
  }

  List<Remark> inAppraisal(Request request) {
    Mandate mandate = request.mandate();
    List<Remark> notes = inAnyCall(request, false);
    String why = "given holdings are measured, and no portfolio is picked";
    note(notes, request.wantsOrders(), "request for orders", why);
    note(notes, request.frontier().isPresent(), "frontier", why);
    note(notes, !mandate.ruleId().equals(Mandate.DEFAULT.ruleId()), "objective", why);
    note(notes, mandate.measure().isPresent() && !isEquilibrium(request), "risk measure", why);
    note(
        notes,
        !mandate.limits().withSectors(Map.of()).equals(Limits.DEFAULT),
        "set of limits",
        why);
    note(notes, mandate.holdings().isPresent(), "mandate's list of holdings", why);
    note(notes, mandate.cost() > 0, "cost", why);
    note(notes, mandate.targetReturn().isPresent(), "target return", why);
    note(notes, mandate.relative(), "choice of relative risk", why);
    note(notes, mandate.minTrade() > 0, "least trade", why);
    return notes;
  }

  private List<Remark> inAnyCall(Request request, boolean rateAsked) {
    List<Remark> notes = new ArrayList<>(soFar());
    note(
        notes,
        request.mandate().riskFree().isPresent() && !rateAsked && !isEquilibrium(request),
        "risk-free rate",
        "no ratio or equilibrium asks for it");
    note(
        notes,
        request.prices().isPresent() && onMarket,
        "history of prices",
        "the market has its own");
    return notes;
  }

  private static boolean isEquilibrium(Request request) {
    return request.mandate().means().source() == Means.Source.EQUILIBRIUM;
  }

  private static void note(List<Remark> notes, boolean given, String setting, String why) {
    if (given) {
      notes.add(
          Remark.note("unused-setting", "The " + setting + " has no effect, because " + why + ".")
              .on(setting));
    }
  }
}
