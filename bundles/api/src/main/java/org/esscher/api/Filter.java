package org.esscher.api;

import java.util.Locale;

/** Names for three of the filter plug-ins, which rescale past returns to the present volatility. */
public enum Filter {
  /** Not at all. */
  NONE,
  /** By an exponentially weighted variance, with RiskMetrics' daily decay of 0.94. */
  EWMA,
  /** By a GARCH(1,1) variance, fitted to each asset's window by quasi-maximum likelihood. */
  GARCH;

  /** Returns the filter with a {@link #label}. */
  public static Filter named(String label) {
    for (Filter each : values()) {
      if (each.label().equalsIgnoreCase(label)) {
        return each;
      }
    }
    throw new InvalidInputException(
        "The filter '%s' has no constant; only none, ewma and garch do. Use its id instead."
            .formatted(label));
  }

  /** Returns its plug-in's id. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
