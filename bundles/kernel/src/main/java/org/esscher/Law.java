package org.esscher;

import java.util.Locale;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Model;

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
    for (Law each : values()) {
      if (each.label().equalsIgnoreCase(label)) {
        return each;
      }
    }
    throw new InvalidInputException("There is no law '" + label + "'. Known: historical, implied.");
  }

  /**
   * Returns the law under which a model makes a forecast of its own: the implied one if it has a
   * surface, since its historical side is a fit to returns alone, and otherwise this one.
   */
  public Law forModel(Model model) {
    return model.surface().isPresent() ? IMPLIED : this;
  }

  /** Returns its name in options and documents. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
