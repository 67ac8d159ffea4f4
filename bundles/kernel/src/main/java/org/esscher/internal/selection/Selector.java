package org.esscher.internal.selection;

import static org.esscher.numerics.internal.Figures.fixed;
import static org.esscher.numerics.internal.Figures.percent;
import static org.esscher.numerics.internal.Figures.some;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.esscher.Law;
import org.esscher.Mandate;
import org.esscher.Means;
import org.esscher.Portfolio;
import org.esscher.Selection;
import org.esscher.Trades;
import org.esscher.api.Carry;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Matrix;
import org.esscher.api.Model;
import org.esscher.api.NoSolutionException;
import org.esscher.api.Vector;
import org.esscher.api.Warning;
import org.esscher.internal.RemarkCollector;
import org.esscher.internal.Toolset;
import org.esscher.internal.appraisal.Appraiser;
import org.esscher.internal.appraisal.Evidence;
import org.esscher.spi.AllocationRule;
import org.esscher.spi.Remarks;
import org.esscher.spi.RiskMeasure;

/** Runs a mandate's rule, verifies its weights, and says what they lean on. */
public final class Selector {
  private static final int MOST_FRONTIER_POINTS = 1000;

  /** A smaller range of yearly returns is the search's rounding. */
  private static final double LEAST_FRONTIER_SPAN = 1e-8;

  private static final double MOST_OPTIMISM = 1.1;

  private final Toolset tools;
  private final Mandate mandate;
  private final Room room;
  private final AllocationRule rule;
  private final RiskMeasure measure;

  /**
   * What a rule picked.
   *
   * @param portfolio the portfolio
   * @param bound how near the least risk it is, if there was a choice of assets
   */
  public record Choice(Portfolio portfolio, Optional<Selection.Bound> bound) {}

  /** Takes a mandate, and refuses one whose plug-ins cannot serve. */
  public Selector(Toolset tools, Mandate mandate) {
    this(tools, mandate, Room.WHOLE);
  }

  /** The same, for a part of the wealth. */
  public Selector(Toolset tools, Mandate mandate, Room room) {
    this.room = room;
    this.tools = tools;
    this.mandate = mandate;
    rule = tools.get(AllocationRule.class, mandate.ruleId());
    measure = tools.choose(RiskMeasure.class, mandate.measure());
    if (!measure.isConvex()) {
      throw new InvalidInputException(
          "The risk measure "
              + measure.id()
              + " is not convex, so a search could end far from its minimum. Take a convex one.");
    }
  }

  /** Returns a mandate with the defaults that depend on a model filled in. */
  public static Mandate appliedTo(Model model, Mandate mandate) {
    return mandate.withRiskFree(
        mandate.riskFree().orElseGet(() -> model.carry().map(Carry::rate).orElse(0.0)));
  }

  /** Returns equal weights, or the nearest that the limits allow. */
  public static Vector equalWeights(Toolset tools, List<String> assets, Mandate mandate) {
    return new AllocationTask(
            tools, assets, Optional.empty(), mandate, Room.WHOLE, Optional.empty())
        .nearest(Vector.of(assets.size(), j -> 1.0 / assets.size()));
  }

  /** Refuses a frontier of too few or too many points. */
  public static int requirePoints(int points) {
    if (points < 2 || points > MOST_FRONTIER_POINTS) {
      throw new InvalidInputException(
          "A frontier has 2 to " + MOST_FRONTIER_POINTS + " points, not " + points + ".");
    }
    return points;
  }

  /** Refuses a mandate that no model of some assets could meet. */
  public void requireFeasible(List<String> assets) {
    Feasibility.spaceOf(mandate, assets, room);
  }

  public boolean needsModel() {
    return rule.basis() != AllocationRule.Basis.NAMES
        || mandate.targetReturn().isPresent()
        || mandate.limits().maxTrackingError().isPresent();
  }

  /** Picks weights with a rule that needs no model. */
  public Vector weights(List<String> assets, Consumer<String> notes, Consumer<Warning> warnings) {
    AllocationTask task =
        new AllocationTask(tools, assets, Optional.empty(), mandate, Room.WHOLE, Optional.empty());
    Vector weights = verified(task);
    task.remarks().notes().forEach(notes);
    task.remarks().warnings().forEach(warnings);
    return weights;
  }

  /**
   * Picks a portfolio, and checks it against the returns to which the model was fitted, if they are
   * at hand.
   */
  public Choice select(Stance stance, Optional<Matrix> fitted) {
    Model model = stance.prospect().model();
    AllocationTask task = task(stance);
    Vector weights = verified(task);
    if (mandate.cost() > 0 && !task.weighedCosts()) {
      task.remarks()
          .note("Costs are reported, but play no part in picking " + rule.id() + " weights.");
    }
    if (task.minimisedRisk()) {
      model
          .fit()
          .ifPresent(
              fit ->
                  warnOfOptimism(
                      task.freeWeights(weights), fit.returns().observations(), task.remarks()));
    }
    task.remarks().add(stance.remarks());
    return new Choice(
        described(
            model, new Appraiser(tools, stance.prospect()), room.toWealth(weights), task, fitted),
        task.bound());
  }

