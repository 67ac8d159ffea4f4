package org.esscher.spi;

import org.esscher.api.Matrix;
import org.esscher.api.Scaling;
import org.esscher.api.Snapshot;
import org.osgi.annotation.versioning.ConsumerType;
import org.osgi.annotation.versioning.ProviderType;

/**
 * Turns a window of returns into those that would have been seen under tomorrow's conditions. Any
 * calibrator then fits those.
 */
@ConsumerType
public interface ReturnFilter extends Plugin {
  /**
   * Returns the filtered returns: a column for each asset, and a row for each day, oldest first.
   * The first days may be left out.
   */
  Matrix apply(Task task);

  /**
   * Tells whether it needs option quotes. If it does, the default calibrator is the one that uses
   * none.
   */
  default boolean usesQuotes() {
    return false;
  }

  /**
   * Returns the scaling of the models that are fitted to its returns, unless the user names one.
   */
  default Scaling scaling() {
    return Scaling.LEVY;
  }

  /**
   * Tells whether it can work on a window in which some returns are missing, and NaN. Its answer
   * must then lack the same ones. Otherwise it is never handed such a window.
   */
  default boolean takesMissingReturns() {
    return false;
  }

  /** All that a filter is handed. The kernel implements it. */
  @ProviderType
  interface Task {
    /** Returns the window's returns, and the quotes of its last day. */
    Snapshot data();

    /** Returns the rows of returns in a year. */
    double periodsPerYear();

    /** Returns the optimizer to use. */
    Optimizer optimizer();

    /** Returns threads to run on. */
    Workers workers();

    /** Returns what takes notes and warnings. */
    Remarks remarks();
  }
}
