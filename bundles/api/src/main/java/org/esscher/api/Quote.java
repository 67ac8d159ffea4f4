package org.esscher.api;

/**
 * One European option, quoted by its implied volatility.
 *
 * @param maturity years to expiry
 * @param moneyness strike over spot
 * @param impliedVol the Black-Scholes volatility per root year, as a decimal
 */
public record Quote(double maturity, double moneyness, double impliedVol) {
  /** Checks that all are positive. */
  public Quote {
    Require.positive("maturity", maturity);
    Require.positive("moneyness", moneyness);
    Require.positive("iv", impliedVol);
  }
}
