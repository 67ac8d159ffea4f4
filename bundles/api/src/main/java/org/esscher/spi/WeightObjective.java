package org.esscher.spi;

import java.util.function.Supplier;
import org.esscher.api.Matrix;
import org.esscher.api.Vector;
import org.osgi.annotation.versioning.ConsumerType;

/** A convex function of a portfolio's weights. It is infinite where it is undefined. */
@ConsumerType
@FunctionalInterface
public interface WeightObjective {
  /** Evaluates it at some weights. */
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
}
