package org.esscher.internal.selection;

import static org.esscher.numerics.internal.Figures.fixed;
import static org.esscher.numerics.internal.Figures.some;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.esscher.Mandate;
import org.esscher.Selection;
import org.esscher.api.Fit;
import org.esscher.api.InvalidInputException;
import org.esscher.api.NoSolutionException;
import org.esscher.api.Remark;
import org.esscher.api.Vector;
import org.esscher.internal.Toolset;
import org.esscher.internal.mandate.ResolvedMandate;
import org.esscher.internal.position.Budget;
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
  private final Budget budget;
  private final AllocationRule rule;
  private final RiskMeasure measure;

  /** What a rule may or may not ask for. */
  public enum Input {
    MEANS,
    RATE,
    RELATIVE
  }

  /**
   * What a rule picked.
   *
   * @param weights the shares of wealth
   * @param bound how near the least risk they are, if there was a choice of assets
   * @param measure the id of the risk measure, if the rule looked at it
   * @param used what else it looked at
   * @param soughtLeastRisk whether it aimed at the least risk of the whole return alone
   * @param remarks what was noticed in the search
   */
  public record Choice(
      Vector weights,
      Optional<Selection.Bound> bound,
      Optional<String> measure,
      Set<Input> used,
      boolean soughtLeastRisk,
      List<Remark> remarks) {}

  /** Takes a mandate for a part of the wealth, and refuses one whose plug-ins cannot serve. */
  public Selector(Toolset tools, Mandate mandate, Budget budget) {
    this.budget = budget;
    this.tools = tools;
    this.mandate = mandate;
    rule = tools.get(AllocationRule.class, mandate.ruleId());
    measure = tools.choose(RiskMeasure.class, mandate.measure());
    if (rule.basis() == AllocationRule.Basis.RISK_MEASURE) {
      AllocationTask.requireConvex(measure);
    }
  }

  /** Returns equal weights, or the nearest that the limits allow. */
  public static Vector equalWeights(Toolset tools, List<String> assets, Mandate mandate) {
    return new AllocationTask(
            tools, assets, Optional.empty(), mandate, Budget.WHOLE, Optional.empty())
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
    Feasibility.spaceOf(mandate, assets, budget);
  }

  public boolean needsModel() {
    return rule.basis() != AllocationRule.Basis.NAMES
        || mandate.targetReturn().isPresent()
        || mandate.limits().maxTrackingError().isPresent();
  }

  /** Picks weights with a rule that needs no model. */
  public Choice select(List<String> assets) {
    AllocationTask task =
        new AllocationTask(tools, assets, Optional.empty(), mandate, budget, Optional.empty());
    return task.choice(verified(task));
  }

  /** Picks weights under the mandate as it is set against a model. */
  public Choice select(ResolvedMandate resolved) {
    AllocationTask task = task(resolved);
    Vector weights = verified(task);
    if (mandate.cost() > 0 && !task.weighedCosts()) {
      task.remarks()
          .note(
              "costs-not-weighed",
              "Costs are reported, but play no part in picking " + rule.id() + " weights.");
    }
    Optional<Fit> fit = resolved.forecast().model().fit();
    if (task.minimisedRisk() && fit.isPresent()) {
      warnOfOptimism(task.freeWeights(weights), fit.get().returns().observations(), task.remarks());
    }
    Map<String, String> sectors = mandate.limits().sectors();
    List<String> loose =
        resolved.assets().stream().filter(asset -> !sectors.containsKey(asset)).toList();
    task.remarks().add(resolved.remarks());
    if (mandate.limits().maxSector().isPresent() && !loose.isEmpty()) {
      task.remarks()
          .warn(
              "no-sector",
              "These assets have no sector, so the cap on sectors does not limit them: %s. Add them to the sectors."
                  .formatted(some(loose)));
    }
    return task.choice(weights);
  }

  /**
   * Returns the least risky weights at equally spaced mean returns, up to the highest that the
   * limits allow.
   */
  public List<Choice> frontier(ResolvedMandate resolved, int points) {
    requirePoints(points);
    AllocationTask task = task(resolved);
    Vector means = task.yearlyMeans();
    Vector weights = task.leastRisk();
    Vector top = task.highestReturn();
    double least = means.dot(weights);
    double span = means.dot(top) - least;
    List<Choice> frontier = new ArrayList<>(List.of(task.choice(weights)));
    for (int k = 1; k < points && span > LEAST_FRONTIER_SPAN; k++) {
      // At the very top only one portfolio is left, and no room for a search.
      weights = k == points - 1 ? top : task.leastRiskAt(least + span * k / (points - 1), weights);
      frontier.add(task.choice(weights));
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
          "The search chose %s weights freely on %s returns, which flatters their risk: the true one is at least about %s times as large. Take a longer window, fewer assets, tighter limits or no short sales."
              .formatted(free, returns, fixed(factor, 2)));
    }
  }

  private AllocationTask task(ResolvedMandate resolved) {
    Optional<RiskMeasure> risk =
        Optional.of(measure).filter(each -> rule.basis() != AllocationRule.Basis.COVARIANCE);
    return new AllocationTask(
        tools, resolved.assets(), Optional.of(resolved), resolved.mandate(), budget, risk);
  }

  private Vector verified(AllocationTask task) {
    Vector wished =
        Objects.requireNonNull(rule.weights(task), "The rule " + rule.id() + " gave no weights.");
    if (wished.size() != task.assets().size() || !(Math.abs(wished.sum() - 1) <= Budget.ROUNDING)) {
      throw new NoSolutionException(
          "The rule %s gave %s weights for %s assets, which add up to %s. It must give one for each, and they must add up to 1."
              .formatted(rule.id(), wished.size(), task.assets().size(), wished.sum()));
    }
    Vector allowed = task.nearest(wished);
    if (AllocationTask.largestGap(wished, allowed) > Budget.ROUNDING) {
      task.remarks()
          .note(
              "nearest-allowed",
              "The weights of %s break a limit, so the nearest that do not are taken."
                  .formatted(rule.id()));
    }
    if (!task.isProven()) {
      task.remarks()
          .note(
              "not-proven",
              "These assets are the best choice that the search found. There are too many to try all, so it is not proven to be the best.");
    }
    return allowed;
  }
}
