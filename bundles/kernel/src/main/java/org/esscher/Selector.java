package org.esscher;

import static org.esscher.numerics.internal.Figures.percent;
import static org.esscher.numerics.internal.Figures.some;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Model;
import org.esscher.api.NoSolutionException;
import org.esscher.api.Vector;
import org.esscher.law.Clocks;
import org.esscher.law.JointLaw;
import org.esscher.spi.RiskMeasure;

/** Picks the portfolios that a mandate asks for. */
final class Selector {
  private static final int FIRST_HOLDINGS = 20;
  private static final int MOST_RATIO_STEPS = 50;

  private final Mandate mandate;
  private final Model model;
  private final Appraiser appraiser;
  private final JointLaw law;
  private final WeightSpace space;
  private final WeightSearch search;
  private final Optional<RiskMeasure> measure;
  private final WeightObjective risk;

  /** The size of a typical portfolio's risk. */
  private final double scale;

  Selector(Toolset tools, Model model, Mandate mandate) {
    this.mandate = mandate;
    this.model = model;
    space = Feasibility.spaceOf(mandate, model.assets());
    search = new WeightSearch(tools.optimizer(), space);
    appraiser = new Appraiser(tools, model, mandate.outlook());
    law = appraiser.law();
    double horizon = mandate.outlook().horizon();
    boolean measured =
        mandate.rule() != Mandate.Rule.MIN_VARIANCE && mandate.rule() != Mandate.Rule.EQUAL_WEIGHT;
    measure = Optional.of(convexMeasure(tools.catalogue(), mandate)).filter(each -> measured);
    risk =
        measure
            .<WeightObjective>map(each -> new RiskObjective(law, each, mandate.outlook()))
            .orElseGet(() -> WeightObjective.deviation(law.covariance(), horizon));
    double time = Clocks.mean(law.clock());
    Vector calm = calmest();
    scale =
        Math.max(
            Math.abs(risk.at(calm).value()),
            Math.sqrt(
                calm.dot(law.dispersion().times(calm))
                    * horizon
                    * (Double.isFinite(time) ? time : 1)));
    if (mandate.rule() != Mandate.Rule.EQUAL_WEIGHT && !Double.isFinite(scale)) {
      throw new NoSolutionException(
          "Under this model "
              + measure.map(RiskMeasure::id).orElse("the variance")
              + " is not finite, because its tails are too heavy. Take another risk measure or model.");
    }
  }

  static RiskMeasure convexMeasure(Catalogue catalogue, Mandate mandate) {
    RiskMeasure measure = catalogue.choose(RiskMeasure.class, mandate.measure());
    if (!measure.isConvex()) {
      throw new InvalidInputException(
          "The risk measure "
              + measure.id()
              + " is not convex, so a search could end far from its minimum. Take a convex one.");
    }
    return measure;
  }

  /** Returns equal weights, or the nearest that a search allows. */
  static Vector equalWeights(WeightSearch search) {
    int n = search.space().lower().size();
    Vector equal = Vector.of(n, j -> 1.0 / n);
    return search.excesses().equals(search.space().excesses()) && search.space().allows(equal)
        ? equal
        : search.minimize(WeightObjective.concentration(), 0, 1.0 / n, equal);
  }

  Portfolio select() {
    WeightSearch aimed = aimed();
    Vector weights =
        switch (mandate.rule()) {
          case MIN_RISK, MIN_VARIANCE -> leastRisk(aimed, start());
          case EQUAL_WEIGHT -> equalWeights(aimed);
          case MAX_RATIO -> bestRatio(aimed);
          case RISK_PARITY -> parity(aimed);
        };
    return described(
        weights, mandate.rule() == Mandate.Rule.MAX_RATIO || mandate.targetReturn().isPresent());
  }

  /**
   * Returns the least risky portfolios at equally spaced mean returns, up to the highest that the
   * limits allow.
   */
  List<Portfolio> frontier(int points) {
    if (points < 2
        || points > 1000
        || (mandate.rule() != Mandate.Rule.MIN_RISK
            && mandate.rule() != Mandate.Rule.MIN_VARIANCE)) {
      throw new InvalidInputException(
          "A frontier has 2 to 1000 points, and the objective min-risk or min-variance.");
    }
    Vector means = yearlyMeans();
    Vector weights = leastRisk(aimed(), start());
    Vector top = highestReturn();
    double least = means.dot(weights);
    double span = means.dot(top) - least;
    List<Portfolio> frontier = new ArrayList<>(List.of(described(weights, true)));
    for (int k = 1; k < points && span > 1e-8; k++) {
      // At the very top only one portfolio is left, and no room for a search.
      weights =
          k == points - 1
              ? top
              : leastRisk(search.withAtLeast(means, least + span * k / (points - 1)), weights);
      frontier.add(described(weights, true));
    }
    return List.copyOf(frontier);
  }

  private WeightSearch aimed() {
    if (mandate.targetReturn().isEmpty()) {
      return search;
    }
    double target = mandate.targetReturn().getAsDouble();
    double highest = yearlyMeans().dot(highestReturn());
    if (target > highest) {
      throw new InvalidInputException(
          "The target return, "
              + percent(target)
              + " a year, conflicts with these limits: "
              + mandate.limits().describe(model.assets().size())
              + ". They allow at most "
              + percent(highest)
              + ". Lower the target, or loosen one.");
    }
    return search.withAtLeast(yearlyMeans(), target);
  }

  private Vector leastRisk(WeightSearch among, Vector start) {
    return among.minimize(risk, mandate.cost(), scale, start);
  }

