package org.esscher.internal.selection;

import org.esscher.api.Matrix;
import org.esscher.api.Vector;
import org.esscher.spi.WeightObjective;
import org.esscher.spi.WeightObjective.Slopes;
import org.esscher.spi.WeightObjective.Value;

/** The simple functions of the weights that searches minimise. */
final class Objectives {
  private Objectives() {}

  /** Returns the standard deviation under a covariance matrix. */
  static WeightObjective deviation(Matrix covariance) {
    return weights -> {
      Vector product = covariance.times(weights);
      double deviation = Math.sqrt(product.dot(weights));
      Vector gradient = Vector.of(product.size(), j -> product.get(j) / deviation);
      return new Value(
          deviation,
          () ->
              new Slopes(
                  gradient,
                  (i, j) ->
                      (covariance.get(i, j) - gradient.get(i) * gradient.get(j)) / deviation));
    };
  }

  /** Returns {@code factors'w}. */
  static WeightObjective linear(Vector factors) {
    return weights -> new Value(factors.dot(weights), () -> new Slopes(factors, (i, j) -> 0));
  }

  /** Returns half the squared distance from some weights. */
  static WeightObjective distance(Vector centre) {
    return weights -> {
      Vector gaps = Vector.of(centre.size(), j -> weights.get(j) - centre.get(j));
      return new Value(gaps.dot(gaps) / 2, () -> new Slopes(gaps, (i, j) -> i == j ? 1 : 0));
    };
  }

  /** Returns a function plus {@code factors'w}. */
  static WeightObjective plus(WeightObjective function, Vector factors) {
    return weights -> {
      Value own = function.at(weights);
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
}
