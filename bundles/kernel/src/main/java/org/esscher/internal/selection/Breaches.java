package org.esscher.internal.selection;

import static org.esscher.numerics.internal.Figures.percent;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.esscher.Limits;
import org.esscher.Mandate;
import org.esscher.api.Interval;
import org.esscher.api.Vector;
import org.esscher.internal.mandate.ResolvedMandate;
import org.esscher.internal.position.Budget;
import org.esscher.spi.Remarks;

/**
 * Measures by how much given weights miss a mandate's limits, as they may after rounding, or beside
 * positions that stay.
 */
public final class Breaches {
  /** A smaller miss is rounding. */
  private static final double NEGLIGIBLE = 10 * WeightSpace.LIMIT_TOLERANCE;

  /** A limit on one weight counts this much more than one on a sum, which other assets can mend. */
  private static final double OWN = 1e3;

  private final List<Gauge> gauges = new ArrayList<>();
  private final List<String> names;
  private final Vector kept;

  /** A limit in words, how far weights are beyond it, and how much that counts. */
  private record Gauge(
      Function<Vector, String> words, ToDoubleFunction<Vector> miss, double urgency) {}

  /** Takes the mandate as applied, with the present weights as its holdings. */
  public Breaches(ResolvedMandate resolved, Budget budget) {
    Mandate mandate = resolved.mandate();
    List<String> assets = resolved.assets();
    names = budget.namesBeside(assets);
    kept = Vector.of(budget.kept().values().stream().mapToDouble(weight -> weight).toArray());
    Limits limits = mandate.limits();
    List<Limit> all = Limit.all(limits, assets.size());
    Map<String, Double> held = new HashMap<>(mandate.holdings().orElse(Map.of()));
    held.putAll(budget.kept());
    WeightSpace space = WeightSpace.of(names, all, held);
    addForEach(
        j -> "the cap of " + percent(space.upper().get(j)) + " on " + names.get(j),
        space.upper(),
        (weight, cap) -> weight - cap);
    addForEach(
        j -> "the least weight of " + percent(space.lower().get(j)) + " on " + names.get(j),
        space.lower(),
        (weight, floor) -> floor - weight);
    for (Limit limit : all) {
      Vector members = limit.members(names);
      switch (limit.kind()) {
        case GROUP, SECTOR -> add(limit.words(), limit.range(), members::dot);
        case GROSS -> add(limit.words(), limit.range(), weights -> sizes(weights).sum());
        case TURNOVER ->
            add(
                limit.words(),
                limit.range(),
                weights ->
                    sizes(Vector.of(names.size(), j -> weights.get(j) - space.held().get(j)))
                        .sum());
        case EACH_WEIGHT, OWN_WEIGHT -> {}
      }
    }
    addChoices(limits);
    addMoments(mandate, resolved);
  }

  private void addChoices(Limits limits) {
    limits
        .minHolding()
        .ifPresent(
            least ->
                addForEach(
                    j -> "the least holding of " + percent(least) + " on " + names.get(j),
                    Vector.of(names.size(), j -> least),
                    (weight, size) -> Math.min(Math.abs(weight), size - Math.abs(weight))));
    limits
        .maxAssets()
        .ifPresent(
            most ->
                gauges.add(
                    new Gauge(
                        weights ->
                            "at most "
                                + most
                                + " assets, with "
                                + CardinalityLimits.count(weights)
                                + " held, and the surplus weighs",
                        weights ->
                            sizes(weights).sorted().limit(Math.max(0, names.size() - most)).sum(),
                        1)));
  }

  private void addMoments(Mandate mandate, ResolvedMandate resolved) {
    int n = resolved.assets().size();
    mandate
        .limits()
        .maxTrackingError()
        .ifPresent(
            most ->
                add(
                    "tracking error at most " + percent(most),
                    new Interval(0, most),
                    weights ->
                        resolved
                            .benchmark()
                            .orElseThrow()
                            .trackingError(Vector.of(n, weights::get))));
    mandate
        .targetReturn()
        .ifPresent(
            least -> {
              Vector means = resolved.forecast().yearlyMeans();
              add(
                  "mean return at least " + percent(least) + " a year",
                  new Interval(least, Double.POSITIVE_INFINITY),
                  weights -> means.dot(Vector.of(n, weights::get)));
            });
  }

  private void add(String words, Interval range, ToDoubleFunction<Vector> figure) {
    gauges.add(
        new Gauge(
            weights -> words + ", by",
            weights -> {
              double value = figure.applyAsDouble(weights);
              return Math.abs(value - range.clamp(value));
            },
            1));
  }

  private void addForEach(IntFunction<String> words, Vector levels, DoubleBinaryOperator miss) {
    IntStream.range(0, names.size())
        .forEach(
            j ->
                gauges.add(
                    new Gauge(
                        weights -> words.apply(j) + ", by",
                        weights -> miss.applyAsDouble(weights.get(j), levels.get(j)),
                        OWN)));
  }

  private static DoubleStream sizes(Vector weights) {
    return Arrays.stream(weights.toArray()).map(Math::abs);
  }

  private Vector withKept(Vector weights) {
    return Vector.of(
        names.size(), j -> j < weights.size() ? weights.get(j) : kept.get(j - weights.size()));
  }

  /** Returns a weighted sum of the misses of the weights of the model's assets. */
  public double total(Vector weights) {
    Vector all = withKept(weights);
    double total = 0;
    for (Gauge gauge : gauges) {
      double miss = gauge.miss().applyAsDouble(all);
      total += miss > NEGLIGIBLE ? gauge.urgency() * miss : 0;
    }
    return total;
  }

  /** Warns of each limit that is missed, between a cause and a remedy. */
  public void warnOf(Vector weights, String cause, String remedy, Remarks remarks) {
    Vector all = withKept(weights);
    List<String> missed =
        gauges.stream()
            .filter(gauge -> gauge.miss().applyAsDouble(all) > NEGLIGIBLE)
            .map(
                gauge ->
                    gauge.words().apply(all)
                        + " "
                        + new BigDecimal(100 * gauge.miss().applyAsDouble(all), new MathContext(3))
                            .toPlainString()
                        + "%")
            .toList();
    if (!missed.isEmpty()) {
      remarks.warn(
          "limit-missed",
          cause + ", these limits are missed: " + String.join("; ", missed) + ". " + remedy);
    }
  }
}
