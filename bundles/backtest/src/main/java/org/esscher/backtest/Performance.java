package org.esscher.backtest;

import org.esscher.api.Vector;
import org.esscher.backtest.internal.evaluation.Performances;

/**
 * How a series of wealth did. Returns are simple, and all figures are decimals.
 *
 * @param wealth its value on each trading day, from 1
 * @param totalReturn the last value less 1
 * @param annualReturn the compound growth for each calendar year of 365.25 days
 * @param volatility the sample deviation of daily returns, times the root of the days in a year
 * @param sharpe the mean daily return above the risk-free rate, times the days in a year, over the
 *     volatility
 * @param maxDrawdown the largest fall from an earlier peak, over daily values
 * @param paperAnnualReturn the paper's annual return: the total return over the years
 * @param paperSharpe the paper's Sharpe ratio: the mean weekly return over its deviation, with no
 *     rate and not annualised
 */
public record Performance(
    Vector wealth,
    double totalReturn,
    double annualReturn,
    double volatility,
    double sharpe,
    double maxDrawdown,
    double paperAnnualReturn,
    double paperSharpe) {

  /** Returns each day's fall from the highest earlier value, as a share of it. */
  public Vector drawdowns() {
    return Performances.drawdowns(wealth);
  }
}
