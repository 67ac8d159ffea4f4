package org.esscher.spi;

import java.util.List;
import java.util.Optional;
import org.esscher.api.Clock;
import org.esscher.api.InvalidInputException;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * A family of random clocks. An id, the parameters and {@link #clock} are enough for every command.
 * Arrays hold one value for each parameter, in the order in which they are listed.
 */
@ConsumerType
public interface Subordinator extends Plugin {
  /** Returns the parameters. */
  List<Parameter> parameters();

  /**
   * Returns the clock with these parameters. They may lie outside the search ranges, since users
   * write model files.
   *
   * @throws InvalidInputException if the values name no clock
   */
  Clock clock(double[] values);

  /** Returns the name of the model that this clock gives, which also chooses it. */
  default String modelName() {
    return id();
  }

  /**
   * Tells whether its returns' tails fall at least exponentially throughout its ranges, with no
   * shape that comes near a power law. Such a family is advised where another's tail is too heavy.
   */
  default boolean hasLightTails() {
    return false;
  }

  /**
   * Returns what calibrations search over. The speed of a clock cannot be told from returns, so a
   * family with a scale parameter can save work by listing only the rest, and overriding {@link
   * #fromShape}.
   */
  default List<Parameter> shape() {
    return parameters();
  }

  /** Returns the parameters for a shape. If their clock's mean is not 1, the kernel scales it. */
  default double[] fromShape(double[] shape) {
    return shape.clone();
  }

  /** Returns the shape of the clock with these parameters: the inverse of {@link #fromShape}. */
  default double[] toShape(double[] values) {
    return values.clone();
  }

  /**
   * Returns the parameters of the clock with exponent {@code l(u + g) - l(g)}, if the family holds
   * it. Otherwise models carry the tilt beside the parameters.
   */
  default Optional<double[]> tilt(double[] values, double g) {
    return Optional.empty();
  }
}
