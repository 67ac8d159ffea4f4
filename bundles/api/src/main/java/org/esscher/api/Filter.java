package org.esscher.api;

import java.util.Arrays;
import java.util.Locale;

/** How past returns are rescaled to each asset's present volatility before a calibration. */
public enum Filter {
  /** Not at all. */
  NONE,
  /** By an exponentially weighted variance, with RiskMetrics' daily decay of 0.94. */
  EWMA,
  /** By a GARCH(1,1) variance, fitted to each asset's window by quasi-maximum likelihood. */
  GARCH;

  /** Returns the filter with a {@link #label}. */
  public static Filter named(String label) {
    return Arrays.stream(values())
        .filter(each -> each.label().equalsIgnoreCase(label))
        .findFirst()
        .orElseThrow(
            () ->
                new InvalidInputException(
                    "There is no filter '" + label + "'. Known: none, ewma, garch."));
  }

  /** Returns its name in options and files. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
