package org.esscher.internal.setting;

import static org.esscher.internal.setting.Types.INTEGER;
import static org.esscher.internal.setting.Types.NUMBER;
import static org.esscher.internal.setting.Types.RANGE;
import static org.esscher.internal.setting.Types.SWITCH;
import static org.esscher.internal.setting.Types.TEXT;
import static org.esscher.internal.setting.Types.WEIGHTS;

import java.util.List;
import org.esscher.Law;
import org.esscher.Limits;
import org.esscher.Mandate;
import org.esscher.Means;
import org.esscher.Outlook;
import org.esscher.Request;
import org.esscher.internal.setting.Setting.Part;
import org.esscher.internal.setting.Type.Arity;

/** The settings that fill a mandate. A mandate's file may hold each of them. */
public final class MandateSettings {
  private static final Part<Mandate> IN_MANDATE =
      new Part<>(Request::mandate, Request::withMandate);
  private static final Part<Outlook> IN_OUTLOOK =
      IN_MANDATE.part(Mandate::outlook, Mandate::withOutlook);
  private static final Part<Limits> IN_LIMITS =
      IN_MANDATE.part(Mandate::limits, Mandate::withLimits);
  private static final Part<Means> IN_MEANS = IN_MANDATE.part(Mandate::means, Mandate::withMeans);

  public static final Setting<Law> LAW =
      Setting.of("law", TEXT.then(Law::named), "NAME")
          .means(
              "historical (default), or implied: the law that options price at {horizon}, which holds a risk premium.")
          .sets(IN_OUTLOOK, outlook -> outlook.law().label(), Outlook::withLaw);

  /** How risk is looked at, whether weights are picked or given. */
  public static final List<Setting<?>> OUTLOOK =
      List.of(
          Setting.of("tail", NUMBER, "P")
              .means("The probability of the worst outcomes (default: 0.05).")
              .sets(IN_OUTLOOK, Outlook::tail, Outlook::withTail),
          Setting.of("horizon", NUMBER, "DAYS")
              .means("Trading days ahead (default: 1).")
              .sets(IN_OUTLOOK, Outlook::horizon, Outlook::withHorizon),
          Setting.of("benchmark", WEIGHTS, "FILE|equal")
              .means("A benchmark's weights, asset,weight, for tracking error and active weights.")
              .setsFrom(
                  IN_MANDATE,
                  Mandate::benchmark,
                  (old, source, tables) -> old.withBenchmark(tables.weightsOf(source))),
          Setting.of("sectors", RequestTypes.SECTORS, "FILE")
              .means("Each asset's sector, asset,sector.")
              .setsFrom(
                  IN_LIMITS,
                  Limits::sectors,
                  (old, source, tables) -> old.withSectors(tables.sectorsOf(source))),
          Setting.of("means", TEXT.then(Means.Source::named), "SOURCE")
              .means(
                  "sample (default); equal, the same for all; or equilibrium, those that make {benchmark} the best.")
              .sets(IN_MEANS, means -> means.source().label(), Means::withSource),
          Setting.of("premium", NUMBER, "R")
              .means(
                  "In the equilibrium, the benchmark's yearly return above the risk-free rate (default: 0.04).")
              .sets(IN_MEANS, Means::premium, Means::withPremium),
          Setting.of(
                  "view",
                  Types.named(RequestTypes.VIEW, Arity.REPEATED, Types::lastSign, "AAPL=0.1"),
                  "A[/B]=R[@C]")
              .means(
                  "A view: A's mean log-return a year, or that over B's, with a confidence from 0 to 1 (default: 0.5). May be repeated.")
              .setsFrom(IN_MEANS, RequestTypes::viewsOf, Overrides::views),
          Setting.of("risk-free", NUMBER, "R")
              .means(
                  "The rate above which the best ratio and the equilibrium count return (default: {rate} or the model's, or else 0).")
              .sets(IN_MANDATE, Mandate::riskFree, Mandate::withRiskFree));

