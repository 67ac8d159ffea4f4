package org.esscher.backtest.internal.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.esscher.api.Matrix;
import org.esscher.api.PriceHistory;
import org.esscher.api.Vector;
import org.esscher.backtest.Backtest;
import org.esscher.backtest.Difference;
import org.esscher.backtest.Frequency;
import org.esscher.backtest.Performance;
import org.esscher.backtest.Rebalance;
import org.esscher.backtest.Trading;
import org.esscher.backtest.internal.Markets;
import org.junit.jupiter.api.Test;

class BootstrapTest {
  /** Compares series that have the given daily log-returns, named s0, s1 and so on. */
  private static List<Difference> differences(Vector... logReturns) {
    int days = logReturns[0].size() + 1;
    List<LocalDate> dates = Markets.weekdays(days);
    Backtest backtest =
        new Backtest(
            new PriceHistory(dates, List.of("A"), Matrix.of(days, 1, (day, j) -> 1)),
            Vector.of(new double[days]),
            Optional.empty(),
            List.of(new Rebalance(dates.get(0), List.of(), 0, Map.of(), Map.of(), List.of())),
            Frequency.WEEKLY,
            Trading.IDEAL,
            0.05,
            252,
            true,
            Map.of(),
            List.of());
    Map<String, Performance> series = new LinkedHashMap<>();
    for (Vector each : logReturns) {
      double[] wealth = new double[days];
      Arrays.setAll(wealth, day -> day == 0 ? 1 : wealth[day - 1] * Math.exp(each.get(day - 1)));
      series.put("s" + series.size(), Performances.of(Vector.of(wealth), backtest));
    }
    return Bootstrap.differences(series, backtest);
  }

  private static Vector noise(int days, long seed) {
    Random random = new Random(seed);
    return Vector.of(days, day -> 1e-4 * random.nextGaussian());
  }

  private static double halfWidth(Difference difference) {
    return (difference.interval().upper() - difference.interval().lower()) / 2;
  }

  /**
   * The sum of a circular block bootstrap has a known variance: that of a block's sum, times the
   * blocks. Here 512 days make 42 blocks of 12 and one of 8, and returns are small enough to add.
   * The 95% point of 2000 draws has a standard error of 2%.
   */
  @Test
  void onePairsIntervalHasTheClosedFormWidthUnderSerialDependence() {
    Vector shocks = noise(520, 1);
    Vector smooth =
        Vector.of(512, day -> IntStream.range(day, day + 8).mapToDouble(shocks::get).sum());
    double years = (102 * 7 + 2) / 365.25;
    double error = Math.sqrt(42 * blockVariance(smooth, 12) + blockVariance(smooth, 8)) / years;
    double growth = Math.exp(smooth.sum() / years);

    Difference found = differences(Vector.of(new double[512]), smooth).get(0);
    assertThat(List.of(found.figure(), found.first(), found.second()))
        .isEqualTo(List.of(Difference.Figure.ANNUAL_RETURN, "s1", "s0"));
    assertThat(found.value()).isCloseTo(growth - 1, within(1e-12));
    assertThat(found.interval().lower() + halfWidth(found)).isCloseTo(growth - 1, within(1e-12));
    assertThat(halfWidth(found)).isCloseTo(1.96 * error * growth, withinPercentage(6));
  }

  private static double blockVariance(Vector returns, int length) {
    return StatUtils.populationVariance(
        Vector.of(
                returns.size(),
                from ->
                    IntStream.range(from, from + length)
                        .mapToDouble(day -> returns.get(day % returns.size()))
                        .sum())
            .toArray());
  }

  /** Tukey's 95% point for five equal groups is 3.858 / sqrt 2, where one pair's is 1.96. */
  @Test
  void intervalsWidenToHoldForAllPairsAtOnce() {
    Vector[] five = IntStream.range(0, 5).mapToObj(seed -> noise(512, seed)).toArray(Vector[]::new);
    List<Difference> all = differences(five);
    assertThat(all).hasSize(4 * 10);
    assertThat(halfWidth(all.get(0)) / halfWidth(differences(five[0], five[1]).get(0)))
        .isCloseTo(3.858 / Math.sqrt(2) / 1.96, withinPercentage(7));
  }

  @Test
  void sixtyReturnsAreNeededAndTwinsDoNotDiffer() {
    assertThat(differences(noise(59, 1), noise(59, 2))).isEmpty();
    assertThat(differences(noise(60, 1), noise(60, 1)))
        .hasSize(4)
        .noneMatch(Difference::isBeyondNoise);
  }

  @Test
  void cashHasNoSharpeRatioToCompare() {
    assertThat(differences(Vector.of(new double[100]), noise(100, 1)))
        .extracting(Difference::figureId)
        .containsExactly("annualReturn", "volatility", "realisedAvar");
  }
}
