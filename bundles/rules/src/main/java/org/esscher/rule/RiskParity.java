package org.esscher.rule;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import java.util.stream.IntStream;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Matrix;
import org.esscher.api.NoSolutionException;
import org.esscher.api.Remark;
import org.esscher.api.Vector;
import org.esscher.spi.Allocation;
import org.esscher.spi.AllocationRule;
import org.esscher.spi.WeightObjective;
import org.esscher.spi.WeightObjective.Slopes;
import org.esscher.spi.WeightObjective.Value;

/** The same contribution to risk from each asset, or as near as the limits allow. */
@ServiceProvider(value = AllocationRule.class, resolution = Resolution.OPTIONAL)
public final class RiskParity implements AllocationRule {
  /** An asset with less than this share of an equal weight has been squeezed out by a limit. */
  private static final double SQUEEZED = 1e-4;

  /**
   * The share of an equal weight that keeps the log of a weight finite, while the search finds who
   * can be held.
   */
  private static final double FLOOR = 0.01;

  @Override
  public String id() {
    return "risk-parity";
  }

  @Override
  public String description() {
    return "The same contribution to risk from each asset";
  }

  @Override
  public String aim(String risk, boolean relative) {
    return "so that each asset adds the same risk";
  }

  @Override
  public Vector weights(Allocation task) {
    if (task.isRelative()) {
      throw new InvalidInputException(
          "Risk parity shares the whole risk, and has no meaning relative to a benchmark. Take another rule, or the whole risk.");
    }
    Vector caps = task.caps();
    int n = caps.size();
    Vector members = Vector.of(n, j -> caps.get(j) > 0 ? 1 : 0);
    Vector start =
        shares(Vector.of(n, j -> members.get(j) / Math.sqrt(task.dispersion().get(j, j))));
    WeightObjective risk = task.risk();
    if (!(risk.at(start).value() > 0)) {
      throw new NoSolutionException(
          "There is no risk to share at this tail and horizon. Take a shorter horizon or a smaller tail.");
    }
    // Limits on sums can force an asset out too. The others then share the risk among themselves.
    Vector trial = task.minimize(spread(members), start);
    Vector held = Vector.of(n, j -> trial.get(j) > SQUEEZED / n ? 1 : 0);
    Vector weights =
        task.minimize(imbalance(risk, shares(held)), held.equals(members) ? start : trial);
    Vector slopes = risk.at(weights).slopes().get().gradient();
    int[] holders = IntStream.range(0, n).filter(j -> held.get(j) > 0).toArray();
    Vector contributions =
        Vector.of(holders.length, k -> weights.get(holders[k]) * slopes.get(holders[k]));
    Evenness.noteIfUneven(contributions, "contributions to risk", task.remarks());
    int out = n - holders.length;
    if (out > 0) {
      String text =
          "The limits leave no room for %s of the assets, so the others share the risk. If they left a choice, it is not proven to be the least risky.";
      task.remarks().add(Remark.note("no-room", text.formatted(out)));
    }
    return weights;
  }

  /**
   * Returns {@code -mean ln(w + FLOOR / n)} over some assets, which is finite at 0, and least where
   * all are held that can be.
   */
  private static WeightObjective spread(Vector members) {
    int n = members.size();
    Vector budgets = shares(members);
    return weights -> {
      Vector raised = Vector.of(n, j -> Math.max(0, weights.get(j)) + FLOOR / n);
      // A short position goes on along the tangent.
      Vector logs =
          Vector.of(n, j -> Math.log(raised.get(j)) + Math.min(0, weights.get(j)) / raised.get(j));
      Matrix.Entry hessian =
          (i, j) -> i == j ? budgets.get(j) / (raised.get(j) * raised.get(j)) : 0;
      return new Value(
          -budgets.dot(logs),
          () -> new Slopes(Vector.of(n, j -> -budgets.get(j) / raised.get(j)), hessian));
    };
  }

  private static Vector shares(Vector sizes) {
    double total = sizes.sum();
    return Vector.of(sizes.size(), j -> sizes.get(j) / total);
  }

  /**
   * Returns {@code ln risk - sum budget_j ln w_j} for a risk. It is least where each asset's share
   * of the risk is its budget, and it is convex in {@code w / risk}, so it has one minimum under
   * linear limits too.
   */
  private static WeightObjective imbalance(WeightObjective measure, Vector budgets) {
    int n = budgets.size();
    return weights -> {
      Value risk = measure.at(weights);
      // Near 0 the log goes on as a parabola, so that limits which squeeze an asset out cannot
      // stall a search.
      Vector anchors = Vector.of(n, j -> Math.max(weights.get(j), SQUEEZED / n));
      Vector below = Vector.of(n, j -> 1 - weights.get(j) / anchors.get(j));
      Vector pull = Vector.of(n, j -> budgets.get(j) / anchors.get(j));
      Vector logs =
          Vector.of(n, j -> Math.log(anchors.get(j)) - below.get(j) * (1 + below.get(j) / 2));
      return new Value(
          Math.log(risk.value()) - budgets.dot(logs),
          () -> {
            Slopes slopes = risk.slopes().get();
            // At parity the pull equals the gradient of the log risk, and this is the true Hessian.
            // Elsewhere it stays semi-definite.
            return new Slopes(
                Vector.of(
                    n,
                    j ->
                        slopes.gradient().get(j) / risk.value() - pull.get(j) * (1 + below.get(j))),
                (i, j) ->
                    slopes.hessian().at(i, j) / risk.value()
                        - pull.get(i) * pull.get(j)
                        + (i == j ? pull.get(j) / anchors.get(j) : 0));
          });
    };
  }
}