  /**
   * Returns the least risky portfolios at equally spaced mean returns, up to the highest that the
   * limits allow.
   */
  public List<Portfolio> frontier(Stance stance, int points) {
    requirePoints(points);
    Model model = stance.prospect().model();
    AllocationTask task = task(stance);
    Appraiser appraiser = new Appraiser(tools, stance.prospect());
    Vector means = task.yearlyMeans();
    Vector weights = task.leastRisk();
    Vector top = task.highestReturn();
    double least = means.dot(weights);
    double span = means.dot(top) - least;
    List<Portfolio> frontier =
        new ArrayList<>(
            List.of(described(model, appraiser, room.toWealth(weights), task, Optional.empty())));
    for (int k = 1; k < points && span > LEAST_FRONTIER_SPAN; k++) {
      // At the very top only one portfolio is left, and no room for a search.
      weights = k == points - 1 ? top : task.leastRiskAt(least + span * k / (points - 1), weights);
      frontier.add(described(model, appraiser, room.toWealth(weights), task, Optional.empty()));
    }
    return List.copyOf(frontier);
  }

  /**
   * A search picks the directions in which the sample was lucky, and has one for each free weight.
   */
  private static void warnOfOptimism(long free, int returns, Remarks remarks) {
    double factor = 1 / (1 - (double) free / returns);
    if (factor > MOST_OPTIMISM) {
      remarks.warn(
          "optimism",
          "The search chose "
              + free
              + " weights freely on "
              + returns
              + " returns, which flatters their risk: the true one is at least about "
              + fixed(factor, 2)
              + " times as large. Take a longer window, fewer assets, tighter limits or no short sales.");
    }
  }

  private AllocationTask task(Stance stance) {
    Model model = stance.prospect().model();
    return new AllocationTask(
        tools,
        model.assets(),
        Optional.of(stance),
        appliedTo(model, mandate),
        room,
        Optional.of(measure).filter(each -> rule.basis() != AllocationRule.Basis.COVARIANCE));
  }

  private Vector verified(AllocationTask task) {
    Vector wished =
        Objects.requireNonNull(rule.weights(task), "The rule " + rule.id() + " gave no weights.");
    if (wished.size() != task.assets().size()
        || !(Math.abs(wished.sum() - 1) <= Appraiser.BUDGET_ROUNDING)) {
      throw new NoSolutionException(
          "The rule "
              + rule.id()
              + " gave "
              + wished.size()
              + " weights for "
              + task.assets().size()
              + " assets, which add up to "
              + wished.sum()
              + ". It must give one for each, and they must add up to 1.");
    }
    Vector allowed = task.nearest(wished);
    if (AllocationTask.largestGap(wished, allowed) > Appraiser.BUDGET_ROUNDING) {
      task.remarks()
          .note(
              "The weights of "
                  + rule.id()
                  + " break a limit, so the nearest that do not are taken.");
    }
    if (!task.isProven()) {
      task.remarks()
          .note(
              "These assets are the best choice that the search found. There are too many to try all, so it is not proven to be the best.");
    }
    return allowed;
  }

  private Portfolio described(
      Model model,
      Appraiser appraiser,
      Vector weights,
      AllocationTask task,
      Optional<Matrix> fitted) {
    RemarkCollector remarks = new RemarkCollector();
    if (task.usedMeans() && mandate.outlook().law() == Law.IMPLIED) {
      remarks.warn(
          "implied-means",
          "This result leans on mean returns, but under the law that options price they say nothing of reward. Minimise risk alone, or take the historical law.");
    } else if (task.usedMeans() && mandate.means().source() == Means.Source.SAMPLE) {
      remarks.note(
          "This result leans on estimated mean returns, which are far less sure than risks"
              + model
                  .fit()
                  .map(
                      fit ->
                          ": the portfolio's has a standard error of about "
                              + percent(
                                  model.periodsPerYear()
                                      * Math.sqrt(
                                          appraiser.periodVariance(weights)
                                              / fit.returns().observations()),
                                  1)
                              + " a year, and the search favours the lucky")
                  .orElse("")
              + ".");
    }
    List<String> strangers =
        mandate.holdings().orElse(Map.of()).keySet().stream()
            .filter(name -> !model.assets().contains(name))
            .toList();
    if (!strangers.isEmpty()) {
      remarks.note(
          "These holdings are not in the model, and so are sold: " + some(strangers) + ".");
    }
    remarks.add(task.remarks());
    return appraiser.appraise(
        weights,
        mandate.holdings().map(held -> trades(held, model.assets(), weights)),
        new Evidence(fitted, task.usedMeasure()),
        remarks);
  }

  private Trades trades(Map<String, Double> held, List<String> assets, Vector weights) {
    Map<String, Double> changes = new TreeMap<>();
    IntStream.range(0, assets.size()).forEach(j -> changes.put(assets.get(j), weights.get(j)));
    held.forEach((asset, weight) -> changes.merge(asset, -weight, Double::sum));
    changes.values().removeIf(change -> change == 0);
    double turnover = changes.values().stream().mapToDouble(Math::abs).sum();
    return new Trades(changes, turnover, mandate.cost() * turnover);
  }
}
