package org.esscher.internal.appraisal;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.DoublePredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.esscher.Appraisal;
import org.esscher.Portfolio;
import org.esscher.Selection;
import org.esscher.api.ReturnLaw;
import org.esscher.api.Vector;
import org.esscher.internal.RemarkCollector;
import org.esscher.internal.Toolset;
import org.esscher.internal.horizon.Horizon;
import org.esscher.internal.selection.Stance;

/**
 * Gives the figures that a desk reads beside a portfolio's risks: in money, by sector, and against
 * the benchmark.
 *
 * @param tools the threads
 * @param stance the law and the benchmark
 * @param remarks takes the notes
 */
public record Assessor(Toolset tools, Stance stance, RemarkCollector remarks) {
  /** The sector of the assets that have none. */
  private static final String UNCLASSIFIED = "Unclassified";

  /** Cash in the exponent overstates a loss, and may do so by this share at most. */
  private static final double MOST_FROM_CASH = 0.02;

  private record Difference(
      Map<String, Double> weights, double trackingError, double var, double avar)
      implements Appraisal.Active {}

  private record Part(String name, double weight, Map<String, Double> contributions)
      implements Appraisal.Sector {}

  private record State(
      Map<String, Double> weights,
      double cash,
      double var,
      double avar,
      Appraisal.Money money,
      OptionalDouble trackingError)
      implements Selection.Standing {}

  /** Returns the losses in money, if the wealth is known. */
  public Optional<Appraisal.Money> money(Vector weights, OptionalDouble wealth) {
    return wealth.stream().mapToObj(value -> money(weights, value)).findFirst();
  }

  private Appraisal.Money money(Vector weights, double wealth) {
    return law(weights)
        .<Appraisal.Money>map(law -> money(weights, wealth, stance.prospect().horizon(), law))
        .orElseGet(() -> Losses.none(wealth));
  }

  /**
   * Returns the losses under any law. {@code 1 - exp(w'Y)} is at least the true loss only without
   * short positions and debt.
   */
  public Losses money(Vector weights, double wealth, Horizon horizon, ReturnLaw law) {
    if (Arrays.stream(weights.toArray()).allMatch(weight -> weight >= 0)
        && weights.sum() <= 1 + Appraiser.BUDGET_ROUNDING) {
      Losses whole = Losses.exact(wealth, 1, law, tail());
      Losses invested =
          weights.sum() < 1 - Appraiser.BUDGET_ROUNDING
              ? Losses.exact(wealth, weights.sum(), law, tail())
              : whole;
      if (Math.abs(whole.avar() - invested.avar()) <= MOST_FROM_CASH * Math.abs(invested.avar())) {
        return whole;
      }
      remarks.note(
          "Much of the wealth is not at risk, so the figures in money compound only the part that is.");
      return invested;
    }
    Revaluation simulation = new Revaluation(horizon, weights, law, tail());
    remarks.note(
        "With short positions or debt, the figures in money come from a seeded simulation that revalues each position.");
    if (simulation.isUnbounded()) {
      remarks.note(
          "Under this model a short position's loss in money has no finite variance, so a longer simulation could show a larger average value at risk. The model mnig has lighter tails.");
    }
    return simulation.run(wealth, tools.workers());
  }

  public Optional<Appraisal.Active> active(Vector weights) {
    return stance
        .benchmark()
        .map(
            benchmark -> {
              Vector active = benchmark.active(weights);
              return new Difference(
                  named(active, any -> true),
                  benchmark.trackingError(weights),
                  var(active),
                  avar(active));
            });
  }

  /**
   * Returns the sectors that are held, the largest first. Positions that the model lacks count in
   * the weights alone.
   */
  public static List<Appraisal.Sector> sectors(
      Portfolio portfolio, Map<String, Double> unmeasured, Map<String, String> sectors) {
    Map<String, Double> weights = new LinkedHashMap<>(portfolio.weightsByAsset());
    weights.putAll(unmeasured);
    Map<String, List<String>> members =
        weights.keySet().stream()
            .filter(asset -> !sectors.isEmpty() && weights.getOrDefault(asset, 0.0) != 0)
            .collect(
                Collectors.groupingBy(
                    asset -> sectors.getOrDefault(asset, UNCLASSIFIED),
                    TreeMap::new,
                    Collectors.toList()));
    return members.entrySet().stream()
        .<Appraisal.Sector>map(
            sector -> {
              Map<String, Double> parts = new TreeMap<>();
              portfolio
                  .contributions()
                  .keySet()
                  .forEach(
                      id ->
                          parts.put(
                              id, sum(portfolio.contributionsByAsset(id), sector.getValue())));
              return new Part(
                  sector.getKey(),
                  sum(weights, sector.getValue()),
                  Collections.unmodifiableMap(parts));
            })
        .sorted(Comparator.comparingDouble(sector -> -sector.weight()))
        .toList();
  }

  private static double sum(Map<String, Double> byAsset, List<String> assets) {
    return assets.stream().mapToDouble(asset -> byAsset.getOrDefault(asset, 0.0)).sum();
  }

  public Selection.Standing standing(Vector weights, double wealth, double cash) {
    return new State(
        named(weights, weight -> weight != 0),
        cash,
        var(weights),
        avar(weights),
        money(weights, wealth),
        stance.benchmark().stream()
            .mapToDouble(benchmark -> benchmark.trackingError(weights))
            .findFirst());
  }

  public Map<String, Double> means() {
    return named(stance.prospect().yearlyMeans(), any -> true);
  }

  private Map<String, Double> named(Vector values, DoublePredicate wanted) {
    List<String> assets = stance.prospect().model().assets();
    Map<String, Double> named = new LinkedHashMap<>();
    IntStream.range(0, assets.size())
        .filter(j -> wanted.test(values.get(j)))
        .forEach(j -> named.put(assets.get(j), values.get(j)));
    return Collections.unmodifiableMap(named);
  }

  private double var(Vector weights) {
    return law(weights).map(law -> law.valueAtRisk(tail())).orElse(0.0);
  }

  private double avar(Vector weights) {
    return law(weights).map(law -> law.averageValueAtRisk(tail())).orElse(0.0);
  }

  /** Cash alone has no law, and no risk. */
  private Optional<ReturnLaw> law(Vector weights) {
    return Optional.of(weights)
        .filter(each -> each.dot(each) > 0)
        .map(stance.prospect().horizon()::portfolio);
  }

  private double tail() {
    return stance.prospect().outlook().tail();
  }
}