  private Vector highestReturn() {
    Vector means = yearlyMeans();
    return search.minimize(
        WeightObjective.linear(Vector.of(means.size(), j -> -means.get(j))), 0, 1, start());
  }

  /**
   * Dinkelbach's method: each step maximises the excess return less the best ratio so far times the
   * risk.
   */
  private Vector bestRatio(WeightSearch among) {
    Vector means = yearlyMeans();
    Vector excess = Vector.of(means.size(), j -> means.get(j) - riskFree());
    Vector weights = highestReturn();
    if (!(excess.dot(weights) > 0)) {
      throw new NoSolutionException(
          "No allowed portfolio has a mean return above the risk-free rate, "
              + percent(riskFree())
              + " a year. Minimise risk instead.");
    }
    double ratio = 0;
    for (int step = 0; step < MOST_RATIO_STEPS; step++) {
      double burden =
          risk.at(weights).value() + mandate.cost() * space.turnover().at(space.locate(weights));
      if (!(burden > 0)) {
        throw new NoSolutionException(
            "Some portfolio has no risk at this tail and horizon, so there is no best ratio. Take a shorter horizon or a smaller tail.");
      }
      double reached = excess.dot(weights) / burden;
      if (reached <= ratio * (1 + 1e-9)) {
        return weights;
      }
      ratio = reached;
      weights =
          among.minimize(
              risk.plus(Vector.of(excess.size(), j -> -excess.get(j) / reached)),
              mandate.cost(),
              Math.max(scale, burden),
              weights);
    }
    throw new NoSolutionException(
        "The search for the best ratio did not settle. Try another optimizer.");
  }

  private Vector parity(WeightSearch among) {
    Vector upper = space.upper();
    Vector members = Vector.of(upper.size(), j -> upper.get(j) > 0 ? 1 : 0);
    Vector calm =
        Vector.of(upper.size(), j -> members.get(j) / Math.sqrt(law.dispersion().get(j, j)));
    Vector start = Vector.of(calm.size(), j -> calm.get(j) / calm.sum());
    if (!(risk.at(start).value() > 0)) {
      throw new NoSolutionException(
          "There is no risk to share at this tail and horizon. Take a shorter horizon or a smaller tail.");
    }
    try {
      return among.minimize(
          risk.parity(Vector.of(members.size(), j -> members.get(j) / members.sum())), 0, 1, start);
    } catch (NoSolutionException none) {
      throw new NoSolutionException(
          "Risk parity needs a positive weight in every asset, which the limits may not allow. "
              + none.getMessage());
    }
  }

  private Vector yearlyMeans() {
    Vector means = law.mean();
    if (!Double.isFinite(means.sum())) {
      throw new NoSolutionException(
          "This model has no finite mean returns. Minimise risk alone, or take another model.");
    }
    return Vector.of(means.size(), j -> means.get(j) * model.periodsPerYear());
  }

  private double riskFree() {
    return mandate
        .riskFree()
        .orElseGet(() -> model.riskNeutral().map(side -> side.carry().rate()).orElse(0.0));
  }

  private Vector start() {
    return space.held().sum() > 0.5 ? space.held() : calmest();
  }

  /**
   * Equal weights on the least volatile assets. Optimal portfolios hold few, so a sparse start
   * keeps the search small.
   */
  private Vector calmest() {
    int n = model.assets().size();
    int count =
        (int) Math.min(n, Math.max(FIRST_HOLDINGS, Math.ceil(1.5 / mandate.limits().cap(n))));
    Vector upper = space.upper();
    double[] weights = new double[n];
    IntStream.range(0, n)
        .boxed()
        .sorted(
            Comparator.comparingDouble(
                j -> upper.get(j) > 0 ? law.dispersion().get(j, j) : Double.MAX_VALUE))
        .limit(count)
        .forEach(j -> weights[j] = 1.0 / count);
    return Vector.of(weights);
  }

  private Portfolio described(Vector weights, boolean leansOnMeans) {
    Portfolio portfolio = appraiser.appraise(weights);
    List<String> notes = new ArrayList<>(portfolio.notes());
    if (leansOnMeans) {
      notes.add(
          "This result leans on estimated mean returns, which are far less sure than risks"
              + model
                  .fit()
                  .map(
                      fit ->
                          ": the portfolio's has a standard error of about "
                              + percent(
                                  model.periodsPerYear()
                                      * Math.sqrt(
                                          portfolio.law().variance()
                                              / mandate.outlook().horizon()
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
      notes.add("These holdings are not in the model, and so are sold: " + some(strangers) + ".");
    }
    if (mandate.rule() == Mandate.Rule.MAX_RATIO) {
      notes.add("Return counts above a risk-free rate of " + percent(riskFree()) + " a year.");
    }
    if (mandate.rule() == Mandate.Rule.EQUAL_WEIGHT || mandate.rule() == Mandate.Rule.RISK_PARITY) {
      Vector shares = measure.map(each -> portfolio.contributions().get(each.id())).orElse(weights);
      DoubleSummaryStatistics spread = Arrays.stream(shares.toArray()).summaryStatistics();
      if (spread.getMax() - spread.getMin() > 1e-3 * spread.getAverage()) {
        notes.add(
            "The limits keep the "
                + (measure.isPresent() ? "contributions to risk" : "weights")
                + " from being equal.");
      }
      if (mandate.cost() > 0) {
        notes.add(
            "Costs are reported, but play no part in picking "
                + mandate.rule().label()
                + " weights.");
      }
    }
    return portfolio.with(
        mandate.holdings().map(held -> Trades.of(held, portfolio.weightsByAsset(), mandate.cost())),
        notes);
  }
}
