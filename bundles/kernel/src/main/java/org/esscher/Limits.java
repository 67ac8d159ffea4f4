package org.esscher;

import static org.esscher.numerics.internal.Figures.some;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.esscher.api.Interval;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Require;
import org.esscher.internal.selection.Limit;

/**
 * What weights a portfolio may have, besides that they add up to 1. All are shares of wealth.
 *
 * @param minWeight the least of each weight; if empty, 0, or minus the cap when the gross limit
 *     leaves room for short sales
 * @param maxWeight the cap on each weight; if empty, 0.1 from 20 assets on, and otherwise 1
 * @param bounds some assets' own bounds; an infinite end leaves the common one in place
 * @param groups limits on sums of weights
 * @param maxGross the most that the absolute weights may add up to
 * @param maxTurnover the most that the absolute changes against the holdings may add up to
 * @param maxAssets the most assets that may be held
 * @param minHolding the least size of a weight that is not 0
 * @param sectors each asset's sector; it may name more assets than there are
 * @param maxSector the cap on each sector's sum of weights
 * @param maxTrackingError the most that the return may deviate from the benchmark's, per root year
 */
public record Limits(
    OptionalDouble minWeight,
    OptionalDouble maxWeight,
    Map<String, Interval> bounds,
    List<Group> groups,
    OptionalDouble maxGross,
    OptionalDouble maxTurnover,
    OptionalInt maxAssets,
    OptionalDouble minHolding,
    Map<String, String> sectors,
    OptionalDouble maxSector,
    OptionalDouble maxTrackingError) {
  /** No short sales, and the default cap. */
  public static final Limits DEFAULT =
      new Limits(
          OptionalDouble.empty(),
          OptionalDouble.empty(),
          Map.of(),
          List.of(),
          OptionalDouble.empty(),
          OptionalDouble.empty());

  /**
   * A limit on the sum of some weights, such as a sector's.
   *
   * @param name its name in messages
   * @param assets its members
   * @param range where the sum must lie; an end may be infinite
   */
  public record Group(String name, List<String> assets, Interval range) {
    /** Copies the members, and checks the range. */
    public Group {
      assets = assets.stream().distinct().toList();
      requireShares("The limit on " + name, range, 3);
    }
  }

  /** Checks the numbers. */
  public Limits {
    bounds = Collections.unmodifiableMap(new TreeMap<>(bounds));
    groups = List.copyOf(groups);
    minWeight.ifPresent(value -> requireShare("The least weight", value, 1));
    maxWeight.ifPresent(value -> requireAbove0("The largest weight", value, 1));
    bounds.forEach((asset, range) -> requireShares("The bound on " + asset, range, 1));
    maxGross.ifPresent(value -> requireAbove0("The gross exposure", value, 10));
    maxTurnover.ifPresent(value -> requireFrom0("The turnover", value, 4));
    sectors = Collections.unmodifiableMap(new TreeMap<>(sectors));
    maxAssets.ifPresent(count -> Require.positive("The most assets", count));
    minHolding.ifPresent(value -> requireFrom0("The least holding", value, 1));
    maxSector.ifPresent(value -> requireAbove0("The cap on sectors", value, 1));
    maxTrackingError.ifPresent(value -> requireAbove0("The tracking error", value, 1));
  }

  /** Makes limits on the weights and their sums alone. */
  public Limits(
      OptionalDouble minWeight,
      OptionalDouble maxWeight,
      Map<String, Interval> bounds,
      List<Group> groups,
      OptionalDouble maxGross,
      OptionalDouble maxTurnover) {
    this(
        minWeight,
        maxWeight,
        bounds,
        groups,
        maxGross,
        maxTurnover,
        OptionalInt.empty(),
        OptionalDouble.empty(),
        Map.of(),
        OptionalDouble.empty(),
        OptionalDouble.empty());
  }

  private static void requireShares(String what, Interval range, int largest) {
    DoubleStream.of(range.lower(), range.upper())
        .filter(Double::isFinite)
        .forEach(end -> requireShare(what, end, largest));
  }

  private static void requireAbove0(String what, double value, int largest) {
    requireShare(what, Require.positive(what, value), largest);
  }

  private static void requireFrom0(String what, double value, int largest) {
    requireShare(what, Require.nonNegative(what, value), largest);
  }

  private static void requireShare(String what, double value, int largest) {
    if (!(Math.abs(value) <= largest)) {
      throw new InvalidInputException(
          "%s is a share of wealth, at most %s in size, but is %s. Write 10%% as 0.1."
              .formatted(what, largest, value));
    }
  }

  /** Returns these limits with another least weight. A negative one allows short sales. */
  public Limits withMinWeight(double floor) {
    return with(draft -> draft.minWeight = OptionalDouble.of(floor));
  }

  /** Returns these limits with another cap on each weight. */
  public Limits withMaxWeight(double cap) {
    return with(draft -> draft.maxWeight = OptionalDouble.of(cap));
  }

  /** Returns these limits with one asset's own bounds. */
  public Limits withBounds(String asset, Interval range) {
    Map<String, Interval> more = new TreeMap<>(bounds);
    more.put(asset, range);
    return with(draft -> draft.bounds = more);
  }

  /** Returns these limits with one more group, which replaces any of the same name. */
  public Limits withGroup(String name, List<String> assets, Interval range) {
    List<Group> more =
        Stream.concat(
                groups.stream().filter(each -> !each.name().equals(name)),
                Stream.of(new Group(name, assets, range)))
            .toList();
    return with(draft -> draft.groups = more);
  }

  /** Returns these limits with a limit on gross exposure: 1.6 for 130/30. */
  public Limits withMaxGross(double gross) {
    return with(draft -> draft.maxGross = OptionalDouble.of(gross));
  }

  /** Returns these limits with a limit on turnover, which counts purchases and sales. */
  public Limits withMaxTurnover(double turnover) {
    return with(draft -> draft.maxTurnover = OptionalDouble.of(turnover));
  }

  /** Returns these limits with a most number of assets that are held. */
  public Limits withMaxAssets(int count) {
    return with(draft -> draft.maxAssets = OptionalInt.of(count));
  }

  /** Returns these limits with a least size of each weight that is not 0. */
  public Limits withMinHolding(double size) {
    return with(draft -> draft.minHolding = OptionalDouble.of(size));
  }

  /** Returns these limits with the assets' sectors, by which risk is then summed too. */
  public Limits withSectors(Map<String, String> byAsset) {
    return with(draft -> draft.sectors = byAsset);
  }

  /** Returns these limits with one cap for all sectors. */
  public Limits withMaxSector(double cap) {
    return with(draft -> draft.maxSector = OptionalDouble.of(cap));
  }

  /** Returns these limits with a limit on the tracking error against the mandate's benchmark. */
  public Limits withMaxTrackingError(double yearly) {
    return with(draft -> draft.maxTrackingError = OptionalDouble.of(yearly));
  }

  Limits withoutTurnover() {
    return with(draft -> draft.maxTurnover = OptionalDouble.empty());
  }

  /** Returns these limits for a smaller universe, without what they say of other assets. */
  public Limits forAssets(Collection<String> assets) {
    Map<String, Interval> kept = new TreeMap<>(bounds);
    Set<String> known = Set.copyOf(assets);
    kept.keySet().retainAll(known);
    List<Group> smaller = new ArrayList<>();
    for (Group each : groups) {
      smaller.add(
          new Group(each.name, each.assets.stream().filter(known::contains).toList(), each.range));
    }
    return with(draft -> draft.bounds = kept).with(draft -> draft.groups = smaller);
  }

  /** Returns the assets that are not among some, although their own bounds demand a holding. */
  public List<String> requiredBesides(Collection<String> assets) {
    Set<String> known = Set.copyOf(assets);
    return bounds.entrySet().stream()
        .filter(each -> !known.contains(each.getKey()) && !each.getValue().contains(0))
        .map(Map.Entry::getKey)
        .toList();
  }

  /** Refuses limits on an asset that is not among some: a misspelt name must not lift a limit. */
  public void requireKnown(List<String> assets) {
    Set<String> unknown = new LinkedHashSet<>(bounds.keySet());
    groups.forEach(each -> unknown.addAll(each.assets()));
    assets.forEach(unknown::remove);
    if (!unknown.isEmpty()) {
      throw new InvalidInputException(
          "The limits name %s, but the assets are %s. Correct the names."
              .formatted(some(unknown), some(assets)));
    }
  }

  /** Returns the common cap for a number of assets. */
  public double cap(int assets) {
    return maxWeight.orElse(assets >= 20 ? 0.1 : 1);
  }

  /** Returns the common least weight for a number of assets. */
  public double floor(int assets) {
    return minWeight.orElse(maxGross.orElse(1) > 1 ? -cap(assets) : 0);
  }

  /** Returns the limits for a number of assets, in words. */
  public String describe(int assets) {
    return String.join("; ", Limit.words(this, assets));
  }

  private Limits with(Consumer<Draft> change) {
    Draft draft = new Draft();
    change.accept(draft);
    return new Limits(
        draft.minWeight,
        draft.maxWeight,
        draft.bounds,
        draft.groups,
        draft.maxGross,
        draft.maxTurnover,
        draft.maxAssets,
        draft.minHolding,
        draft.sectors,
        draft.maxSector,
        draft.maxTrackingError);
  }

  /** The components, while one is changed. */
  private final class Draft {
    private OptionalDouble minWeight = minWeight();
    private OptionalDouble maxWeight = maxWeight();
    private Map<String, Interval> bounds = bounds();
    private List<Group> groups = groups();
    private OptionalDouble maxGross = maxGross();
    private OptionalDouble maxTurnover = maxTurnover();
    private OptionalInt maxAssets = maxAssets();
    private OptionalDouble minHolding = minHolding();
    private Map<String, String> sectors = sectors();
    private OptionalDouble maxSector = maxSector();
    private OptionalDouble maxTrackingError = maxTrackingError();
  }
}
