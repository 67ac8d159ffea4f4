package org.esscher;

import static org.esscher.numerics.internal.Figures.some;

import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.Collectors;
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
 */
public record Limits(
    OptionalDouble minWeight,
    OptionalDouble maxWeight,
    Map<String, Interval> bounds,
    List<Group> groups,
    OptionalDouble maxGross,
    OptionalDouble maxTurnover) {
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
    maxWeight.ifPresent(
        value ->
            requireShare("The largest weight", Require.positive("The largest weight", value), 1));
    bounds.forEach((asset, range) -> requireShares("The bound on " + asset, range, 1));
    maxGross.ifPresent(
        value ->
            requireShare("The gross exposure", Require.positive("The gross exposure", value), 10));
    maxTurnover.ifPresent(
        value -> requireShare("The turnover", Require.nonNegative("The turnover", value), 4));
  }

  private static void requireShares(String what, Interval range, int largest) {
    DoubleStream.of(range.lower(), range.upper())
        .filter(Double::isFinite)
        .forEach(end -> requireShare(what, end, largest));
  }

  private static void requireShare(String what, double value, int largest) {
    if (!(Math.abs(value) <= largest)) {
      throw new InvalidInputException(
          what
              + " is a share of wealth, at most "
              + largest
              + " in size, but is "
              + value
              + ". Write 10% as 0.1.");
    }
  }

  /** Returns these limits with another least weight. A negative one allows short sales. */
  public Limits withMinWeight(double floor) {
    return new Limits(OptionalDouble.of(floor), maxWeight, bounds, groups, maxGross, maxTurnover);
  }

  /** Returns these limits with another cap on each weight. */
  public Limits withMaxWeight(double cap) {
    return new Limits(minWeight, OptionalDouble.of(cap), bounds, groups, maxGross, maxTurnover);
  }

  /** Returns these limits with one asset's own bounds. */
  public Limits withBounds(String asset, Interval range) {
    Map<String, Interval> more = new TreeMap<>(bounds);
    more.put(asset, range);
    return new Limits(minWeight, maxWeight, more, groups, maxGross, maxTurnover);
  }

  /** Returns these limits with one more group, which replaces any of the same name. */
  public Limits withGroup(String name, List<String> assets, Interval range) {
    List<Group> more =
        Stream.concat(
                groups.stream().filter(each -> !each.name().equals(name)),
                Stream.of(new Group(name, assets, range)))
            .toList();
    return new Limits(minWeight, maxWeight, bounds, more, maxGross, maxTurnover);
  }

  /** Returns these limits with a limit on gross exposure: 1.6 for 130/30. */
  public Limits withMaxGross(double gross) {
    return new Limits(minWeight, maxWeight, bounds, groups, OptionalDouble.of(gross), maxTurnover);
  }

  /** Returns these limits with a limit on turnover, which counts purchases and sales. */
  public Limits withMaxTurnover(double turnover) {
    return new Limits(minWeight, maxWeight, bounds, groups, maxGross, OptionalDouble.of(turnover));
  }

  /** Returns these limits for a smaller universe, without what they say of other assets. */
  public Limits forAssets(Collection<String> assets) {
    Map<String, Interval> kept = new TreeMap<>(bounds);
    kept.keySet().retainAll(assets);
    return new Limits(
        minWeight,
        maxWeight,
        kept,
        groups.stream()
            .map(
                each ->
                    new Group(
                        each.name(),
                        each.assets().stream().filter(assets::contains).toList(),
                        each.range()))
            .toList(),
        maxGross,
        maxTurnover);
  }

  /** Returns the assets that are not among some, although their own bounds demand a holding. */
  public List<String> requiredBesides(Collection<String> assets) {
    return bounds.entrySet().stream()
        .filter(each -> !assets.contains(each.getKey()) && !each.getValue().contains(0))
        .map(Map.Entry::getKey)
        .toList();
  }

  /** Refuses limits on an asset that is not among some: a misspelt name must not lift a limit. */
  public void requireKnown(List<String> assets) {
    List<String> unknown =
        Stream.concat(
                bounds.keySet().stream(), groups.stream().flatMap(each -> each.assets().stream()))
            .distinct()
            .filter(name -> !assets.contains(name))
            .toList();
    if (!unknown.isEmpty()) {
      throw new InvalidInputException(
          "The limits name "
              + some(unknown)
              + ", but the assets are "
              + some(assets)
              + ". Correct the names.");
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
    return Limit.all(this, assets).stream()
        .filter(Limit::isWorthSaying)
        .map(Limit::words)
        .collect(Collectors.joining("; "));
  }
}
