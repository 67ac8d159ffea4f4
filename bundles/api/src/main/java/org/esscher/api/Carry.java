package org.esscher.api;

/**
 * What makes forwards grow. Both are continuous and per year, as decimals.
 *
 * @param rate the risk-free rate
 * @param dividends each asset's dividend yield
 */
public record Carry(double rate, Vector dividends) {
  /** Checks the numbers. */
  public Carry {
    Require.finite("The rate", rate);
    Require.perAsset("dividends", dividends, dividends.size());
  }

  /** Returns the rate with no dividends. */
  public static Carry of(double rate, int assets) {
    return new Carry(rate, Vector.of(assets, j -> 0));
  }

  /** Returns the yearly growth rate of one asset's forward. */
  public double growth(int asset) {
    return rate - dividends.get(asset);
  }
}
