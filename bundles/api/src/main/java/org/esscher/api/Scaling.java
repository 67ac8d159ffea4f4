package org.esscher.api;

import java.util.Locale;

/** How the law of one period's returns gives that of several. */
public enum Scaling {
  /** Periods are independent, so their sum soon looks normal. This is the paper's model. */
  LEVY,
  /**
   * Every horizon has one period's shape. Over {@code H} periods the mean is {@code H} times as
   * large, and the distance from the mean {@code sqrt(H)} times.
   */
  SELF_SIMILAR;

  /** Returns the scaling with a {@link #label}. */
  public static Scaling named(String label) {
    for (Scaling each : values()) {
      if (each.label().equalsIgnoreCase(label)) {
        return each;
      }
    }
    throw new InvalidInputException(
        "There is no scaling '" + label + "'. Known: levy, self-similar.");
  }

  /** Returns its name in options and files. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
