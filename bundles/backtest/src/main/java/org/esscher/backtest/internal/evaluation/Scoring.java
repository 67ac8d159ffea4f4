package org.esscher.backtest.internal.evaluation;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.esscher.api.PriceHistory;
import org.esscher.api.Vector;
import org.esscher.backtest.Backtest;
import org.esscher.backtest.Forecast;
import org.esscher.backtest.ForecastDay;
import org.esscher.backtest.Rebalance;
import org.esscher.backtest.Score;

/** Holds forecasts against the returns that followed. */
final class Scoring {
  private Scoring() {}

  /** Scores each decision on each day until the next that did not fail. */
  static List<ForecastDay> days(Backtest backtest, String strategy) {
    Returns returns = new Returns(backtest.prices(), strategy);
    List<Rebalance> made =
        backtest.rebalances().stream()
            .filter(each -> !each.decision(strategy).forecasts().isEmpty())
            .toList();
    List<ForecastDay> days = new ArrayList<>();
    for (int k = 0; k < made.size(); k++) {
      Rebalance day = made.get(k);
      int last =
          k + 1 < made.size() ? returns.row(made.get(k + 1)) : backtest.prices().dates().size() - 1;
      for (int row = returns.row(day); row < last; row++) {
        returns.between(day, row, row + 1, day.decision(strategy).forecasts()).ifPresent(days::add);
      }
    }
    return days;
  }

  /**
   * Scores each decision once, over the horizon that follows it, unless the backtest ends first.
   */
  static List<ForecastDay> horizons(Backtest backtest, String strategy) {
    Returns returns = new Returns(backtest.prices(), strategy);
    List<ForecastDay> ends = new ArrayList<>();
    for (Rebalance day : backtest.rebalances()) {
      Map<Forecast.Source, Forecast> forecasts = day.decision(strategy).horizonForecasts();
      int row = returns.row(day);
      if (!forecasts.isEmpty() && backtest.horizon() < backtest.prices().dates().size() - row) {
        returns.between(day, row, row + backtest.horizon(), forecasts).ifPresent(ends::add);
      }
    }
    return ends;
  }

  /**
   * Returns the least {@code k} for which every {@code k}th of some horizons shares no day with the
   * next.
   */
  static int stride(List<ForecastDay> ends, Backtest backtest) {
    int[] rows =
        ends.stream().mapToInt(each -> backtest.prices().rowOnOrBefore(each.date())).toArray();
    int stride = 1;
    for (int k = 0; k + stride < rows.length; k++) {
      while (k + stride < rows.length && rows[k + stride] - rows[k] < backtest.horizon()) {
        stride++;
      }
    }
    return stride;
  }

  static Map<Forecast.Source, Score> scores(List<ForecastDay> days, double tail, int stride) {
    Map<Forecast.Source, Score> scores = new EnumMap<>(Forecast.Source.class);
    days.stream()
        .limit(1)
        .flatMap(day -> day.forecasts().keySet().stream())
        .forEach(source -> scores.put(source, score(days, source, tail, stride)));
    return scores;
  }

  /**
   * Horizons that overlap are breached together. So the tests of breaches run on each series of
   * horizons that do not, and their least p-value is multiplied by their number (Bonferroni).
   */
  static Score score(List<ForecastDay> days, Forecast.Source source, double tail, int stride) {
    List<Breaches> series = new ArrayList<>();
    for (int first = 0; first < stride; first++) {
      IntStream apart = IntStream.iterate(first, k -> k < days.size(), k -> k + stride);
      series.add(new Breaches(apart.mapToObj(days::get).toList(), source, tail));
    }
    ToDoubleFunction<ToDoubleFunction<Breaches>> least =
        test -> Math.min(1, stride * series.stream().mapToDouble(test).min().orElseThrow());
    double[] losses = losses(days, source, tail);
    double[] own = losses(days, Forecast.Source.MODEL, tail);
    Breaches all = new Breaches(days, source, tail);
    return new Score(
        days.size(),
        all.count(),
        least.applyAsDouble(each -> ForecastTests.chiSquared(each.coverage(), 1)),
        least.applyAsDouble(each -> ForecastTests.chiSquared(each.independence(), 1)),
        least.applyAsDouble(
            each -> ForecastTests.chiSquared(each.coverage() + each.independence(), 2)),
        1 - all.depth() / (tail * days.size()),
        least.applyAsDouble(Breaches::shortfall),
        StatUtils.mean(losses),
        ForecastTests.dieboldMariano(
            Vector.of(losses.length, k -> losses[k] - own[k]).toArray(), stride - 1));
  }

