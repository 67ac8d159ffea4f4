package org.esscher.backtest.internal.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.esscher.Calibration;
import org.esscher.Mandate;
import org.esscher.Outlook;
import org.esscher.Window;
import org.esscher.api.Market;
import org.esscher.api.Matrix;
import org.esscher.api.Vector;
import org.esscher.backtest.Difference;
import org.esscher.backtest.Evaluation;
import org.esscher.backtest.Forecast;
import org.esscher.backtest.ForecastDay;
import org.esscher.backtest.Outcome;
import org.esscher.backtest.Rebalance;
import org.esscher.backtest.Score;
import org.esscher.backtest.Study;
import org.esscher.backtest.internal.Markets;
import org.junit.jupiter.api.Test;

/** Forecasts over several days, and the risk that was realised. */
class HorizonTest {
  private static final Market MARKET = Market.of(Markets.WAVES);
  private static final List<LocalDate> DAYS = Markets.WAVES.dates();
  private static final Study STUDY =
      Study.DEFAULT
          .withStart(DAYS.get(100))
          .withWindow(Window.LATEST.withSize(100))
          .withStrategies("ew:normal", "ew:normal+dynamic")
          .withMandate(Mandate.DEFAULT.withOutlook(new Outlook(0.05, 10)));
  private static final Evaluation RESULTS = Evaluation.of(STUDY.run(Markets.ESSCHER, MARKET));

  @Test
  void eachDateIsScoredOnTheTenDaysThatFollow() {
    Outcome outcome = RESULTS.outcomes().get(0);
    // Rows 100, 105 and so on to 185; the prices end on row 199.
    assertThat(outcome.horizonDays()).hasSize(18);
    ForecastDay second = outcome.horizonDays().get(1);
    Matrix prices = Markets.WAVES.prices();
    assertThat(second.date()).isEqualTo(DAYS.get(115));
    assertThat(second.logReturn())
        .isCloseTo(
            Vector.of(3, j -> Math.log(prices.get(115, j) / prices.get(105, j)) / 3).sum(),
            within(1e-15));
    assertThat(Scoring.stride(outcome.horizonDays(), RESULTS.backtest())).isEqualTo(2);

    double[] past =
        Vector.of(
                100,
                day ->
                    Vector.of(3, j -> Math.log(prices.get(day + 6, j) / prices.get(day + 5, j)) / 3)
                        .sum())
            .toArray();
    assertThat(second.forecast(Forecast.Source.MODEL).var())
        .isCloseTo(
            1.6448536269514722 * Math.sqrt(10 * StatUtils.populationVariance(past))
                - 10 * StatUtils.mean(past),
            within(1e-9));
    Forecast day =
        RESULTS
            .backtest()
            .rebalances()
            .get(1)
            .decision("ew:normal")
            .forecasts()
            .get(Forecast.Source.FILTERED);
    assertThat(second.forecast(Forecast.Source.FILTERED).avar())
        .isCloseTo(Math.sqrt(10) * day.avar(), within(1e-15));
  }

  @Test
  void aStrategysFilterIsItsOwn() {
    Rebalance first = RESULTS.backtest().rebalances().get(0);
    assertThat(first.fits()).containsOnlyKeys("normal:historical", "normal:historical+dynamic");
    assertThat(
            STUDY
                .withStrategies("ew:normal")
                .withCalibration(Calibration.DEFAULT.withFilter("dynamic"))
                .run(Markets.ESSCHER, MARKET)
                .rebalances()
                .get(0)
                .decision("ew:normal"))
        .isEqualTo(first.decision("ew:normal+dynamic"))
        .isNotEqualTo(first.decision("ew:normal"));
    assertThatThrownBy(() -> STUDY.withStrategies("ew+dynamic").run(Markets.ESSCHER, MARKET))
        .hasMessageContaining("ew:mgh+dynamic");
    assertThatThrownBy(() -> STUDY.withStrategies("mv+implied").run(Markets.ESSCHER, MARKET))
        .hasMessageContaining("needs option quotes");
  }

  @Test
  void theRealisedAvarIsTheMeanOfTheWorstLosses() {
    Outcome outcome = RESULTS.outcomes().get(0);
    Vector wealth = outcome.net().wealth();
    double[] sorted =
        IntStream.range(0, 99)
            .mapToDouble(day -> Math.log(wealth.get(day + 1) / wealth.get(day)))
            .sorted()
            .toArray();
    assertThat(outcome.realisedAvar())
        .isCloseTo(
            -(sorted[0] + sorted[1] + sorted[2] + sorted[3] + 0.95 * sorted[4]) / 4.95,
            within(1e-14));
    assertThat(RESULTS.allDifferences())
        .map(Difference::figureId)
        .containsExactly("annualReturn", "volatility", "sharpe", "realisedAvar");
    assertThat(RESULTS.differences())
        .map(Difference::figure)
        .containsExactly(Difference.Figure.values());
  }

  /**
   * Right forecasts of sums that overlap must be rejected on about a twentieth of the samples at
   * most.
   */
  @Test
  void theTestsAllowForOverlap() {
    Random random = new Random(1);
    Forecast right = new Forecast(1.6448536 * Math.sqrt(5), 2.0627128 * Math.sqrt(5));
    Map<Forecast.Source, Forecast> forecasts = Map.of(Forecast.Source.MODEL, right);
    int[] rejections = new int[3];
    for (int sample = 0; sample < 60; sample++) {
      double[] shocks = Vector.of(305, day -> random.nextGaussian()).toArray();
      List<ForecastDay> sums =
          IntStream.range(0, 300)
              .mapToObj(
                  day -> new ForecastDay(LocalDate.EPOCH, StatUtils.sum(shocks, day, 5), forecasts))
              .toList();
      Score score = Scoring.score(sums, Forecast.Source.MODEL, 0.05, 5);
      rejections[0] += score.conditionalCoverage() < 0.05 ? 1 : 0;
      rejections[1] +=
          ForecastTests.dieboldMariano(
                      sums.stream().mapToDouble(ForecastDay::logReturn).toArray(), 4)
                  < 0.05
              ? 1
              : 0;
      rejections[2] +=
          Scoring.score(sums, Forecast.Source.MODEL, 0.05, 1).conditionalCoverage() < 0.05 ? 1 : 0;
    }
    assertThat(rejections[0]).isLessThanOrEqualTo(8);
    assertThat(rejections[1]).isLessThanOrEqualTo(8);
    assertThat(rejections[2]).as("if the overlap is ignored").isGreaterThan(50);
  }
}