  /** What weights are allowed, and what they aim for besides the rule. */
  public static final List<Setting<?>> TERMS =
      List.of(
          Setting.of("measure", TEXT, "ID")
              .means("The convex risk measure: avar (default), evar, std or a plug-in's id.")
              .sets(IN_MANDATE, Mandate::measure, Mandate::withMeasure),
          Setting.of("max-weight", NUMBER, "W")
              .means("The cap on each weight (default: 0.1 from 20 assets on, else 1).")
              .sets(IN_LIMITS, Limits::maxWeight, Limits::withMaxWeight),
          Setting.of("min-weight", NUMBER, "W")
              .means(
                  "The least of each weight; below 0 for short sales (default: 0, or minus the cap with {max-gross}).")
              .sets(IN_LIMITS, Limits::minWeight, Limits::withMinWeight),
          Setting.of(
                  "bound",
                  Types.namedOnce(RANGE, Arity.REPEATED, "AAPL=0.01:0.05"),
                  "ASSET=LOW:HIGH")
              .means("One asset's own bounds; either may be left out. May be repeated.")
              .setsFrom(IN_LIMITS, Limits::bounds, Overrides::bounds),
          Setting.of(
                  "group",
                  Types.namedOnce(RequestTypes.GROUP, Arity.REPEATED, "Tech=AAPL,IBM:0.1:0.3"),
                  "NAME=A,B:LOW:HIGH")
              .means("Limits on a sum of weights, such as Tech=AAPL,IBM::0.3. May be repeated.")
              .sets(IN_LIMITS, RequestTypes::groupsOf, Overrides::groups),
          Setting.of("max-gross", NUMBER, "X")
              .means("The most that absolute weights may add up to: 1.6 for 130/30.")
              .sets(IN_LIMITS, Limits::maxGross, Limits::withMaxGross),
          Setting.of("max-turnover", NUMBER, "X")
              .means("The most that purchases and sales may add up to.")
              .sets(IN_LIMITS, Limits::maxTurnover, Limits::withMaxTurnover),
          Setting.of("max-assets", INTEGER, "N")
              .means("The most assets that may be held.")
              .sets(IN_LIMITS, Limits::maxAssets, Limits::withMaxAssets),
          Setting.of("min-holding", NUMBER, "W")
              .means("The least size of a weight that is not 0.")
              .sets(IN_LIMITS, Limits::minHolding, Limits::withMinHolding),
          Setting.of("max-sector", NUMBER, "W")
              .means("The cap on each sector of {sectors}.")
              .sets(IN_LIMITS, Limits::maxSector, Limits::withMaxSector),
          Setting.of("max-tracking-error", NUMBER, "X")
              .means("The most tracking error against {benchmark}, for a year.")
              .sets(IN_LIMITS, Limits::maxTrackingError, Limits::withMaxTrackingError),
          Setting.of("relative", SWITCH, "")
              .means("Minimise the risk of the return less {benchmark}'s.")
              .sets(IN_MANDATE, Mandate::relative, Mandate::withRelative),
          Setting.of("target-return", NUMBER, "R")
              .means("The least mean log-return a year.")
              .sets(IN_MANDATE, Mandate::targetReturn, Mandate::withTargetReturn));

  public static final Setting<Double> MIN_TRADE =
      Setting.of("min-trade", NUMBER, "X")
          .means("The least size of an order, in money.")
          .sets(IN_MANDATE, Mandate::minTrade, Mandate::withMinTrade);

  /** What holds for one day's portfolio, and not for a study. */
  public static final List<Setting<?>> DECISION =
      List.of(
          Setting.of("objective", TEXT, "ID")
              .means(
                  "min-risk (default), min-variance, equal-weight, max-ratio, risk-parity or a plug-in's id.")
              .sets(IN_MANDATE, Mandate::ruleId, Mandate::withRule),
          Setting.of("holdings", WEIGHTS, "FILE")
              .means(
                  "The present weights, asset,weight, in place of {positions}. The trades are printed.")
              .setsFrom(
                  IN_MANDATE,
                  Mandate::holdings,
                  (old, source, tables) ->
                      old.withHoldings(tables.weightsOf(source).over(tables.assets()))),
          Setting.of("cost", NUMBER, "X")
              .means(
                  "The share of each trade that is lost, weighed against the risk over {horizon}.")
              .sets(IN_MANDATE, Mandate::cost, Mandate::withCost),
          MIN_TRADE);

  public static final List<Setting<?>> ALL = Setting.all(TERMS, DECISION, OUTLOOK, List.of(LAW));

  private MandateSettings() {}
}
