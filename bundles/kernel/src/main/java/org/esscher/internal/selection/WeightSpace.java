package org.esscher.internal.selection;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.esscher.api.Interval;
import org.esscher.api.Vector;
import org.esscher.internal.ByAsset;

/**
 * The weights that some limits allow, as a polytope.
 *
 * <p>Each asset's range is cut at 0 and at its holding, and a variable says how much of each piece
 * is filled. Gross exposure and turnover are then linear. Filling pieces out of order only
 * overstates them, so an optimum gains nothing by it.
 */
final class WeightSpace {
  /** No real weight comes near this. */
  static final double FAR = 100;

  /** The rounding of a sum of thousands of weights. */
  static final double BUDGET_TOLERANCE = 1e-11;

  /** The violation that the contract of an optimizer's problem calls negligible. */
  static final double LIMIT_TOLERANCE = 1e-9;

  private final double[] lower;
  private final double[] upper;
  private final Vector held;
  private final double soldOff;
  private final List<Sum> sums;
  private final List<Piece> pieces = new ArrayList<>();
  private final List<Linear> excesses = new ArrayList<>();
  private final Linear turnover;

  /** A stretch of one asset's weight. */
  record Piece(int asset, double from, double length) {
    double filledBy(Vector weights) {
      return Math.max(0, Math.min(length, weights.get(asset) - from));
    }
  }

  /** The function {@code offset + slopes'x} of the variables. */
  record Linear(double offset, Vector slopes) {
    double at(Vector x) {
      return offset + slopes.dot(x);
    }

    /** Returns {@code factor (this - level)}. */
    Linear beyond(double level, double factor) {
      return new Linear(
          factor * (offset - level), Vector.of(slopes.size(), k -> factor * slopes.get(k)));
    }
  }

  /** A limit on a sum over the assets, with the factors of those that it names. */
  private record Sum(Limit.Kind kind, Vector members, Interval range) {}

  static WeightSpace of(List<String> assets, List<Limit> limits, Map<String, Double> holdings) {
    int n = assets.size();
    double[] lower = Vector.of(n, j -> -FAR).toArray();
    double[] upper = Vector.of(n, j -> FAR).toArray();
    List<Sum> sums = new ArrayList<>();
    for (Limit limit : limits) {
      Interval range = limit.range();
      // Own bounds come after the common ones, and win over them on both sides.
      switch (limit.kind()) {
        case EACH_WEIGHT -> IntStream.range(0, n).forEach(j -> bound(j, range, lower, upper));
        case OWN_WEIGHT ->
            IntStream.of(assets.indexOf(limit.assets().get(0)))
                .filter(j -> j >= 0)
                .forEach(j -> bound(j, range, lower, upper));
        case GROUP, SECTOR, GROSS, TURNOVER ->
            sums.add(new Sum(limit.kind(), limit.members(assets), range));
      }
    }
    double soldOff = ByAsset.gross(ByAsset.besides(assets, holdings));
    return new WeightSpace(lower, upper, ByAsset.over(assets, holdings), soldOff, sums);
  }

  private WeightSpace(double[] lower, double[] upper, Vector held, double soldOff, List<Sum> sums) {
    this.lower = lower;
    this.upper = upper;
    this.held = held;
    this.soldOff = soldOff;
    this.sums = sums;
    int n = lower.length;
    boolean gross = sums.stream().anyMatch(sum -> sum.kind() == Limit.Kind.GROSS);
    for (int j = 0; j < n; j++) {
      cut(j, gross);
    }
    turnover = distance(held).beyond(-soldOff, 1);
    excesses.add(sum(Vector.of(n, j -> 1)).beyond(1, 1));
    for (Sum each : sums) {
      confine(
          each.kind() == Limit.Kind.GROSS
              ? distance(Vector.of(new double[n]))
              : each.kind() == Limit.Kind.TURNOVER ? turnover : sum(each.members()),
          each.range());
    }
  }

  /** Returns this space with other bounds on the weights. */
  WeightSpace within(double[] least, double[] most) {
    return new WeightSpace(least, most, held, soldOff, sums);
  }

  private static void bound(int asset, Interval range, double[] lower, double[] upper) {
    lower[asset] = Double.isFinite(range.lower()) ? range.lower() : lower[asset];
    upper[asset] = Double.isFinite(range.upper()) ? range.upper() : upper[asset];
  }

  private void cut(int asset, boolean atZero) {
    double[] ends =
        DoubleStream.of(lower[asset], upper[asset], held.get(asset), atZero ? 0 : lower[asset])
            .filter(end -> end >= lower[asset] && end <= upper[asset])
            .map(end -> end + 0.0)
            .sorted()
            .distinct()
            .toArray();
    for (int k = 1; k < ends.length; k++) {
      pieces.add(new Piece(asset, ends[k - 1], ends[k] - ends[k - 1]));
    }
  }

  private void confine(Linear value, Interval range) {
    if (Double.isFinite(range.upper())) {
      excesses.add(value.beyond(range.upper(), 1));
    }
    if (Double.isFinite(range.lower())) {
      excesses.add(value.beyond(range.lower(), -1));
    }
  }

  /** Returns {@code factors'w}. */
  Linear sum(Vector factors) {
    return new Linear(
        factors.dot(Vector.of(lower)),
        Vector.of(pieces.size(), k -> factors.get(pieces.get(k).asset())));
  }

  /** Returns the sum of absolute differences from weights at which the ranges are cut. */
  private Linear distance(Vector centre) {
    return new Linear(
        Vector.of(lower.length, j -> Math.abs(lower[j] - centre.get(j))).sum(),
        Vector.of(
            pieces.size(), k -> pieces.get(k).from() < centre.get(pieces.get(k).asset()) ? -1 : 1));
  }

  Linear turnover() {
    return turnover;
  }

  /**
   * Returns the constraints: the budget, which must be 0, and then those that must not exceed 0.
   */
  List<Linear> excesses() {
    return Collections.unmodifiableList(excesses);
  }

  List<Piece> pieces() {
    return Collections.unmodifiableList(pieces);
  }

  Vector lower() {
    return Vector.of(lower);
  }

  Vector upper() {
    return Vector.of(upper);
  }

  Vector held() {
    return held;
  }

  Vector weights(Vector x) {
    double[] weights = lower.clone();
    for (int k = 0; k < pieces.size(); k++) {
      weights[pieces.get(k).asset()] += x.get(k);
    }
    return Vector.of(weights);
  }

  /** Returns the variables of some weights, which are first moved within their bounds. */
  Vector locate(Vector weights) {
    return Vector.of(pieces.size(), k -> pieces.get(k).filledBy(weights));
  }

  /**
   * Tells whether weights keep their bounds exactly, and the budget and the other limits to
   * rounding.
   */
  boolean allows(Vector weights) {
    Vector x = locate(weights);
    return IntStream.range(0, lower.length)
            .allMatch(j -> weights.get(j) >= lower[j] && weights.get(j) <= upper[j])
        && Math.abs(weights.sum() - 1) <= BUDGET_TOLERANCE
        && excesses.stream().allMatch(excess -> excess.at(x) <= LIMIT_TOLERANCE);
  }
}
