package org.esscher.internal.selection;

import static org.esscher.numerics.internal.Figures.percent;

import java.util.Arrays;
import org.esscher.Limits;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Vector;
import org.esscher.internal.position.Budget;

/**
 * The limits that make a choice among assets, which no convex search can keep.
 *
 * @param most the most assets that may be held
 * @param least the least size of a holding
 */
record CardinalityLimits(int most, double least) {
  static CardinalityLimits of(Limits limits, Budget budget) {
    return new CardinalityLimits(
        limits.maxAssets().orElse(Integer.MAX_VALUE) - budget.kept().size(),
        limits.minHolding().orElse(0) / budget.share());
  }

  boolean allows(Vector weights) {
    return count(weights) <= most && Arrays.stream(weights.toArray()).noneMatch(this::isTooSmall);
  }

  boolean isTooSmall(double weight) {
    return weight != 0 && Math.abs(weight) < least - WeightSpace.BUDGET_TOLERANCE;
  }

  static long count(Vector weights) {
    return Arrays.stream(weights.toArray()).filter(weight -> weight != 0).count();
  }

  /** Refuses what the bounds alone rule out. Subtler conflicts show in the search. */
  void requireRoomIn(WeightSpace space) {
    double[] caps =
        Arrays.stream(space.upper().toArray())
            .filter(cap -> cap >= least)
            .map(cap -> -cap)
            .sorted()
            .toArray();
    if (most < 1) {
      throw new InvalidInputException(
          "The positions that are kept as they are leave no room for another asset. Allow more assets.");
    }
    double reach = -Arrays.stream(caps).limit(most).sum();
    if (reach < 1 - WeightSpace.BUDGET_TOLERANCE) {
      throw new InvalidInputException(
          most < caps.length
              ? "The caps of the %s assets that may be picked hold only %s of what is to be invested. Raise the largest weight, or allow more assets."
                  .formatted(most, percent(reach))
              : "The caps of the assets that can reach the least holding hold only %s of what is to be invested. Raise the largest weight, or lower the least holding."
                  .formatted(percent(reach)));
    }
  }
}
