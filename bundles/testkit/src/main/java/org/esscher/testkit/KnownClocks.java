package org.esscher.testkit;

import org.esscher.api.Clock;

/** Clocks for the kit's own use, so that it names no plug-in. */
final class KnownClocks {
  static final Clock CALENDAR = Clock.of(Double.POSITIVE_INFINITY, u -> u);

  private KnownClocks() {}

  /** Returns the gamma clock of mean 1. */
  static Clock gamma(double shape) {
    return Clock.of(shape, u -> u.over(-shape).log1p().times(-shape));
  }
}
