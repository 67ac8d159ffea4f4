package org.esscher.backtest.internal.evaluation;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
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
  private final int[] worstFirst;
  private final double tail;
  private final double years;
  private final double rate;
  private final double periodsPerYear;

  /** The figures that strategies are compared by. */
  record Figures(double annualReturn, double volatility, double sharpe, double avar) {}

  /** Each figure with its id, in the order in which differences are listed. */
  static final List<Map.Entry<String, ToDoubleFunction<Figures>>> FIGURES =
      List.of(
          Map.entry(Difference.Figure.ANNUAL_RETURN.id(), Figures::annualReturn),
              Map.entry(Difference.Figure.VOLATILITY.id(), Figures::volatility),
          Map.entry(Difference.Figure.SHARPE.id(), Figures::sharpe),
              Map.entry(Difference.REALISED_AVAR, Figures::avar));

  DailyReturns(Vector wealth, Backtest backtest) {
    simple = Performances.returns(wealth).toArray();
    logs = Arrays.stream(simple).map(Math::log1p).toArray();
    worstFirst =
        IntStream.range(0, logs.length)
            .boxed()
            .sorted(Comparator.comparingDouble(day -> logs[day]))
            .mapToInt(day -> day)
            .toArray();
    tail = backtest.tail();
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
    int[] counts = new int[days.length];
    for (int day : days) {
      counts[day]++;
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
        (sum / days.length * periodsPerYear - rate) / volatility,
        avar(counts));
  }

  /** The mean loss over exactly the tail's share of the days, the last of which counts in part. */
  private double avar(int[] counts) {
    double left = tail * counts.length;
    double loss = 0;
    for (int k = 0; left > 0; k++) {
      double taken = Math.min(left, counts[worstFirst[k]]);
      loss -= taken > 0 ? taken * logs[worstFirst[k]] : 0;
      left -= taken;
    }
    return loss / (tail * counts.length);
  }
}
