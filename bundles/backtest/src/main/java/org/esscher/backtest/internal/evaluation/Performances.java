package org.esscher.backtest.internal.evaluation;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.esscher.api.Vector;
import org.esscher.backtest.Backtest;
import org.esscher.backtest.Frequency;
import org.esscher.backtest.Performance;
import org.esscher.backtest.Tracking;
import org.esscher.backtest.internal.plan.Schedule;

/** Measures a series of wealth. */
public final class Performances {
  /** A smaller tracking error is that of the arithmetic. */
  private static final double ROUNDING = 1e-10;

  private Performances() {}

  public static Performance of(Vector wealth, Backtest backtest) {
    List<LocalDate> days = backtest.prices().dates();
    double totalReturn = wealth.get(wealth.size() - 1) - 1;
    List<LocalDate> weeks = new ArrayList<>(Schedule.dates(days, days.get(0), Frequency.WEEKLY));
    weeks.add(days.get(days.size() - 1));
    Vector closes =
        Vector.of(weeks.size(), k -> wealth.get(backtest.prices().rowOnOrBefore(weeks.get(k))));
    double[] weekly = returns(closes).toArray();
    DailyReturns daily = new DailyReturns(wealth, backtest);
    DailyReturns.Figures figures = daily.asTheyCame();
    return new Performance(
        wealth,
        totalReturn,
        figures.annualReturn(),
        figures.volatility(),
        figures.sharpe(),
        Arrays.stream(drawdowns(wealth).toArray()).max().orElseThrow(),
        totalReturn / daily.years(),
        StatUtils.mean(weekly) / Math.sqrt(StatUtils.variance(weekly)));
  }

  public static Tracking tracking(Vector wealth, Vector benchmark, double periodsPerYear) {
    Vector own = returns(wealth);
    Vector other = returns(benchmark);
    double[] active = Vector.of(own.size(), day -> own.get(day) - other.get(day)).toArray();
    double error = Math.sqrt(periodsPerYear * StatUtils.variance(active));
    return error < ROUNDING
        ? new Tracked(0, Double.NaN)
        : new Tracked(error, periodsPerYear * StatUtils.mean(active) / error);
  }

  private record Tracked(double error, double informationRatio) implements Tracking {}

  public static Vector drawdowns(Vector wealth) {
    double[] peaks = wealth.toArray();
    for (int day = 1; day < peaks.length; day++) {
      peaks[day] = Math.max(peaks[day], peaks[day - 1]);
    }
    return Vector.of(peaks.length, day -> 1 - wealth.get(day) / peaks[day]);
  }

  static Vector returns(Vector wealth) {
    return Vector.of(
        wealth.size() - 1,
        day -> wealth.get(day) == 0 ? 0 : wealth.get(day + 1) / wealth.get(day) - 1);
  }
}
