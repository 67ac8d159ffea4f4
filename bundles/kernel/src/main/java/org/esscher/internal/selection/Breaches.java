package org.esscher.internal.selection;

import static org.esscher.numerics.internal.Figures.percent;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.esscher.Limits;
import org.esscher.Mandate;
import org.esscher.api.Interval;
import org.esscher.api.Vector;
import org.esscher.internal.mandate.Benchmark;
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
    addForEach("the cap", space.upper(), (weight, cap) -> weight - cap);
    addForEach("the least weight", space.lower(), (weight, floor) -> floor - weight);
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
    if (limits.minHolding().isPresent()) {
      double least = limits.minHolding().getAsDouble();
      addForEach(
          "the least holding",
          Vector.of(names.size(), j -> least),
          (weight, size) -> Math.min(Math.abs(weight), size - Math.abs(weight)));
    }
    if (limits.maxAssets().isPresent()) {
      int most = limits.maxAssets().getAsInt();
      String words = "at most " + most + " assets, with %s held, and the surplus weighs";
      gauges.add(
          new Gauge(
              weights -> words.formatted(CardinalityLimits.count(weights)),
              weights -> sizes(weights).sorted().limit(Math.max(0, names.size() - most)).sum(),
              1));
    }
  }

  private void addMoments(Mandate mandate, ResolvedMandate resolved) {
    int n = resolved.assets().size();
    if (mandate.limits().maxTrackingError().isPresent()) {
      double most = mandate.limits().maxTrackingError().getAsDouble();
      Benchmark benchmark = resolved.benchmark().orElseThrow();
      add(
          "tracking error at most " + percent(most),
          new Interval(0, most),
          weights -> benchmark.trackingError(Vector.of(n, weights::get)));
    }
    if (mandate.targetReturn().isPresent()) {
      double least = mandate.targetReturn().getAsDouble();
      Vector means = resolved.forecast().yearlyMeans();
      add(
          "mean return at least " + percent(least) + " a year",
          new Interval(least, Double.POSITIVE_INFINITY),
          weights -> means.dot(Vector.of(n, weights::get)));
    }
  }

  private void add(String words, Interval range, ToDoubleFunction<Vector> figure) {
    DoubleUnaryOperator beyond = value -> Math.abs(value - range.clamp(value));
    ToDoubleFunction<Vector> miss = weights -> beyond.applyAsDouble(figure.applyAsDouble(weights));
    gauges.add(new Gauge(weights -> words + ", by", miss, 1));
  }

  private void addForEach(String limit, Vector levels, DoubleBinaryOperator miss) {
    for (int j : IntStream.range(0, names.size()).toArray()) {
      double level = levels.get(j);
      Function<Vector, String> words =
          any -> limit + " of " + percent(level) + " on " + names.get(j) + ", by";
      gauges.add(new Gauge(words, weights -> miss.applyAsDouble(weights.get(j), level), OWN));
    }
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
    StringJoiner missed = new StringJoiner("; ");
    for (Gauge gauge : gauges) {
      double miss = gauge.miss().applyAsDouble(all);
      if (miss > NEGLIGIBLE) {
        String size = new BigDecimal(100 * miss, new MathContext(3)).toPlainString();
        missed.add(gauge.words().apply(all) + " " + size + "%");
      }
    }
    if (missed.length() > 0) {
      remarks.warn("limit-missed", cause + ", these limits are missed: " + missed + ". " + remedy);
    }
  }
}
