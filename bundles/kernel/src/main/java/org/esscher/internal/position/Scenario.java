package org.esscher.internal.position;

/** One way in which the risk factors may move. */
@FunctionalInterface
public interface Scenario {
  /** Returns the log-return of one risk factor. */
  double logReturn(String factor);
}
