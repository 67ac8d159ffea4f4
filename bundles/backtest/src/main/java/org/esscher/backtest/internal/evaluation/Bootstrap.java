package org.esscher.backtest.internal.evaluation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.esscher.api.Interval;
import org.esscher.api.Vector;
import org.esscher.backtest.Backtest;
import org.esscher.backtest.Difference;
import org.esscher.backtest.Performance;
import org.esscher.spi.Workers;

/**
 * The circular block bootstrap of daily returns. Every series is resampled on the same days, which
 * keeps their correlation.
 */
public final class Bootstrap {
  /** With fewer days there are too few blocks for an interval to mean much. */
  static final int LEAST_DAYS = 60;

  private static final int DRAWS = 2000;
  private static final long SEED = 1992;
  private static final double CONFIDENCE = 0.95;

  /**
   * Blocks grow as the cube root of the days; this makes them about a month in a ten-year study.
   */
  private static final double BLOCK_FACTOR = 1.5;

  /** Strategies with the same weights differ by rounding, which must not count as a finding. */
  private static final double LEAST_ERROR = 1e-9;

  private final List<String> names;

  /** Each series' figures: first on the days as they came, and then in each draw. */
  private final List<List<DailyReturns.Figures>> figures = new ArrayList<>();

  private Bootstrap(Map<String, Performance> series, Backtest backtest) {
    names = List.copyOf(series.keySet());
    List<DailyReturns> returns =
        series.values().stream().map(each -> new DailyReturns(each.wealth(), backtest)).toList();
    figures.add(returns.stream().map(DailyReturns::asTheyCame).toList());
    UniformRandomProvider random = RandomSource.XO_SHI_RO_256_PP.create(SEED);
    for (int draw = 0; draw < DRAWS; draw++) {
      Workers.stopIfInterrupted();
      int[] days = draw(backtest.prices().dates().size() - 1, random);
      figures.add(returns.stream().map(each -> each.on(days)).toList());
    }
  }

  public static List<Difference> differences(Map<String, Performance> series, Backtest backtest) {
    if (backtest.prices().dates().size() <= LEAST_DAYS) {
      return List.of();
    }
    Bootstrap bootstrap = new Bootstrap(series, backtest);
    return DailyReturns.FIGURES.stream()
        .flatMap(figure -> bootstrap.differences(figure.getKey(), figure.getValue()).stream())
        .toList();
  }

  private static int[] draw(int count, UniformRandomProvider random) {
    int block = (int) Math.round(BLOCK_FACTOR * Math.cbrt(count));
    int[] days = new int[count];
    for (int k = 0; k < count; k++) {
      days[k] = k % block == 0 ? random.nextInt(count) : (days[k - 1] + 1) % count;
    }
    return days;
  }

  /**
   * Widens every pair's standard error by one factor: the 95% point of the largest standardised
   * error.
   */
  private List<Difference> differences(String id, ToDoubleFunction<DailyReturns.Figures> figure) {
    List<Pair> pairs = new ArrayList<>();
    for (int first = 1; first < names.size(); first++) {
      for (int second = 0; second < first; second++) {
        pairs.add(pair(figure, first, second));
      }
    }
    pairs.removeIf(pair -> !Double.isFinite(pair.error()));
    double[] largest = new double[DRAWS];
    for (Pair pair : pairs) {
      Arrays.setAll(largest, k -> Math.max(largest[k], pair.standardisedError(k + 1)));
    }
    Arrays.sort(largest);
    double factor = largest[(int) (CONFIDENCE * DRAWS)];
    return pairs.stream().map(pair -> pair.difference(id, factor)).toList();
  }

  private Pair pair(ToDoubleFunction<DailyReturns.Figures> figure, int first, int second) {
    double[] gaps =
        figures.stream()
            .mapToDouble(
                draw ->
                    figure.applyAsDouble(draw.get(first)) - figure.applyAsDouble(draw.get(second)))
            .toArray();
    double error = Math.max(LEAST_ERROR, Math.sqrt(StatUtils.variance(gaps, 1, DRAWS)));
    return new Pair(names.get(first), names.get(second), Vector.of(gaps), error);
  }

  private record Pair(String first, String second, Vector gaps, double error) {
    double standardisedError(int draw) {
      return Math.abs(gaps.get(draw) - gaps.get(0)) / error;
    }

    Difference difference(String id, double factor) {
      double value = gaps.get(0);
      Interval interval = new Interval(value - factor * error, value + factor * error);
      return new Difference(id, first, second, value, interval);
    }
  }
}
