package org.esscher.api;

/**
 * A closed interval, whose ends may be infinite.
 *
 * @param lower the least value
 * @param upper the greatest value
 */
public record Interval(double lower, double upper) {
  /** Every number. */
  public static final Interval ALL =
      new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  /** Checks the order of the ends. */
  public Interval {
    if (!(lower <= upper)) {
      throw new InvalidInputException(
          "A range runs from " + lower + " to " + upper + ". Put its lower end first.");
    }
  }

  /** Tells whether the value lies inside or on an end. */
  public boolean contains(double value) {
    return lower <= value && value <= upper;
  }

  /** Returns the nearest value inside. */
  public double clamp(double value) {
    return Math.max(lower, Math.min(upper, value));
  }
}
