package org.esscher.internal.selection;

import static org.esscher.numerics.internal.Figures.percent;

import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.esscher.Mandate;
import org.esscher.Selection;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Matrix;
import org.esscher.api.NoSolutionException;
import org.esscher.api.Require;
import org.esscher.api.Vector;
import org.esscher.internal.RemarkCollector;
import org.esscher.internal.Toolset;
import org.esscher.internal.cost.CostModel;
import org.esscher.internal.horizon.ReturnForecast;
import org.esscher.internal.mandate.Benchmark;
import org.esscher.internal.mandate.ResolvedMandate;
import org.esscher.internal.objective.Objectives;
import org.esscher.internal.objective.RiskProfile;
import org.esscher.internal.position.Budget;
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

  /** Weights this near the benchmark differ from it only by the blur of the active risk. */
  private static final double ON_BENCHMARK = 20 * RiskProfile.BLUR;

  private final List<String> assets;
  private final Mandate mandate;
  private final Optional<RiskMeasure> measure;
  private final Optional<ReturnForecast> forecast;
  private final WeightSpace space;
  private final Optional<Benchmark> benchmark;
  private final Budget budget;
  private final CostModel costs;
  private final MandateSearch unaimed;
  private final RemarkCollector remarks = new RemarkCollector();
  private final Set<Selector.Input> used = EnumSet.noneOf(Selector.Input.class);
  private MandateSearch search;
  private Optional<Selection.Bound> bound = Optional.empty();
  private boolean proven = true;

  private @Nullable RiskProfile profile;

  private boolean minimisedRisk;
  private boolean soughtLeastRisk;
  private boolean weighedCosts;

  /** Takes the measure of risk, or none for the standard deviation. */
  AllocationTask(
      Toolset tools,
      List<String> assets,
      Optional<ResolvedMandate> resolved,
      Mandate mandate,
      Budget budget,
      Optional<RiskMeasure> measure) {
    this.assets = assets;
    forecast = resolved.map(ResolvedMandate::forecast);
    this.budget = budget;
    benchmark = resolved.flatMap(ResolvedMandate::benchmark).map(whole -> whole.within(budget));
    this.mandate = mandate;
    this.measure = measure;
    costs = new CostModel(mandate.cost());
    space = Feasibility.spaceOf(mandate, assets, budget);
    unaimed = MandateSearch.of(tools.optimizer(), space, mandate, benchmark, budget);
    search = unaimed;
    if (forecast.isPresent()) {
      mandate.targetReturn().ifPresent(this::aimAt);
    }
  }

  private void aimAt(double target) {
    double highest = budget.share() * yearlyMeans().dot(highestReturn());
    if (target > highest) {
      throw new InvalidInputException(
          "The target return, %s a year, conflicts with these limits: %s. They allow at most %s. Lower the target, or loosen one."
              .formatted(
                  percent(target), mandate.limits().describe(assets.size()), percent(highest)));
    }
    search = unaimed.aimingAt(yearlyMeans(), target / budget.share());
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
    Vector means = forecast().yearlyMeans();
    if (!Double.isFinite(means.sum())) {
      throw new NoSolutionException(
          "This model has no finite mean returns. Minimise risk alone, or take another model.");
    }
    used.add(Selector.Input.MEANS);
    return means;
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
    if (!isRelative()) {
      used.add(Selector.Input.RATE);
      return mandate.riskFree().orElseThrow();
    }
    remarks.note(
        "relative-rate",
        "Relative to the benchmark, its mean return stands in for the risk-free rate.");
    return yearlyMeans().dot(benchmark.orElseThrow().weights());
  }

  @Override
  public boolean isRelative() {
    used.add(Selector.Input.RELATIVE);
    return mandate.relative();
  }

  @Override
  public WeightObjective risk() {
    return profile().objective();
  }

  @Override
  public double cost(Vector weights) {
    weighedCosts = true;
    return costs.of(space.turnover().at(space.locate(weights)));
  }

  @Override
  public double yearlyCost(Vector weights) {
    return horizonsPerYear() * cost(weights);
  }

  private double horizonsPerYear() {
    return forecast().model().periodsPerYear() / mandate.outlook().horizon();
  }

  @Override
  public Vector leastRisk() {
    weighedCosts = true;
    soughtLeastRisk = !mandate.relative();
    Optional<Vector> tracked =
        benchmark.map(Benchmark::weights).filter(weights -> isRelative() && allows(weights));
    MandateSearch.Found found =
        search.minimize(leastRiskGoal(), tracked.orElseGet(this::start), true);
    proven = found.proven();
    if (tracked.isPresent() && largestGap(tracked.get(), found.weights()) < ON_BENCHMARK) {
      remarks.note(
          "benchmark-allowed",
          "The limits allow the benchmark itself, which has no active risk. Set a target return, or limit the assets.");
      return tracked.get();
    }
    minimisedRisk = true;
    if (mandate.limits().maxAssets().isPresent() || mandate.limits().minHolding().isPresent()) {
      double relaxed = budget.share() * leastRiskGoal().at(found.relaxed(), space);
      double reached = budget.share() * leastRiskGoal().at(found.weights(), space);
      bound = Optional.of(new Gap(relaxed, reached, proven));
    }
    return found.weights();
  }

  private Goal leastRiskGoal() {
    return new Goal(risk(), costs, profile().scale());
  }

  private Vector best(MandateSearch among, Goal goal, Vector start) {
    MandateSearch.Found found = among.minimize(goal, start, false);
    proven = found.proven();
    bound = Optional.empty();
    return found.weights();
  }

  static double largestGap(Vector one, Vector other) {
    return IntStream.range(0, one.size())
        .mapToDouble(j -> Math.abs(one.get(j) - other.get(j)))
        .max()
        .orElse(0);
  }

  @Override
  public Vector leastRisk(Vector rewards, Vector start) {
    Require.perAsset("The rewards", rewards, assets.size());
    return leastRisk(rewards, 1, start);
  }

  private Vector leastRisk(Vector rewards, double costFactor, Vector start) {
    minimisedRisk = true;
    soughtLeastRisk = false;
    WeightObjective net = Objectives.sum(1, risk(), -1, Objectives.linear(rewards));
    double scale = Math.max(profile().scale(), risk().at(start).value() + costFactor * cost(start));
    return best(search, new Goal(net, costs.times(costFactor), scale), start);
  }

  @Override
  public Vector bestTradeOff(Vector returns, double aversion, Vector start) {
    Require.perAsset("The returns", returns, assets.size());
    if (aversion == 0) {
      weighedCosts = true;
      WeightObjective loss = Objectives.linear(Objectives.negated(returns));
      return best(search, new Goal(loss, costs.times(horizonsPerYear()), 1), start);
    }
    Require.positive("The aversion to risk", aversion);
    Vector rewards = Vector.of(returns.size(), j -> returns.get(j) / aversion);
    return leastRisk(rewards, horizonsPerYear() / aversion, start);
  }

  /** Returns the least risky weights that have at least a mean return per year. */
  Vector leastRiskAt(double yearlyReturn, Vector start) {
    return best(unaimed.aimingAt(yearlyMeans(), yearlyReturn), leastRiskGoal(), start);
  }

  @Override
  public Vector highestReturn() {
    return best(unaimed, Goal.of(Objectives.linear(Objectives.negated(yearlyMeans()))), start());
  }

  @Override
  public Vector nearest(Vector weights) {
    Goal near = new Goal(Objectives.distance(weights), CostModel.FREE, 1.0 / assets.size());
    return allows(weights) ? weights : best(search, near, weights);
  }

  @Override
  public Vector minimize(WeightObjective objective, Vector start) {
    return best(search, Goal.of(objective), start);
  }

  @Override
  public RemarkCollector remarks() {
    return remarks;
  }

  boolean allows(Vector weights) {
    return search.allows(weights);
  }

  boolean minimisedRisk() {
    return minimisedRisk;
  }

  /** Returns some weights of the search as shares of the wealth, with what they lean on so far. */
  Selector.Choice choice(Vector weights) {
    Optional<String> id = measure.filter(each -> profile != null).map(RiskMeasure::id);
    return new Selector.Choice(
        budget.toWealth(weights), bound, id, Set.copyOf(used), soughtLeastRisk, remarks.all());
  }

  static void requireConvex(RiskMeasure measure) {
    if (!measure.isConvex()) {
      throw new InvalidInputException(
          "The risk measure %s is not convex, so a search could end far from its minimum. Take a convex one."
              .formatted(measure.id()));
    }
  }

  /** Counts the weights that are on no bound, and neither at 0 nor left as they were held. */
  long freeWeights(Vector weights) {
    double margin = WeightSpace.LIMIT_TOLERANCE;
    return space.pieces().stream()
        .filter(piece -> piece.filledBy(weights) > margin)
        .filter(piece -> piece.filledBy(weights) < piece.length() - margin)
        .count();
  }

  /** Tells whether the last search showed that no other choice of assets is better. */
  boolean isProven() {
    return proven;
  }

  boolean weighedCosts() {
    return weighedCosts;
  }

  private ReturnForecast forecast() {
    return forecast.orElseThrow(
        () ->
            new IllegalStateException(
                "The rule %s says that it needs only the assets' names, but asks for a model."
                    .formatted(mandate.ruleId())));
  }

  private JointLaw law() {
    return forecast().period();
  }

  private RiskProfile profile() {
    if (profile == null) {
      measure.ifPresent(AllocationTask::requireConvex);
      double tail = mandate.outlook().tail();
      profile =
          isRelative()
              ? RiskProfile.relative(
                  forecast().horizon(), measure, tail, calmest(), benchmark.orElseThrow().weights())
              : RiskProfile.of(forecast().horizon(), measure, tail, calmest());
    }
    return profile;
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

  private record Gap(double risk, double reached, boolean proven) implements Selection.Bound {}
}
