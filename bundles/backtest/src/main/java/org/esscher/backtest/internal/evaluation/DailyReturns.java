package org.esscher.backtest.internal.evaluation;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.esscher.api.Vector;
import org.esscher.backtest.Backtest;
import org.esscher.backtest.Difference;

/**
 * One series' daily returns, and the one definition of the figures that any choice of its days
 * gives.
 */
final class DailyReturns {
  private static final double DAYS_IN_A_YEAR = 365.25;

  private final double[] simple;
  private final double[] logs;
  private final double years;
  private final double rate;
  private final double periodsPerYear;

  /** The figures that strategies are compared by. */
  record Figures(double annualReturn, double volatility, double sharpe) {
    double get(Difference.Figure figure) {
      return switch (figure) {
        case ANNUAL_RETURN -> annualReturn;
        case VOLATILITY -> volatility;
        case SHARPE -> sharpe;
      };
    }
  }

  DailyReturns(Vector wealth, Backtest backtest) {
    simple = Performances.returns(wealth).toArray();
    logs = Arrays.stream(simple).map(Math::log1p).toArray();
    List<LocalDate> dates = backtest.prices().dates();
    years = ChronoUnit.DAYS.between(dates.get(0), dates.get(dates.size() - 1)) / DAYS_IN_A_YEAR;
    rate = StatUtils.mean(backtest.riskFree().toArray(), 0, simple.length);
    periodsPerYear = backtest.periodsPerYear();
  }

  double years() {
    return years;
  }

  Figures asTheyCame() {
    return on(IntStream.range(0, simple.length).toArray());
  }

  /** Takes as many days as there are, of which some may be repeats. */
  Figures on(int[] days) {
    double sum = 0;
    double squares = 0;
    double growth = 0;
    for (int day : days) {
      sum += simple[day];
      squares += simple[day] * simple[day];
      growth += logs[day];
    }
    double volatility =
        Math.sqrt(
            Math.max(0, squares - sum * sum / days.length) / (days.length - 1) * periodsPerYear);
    return new Figures(
        Math.expm1(growth / years),
        volatility,
        (sum / days.length * periodsPerYear - rate) / volatility);
  }
}
