package org.esscher.internal.selection;

import static org.esscher.numerics.internal.Figures.percent;

import java.util.ArrayList;
import java.util.List;
import org.esscher.Limits;
import org.esscher.api.Interval;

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
    GROSS,
    TURNOVER
  }

  public static List<Limit> all(Limits limits, int assets) {
    List<Limit> all = new ArrayList<>();
    double floor = limits.floor(assets);
    all.add(
        new Limit(
            Kind.EACH_WEIGHT,
            List.of(),
            new Interval(floor, NONE),
            floor == 0 ? "no short sales" : "each weight at least " + percent(floor)));
    all.add(
        of(Kind.EACH_WEIGHT, "each weight", List.of(), new Interval(-NONE, limits.cap(assets))));
    limits
        .bounds()
        .forEach((asset, range) -> all.add(of(Kind.OWN_WEIGHT, asset, List.of(asset), range)));
    limits
        .groups()
        .forEach(
            group ->
                all.add(
                    of(Kind.GROUP, "the group " + group.name(), group.assets(), group.range())));
    limits
        .maxGross()
        .ifPresent(
            most ->
                all.add(of(Kind.GROSS, "gross exposure", List.of(), new Interval(-NONE, most))));
    limits
        .maxTurnover()
        .ifPresent(
            most -> all.add(of(Kind.TURNOVER, "turnover", List.of(), new Interval(-NONE, most))));
    return all;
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

  public boolean isWorthSaying() {
    return kind != Kind.EACH_WEIGHT || range.upper() != 1;
  }

  /**
   * Returns this limit with room for any weights. An own bound stays, so that the common ones still
   * do not reach its asset.
   */
  Limit lifted(double far) {
    return new Limit(
        kind,
        assets,
        kind == Kind.OWN_WEIGHT
            ? new Interval(
                Double.isFinite(range.lower()) ? -far : -NONE,
                Double.isFinite(range.upper()) ? far : NONE)
            : Interval.ALL,
        words);
  }
}
