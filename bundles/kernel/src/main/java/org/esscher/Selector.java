package org.esscher;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.esscher.api.Interval;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Model;
import org.esscher.api.NoSolutionException;
import org.esscher.api.ReturnLaw;
import org.esscher.api.Vector;
import org.esscher.law.Clocks;
import org.esscher.law.JointLaw;
import org.esscher.spi.Optimizer;
import org.esscher.spi.RiskMeasure;
import org.esscher.spi.Solution;

/**
 * Picks portfolios and measures their risk.
 *
 * @param tools the plug-ins
 * @param assets the names
 * @param law the historical law
 */
record Selector(Toolset tools, List<String> assets, JointLaw law) {
  private static final double TOLERANCE = 1e-11;

  /** A weight this close to a limit is on it. */
  private static final double SNAP = 1e-7;

  private static final int FIRST_HOLDINGS = 20;

  static Selector of(Toolset tools, Model model) {
    return new Selector(tools, model.assets(), tools.historicalLaw(model));
  }

  Portfolio select(Mandate mandate) {
    int n = assets.size();
    double cap = mandate.cap(n);
    boolean forced = mandate.rule() == Mandate.Rule.EQUAL_WEIGHT || cap * n < 1 + 1e-9;
    return measure(forced ? Vector.of(n, j -> 1.0 / n) : minimize(mandate, cap), mandate.outlook());
  }

  Portfolio measure(Vector weights, Outlook outlook) {
    ReturnLaw returns = law.portfolio(weights, outlook.horizon());
    Map<String, Double> risks = new TreeMap<>();
    for (RiskMeasure measure : tools.catalogue().all(RiskMeasure.class)) {
      double risk = measure.of(returns, outlook.tail());
      if (Double.isNaN(risk)) {
        throw new NoSolutionException(
            "The risk measure "
                + measure.id()
                + " gave no number. Run 'esscher plugins verify' on its jar.");
      }
      risks.put(measure.id(), risk);
    }
    return new Portfolio(assets, weights, outlook, risks, returns);
  }

  private Vector minimize(Mandate mandate, double cap) {
    Vector start = calmest(cap);
    WeightObjective objective;
    double scale;
    if (mandate.rule() == Mandate.Rule.MIN_VARIANCE) {
      objective = WeightObjective.variance(law.covariance());
      scale = objective.at(start).value();
      if (!Double.isFinite(scale)) {
        throw new NoSolutionException(
            "The model's variance is not finite. Minimise a risk measure instead.");
      }
    } else {
      objective = new RiskObjective(law, convexMeasure(mandate), mandate.outlook());
      double time = Clocks.mean(law.clock());
      scale =
          Math.sqrt(
              start.dot(law.dispersion().times(start))
                  * mandate.outlook().horizon()
                  * (Double.isFinite(time) ? time : 1));
    }
    Optimizer optimizer = tools.optimizer();
    Solution solution =
        optimizer.minimize(new WeightProblem(objective, scale, start, cap), TOLERANCE);
    if (!solution.converged()) {
      throw new NoSolutionException(
          "The search for the weights ended as "
              + solution.status()
              + " after "
              + solution.iterations()
              + " steps of "
              + optimizer.id()
              + ". Try another optimizer.");
    }
    return verified(solution.point().x(), cap);
  }

  private RiskMeasure convexMeasure(Mandate mandate) {
    RiskMeasure measure = tools.catalogue().choose(RiskMeasure.class, mandate.measure());
    if (!measure.isConvex()) {
      throw new InvalidInputException(
          "The risk measure "
              + measure.id()
              + " is not convex, so a search could end far from its minimum. Take a convex one.");
    }
    return measure;
  }

  /**
   * Equal weights on the least volatile assets. Optimal portfolios hold few, so a sparse start
   * keeps the search small.
   */
  private Vector calmest(double cap) {
    int count = (int) Math.min(assets.size(), Math.max(FIRST_HOLDINGS, Math.ceil(1.5 / cap)));
    double[] weights = new double[assets.size()];
    IntStream.range(0, weights.length)
        .boxed()
        .sorted(Comparator.comparingDouble(j -> law.dispersion().get(j, j)))
        .limit(count)
        .forEach(j -> weights[j] = 1.0 / count);
    return Vector.of(weights);
  }

  /**
   * Puts weights exactly on the limits that they touch, and then checks the result without trusting
   * the optimizer.
   */
  private static Vector verified(Vector found, double cap) {
    Vector snapped =
        Vector.of(
            found.size(),
            j ->
                Math.abs(found.get(j)) < SNAP
                    ? 0
                    : Math.abs(found.get(j) - cap) < SNAP ? cap : found.get(j));
    Vector room = Vector.of(found.size(), j -> Math.min(snapped.get(j), cap - snapped.get(j)));
    double missing = 1 - snapped.sum();
    Vector weights =
        room.sum() > Math.abs(missing)
            ? Vector.of(found.size(), j -> snapped.get(j) + missing * room.get(j) / room.sum())
            : snapped;
    if (!(Math.abs(found.sum() - 1) <= 1e-6
        && Math.abs(weights.sum() - 1) <= 1e-11
        && Arrays.stream(weights.toArray()).allMatch(new Interval(0, cap)::contains))) {
      throw new NoSolutionException(
          "The optimizer's weights break the budget or a limit: they add up to "
              + found.sum()
              + ". Try another optimizer.");
    }
    return weights;
  }
}
