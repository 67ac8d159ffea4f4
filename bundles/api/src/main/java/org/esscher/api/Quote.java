package org.esscher.api;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * One European option, quoted by its implied volatility.
 *
 * @param maturity years to expiry
 * @param moneyness strike over spot
 * @param impliedVol the Black-Scholes volatility per root year, as a decimal
 */
public record Quote(double maturity, double moneyness, double impliedVol) {
  private static final double MONTH = 1 / 12.0;

  /** A tenth, and the rounding of 1.1 - 1. */
  private static final double NEAR_THE_MONEY = 0.1 + 1e-12;

  /** Checks that all are positive. */
  public Quote {
    Require.positive("maturity", maturity);
    Require.positive("moneyness", moneyness);
    Require.positive("iv", impliedVol);
  }

  /**
   * Returns the implied vol at the money among one asset's quotes, at the maturity nearest a month
   * that has a strike within a tenth of the spot. It is linear between the two strikes around the
   * spot.
   */
  public static Optional<Quote> atTheMoney(List<Quote> smile) {
    return smile.stream()
        .filter(each -> Math.abs(each.moneyness() - 1) <= NEAR_THE_MONEY)
        .min(
            Comparator.comparingDouble((Quote each) -> Math.abs(each.maturity() - MONTH))
                .thenComparingDouble(each -> Math.abs(each.moneyness() - 1)))
        .map(nearest -> atSpot(nearest, smile));
  }

  private static Quote atSpot(Quote nearest, List<Quote> smile) {
    double gap = 1 - nearest.moneyness();
    double slope =
        smile.stream()
            .filter(
                each -> each.maturity() == nearest.maturity() && (each.moneyness() - 1) * gap > 0)
            .min(Comparator.comparingDouble(each -> Math.abs(each.moneyness() - 1)))
            .map(
                other ->
                    (other.impliedVol() - nearest.impliedVol())
                        / (other.moneyness() - nearest.moneyness()))
            .orElse(0.0);
    return new Quote(nearest.maturity(), 1, nearest.impliedVol() + slope * gap);
  }
}
