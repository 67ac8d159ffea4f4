package org.esscher.api;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * The law of a random clock {@code S}: a Levy process that never runs backwards. Time is in
 * periods, normally trading days.
 *
 * <p>Plug-ins implement this. The exponent and its edge are enough; the rest is derived from them
 * unless overridden. Implementations are immutable and are called from several threads.
 */
@ConsumerType
public interface Clock {
  /** Makes a clock from its edge and its Laplace exponent. */
  static Clock of(double edge, UnaryOperator<Complex> exponent) {
    return new Clock() {
      @Override
      public Complex exponent(Complex u) {
        return exponent.apply(u);
      }

      @Override
      public double edge() {
        return edge;
      }
    };
  }

  /**
   * Returns the Laplace exponent {@code l(u) = ln E[exp(u S_1)]}.
   *
   * <p>It is called left of the edge, and off the real axis right of it too, where it must be the
   * analytic continuation. Formulas written with the principal log, root and power of {@code edge -
   * u} are.
   */
  Complex exponent(Complex u);

  /** Returns the exponent at a real argument that is not beyond the edge. */
  default double exponent(double u) {
    return exponent(Complex.of(u)).re();
  }

  /** Returns the supremum of the real {@code u} with a finite exponent: from 0 to infinity. */
  double edge();

  /** Returns the log of the density of {@code S_1} at {@code s > 0}, if it has a closed form. */
  default OptionalDouble logDensity(double s) {
    return OptionalDouble.empty();
  }

  /**
   * Returns a cumulant of {@code S_1}, of order 1 to 4 and maybe infinite, if it has a closed form.
   */
  default OptionalDouble cumulant(int order) {
    return OptionalDouble.empty();
  }

  /**
   * Returns what draws the clock's time over a number of periods, if the clock has its own way for
   * that number. It takes all its randomness from the generator, and serves one thread.
   */
  default Optional<ToDoubleFunction<RandomGenerator>> sampler(double periods) {
    return Optional.empty();
  }
}