  private static double[] losses(List<ForecastDay> days, Forecast.Source source, double tail) {
    return days.stream()
        .mapToDouble(day -> day.forecast(source).loss(day.logReturn(), tail))
        .toArray();
  }

  /** The breaches of one source's forecasts, on days that do not overlap. */
  private record Breaches(List<ForecastDay> days, Forecast.Source source, double tail) {
    int count() {
      return (int) days.stream().filter(day -> day.breaches(source)).count();
    }

    double coverage() {
      return ForecastTests.coverage(count(), days.size(), tail);
    }

    double independence() {
      boolean[] hits = new boolean[days.size()];
      IntStream.range(0, hits.length).forEach(day -> hits[day] = days.get(day).breaches(source));
      return ForecastTests.independence(hits);
    }

    double depth() {
      return days.stream()
          .filter(day -> day.breaches(source))
          .mapToDouble(day -> -day.logReturn() / day.forecast(source).avar())
          .sum();
    }

    double shortfall() {
      Stream<Forecast> forecasts = days.stream().map(day -> day.forecast(source));
      double[] thresholds = forecasts.mapToDouble(each -> each.var() / each.avar()).toArray();
      return ForecastTests.shortfall(depth(), thresholds, tail);
    }
  }

  /** The log-returns {@code w'Y} at a strategy's weights. */
  private static final class Returns {
    private final PriceHistory prices;
    private final String strategy;
    private final long longestStep;
    private final Map<String, Integer> columns = new HashMap<>();

    Returns(PriceHistory prices, String strategy) {
      this.prices = prices;
      this.strategy = strategy;
      longestStep = PriceHistory.longestStep(prices.dates());
      prices.assets().forEach(asset -> columns.put(asset, columns.size()));
    }

    int row(Rebalance day) {
      return prices.rowOnOrBefore(day.date());
    }

    /**
     * An asset without a price counts at its last, as in the ledger, so that no loss escapes in a
     * gap. There is none if nothing that is held has a price at the end, or the dates have a hole.
     */
    Optional<ForecastDay> between(
        Rebalance day, int from, int to, Map<Forecast.Source, Forecast> forecasts) {
      Vector weights = day.decision(strategy).weights().orElseThrow();
      double[] returns = new double[weights.size()];
      boolean priced = false;
      for (int j = 0; j < returns.length; j++) {
        int column = Objects.requireNonNull(columns.get(day.assets().get(j)));
        if (weights.get(j) != 0) {
          returns[j] = Math.log(lastPrice(to, column) / lastPrice(from, column));
          priced |= !Double.isNaN(prices.prices().get(to, column));
        }
      }
      double logReturn = weights.dot(Vector.of(returns));
      List<LocalDate> dates = prices.dates();
      IntPredicate hole = row -> dates.get(row).plusDays(longestStep).isBefore(dates.get(row + 1));
      return !priced || Double.isNaN(logReturn) || IntStream.range(from, to).anyMatch(hole)
          ? Optional.empty()
          : Optional.of(new ForecastDay(dates.get(to), logReturn, forecasts));
    }

    private double lastPrice(int row, int column) {
      int last = row;
      while (last > 0 && Double.isNaN(prices.prices().get(last, column))) {
        last--;
      }
      return prices.prices().get(last, column);
    }
  }
}
