package org.esscher.backtest;

/**
 * How good one source's forecasts were. A small p-value speaks against them.
 *
 * @param days the number of days that were scored
 * @param breaches the number on which the loss reached the VaR
 * @param kupiec the p-value of Kupiec's test that the breach rate is the tail probability
 * @param christoffersen the p-value of Christoffersen's test that a breach makes the next day's no
 *     likelier
 * @param conditionalCoverage the p-value of those two tests together
 * @param shortfallZ Acerbi and Szekely's Z2: 0 in the mean if the AVaR is right, and negative if it
 *     is too low
 * @param shortfall the one-sided p-value of that
 * @param fz0 the mean FZ0 loss; lower is better
 * @param dieboldMariano the two-sided p-value that this mean loss equals the model's; NaN for the
 *     model itself
 */
public record Score(
    int days,
    int breaches,
    double kupiec,
    double christoffersen,
    double conditionalCoverage,
    double shortfallZ,
    double shortfall,
    double fz0,
    double dieboldMariano) {

  /** Returns the share of the days with a breach. */
  public double breachRate() {
    return (double) breaches / days;
  }
}
