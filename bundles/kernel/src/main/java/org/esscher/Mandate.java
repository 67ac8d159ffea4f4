package org.esscher;

import static org.esscher.numerics.internal.Figures.percent;

import java.util.Arrays;
import java.util.Collections;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Require;

/**
 * What portfolio to pick.
 *
 * @param ruleId the rule that picks the weights
 * @param measure the id of a convex risk measure; if empty, the default one
 * @param outlook the tail and horizon of risk
 * @param limits what weights are allowed
 * @param holdings the present weights, by asset. What they leave of 1 is cash, and an asset that
 *     the model lacks is sold.
 * @param cost the share of each purchase and sale that is lost. It is added to the risk that is
 *     minimised, so the horizon should be the holding period.
 * @param targetReturn the least mean log-return per year, before costs
 * @param riskFree the yearly rate above which {@link Rule#MAX_RATIO} counts return; if empty, the
 *     market's or the model's, or else 0
 * @param benchmark the weights against which tracking error counts
 * @param relative whether the risk that a rule sees is that of the return less the benchmark's
 * @param means the mean returns that are believed
 * @param minTrade the least size of an order, in money
 */
public record Mandate(
    String ruleId,
    Optional<String> measure,
    Outlook outlook,
    Limits limits,
    Optional<Map<String, Double>> holdings,
    double cost,
    OptionalDouble targetReturn,
    OptionalDouble riskFree,
    Optional<Weights> benchmark,
    boolean relative,
    Means means,
    double minTrade) {
  /** The least one-day AVaR at 5%, with no short sales and the default cap. */
  public static final Mandate DEFAULT =
      new Mandate(
          Rule.MIN_RISK,
          Optional.empty(),
          Outlook.DEFAULT,
          Limits.DEFAULT,
          Optional.empty(),
          0,
          OptionalDouble.empty(),
          OptionalDouble.empty());

  /** Names for five of the rule plug-ins. */
  public enum Rule {
    /** The least risk. */
    MIN_RISK,
    /** The least variance. */
    MIN_VARIANCE,
    /** The same weight for each asset, or as near as the limits allow. */
    EQUAL_WEIGHT,
    /** The most mean return above the risk-free rate for each unit of risk. */
    MAX_RATIO,
    /** The same contribution to risk from each asset, or as near as the limits allow. */
    RISK_PARITY;

    /** Returns the rule with a {@link #label}. */
    public static Rule named(String label) {
      for (Rule rule : values()) {
        if (rule.label().equalsIgnoreCase(label)) {
          return rule;
        }
      }
      String known = Arrays.stream(values()).map(Rule::label).collect(Collectors.joining(", "));
      throw new InvalidInputException(
          "The rule '" + label + "' has no constant; only " + known + " do. Use its id instead.");
    }

    /** Returns its plug-in's id, such as {@code min-risk}. */
    public String label() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  /** Checks the numbers. */
  public Mandate {
    ruleId = ruleId.toLowerCase(Locale.ROOT);

    holdings = holdings.map(held -> Collections.unmodifiableMap(new TreeMap<>(held)));
    holdings.ifPresent(held -> held.forEach(Require::finite));
    Require.cost(cost);
    targetReturn.ifPresent(value -> Require.yearly("The target return", value));
    riskFree.ifPresent(value -> Require.yearly("The risk-free rate", value));
    Require.nonNegative("The least trade", minTrade);
  }

  /** Makes a mandate with no benchmark, and the model's own means. */
  public Mandate(
      String ruleId,
      Optional<String> measure,
      Outlook outlook,
      Limits limits,
      Optional<Map<String, Double>> holdings,
      double cost,
      OptionalDouble targetReturn,
      OptionalDouble riskFree) {
    this(
        ruleId,
        measure,
        outlook,
        limits,
        holdings,
        cost,
        targetReturn,
        riskFree,
        Optional.empty(),
        false,
        Means.SAMPLE,
        0);
  }

  /** Makes a mandate with a rule that has a constant. */
  public Mandate(
      Rule rule,
      Optional<String> measure,
      Outlook outlook,
      Limits limits,
      Optional<Map<String, Double>> holdings,
      double cost,
      OptionalDouble targetReturn,
      OptionalDouble riskFree) {
    this(rule.label(), measure, outlook, limits, holdings, cost, targetReturn, riskFree);
  }

  /**
   * Returns the rule as a constant, and throws {@link InvalidInputException} if it has none.
   *
   * @deprecated Use {@link #ruleId}, which serves every rule.
   */
  @Deprecated
  public Rule rule() {
    return Rule.named(ruleId);
  }

  /** Returns this mandate with another rule. */
  public Mandate withRule(Rule aim) {
    return withRule(aim.label());
  }

  /** Returns this mandate with the rule that has an id. */
  public Mandate withRule(String id) {
    return with(draft -> draft.ruleId = id);
  }

  /** Returns this mandate with another convex risk measure. */
  public Mandate withMeasure(String id) {
    return with(draft -> draft.measure = Optional.of(id));
  }

  /** Returns this mandate with another tail and horizon. */
  public Mandate withOutlook(Outlook losses) {
    return with(draft -> draft.outlook = losses);
  }

  /** Returns this mandate with other limits. */
  public Mandate withLimits(Limits allowed) {
    return with(draft -> draft.limits = allowed);
  }

  /** Returns this mandate with another cap on each weight. */
  public Mandate withMaxWeight(double cap) {
    return withLimits(limits.withMaxWeight(cap));
  }

  /** Returns this mandate with present weights, against which turnover and costs count. */
  public Mandate withHoldings(Map<String, Double> weights) {
    return with(draft -> draft.holdings = Optional.of(weights));
  }

  /** Returns this mandate with a proportional cost: 0.001 for 10 basis points. */
  public Mandate withCost(double share) {
    return with(draft -> draft.cost = share);
  }

  /** Returns this mandate with a least mean log-return per year. */
  public Mandate withTargetReturn(double yearly) {
    return with(draft -> draft.targetReturn = OptionalDouble.of(yearly));
  }

  /** Returns this mandate with a yearly risk-free rate. */
  public Mandate withRiskFree(double yearly) {
    return with(draft -> draft.riskFree = OptionalDouble.of(yearly));
  }

  /** Returns this mandate with a benchmark. */
  public Mandate withBenchmark(Weights weights) {
    return with(draft -> draft.benchmark = Optional.of(weights));
  }

  /**
   * Returns this mandate with the risk of the return less the benchmark's, or of the whole return.
   */
  public Mandate withRelative(boolean active) {
    return with(draft -> draft.relative = active);
  }

  /** Returns this mandate with other mean returns. */
  public Mandate withMeans(Means believed) {
    return with(draft -> draft.means = believed);
  }

  /** Returns this mandate with a least size of an order, in money. */
  public Mandate withMinTrade(double amount) {
    return with(draft -> draft.minTrade = amount);
  }

  /** Tells whether the weights depend on the holdings. */
  public boolean needsHoldings() {
    return cost > 0 || limits.maxTurnover().isPresent();
  }

  /**
   * Returns this mandate for a new portfolio, whose first purchase has no limit and no cost to
   * weigh.
   */
  public Mandate forFirstPurchase() {
    return withLimits(limits.withoutTurnover())
        .withCost(0)
        .with(draft -> draft.holdings = Optional.empty());
  }

  /** Returns all but the rule, for a number of assets, in words. */
  public String describe(int assets) {
    StringJoiner text = new StringJoiner("; ").add(limits.describe(assets));
    if (measure.isPresent()
        && !ruleId.equals(Rule.MIN_VARIANCE.label())
        && !ruleId.equals(Rule.EQUAL_WEIGHT.label())) {
      text.add("risk measure " + measure.get());
    }
    targetReturn.ifPresent(
        target -> text.add("mean return at least " + percent(target) + " a year"));
    if (cost > 0) {
      text.add("costs of " + percent(cost) + " weighed");
    }
    if (relative) {
      text.add("risk relative to the benchmark");
    }
    if (!means.areTheModels()) {
      text.add(means.describe());
    }
    return text.toString();
  }

  private Mandate with(Consumer<Draft> change) {
    Draft draft = new Draft();
    change.accept(draft);
    return new Mandate(
        draft.ruleId,
        draft.measure,
        draft.outlook,
        draft.limits,
        draft.holdings,
        draft.cost,
        draft.targetReturn,
        draft.riskFree,
        draft.benchmark,
        draft.relative,
        draft.means,
        draft.minTrade);
  }

  /** The components, while one is changed. */
  private final class Draft {
    private String ruleId = ruleId();
    private Optional<String> measure = measure();
    private Outlook outlook = outlook();
    private Limits limits = limits();
    private Optional<Map<String, Double>> holdings = holdings();
    private double cost = cost();
    private OptionalDouble targetReturn = targetReturn();
    private OptionalDouble riskFree = riskFree();
    private Optional<Weights> benchmark = benchmark();
    private boolean relative = relative();
    private Means means = means();
    private double minTrade = minTrade();
  }
}
