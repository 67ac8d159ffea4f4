package org.esscher.api;

/**
 * A step that mends a failure. Messages speak of settings, and a command line or another front end
 * adds how its users take the step. Later releases may add constants.
 */
public enum Remedy {
  /** Give the risk-free rate. */
  GIVE_RATE,
  /** Give option quotes. */
  GIVE_QUOTES,
  /** Give the present holdings. */
  GIVE_HOLDINGS,
  /** Give a study's first date, or a shorter window. */
  GIVE_START,
  /** Shrink the correlations. */
  SHRINK,
  /** Install a plug-in. */
  ADD_PLUGIN,
  /** Look up the options that the plug-ins have. */
  LIST_OPTIONS,
  /** Add the historical measure to a model. */
  ADD_HISTORICAL,
  /** Add the risk-neutral measure to a model. */
  ADD_RISK_NEUTRAL,
  /** Calibrate alone, and use the model whatever its verdict. */
  USE_UNCONVERGED,
  /** Take a calibrator that fits a surface. */
  FIT_SURFACE,
  /** Give the capital that stands behind a book. */
  GIVE_CAPITAL,
  /** Give a benchmark's weights. */
  GIVE_BENCHMARK,
  /** Give each asset's sector. */
  GIVE_SECTORS,
  /** Give past prices beside a model. */
  GIVE_PRICES,
  /** Give the positions of a book. */
  GIVE_POSITIONS,
  /** Set a least history, so that assets with missing returns stay. */
  ALLOW_SHORT_HISTORIES
}
