package org.esscher.spi;

import java.util.Optional;
import org.esscher.api.Vector;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * A problem, evaluated at one point. Calibrators implement it. It may keep what it computed, for
 * the optional methods.
 */
@ConsumerType
public interface Point {
  /** Makes a point with no derivatives. */
  static Point of(Vector x, double value, Vector constraints) {
    return new Point() {
      @Override
      public Vector x() {
        return x;
      }

      @Override
      public double value() {
        return value;
      }

      @Override
      public Vector constraints() {
        return constraints;
      }
    };
  }

  /** Returns the variables. */
  Vector x();

  /** Returns the objective, which is finite. */
  double value();

  /** Returns the value of each constraint. */
  default Vector constraints() {
    return Vector.of();
  }

  /** Computes the derivatives, if the problem has them. */
  default Optional<Expansion> expand() {
    return Optional.empty();
  }

  /**
   * Evaluates this point with one block's variables replaced and nothing else moved, at the cost of
   * one term. Returns nothing where that is undefined, or if the problem has no such short cut.
   */
  default Optional<Point> withBlock(int block, Vector own) {
    return Optional.empty();
  }
}
