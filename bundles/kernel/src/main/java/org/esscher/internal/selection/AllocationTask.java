package org.esscher.internal.selection;

import static org.esscher.numerics.internal.Figures.percent;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.esscher.Mandate;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Matrix;
import org.esscher.api.NoSolutionException;
import org.esscher.api.Require;
import org.esscher.api.Vector;
import org.esscher.internal.Notebook;
import org.esscher.internal.Toolset;
import org.esscher.internal.horizon.Prospect;
import org.esscher.law.JointLaw;
import org.esscher.spi.Allocation;
import org.esscher.spi.RiskMeasure;
import org.esscher.spi.WeightObjective;
import org.jspecify.annotations.Nullable;

/** What one run of a rule is handed. It remembers what the rule leant on. */
final class AllocationTask implements Allocation {
  /** Optimal portfolios seldom hold more. */
  private static final int FIRST_HOLDINGS = 20;

  /** A start's caps add up to this, so that it is well inside them. */
  private static final double FIRST_ROOM = 1.5;

  /** Holdings that are mostly cash are no start. */
  private static final double LEAST_INVESTED = 0.5;

  private final List<String> assets;
  private final Mandate mandate;
  private final Optional<RiskMeasure> measure;
  private final Optional<Prospect> prospect;
  private final Toolset tools;
  private final WeightSpace space;
  private final WeightSearch unaimed;
  private final Notebook remarks = new Notebook();
  private WeightSearch search;

  private @Nullable RiskProfile profile;
  private boolean usedMeans;
  private boolean minimisedRisk;
  private boolean weighedCosts;

  /** Takes the measure of risk, or none for the standard deviation. */
  AllocationTask(
      Toolset tools,
      List<String> assets,
      Optional<Prospect> prospect,
      Mandate mandate,
      Optional<RiskMeasure> measure) {
    this.tools = tools;
    this.assets = assets;
    this.prospect = prospect;
    this.mandate = mandate;
    this.measure = measure;
    space = Feasibility.spaceOf(mandate, assets);
    unaimed = new WeightSearch(tools.optimizer(), space);
    search = unaimed;
    if (prospect.isPresent()) {
      mandate.targetReturn().ifPresent(this::aimAt);
    }
  }

  private void aimAt(double target) {
    double highest = yearlyMeans().dot(highestReturn());
    if (target > highest) {
      throw new InvalidInputException(
          "The target return, "
              + percent(target)
              + " a year, conflicts with these limits: "
              + mandate.limits().describe(assets.size())
              + ". They allow at most "
              + percent(highest)
              + ". Lower the target, or loosen one.");
    }
    search = unaimed.withAtLeast(yearlyMeans(), target);
  }

  @Override
  public List<String> assets() {
    return assets;
  }

  @Override
  public Vector caps() {
    return space.upper();
  }

  @Override
  public Vector yearlyMeans() {
    Vector means = law().mean();
    if (!Double.isFinite(means.sum())) {
      throw new NoSolutionException(
          "This model has no finite mean returns. Minimise risk alone, or take another model.");
    }
    usedMeans = true;
    return Vector.of(means.size(), j -> means.get(j) * prospect().model().periodsPerYear());
  }

  @Override
  public Matrix covariance() {
    return law().covariance();
  }

  @Override
  public Matrix dispersion() {
    return law().dispersion();
  }

  @Override
  public double riskFree() {
    return mandate.riskFree().orElseThrow();
  }

  @Override
  public WeightObjective risk() {
    return profile().objective();
  }

  @Override
  public double cost(Vector weights) {
    weighedCosts = true;
    return mandate.cost() * space.turnover().at(space.locate(weights));
  }

  @Override
  public Vector leastRisk() {
    weighedCosts = true;
    minimisedRisk = true;
    return search.minimize(risk(), mandate.cost(), profile().scale(), start());
  }

  @Override
  public Vector leastRisk(Vector rewards, Vector start) {
    minimisedRisk = true;
    Require.perAsset("The rewards", rewards, assets.size());
    return search.minimize(
        Objectives.plus(risk(), negated(rewards)),
        mandate.cost(),
        Math.max(profile().scale(), risk().at(start).value() + cost(start)),
        start);
  }

  /** Returns the least risky weights that have at least a mean return per year. */
  Vector leastRiskAt(double yearlyReturn, Vector start) {
    return unaimed
        .withAtLeast(yearlyMeans(), yearlyReturn)
        .minimize(risk(), mandate.cost(), profile().scale(), start);
  }

  @Override
  public Vector highestReturn() {
    return unaimed.minimize(Objectives.linear(negated(yearlyMeans())), 0, 1, start());
  }

  @Override
  public Vector nearest(Vector weights) {
    return allows(weights)
        ? weights
        : search.minimize(Objectives.distance(weights), 0, 1.0 / assets.size(), weights);
  }

  @Override
  public Vector minimize(WeightObjective objective, Vector start) {
    return search.minimize(objective, 0, 1, start);
  }

  @Override
  public Notebook remarks() {
    return remarks;
  }

  boolean allows(Vector weights) {
    return search.allows(weights);
  }

  boolean minimisedRisk() {
    return minimisedRisk;
  }

  /** Returns the id of the risk measure, if the rule looked at it. */
  Optional<String> usedMeasure() {
    return measure.filter(each -> profile != null).map(RiskMeasure::id);
  }

  /** Counts the weights that are on no bound, and neither at 0 nor left as they were held. */
  long freeWeights(Vector weights) {
    return space.pieces().stream()
        .filter(
            piece -> {
              double filled = weights.get(piece.asset()) - piece.from();
              return filled > WeightSpace.LIMIT_TOLERANCE
                  && filled < piece.length() - WeightSpace.LIMIT_TOLERANCE;
            })
        .count();
  }

  boolean usedMeans() {
    return usedMeans;
  }

  boolean weighedCosts() {
    return weighedCosts;
  }

  private Prospect prospect() {
    return prospect.orElseThrow(
        () ->
            new IllegalStateException(
                "The rule "
                    + mandate.ruleId()
                    + " says that it needs only the assets' names, but asks for a model."));
  }

  private JointLaw law() {
    return prospect().period();
  }

  private RiskProfile profile() {
    if (profile == null) {
      profile = RiskProfile.of(prospect().horizon(), measure, mandate.outlook().tail(), calmest());
    }
    return profile;
  }

  private static Vector negated(Vector values) {
    return Vector.of(values.size(), j -> -values.get(j));
  }

  private Vector start() {
    return space.held().sum() > LEAST_INVESTED ? space.held() : calmest();
  }

  /**
   * Equal weights on the least volatile assets. Optimal portfolios hold few, so a sparse start
   * keeps the search small.
   */
  private Vector calmest() {
    int n = assets.size();
    int count =
        (int)
            Math.min(n, Math.max(FIRST_HOLDINGS, Math.ceil(FIRST_ROOM / mandate.limits().cap(n))));
    Vector upper = space.upper();
    double[] weights = new double[n];
    IntStream.range(0, n)
        .boxed()
        .sorted(
            Comparator.comparingDouble(
                j -> upper.get(j) > 0 ? law().dispersion().get(j, j) : Double.MAX_VALUE))
        .limit(count)
        .forEach(j -> weights[j] = 1.0 / count);
    return Vector.of(weights);
  }
}
