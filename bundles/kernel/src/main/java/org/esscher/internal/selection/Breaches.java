package org.esscher.internal.selection;

import static org.esscher.numerics.internal.Figures.percent;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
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
 * Measures by how much given weights miss a mandate's limits, as they may before trading, after
 * rounding, or beside positions that stay.
 */
public final class Breaches {
  /** A limit on one weight counts this much more than one on a sum, which other assets can mend. */
  private static final double OWN = 1e3;

  private static final double NONE = Double.POSITIVE_INFINITY;
  private static final Figure.Term WEIGHT = (asset, weight) -> weight;

  private final List<Gauge> gauges = new ArrayList<>();
  private final List<String> names;
  private final Vector kept;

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
    addBounds(space.lower(), space.upper());
    for (Limit limit : all) {
      switch (limit.kind()) {
        case GROUP, SECTOR -> addSum(limit, membersOf(limit), WEIGHT);
        case GROSS -> addSum(limit, first(names.size()), (j, weight) -> Math.abs(weight));
        case TURNOVER ->
            addSum(
                limit, first(names.size()), (j, weight) -> Math.abs(weight - space.held().get(j)));
        case EACH_WEIGHT, OWN_WEIGHT -> {}
      }
    }
    addChoices(limits);
    addMoments(mandate, resolved);
  }

  private void addBounds(Vector floors, Vector caps) {
    for (int j = 0; j < names.size(); j++) {
      addOwn("the cap of " + percent(caps.get(j)), j, new Interval(-NONE, caps.get(j)), WEIGHT);
    }
    for (int j = 0; j < names.size(); j++) {
      double floor = floors.get(j);
      String limit = floor == 0 ? "no short sales" : "the least weight of " + percent(floor);
      addOwn(limit, j, new Interval(floor, NONE), WEIGHT);
    }
  }

  private void addChoices(Limits limits) {
    if (limits.minHolding().isPresent()) {
      double least = limits.minHolding().getAsDouble();
      Figure.Term intrusion = (j, weight) -> Math.min(Math.abs(weight), least - Math.abs(weight));
      for (int j = 0; j < names.size(); j++) {
        addOwn("the least holding of " + percent(least), j, new Interval(-NONE, 0), intrusion);
      }
    }
    int most = limits.maxAssets().orElse(names.size());
    if (most < names.size()) {
      String words = "at most " + most + " assets, with %s held, and the surplus weighs";
      gauges.add(
          new Gauge(
              weights -> words.formatted(CardinalityLimits.count(weights)),
              first(names.size()),
              weights -> new Figure.Surplus(most, weights),
              new Interval(-NONE, 0),
              1));
    }
  }

  private void addMoments(Mandate mandate, ResolvedMandate resolved) {
    List<Integer> measured = first(resolved.assets().size());
    if (mandate.limits().maxTrackingError().isPresent()) {
      double most = mandate.limits().maxTrackingError().getAsDouble();
      Benchmark benchmark = resolved.benchmark().orElseThrow();
      gauges.add(
          new Gauge(
              any -> "tracking error at most " + percent(most) + ", by",
              measured,
              weights -> new Figure.TrackingError(benchmark, weights),
              new Interval(0, most),
              1));
    }
    if (mandate.targetReturn().isPresent()) {
      double least = mandate.targetReturn().getAsDouble();
      Vector means = resolved.forecast().yearlyMeans();
      String words = "mean return at least " + percent(least) + " a year";
      addSum(words, new Interval(least, NONE), measured, (j, weight) -> means.get(j) * weight, 1);
    }
  }

  private void addOwn(String limit, int asset, Interval range, Figure.Term term) {
    addSum(limit + " on " + names.get(asset), range, List.of(asset), term, OWN);
  }

  private void addSum(Limit limit, List<Integer> assets, Figure.Term term) {
    addSum(limit.words(), limit.range(), assets, term, 1);
  }

  private void addSum(
      String words, Interval range, List<Integer> assets, Figure.Term term, double urgency) {
    Function<Vector, Figure> sum = weights -> new Figure.Sum(assets, term, weights);
    gauges.add(new Gauge(any -> words + ", by", assets, sum, range, urgency));
  }

  private List<Integer> membersOf(Limit limit) {
    Vector members = limit.members(names);
    return first(names.size()).stream().filter(j -> members.get(j) != 0).toList();
  }

  private static List<Integer> first(int count) {
    return IntStream.range(0, count).boxed().toList();
  }

  private Vector withKept(Vector weights) {
    return Vector.of(
        names.size(), j -> j < weights.size() ? weights.get(j) : kept.get(j - weights.size()));
  }

  /** Starts to follow the misses from some weights of the model's assets. */
  public Misses from(Vector weights) {
    return new Misses(gauges, withKept(weights));
  }

  private List<String> missedBy(Vector weights, List<Gauge> among) {
    Vector all = withKept(weights);
    List<String> missed = new ArrayList<>();
    for (Gauge gauge : among) {
      double miss = gauge.missAt(all);
      if (miss > Gauge.NEGLIGIBLE) {
        String size = new BigDecimal(100 * miss, new MathContext(3)).toPlainString();
        missed.add(gauge.words().apply(all) + " " + size + "%");
      }
    }
    return missed;
  }

  /** Tells whether some weights keep every limit. */
  public boolean areKeptBy(Vector weights) {
    return missedBy(weights, gauges).isEmpty();
  }

  /** Names the limits that some weights miss and others keep. */
  public List<String> mendedBetween(Vector before, Vector after) {
    Vector all = withKept(after);
    return missedBy(
        before, gauges.stream().filter(gauge -> gauge.missAt(all) <= Gauge.NEGLIGIBLE).toList());
  }

  /** Warns of each limit that is missed, between a cause and a remedy. */
  public void warnOf(Vector weights, String cause, String remedy, Remarks remarks) {
    List<String> missed = missedBy(weights, gauges);
    if (!missed.isEmpty()) {
      remarks.warn(
          "limit-missed",
          "%s, these limits are missed: %s. %s"
              .formatted(cause, String.join("; ", missed), remedy));
    }
  }
}
