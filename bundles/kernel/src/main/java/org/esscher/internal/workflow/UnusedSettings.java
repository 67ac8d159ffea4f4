package org.esscher.internal.workflow;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.esscher.Calibration;
import org.esscher.Mandate;
import org.esscher.Means;
import org.esscher.PluginKind;
import org.esscher.Request;
import org.esscher.api.Fit;
import org.esscher.api.Market;
import org.esscher.api.Model;
import org.esscher.api.Remark;
import org.esscher.internal.Toolset;
import org.esscher.internal.selection.Selector;
import org.esscher.internal.setting.MandateSettings;
import org.esscher.internal.setting.RequestSettings;
import org.esscher.internal.setting.SettingUse;
import org.esscher.spi.AllocationRule;
import org.esscher.spi.Optimizer;

/** Follows what some requests use, and says which settings, options and data they leave unused. */
final class UnusedSettings {
  private static final String MEASURE = "measure";

  private final Toolset tools;
  private final boolean onMarket;
  private final Set<String> optionsInUse = new HashSet<>();

  /** The data, and how it is fitted. */
  private final SettingUse inputs = new SettingUse();

  /** The mandates of all portfolios that were picked, as the strategies of a study share one. */
  private final SettingUse mandates = new SettingUse();

  private UnusedSettings(Toolset tools, boolean onMarket) {
    this.onMarket = onMarket;
    this.tools = tools;
  }

  /** Starts on a market, whose rate and dividends serve mainly its option quotes. */
  static UnusedSettings onMarket(Toolset tools, Market market) {
    UnusedSettings unused = new UnusedSettings(tools, true);
    boolean quoted = !market.smiles().byDate().isEmpty();
    String why = "there are no option quotes";
    unused.inputs.follow(
        "rate", market.rates().isPresent(), quoted, why + ", and nothing else asks for it");
    unused.inputs.follow("dividends", !market.dividends().isEmpty(), quoted, why);
    unused.inputs.idle("pricer", tools.setup().pricer().isPresent(), "no option is priced");
    return unused;
  }

  /** Starts on a model that was given, so that nothing is fitted. */
  static UnusedSettings besideModel(Toolset tools, Request request) {
    UnusedSettings unused = new UnusedSettings(tools, false);
    unused.use(PluginKind.SUBORDINATOR, PluginKind.PRICER);
    String why = "the model is given";
    unused.inputs.idle(RequestSettings.WINDOW, request, why);
    unused.inputs.idle(RequestSettings.CALIBRATION, request, why);
    unused.inputs.idle("vols", !request.readsQuotes(), why);
    unused.inputs.idle("start", request.start().isPresent(), why);
    unused.inputs.idle("index-vols", request.index().isPresent(), why);
    return unused;
  }

  void fitted(Request request, Model model) {
    boolean quoted = model.fit().flatMap(Fit::smiles).isPresent();
    boolean weighed = request.calibration().ksWeight() != Calibration.DEFAULT.ksWeight();
    inputs.follow("ks-weight", weighed, quoted, "no option quotes are fitted");
    if (quoted) {
      inputs.use("pricer");
    }
    optionsInUse.addAll(model.provenance().options().keySet());
  }

  /** Every measure is reported, and an equilibrium stands on the risk-free rate. */
  void resolved(Request request) {
    use(PluginKind.RISK_MEASURE);
    useRate(request, isEquilibrium(request));
  }

  /** Hears of a portfolio, and whether it was picked on a model. */
  void picked(Request request, Selector.Choice choice, boolean modelled) {
    optionsInUse.addAll(tools.optionsOf(AllocationRule.class, request.mandate().ruleId()).keySet());
    optionsInUse.addAll(tools.optionsOf(Optimizer.class, tools.optimizer().id()).keySet());
    useRate(request, choice.used().contains(Selector.Input.RATE));
    followRule(mandates, request, choice, modelled);
  }

  private void useRate(Request request, boolean asked) {
    if (asked && request.mandate().riskFree().isEmpty()) {
      inputs.use("rate");
    }
  }

  private void use(PluginKind... kinds) {
    optionsInUse.addAll(tools.options().namesOf(tools.catalogue(), List.of(kinds)));
  }

  /**
   * Returns a note on each option, kind of data and part of a mandate that no request so far has
   * used.
   */
  List<Remark> soFar() {
    return with(mandates);
  }

  private List<Remark> with(SettingUse others) {
    List<Remark> notes =
        new ArrayList<>(tools.options().idle(name -> !optionsInUse.contains(name)));
    notes.addAll(inputs.notes());
    notes.addAll(others.notes());
    return notes;
  }

  List<Remark> inSelection(Request request, Selector.Choice choice) {
    SettingUse call = inAnyCall(request);
    followRule(call, request, choice, true);
    String why = "a portfolio is picked, and no given one is measured";
    call.idle(
        List.of(RequestSettings.WEIGHTS, RequestSettings.SHOCK, RequestSettings.REPLAY),
        request,
        why);
    call.follow(
        "min-trade",
        request.mandate().minTrade() > 0,
        request.wantsOrders(),
        "no orders are asked for");
    return with(call);
  }

  List<Remark> inAppraisal(Request request) {
    SettingUse call = inAnyCall(request);
    followMeans(call, request, true);
    String why = "given holdings are measured, and no portfolio is picked";
    call.idle("orders", request.wantsOrders(), why);
    call.idle(List.of(RequestSettings.FRONTIER), request, why);
    call.idle(MandateSettings.TERMS, request, why);
    call.idle(MandateSettings.DECISION, request, why);
    return with(call);
  }

  private SettingUse inAnyCall(Request request) {
    SettingUse call = new SettingUse();
    call.follow("prices", request.prices().isPresent(), !onMarket, "the market has its own");
    return call;
  }

  private static void followRule(
      SettingUse use, Request request, Selector.Choice choice, boolean modelled) {
    Mandate mandate = request.mandate();
    followMeans(use, request, modelled);
    if (choice.used().contains(Selector.Input.RATE)) {
      use.use("risk-free");
    }
    // A frontier looks at risk, whatever the rule does.
    boolean frontier = request.frontier().isPresent();
    String unasked = "the rule " + mandate.ruleId() + " does not ask for it";
    use.follow(
        MEASURE, mandate.measure().isPresent(), choice.measure().isPresent() || frontier, unasked);
    use.follow(
        "relative",
        mandate.relative(),
        choice.used().contains(Selector.Input.RELATIVE) || frontier,
        unasked);
  }

  /** An equilibrium stands on the risk-free rate, the premium and the risk measure. */
  private static void followMeans(SettingUse use, Request request, boolean modelled) {
    Means means = request.mandate().means();
    boolean equilibrium = modelled && isEquilibrium(request);
    use.follow(
        "risk-free",
        request.mandate().riskFree().isPresent(),
        equilibrium,
        "no ratio or equilibrium asks for it");
    use.follow(
        "premium",
        means.premium() != Means.SAMPLE.premium(),
        equilibrium,
        "no equilibrium asks for it");
    use.follow("means", means.source() != Means.Source.SAMPLE, modelled, "no model is fitted");
    use.follow("view", !means.views().isEmpty(), modelled, "no model is fitted");
    if (equilibrium) {
      use.use(MEASURE);
    }
  }

  private static boolean isEquilibrium(Request request) {
    return request.mandate().means().source() == Means.Source.EQUILIBRIUM;
  }
}
