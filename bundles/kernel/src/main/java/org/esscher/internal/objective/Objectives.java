package org.esscher.internal.objective;

import org.esscher.api.Matrix;
import org.esscher.api.Vector;
import org.esscher.spi.WeightObjective;
import org.esscher.spi.WeightObjective.Slopes;
import org.esscher.spi.WeightObjective.Value;

/** The simple functions of the weights that searches minimise. */
public final class Objectives {
  private Objectives() {}

  /** Returns the standard deviation under a covariance matrix. */
  public static WeightObjective deviation(Matrix covariance) {
    return weights -> {
      Vector product = covariance.times(weights);
      double deviation = Math.sqrt(product.dot(weights));
      Vector gradient = Vector.of(product.size(), j -> product.get(j) / deviation);
      Matrix.Entry bend =
          (i, j) -> (covariance.get(i, j) - gradient.get(i) * gradient.get(j)) / deviation;
      return new Value(deviation, () -> new Slopes(gradient, bend));
    };
  }

  /** Returns {@code factors'w}. */
  public static WeightObjective linear(Vector factors) {
    return weights -> new Value(factors.dot(weights), () -> new Slopes(factors, (i, j) -> 0));
  }

  /** Returns half the squared distance from some weights. */
  public static WeightObjective distance(Vector centre) {
    return weights -> {
      Vector gaps = Vector.of(centre.size(), j -> weights.get(j) - centre.get(j));
      return new Value(gaps.dot(gaps) / 2, () -> new Slopes(gaps, (i, j) -> i == j ? 1 : 0));
    };
  }

  /** Returns {@code a f + b g}. */
  public static WeightObjective sum(double a, WeightObjective f, double b, WeightObjective g) {
    return weights -> {
      Value first = f.at(weights);
      Value second = g.at(weights);
      return new Value(
          a * first.value() + b * second.value(),
          () -> {
            Slopes one = first.slopes().get();
            Slopes other = second.slopes().get();
            return new Slopes(
                Vector.of(
                    weights.size(), j -> a * one.gradient().get(j) + b * other.gradient().get(j)),
                (i, j) -> a * one.hessian().at(i, j) + b * other.hessian().at(i, j));
          });
    };
  }

  public static Vector negated(Vector values) {
    return Vector.of(values.size(), j -> -values.get(j));
  }
}
