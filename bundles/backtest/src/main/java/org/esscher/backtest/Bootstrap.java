package org.esscher.backtest;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.esscher.api.Interval;
import org.esscher.api.Vector;

/**
 * The circular block bootstrap of daily returns. Every series is resampled on the same days, which
 * keeps their correlation.
 */
final class Bootstrap {
  /** With fewer days there are too few blocks for an interval to mean much. */
  static final int LEAST_DAYS = 60;

  private static final int DRAWS = 2000;
  private static final long SEED = 1992;

  private final List<String> names;
  private final Backtest backtest;

  /** Each series' figures: first on the days as they came, and then in each draw. */
  private final double[][][] figures;

  private Bootstrap(Map<String, Performance> series, Backtest backtest) {
    this.backtest = backtest;
    names = List.copyOf(series.keySet());
    figures =
        series.values().stream()
            .map(each -> draws(Performance.returns(each.wealth()).toArray()))
            .toArray(double[][][]::new);
  }

  static List<Difference> differences(Map<String, Performance> series, Backtest backtest) {
    if (backtest.prices().dates().size() <= LEAST_DAYS) {
      return List.of();
    }
    Bootstrap bootstrap = new Bootstrap(series, backtest);
    return Arrays.stream(Difference.Figure.values())
        .flatMap(figure -> bootstrap.differences(figure).stream())
        .toList();
  }

  private double[][] draws(double[] returns) {
    int days = returns.length;
    int block = (int) Math.round(1.5 * Math.cbrt(days));
    double[] logs = Arrays.stream(returns).map(Math::log1p).toArray();
    double years = Performance.years(backtest.prices().dates());
    double rate = Performance.meanRate(backtest);
    UniformRandomProvider random = RandomSource.XO_SHI_RO_256_PP.create(SEED);
    double[][] draws = new double[DRAWS + 1][];
    for (int draw = 0; draw <= DRAWS; draw++) {
      double sum = 0;
      double squares = 0;
      double growth = 0;
      for (int taken = 0, day = -1; taken < days; taken++) {
        day = draw > 0 && taken % block == 0 ? random.nextInt(days) : day + 1 == days ? 0 : day + 1;
        sum += returns[day];
        squares += returns[day] * returns[day];
        growth += logs[day];
      }
      double volatility =
          Math.sqrt((squares - sum * sum / days) / (days - 1) * backtest.periodsPerYear());
      draws[draw] =
          new double[] {
            Math.expm1(growth / years),
            volatility,
            (sum / days * backtest.periodsPerYear() - rate) / volatility
          };
    }
    return draws;
  }

  /**
   * Widens every pair's standard error by one factor: the 95% point of the largest standardised
   * error.
   */
  private List<Difference> differences(Difference.Figure figure) {
    List<Pair> pairs = new ArrayList<>();
    for (int first = 1; first < names.size(); first++) {
      for (int second = 0; second < first; second++) {
        pairs.add(pair(figure, first, second));
      }
    }
    pairs.removeIf(pair -> !Double.isFinite(pair.error()));
    double factor =
        IntStream.rangeClosed(1, DRAWS)
            .mapToDouble(
                draw ->
                    pairs.stream()
                        .mapToDouble(
                            pair ->
                                Math.abs(pair.gaps().get(draw) - pair.gaps().get(0)) / pair.error())
                        .max()
                        .orElse(0))
            .sorted()
            .toArray()[(int) (0.95 * DRAWS)];
    return pairs.stream()
        .map(
            pair -> {
              double value = pair.gaps().get(0);
              return new Difference(
                  figure,
                  pair.first(),
                  pair.second(),
                  value,
                  new Interval(value - factor * pair.error(), value + factor * pair.error()));
            })
        .toList();
  }

  @SuppressWarnings("EnumOrdinal") // A draw lists its figures in the enum's order.
  private Pair pair(Difference.Figure figure, int first, int second) {
    Vector gaps =
        Vector.of(
            DRAWS + 1,
            draw ->
                figures[first][draw][figure.ordinal()] - figures[second][draw][figure.ordinal()]);
    // Strategies with the same weights differ by rounding, which must not count as a finding.
    return new Pair(
        names.get(first),
        names.get(second),
        gaps,
        Math.max(1e-9, Math.sqrt(StatUtils.variance(gaps.toArray(), 1, DRAWS))));
  }

  private record Pair(String first, String second, Vector gaps, double error) {}
}
