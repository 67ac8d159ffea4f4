package org.esscher.spi;

import org.esscher.api.Interval;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Require;

/**
 * One parameter of a family of clocks.
 *
 * @param name its key in model files
 * @param range where calibrations search; it is searched in logs if positive and wider than a
 *     factor of 20
 * @param start a typical value inside the range, where searches begin
 */
public record Parameter(String name, Interval range, double start) {
  /** Checks that the range is finite and holds the start. */
  public Parameter {
    Require.finite("The lower end of the range of " + name, range.lower());
    Require.finite("The upper end of the range of " + name, range.upper());
    if (!range.contains(start)) {
      throw new InvalidInputException(
          "The start of " + name + ", " + start + ", is outside its range.");
    }
  }

  /** Describes a parameter by its range and start. */
  public static Parameter of(String name, double lower, double upper, double start) {
    return new Parameter(name, new Interval(lower, upper), start);
  }
}
