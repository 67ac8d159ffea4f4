package org.esscher.backtest;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.esscher.api.Vector;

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
  static Performance of(Vector wealth, Backtest backtest) {
    List<LocalDate> days = backtest.prices().dates();
    LocalDate last = days.get(days.size() - 1);
    double years = years(days);
    double growth = wealth.get(wealth.size() - 1);
    double[] daily = returns(wealth).toArray();
    double volatility =
        daily.length < 2
            ? Double.NaN
            : Math.sqrt(StatUtils.variance(daily) * backtest.periodsPerYear());
    double[] weekly =
        returns(
                Vector.of(
                    Stream.concat(
                            Schedule.dates(days, days.get(0), Frequency.WEEKLY).stream(),
                            Stream.of(last))
                        .mapToDouble(date -> wealth.get(backtest.prices().rowOnOrBefore(date)))
                        .toArray()))
            .toArray();
    return new Performance(
        wealth,
        growth - 1,
        Math.pow(growth, 1 / years) - 1,
        volatility,
        (StatUtils.mean(daily) * backtest.periodsPerYear() - meanRate(backtest)) / volatility,
        Arrays.stream(drawdowns(wealth).toArray()).max().orElseThrow(),
        (growth - 1) / years,
        StatUtils.mean(weekly) / Math.sqrt(StatUtils.variance(weekly)));
  }

  /** Returns each day's fall from the highest earlier value, as a share of it. */
  public Vector drawdowns() {
    return drawdowns(wealth);
  }

  private static Vector drawdowns(Vector wealth) {
    double[] peaks = wealth.toArray();
    Arrays.parallelPrefix(peaks, Math::max);
    return Vector.of(peaks.length, day -> 1 - wealth.get(day) / peaks[day]);
  }

  static Vector returns(Vector wealth) {
    return Vector.of(
        wealth.size() - 1,
        day -> wealth.get(day) > 0 ? wealth.get(day + 1) / wealth.get(day) - 1 : 0);
  }

  static double years(List<LocalDate> days) {
    return ChronoUnit.DAYS.between(days.get(0), days.get(days.size() - 1)) / 365.25;
  }

  static double meanRate(Backtest backtest) {
    return StatUtils.mean(backtest.riskFree().toArray(), 0, backtest.riskFree().size() - 1);
  }
}
