package org.esscher;

import java.util.function.Supplier;
import org.esscher.api.Matrix;
import org.esscher.api.Vector;

/** A convex function of a portfolio's weights. It is infinite where it is undefined. */
interface WeightObjective {
  Value at(Vector weights);

  /**
   * The function at one portfolio.
   *
   * @param value its value
   * @param slopes computes its derivatives
   */
  record Value(double value, Supplier<Slopes> slopes) {}

  /**
   * Derivatives in the weights.
   *
   * @param gradient the first
   * @param hessian the second
   */
  record Slopes(Vector gradient, Matrix.Entry hessian) {}

  /** Returns the standard deviation under a covariance matrix, over a number of periods. */
  static WeightObjective deviation(Matrix covariance, double periods) {
    return weights -> {
      Vector product = covariance.times(weights);
      double deviation = Math.sqrt(periods * product.dot(weights));
      Vector gradient = Vector.of(product.size(), j -> periods * product.get(j) / deviation);
      return new Value(
          deviation,
          () ->
              new Slopes(
                  gradient,
                  (i, j) ->
                      (periods * covariance.get(i, j) - gradient.get(i) * gradient.get(j))
                          / deviation));
    };
  }

  /** Returns half the sum of squared weights, which equal ones make least. */
  static WeightObjective concentration() {
    return weights ->
        new Value(weights.dot(weights) / 2, () -> new Slopes(weights, (i, j) -> i == j ? 1 : 0));
  }

  /** Returns {@code factors'w}. */
  static WeightObjective linear(Vector factors) {
    return weights -> new Value(factors.dot(weights), () -> new Slopes(factors, (i, j) -> 0));
  }

  /** Returns this function plus {@code factors'w}. */
  default WeightObjective plus(Vector factors) {
    return weights -> {
      Value own = at(weights);
      return new Value(
          own.value() + factors.dot(weights),
          () -> {
            Slopes slopes = own.slopes().get();
            return new Slopes(
                Vector.of(factors.size(), j -> slopes.gradient().get(j) + factors.get(j)),
                slopes.hessian());
          });
    };
  }

  /**
   * Returns {@code ln risk - sum budget_j ln w_j} for this risk. It is least where each asset's
   * share of the risk is its budget, and it is convex in {@code w / risk}, so it has one minimum
   * under linear limits too.
   */
  default WeightObjective parity(Vector budgets) {
    int n = budgets.size();
    return weights -> {
      Value risk = at(weights);
      // Near 0 the log goes on as a parabola, so that limits which squeeze an asset out cannot
      // stall a search.
      Vector anchors = Vector.of(n, j -> Math.max(weights.get(j), 1e-4 / n));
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
