package org.esscher;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.optim.linear.LinearConstraint;
import org.apache.commons.math3.optim.linear.LinearConstraintSet;
import org.apache.commons.math3.optim.linear.LinearObjectiveFunction;
import org.apache.commons.math3.optim.linear.Relationship;
import org.apache.commons.math3.optim.linear.SimplexSolver;
import org.apache.commons.math3.stat.StatUtils;
import org.esscher.api.Interval;
import org.esscher.api.Vector;
import org.esscher.law.JointLaw;

/**
 * The least AVaR over scenarios, as a linear programme. Each round adds one cutting plane, the mean
 * of the worst scenarios, so the programme stays small. It shares no code with the kernel's search.
 */
final class ScenarioProgramme {
  private static final int SCENARIOS = 400_000;

  private final int n;
  private final Mandate mandate;
  private final List<Vector> scenarios;
  private final List<LinearConstraint> rows = new ArrayList<>();

  /**
   * The variables are the weights, their absolute values, their absolute changes, and the AVaR in
   * percent.
   */
  ScenarioProgramme(List<String> assets, JointLaw law, Mandate mandate) {
    this.mandate = mandate;
    n = assets.size();
    scenarios = new Scenarios(SCENARIOS, 1, 1, 1).of(law).map(Scenarios.Step::logReturns).toList();
    Limits limits = mandate.limits();
    Map<String, Double> held = mandate.holdings().orElse(Map.of());
    confine(k -> k < n ? 1 : 0, new Interval(1, 1));
    for (int asset = 0; asset < n; asset++) {
      int j = asset;
      confine(
          k -> k == j ? 1 : 0,
          limits
              .bounds()
              .getOrDefault(assets.get(j), new Interval(limits.floor(n), limits.cap(n))));
      for (int sign : new int[] {-1, 1}) {
        confine(k -> k == n + j ? 1 : k == j ? sign : 0, new Interval(0, 10));
        confine(
            k -> k == 2 * n + j ? 1 : k == j ? sign : 0,
            new Interval(sign * held.getOrDefault(assets.get(j), 0.0), 10));
      }
    }
    double soldOff =
        held.keySet().stream().filter(name -> !assets.contains(name)).mapToDouble(held::get).sum();
    limits
        .groups()
        .forEach(
            group ->
                confine(
                    k -> k < n && group.assets().contains(assets.get(k)) ? 1 : 0, group.range()));
    limits.maxGross().ifPresent(most -> confine(k -> k / n == 1 ? 1 : 0, new Interval(0, most)));
    limits
        .maxTurnover()
        .ifPresent(most -> confine(k -> k / n == 2 ? 1 : 0, new Interval(0, most - soldOff)));
    mandate
        .targetReturn()
        .ifPresent(
            least -> confine(k -> k < n ? 252 * law.mean().get(k) : 0, new Interval(least, 10)));
  }

  Vector solve() {
    Vector weights = Vector.of(n, j -> 1.0 / n);
    double bound = Double.NEGATIVE_INFINITY;
    for (Vector cut = worst(weights); cut.dot(weights) > bound + 2e-5; cut = worst(weights)) {
      Vector plane = cut;
      confine(
          k -> k < n ? plane.get(k) : k == 3 * n ? -1 : 0,
          new Interval(Double.NEGATIVE_INFINITY, 0));
      double[] x =
          new SimplexSolver(1e-9, 10, 1e-12)
              .optimize(
                  new LinearObjectiveFunction(
                      Vector.of(
                              3 * n + 1,
                              k -> k == 3 * n ? 1 : k / n == 2 ? 100 * mandate.cost() : 0)
                          .toArray(),
                      0),
                  new LinearConstraintSet(rows))
              .getPoint();
      weights = Vector.of(n, j -> x[j]);
      bound = x[3 * n];
    }
    return weights;
  }

  /** Returns each asset's mean loss, in percent, over the portfolio's worst scenarios. */
  private Vector worst(Vector weights) {
    double[] returns = scenarios.stream().mapToDouble(weights::dot).toArray();
    double threshold = StatUtils.percentile(returns, 100 * mandate.outlook().tail());
    int[] tail = IntStream.range(0, SCENARIOS).filter(s -> returns[s] <= threshold).toArray();
    return Vector.of(
        n,
        j ->
            -100
                * Arrays.stream(tail)
                    .mapToDouble(s -> scenarios.get(s).get(j))
                    .average()
                    .orElseThrow());
  }

  private void confine(IntToDoubleFunction coefficients, Interval range) {
    double[] row = Vector.of(3 * n + 1, coefficients).toArray();
    if (Double.isFinite(range.lower())) {
      rows.add(new LinearConstraint(row, Relationship.GEQ, range.lower()));
    }
    if (Double.isFinite(range.upper())) {
      rows.add(new LinearConstraint(row, Relationship.LEQ, range.upper()));
    }
  }
}
