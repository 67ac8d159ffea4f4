package org.esscher;

import java.util.Arrays;
import java.util.Locale;
import org.esscher.api.InvalidInputException;

/** Which law of the returns a figure is computed under. */
public enum Law {
  /** The law that was fitted to past returns. */
  HISTORICAL,
  /**
   * The law that options price: a model's surface, or else its risk-neutral measure. It holds the
   * premium that option buyers pay for risk.
   */
  IMPLIED;

  /** Returns the law with a {@link #label}. */
  public static Law named(String label) {
    return Arrays.stream(values())
        .filter(each -> each.label().equalsIgnoreCase(label))
        .findFirst()
        .orElseThrow(
            () ->
                new InvalidInputException(
                    "There is no law '" + label + "'. Known: historical, implied."));
  }

  /** Returns its name in options and documents. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
