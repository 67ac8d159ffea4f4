package org.esscher.internal.selection;

import static org.esscher.numerics.internal.Figures.brief;
import static org.esscher.numerics.internal.Figures.some;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.optim.linear.LinearConstraint;
import org.apache.commons.math3.optim.linear.LinearConstraintSet;
import org.apache.commons.math3.optim.linear.LinearObjectiveFunction;
import org.apache.commons.math3.optim.linear.NonNegativeConstraint;
import org.apache.commons.math3.optim.linear.PivotSelectionRule;
import org.apache.commons.math3.optim.linear.Relationship;
import org.apache.commons.math3.optim.linear.SimplexSolver;
import org.esscher.Limits;
import org.esscher.Mandate;
import org.esscher.Means;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Remedy;
import org.esscher.api.Vector;
import org.esscher.internal.mandate.Benchmark;
import org.esscher.internal.position.Budget;

/**
 * Refuses an impossible mandate, naming a set of limits that conflict and of which none is spare.
 */
final class Feasibility {
  /** Ten caps of 0.1 add up to 1 only within this. */
  private static final double ROUNDING = 1e-12;

  /** A tenth of what a search may leave, so that it has room. */
  private static final double MOST_VIOLATION = WeightSpace.LIMIT_TOLERANCE / 10;

  /** The simplex solver's own default for telling two pivots apart. */
  private static final int PIVOT_ULPS = 10;

  private static final double BASIS_POINTS = 1e4;

  private Feasibility() {}

  /** Returns the weights that a mandate allows among some assets, if there are any. */
  static WeightSpace spaceOf(Mandate mandate, List<String> assets, Budget budget) {
    mandate.limits().requireKnown(budget.namesBeside(assets));
    requireInputs(mandate, assets);
    Map<String, Double> holdings =
        new TreeMap<>(mandate.holdings().filter(held -> mandate.needsHoldings()).orElse(Map.of()));
    holdings.replaceAll((asset, weight) -> weight / budget.share());
    List<Limit> limits =
        Limit.all(mandate.limits(), assets.size()).stream()
            .map(each -> each.within(budget))
            .collect(Collectors.toCollection(ArrayList::new));
    WeightSpace space = WeightSpace.of(assets, limits, holdings);
    if (space.upper().sum() < 1 - ROUNDING) {
      double share = budget.share();
      double enough = Math.ceil(BASIS_POINTS * share / assets.size()) / BASIS_POINTS;
      String remedy =
          mandate.limits().bounds().isEmpty() ? "the largest weight to at least " + enough : "some";
      throw new InvalidInputException(
          "The caps of %s assets add up to %s, so the weights cannot add up to %s. Raise %s."
              .formatted(assets.size(), brief(share * space.upper().sum()), brief(share), remedy));
    }
    if (isFeasible(space)) {
      CardinalityLimits.of(mandate.limits(), budget).requireRoomIn(space);
      return space;
    }
    List<String> needed = new ArrayList<>();
    // The common bounds come first and are tried last, so they are blamed only if they must be.
    for (int k = limits.size() - 1; k >= 0; k--) {
      Limit limit = limits.set(k, limits.get(k).lifted(WeightSpace.FAR));
      if (isFeasible(WeightSpace.of(assets, limits, holdings))) {
        limits.set(k, limit);
        needed.add(0, limit.words());
      }
    }
    throw new InvalidInputException(
        "No weights that add up to 1 meet all of these limits: %s. Loosen one of them."
            .formatted(some(needed)));
  }

  private static void requireInputs(Mandate mandate, List<String> assets) {
    Limits limits = mandate.limits();
    if (mandate.needsHoldings() && mandate.holdings().isEmpty()) {
      throw new InvalidInputException(
              "Turnover and costs count against the present holdings. Give them.")
          .mendedBy(Remedy.GIVE_HOLDINGS);
    }
    if (mandate.benchmark().isEmpty()
        && (mandate.relative()
            || limits.maxTrackingError().isPresent()
            || mandate.means().source() == Means.Source.EQUILIBRIUM)) {
      throw Benchmark.missing();
    }
    if (limits.maxSector().isPresent() && Collections.disjoint(limits.sectors().keySet(), assets)) {
      throw new InvalidInputException(
              "The cap on sectors needs the sectors of the assets, which are %s. Give them."
                  .formatted(some(assets)))
          .mendedBy(Remedy.GIVE_SECTORS);
    }
  }

  static boolean isFeasible(WeightSpace space) {
    Vector lower = space.lower();
    Vector upper = space.upper();
    if (IntStream.range(0, lower.size()).anyMatch(j -> lower.get(j) > upper.get(j))
        || lower.sum() > 1 + ROUNDING
        || upper.sum() < 1 - ROUNDING) {
      return false;
    }
    return space.excesses().size() == 1 || leastViolation(space) <= MOST_VIOLATION;
  }

  /** A linear programme, kept small by merging the pieces that every constraint treats alike. */
  private static double leastViolation(WeightSpace space) {
    List<WeightSpace.Linear> excesses = new ArrayList<>(space.excesses());
    excesses.add(excesses.get(0).beyond(0, -1));
    Map<Vector, Double> lengths = new LinkedHashMap<>();
    for (int k = 0; k < space.pieces().size(); k++) {
      int piece = k;
      lengths.merge(
          Vector.of(excesses.size(), row -> excesses.get(row).slopes().get(piece)),
          space.pieces().get(k).length(),
          Double::sum);
    }
    List<Vector> columns = List.copyOf(lengths.keySet());
    int violation = columns.size();
    IntFunction<double[]> unit =
        index -> Vector.of(violation + 1, k -> k == index ? 1 : 0).toArray();
    List<LinearConstraint> rows = new ArrayList<>();
    for (double length : lengths.values()) {
      rows.add(new LinearConstraint(unit.apply(rows.size()), Relationship.LEQ, length));
    }
    for (int row : IntStream.range(0, excesses.size()).toArray()) {
      Vector slopes = Vector.of(violation + 1, k -> k == violation ? -1 : columns.get(k).get(row));
      rows.add(
          new LinearConstraint(slopes.toArray(), Relationship.LEQ, -excesses.get(row).offset()));
    }
    return new SimplexSolver(WeightSpace.LIMIT_TOLERANCE, PIVOT_ULPS, ROUNDING)
        .optimize(
            new LinearObjectiveFunction(unit.apply(violation), 0),
            new LinearConstraintSet(rows),
            new NonNegativeConstraint(true),
            PivotSelectionRule.BLAND)
        .getValue();
  }
}
