package org.esscher;

import java.util.function.Supplier;
import org.esscher.api.Matrix;
import org.esscher.api.Vector;

/** A convex function of a portfolio's weights. */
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

  /** Returns the variance under a covariance matrix. */
  static WeightObjective variance(Matrix covariance) {
    return weights -> {
      Vector product = covariance.times(weights);
      return new Value(
          product.dot(weights),
          () ->
              new Slopes(
                  Vector.of(product.size(), j -> 2 * product.get(j)),
                  (i, j) -> 2 * covariance.get(i, j)));
    };
  }
}
