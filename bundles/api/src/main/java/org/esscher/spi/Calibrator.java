package org.esscher.spi;

import org.esscher.api.NoSolutionException;
import org.osgi.annotation.versioning.ConsumerType;

/** A method of fitting a model to data. */
@ConsumerType
public interface Calibrator extends Plugin {
  /**
   * Tells whether it fits option quotes. One that does is handed a fit to the returns alone, and
   * must return the historical measure with the risk-neutral one or with a surface. Of each sort,
   * one calibrator may be the default.
   */
  boolean usesQuotes();

  /**
   * Fits a model, scaled so that the historical clock has mean 1.
   *
   * @throws NoSolutionException if no model could be found at all
   */
  Estimate calibrate(CalibrationTask task);

  /**
   * Tells whether it can work on a window in which some returns are missing, and NaN. Otherwise it
   * is never handed one.
   */
  default boolean takesMissingReturns() {
    return false;
  }
}
