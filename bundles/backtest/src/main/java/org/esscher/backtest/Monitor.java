package org.esscher.backtest;

import java.time.Duration;
import java.time.LocalDate;
import org.osgi.annotation.versioning.ConsumerType;

/** Hears how a study goes. Users may implement it; it is called from several threads. */
@ConsumerType
public interface Monitor {
  /** Hears that another date is done. */
  default void progressed(int done, int total, Duration remaining) {}

  /** Hears, as soon as it happens, that a strategy has no weights for a date. */
  default void failed(LocalDate date, String strategy, String reason) {}

  /** Hears, at the end, how many dates were taken from saved work. */
  default void resumed(int dates) {}
}
