package org.esscher.backtest.internal.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.esscher.api.Vector;
import org.esscher.backtest.Forecast;
import org.esscher.backtest.ForecastDay;
import org.esscher.backtest.Score;
import org.esscher.numerics.Normal;
import org.junit.jupiter.api.Test;

class ForecastTestsTest {
  /** The textbook case: 20 breaches of a 5% VaR in 252 days give 3.91, just above the 5% point. */
  @Test
  void kupiecsRatioMatchesTheTextbook() {
    assertThat(ForecastTests.coverage(20, 252, 0.05)).isCloseTo(3.91, within(0.005));
    assertThat(ForecastTests.chiSquared(3.841458820694124, 1)).isCloseTo(0.05, within(1e-12));
  }

  @Test
  void christoffersensRatioIsTheTestOfATwoByTwoTable() {
    boolean[] hits = {false, false, false, true, true, true, false, false, false, false, true};
    double expected =
        new org.apache.commons.math3.stat.inference.GTest()
            .gDataSetsComparison(new long[] {5, 2}, new long[] {1, 2});
    assertThat(ForecastTests.independence(hits)).isCloseTo(expected, within(1e-12));
  }

  @Test
  void allTestsAreDefinedWithoutBreaches() {
    Map<Forecast.Source, Forecast> wide = Map.of(Forecast.Source.MODEL, new Forecast(0.02, 0.03));
    Score score =
        Scoring.score(
            Collections.nCopies(40, new ForecastDay(LocalDate.EPOCH, 0, wide)),
            Forecast.Source.MODEL,
            0.05,
            1);
    assertThat(score.kupiec())
        .isCloseTo(2 * Normal.cdf(-Math.sqrt(-80 * Math.log(0.95))), within(1e-12));
    assertThat(
            List.of(
                score.breachRate(), score.christoffersen(), score.shortfallZ(), score.shortfall()))
        .containsExactly(0.0, 1.0, 1.0, 1.0);
    assertThat(score.fz0()).isCloseTo(0.02 / 0.03 + Math.log(0.03) - 1, within(1e-12));
  }

  @Test
  void theFz0LossOfABreachFollowsItsDefinition() {
    double v = -0.02;
    double e = -0.03;
    assertThat(new Forecast(0.02, 0.03).loss(-0.05, 0.05))
        .isCloseTo(-(v + 0.05) / (0.05 * e) + v / e + Math.log(-e) - 1, within(1e-12));
  }

  /**
   * The expected figures are SciPy's. The shortfall's p-value is from a million draws in NumPy, and
   * may differ by three standard errors of ten thousand.
   */
  @Test
  void aRivalsScoreMatchesSciPy() {
    List<ForecastDay> days =
        IntStream.range(0, 50)
            .mapToObj(
                k ->
                    new ForecastDay(
                        LocalDate.EPOCH,
                        0.01 * (1 + k / 25.0) * Math.sin(k * k),
                        Map.of(
                            Forecast.Source.MODEL,
                            new Forecast(0.015, 0.03),
                            Forecast.Source.HISTORICAL,
                            new Forecast(0.012 + 0.0001 * k, 0.02 + 0.0001 * k))))
            .toList();
    Score score = Scoring.score(days, Forecast.Source.HISTORICAL, 0.1, 1);
    assertThat(
            new double[] {
              score.breachRate(),
              score.kupiec(),
              score.christoffersen(),
              score.conditionalCoverage(),
              score.shortfallZ(),
              score.fz0(),
              score.dieboldMariano()
            })
        .containsExactly(
            new double[] {
              0.24,
              0.0042790179707547105,
              0.9623352614592899,
              0.01687639588766802,
              -1.09709557999079,
              -3.629504108165506,
              0.1558970877657401
            },
            within(1e-11));
    assertThat(score.shortfall()).isCloseTo(0.016161, within(0.0038));
    assertThat(Scoring.score(days, Forecast.Source.MODEL, 0.1, 1).dieboldMariano()).isNaN();
  }

  /** Of 200 samples, a test at 10% should reject 20, give or take 13. */
  @Test
  void theTestsRejectRightForecastsAsOftenAsTheyPromiseAndWrongOnesMostly() {
    assertThat(rejections(1, Score::shortfall)).isBetween(7L, 33L);
    assertThat(rejections(1.3, Score::shortfall)).isGreaterThan(180);
    Random random = new Random(3);
    assertThat(
            IntStream.range(0, 200)
                .filter(
                    k ->
                        ForecastTests.dieboldMariano(
                                Vector.of(500, day -> random.nextGaussian()).toArray(), 0)
                            < 0.1)
                .count())
        .isBetween(7L, 33L);
  }

  private static long rejections(double deviation, ToDoubleFunction<Score> test) {
    Random random = new Random(1);
    Map<Forecast.Source, Forecast> normal =
        Map.of(Forecast.Source.MODEL, new Forecast(1.6448536, 2.0627128));
    return IntStream.range(0, 200)
        .mapToObj(
            k ->
                Scoring.score(
                    Stream.generate(
                            () ->
                                new ForecastDay(
                                    LocalDate.EPOCH, deviation * random.nextGaussian(), normal))
                        .limit(300)
                        .toList(),
                    Forecast.Source.MODEL,
                    0.05,
                    1))
        .filter(score -> test.applyAsDouble(score) < 0.1)
        .count();
  }
}
