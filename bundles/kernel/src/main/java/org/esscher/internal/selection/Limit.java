package org.esscher.internal.selection;

import static org.esscher.numerics.internal.Figures.percent;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.esscher.Limits;
import org.esscher.api.Interval;
import org.esscher.api.Vector;
import org.esscher.internal.ByAsset;
import org.esscher.internal.position.Budget;

/**
 * One of a mandate's limits, which a message can name and a search for conflicts can lift.
 *
 * @param kind what it limits
 * @param assets the assets that it concerns; empty if all
 * @param range the values that it allows
 * @param words how messages name it
 */
public record Limit(Kind kind, List<String> assets, Interval range, String words) {
  private static final double NONE = Double.POSITIVE_INFINITY;

  enum Kind {
    EACH_WEIGHT,
    OWN_WEIGHT,
    GROUP,
    SECTOR,
    GROSS,
    TURNOVER
  }

  /** Returns the limits that are linear in the weights. */
  static List<Limit> all(Limits limits, int assets) {
    List<Limit> all = new ArrayList<>();
    double floor = limits.floor(assets);
    String least = floor == 0 ? "no short sales" : "each weight at least " + percent(floor);
    all.add(new Limit(Kind.EACH_WEIGHT, List.of(), new Interval(floor, NONE), least));
    all.add(cap(Kind.EACH_WEIGHT, "each weight", List.of(), limits.cap(assets)));
    limits
        .bounds()
        .forEach((name, range) -> all.add(of(Kind.OWN_WEIGHT, name, List.of(name), range)));
    for (Limits.Group group : limits.groups()) {
      all.add(of(Kind.GROUP, "the group " + group.name(), group.assets(), group.range()));
    }
    if (limits.maxSector().isPresent()) {
      double most = limits.maxSector().getAsDouble();
      ByAsset.grouped(limits.sectors())
          .forEach(
              (name, members) -> all.add(cap(Kind.SECTOR, "the sector " + name, members, most)));
    }
    limits.maxGross().ifPresent(x -> all.add(cap(Kind.GROSS, "gross exposure", List.of(), x)));
    limits.maxTurnover().ifPresent(x -> all.add(cap(Kind.TURNOVER, "turnover", List.of(), x)));
    return all;
  }

  private static Limit cap(Kind kind, String subject, List<String> assets, double most) {
    return of(kind, subject, assets, new Interval(-NONE, most));
  }

  private static Limit of(Kind kind, String subject, List<String> assets, Interval range) {
    String words =
        range.lower() == -NONE
            ? " at most " + percent(range.upper())
            : range.upper() == NONE
                ? " at least " + percent(range.lower())
                : " from " + percent(range.lower()) + " to " + percent(range.upper());
    return new Limit(kind, assets, range, subject + words);
  }

  /** Returns all of some limits that are worth saying, in words. */
  public static List<String> words(Limits limits, int assets) {
    List<String> words = new ArrayList<>();
    for (Limit each : all(limits, assets)) {
      if (each.kind != Kind.SECTOR && (each.kind != Kind.EACH_WEIGHT || each.range.upper() != 1)) {
        words.add(each.words);
      }
    }
    limits.maxSector().ifPresent(cap -> words.add("each sector at most " + percent(cap)));
    limits.maxAssets().ifPresent(most -> words.add("at most " + most + " assets"));
    limits.minHolding().ifPresent(least -> words.add("each holding at least " + percent(least)));
    limits
        .maxTrackingError()
        .ifPresent(most -> words.add("tracking error at most " + percent(most)));
    return words;
  }

  /** Returns this limit on the weights of a search that allots only a part of the wealth. */
  Limit within(Budget budget) {
    double used =
        switch (kind) {
          case GROUP, SECTOR ->
              assets.stream().mapToDouble(asset -> budget.kept().getOrDefault(asset, 0.0)).sum();
          case GROSS -> ByAsset.gross(budget.kept());
          case EACH_WEIGHT, OWN_WEIGHT, TURNOVER -> 0;
        };
    return new Limit(kind, assets, budget.left(range, used), words);
  }

  /** Returns 1 for each of some assets that this limit names, and 0 for the others. */
  Vector members(List<String> all) {
    Set<String> named = Set.copyOf(assets);
    return Vector.of(all.size(), j -> named.contains(all.get(j)) ? 1 : 0);
  }

  /**
   * Returns this limit with room for any weights. An own bound stays, so that the common ones still
   * do not reach its asset.
   */
  Limit lifted(double far) {
    double lower = kind == Kind.OWN_WEIGHT && Double.isFinite(range.lower()) ? -far : -NONE;
    double upper = kind == Kind.OWN_WEIGHT && Double.isFinite(range.upper()) ? far : NONE;
    return new Limit(kind, assets, new Interval(lower, upper), words);
  }
}
