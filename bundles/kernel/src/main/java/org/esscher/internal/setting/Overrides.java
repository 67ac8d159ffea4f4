package org.esscher.internal.setting;

import static org.esscher.numerics.internal.Figures.percent;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.esscher.Limits;
import org.esscher.Means;
import org.esscher.Request;
import org.esscher.api.Interval;
import org.esscher.api.InvalidInputException;
import org.esscher.numerics.internal.Names;

/**
 * Lays values by name over earlier ones, as flags over a file. Each replaces that of the same name,
 * however it is spelt. An end of a range that it leaves open stays, so no limit is lifted by the
 * way.
 */
final class Overrides {
  private Overrides() {}

  static Limits bounds(Limits old, List<Named<Interval>> later, Tables tables) {
    Map<String, String> replaced = replaced(old.bounds().keySet(), later, tables);
    Map<String, Interval> bounds = new HashMap<>(old.bounds());
    for (Named<Interval> each : later) {
      Interval earlier = bounds.remove(replaced.getOrDefault(each.name(), each.name()));
      bounds.put(
          each.name(), earlier == null ? each.value() : over(earlier, each.value(), each.name()));
    }
    return with(old, bounds, old.groups());
  }

  static Limits groups(Limits old, List<Named<RequestTypes.Members>> later) {
    List<Limits.Group> kept = new ArrayList<>(old.groups());
    List<Limits.Group> added = new ArrayList<>();
    for (Named<RequestTypes.Members> each : later) {
      Interval range = each.value().range();
      for (Limits.Group earlier : named(each.name(), kept)) {
        range = over(earlier.range(), range, "the group " + each.name());
        kept.remove(earlier);
      }
      added.add(new Limits.Group(each.name(), each.value().assets(), range));
    }
    kept.addAll(added);
    return with(old, old.bounds(), kept);
  }

  private static List<Limits.Group> named(String name, List<Limits.Group> groups) {
    List<Limits.Group> alike =
        groups.stream().filter(each -> Names.key(each.name()).equals(Names.key(name))).toList();
    return alike.size() < 2
        ? alike
        : alike.stream().filter(each -> each.name().equals(name)).toList();
  }

  static Means views(Means old, List<Named<String>> later, Tables tables) {
    Set<String> known = Set.copyOf(tables.assets());
    Names names = new Names(known);
    Set<String> subjects = new HashSet<>();
    later.forEach(view -> subjects.add(MatchedRequest.subject(view.name(), known, names)));
    List<Means.View> views = new ArrayList<>(old.views());
    views.removeIf(view -> subjects.contains(MatchedRequest.subject(view.subject(), known, names)));
    later.forEach(view -> views.add(Means.View.parse(view.name() + "=" + view.value())));
    return old.withViews(views);
  }

  static Request shock(Request old, List<Named<Double>> later, Tables tables) {
    Map<String, Double> shock = new HashMap<>(old.shock());
    replaced(old.shock().keySet(), later, tables).values().forEach(shock::remove);
    shock.putAll(Named.toMap(later));
    return old.withShock(shock);
  }

  /** Returns, by each later name, the earlier one that stands for the same asset. */
  private static <T> Map<String, String> replaced(
      Set<String> earlier, List<Named<T>> later, Tables tables) {
    Names names = new Names(tables.assets());
    names.matchAll(Stream.concat(earlier.stream(), later.stream().map(Named::name)).toList());
    Map<String, String> byAsset = new HashMap<>();
    earlier.forEach(name -> byAsset.put(names.match(name), name));
    Map<String, String> replaced = new HashMap<>();
    for (Named<T> each : later) {
      String old = byAsset.remove(names.match(each.name()));
      if (old != null) {
        replaced.put(each.name(), earlier.contains(each.name()) ? each.name() : old);
      }
    }
    return replaced;
  }

  private static Interval over(Interval earlier, Interval later, String subject) {
    return range(
        subject,
        Double.isFinite(later.lower()) ? later.lower() : earlier.lower(),
        Double.isFinite(later.upper()) ? later.upper() : earlier.upper());
  }

  /** Joins two ends that were given apart. */
  static Interval range(String subject, double lower, double upper) {
    if (lower > upper) {
      throw new InvalidInputException(
          "One limit holds %s to at least %s, and another to at most %s. Give both ends in one."
              .formatted(subject, percent(lower), percent(upper)));
    }
    return new Interval(lower, upper);
  }

  /** Replaces all bounds and groups at once. */
  static Limits with(Limits old, Map<String, Interval> bounds, List<Limits.Group> groups) {
    return new Limits(
        old.minWeight(),
        old.maxWeight(),
        bounds,
        groups,
        old.maxGross(),
        old.maxTurnover(),
        old.maxAssets(),
        old.minHolding(),
        old.sectors(),
        old.maxSector(),
        old.maxTrackingError());
  }
}
