package org.esscher.backtest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.esscher.api.Matrix;
import org.esscher.api.PriceHistory;
import org.esscher.api.Vector;
import org.esscher.api.Warning;
import org.esscher.backtest.internal.Markets;
import org.junit.jupiter.api.Test;

/** Small records whose results can be worked out by hand. */
class EvaluationTest {
  private static final LocalDate MONDAY = LocalDate.of(2024, 1, 1);
  private static final List<String> ASSETS = List.of("A", "B");
  private static final double[][] PRICES = {{100, 100}, {120, 100}, {150, 50}, {75, 50}, {75, 100}};

  private static Backtest record(double[][] prices, Trading trading, List<Rebalance> rebalances) {
    return new Backtest(
        new PriceHistory(
            MONDAY.datesUntil(MONDAY.plusDays(prices.length)).toList(), ASSETS, Matrix.of(prices)),
        Vector.of(new double[prices.length]),
        Optional.empty(),
        rebalances,
        Frequency.WEEKLY,
        trading,
        0.05,
        252,
        true,
        Map.of(),
        List.of());
  }

  private static Rebalance on(int day, Decision... decisions) {
    Map<String, Decision> named = new LinkedHashMap<>();
    Arrays.stream(decisions).forEach(each -> named.put("s" + named.size(), each));
    return new Rebalance(MONDAY.plusDays(day), ASSETS, Double.NaN, Map.of(), named, List.of());
  }

  private static Decision holding(double first) {
    return new Decision(Optional.of(Vector.of(first, 1 - first)), Map.of(), Optional.empty());
  }

  private static Outcome outcome(double[][] prices, Trading trading, Decision second) {
    return Evaluation.of(record(prices, trading, List.of(on(0, holding(0.5)), on(2, second))))
        .outcomes()
        .get(0);
  }

  @Test
  void holdingsDriftAndTurnoverCountsAgainstTheDrift() {
    Outcome outcome = outcome(PRICES, new Trading(0, 0.01), holding(0.5));
    assertThat(outcome.gross().wealth().toArray())
        .containsExactly(new double[] {1, 1.1, 1, 0.75, 1.25}, within(1e-15));
    assertThat(outcome.turnover()).isCloseTo(0.5, within(1e-15));
    assertThat(outcome.gross().maxDrawdown()).isCloseTo(1 - 0.75 / 1.1, within(1e-15));
    assertThat(outcome.net().totalReturn()).isCloseTo(1.25 * 0.99 * 0.995 - 1, within(1e-15));
    assertThat(outcome.concentration()).isEqualTo(2);
    assertThat(outcome.sweep().get(1).net().totalReturn())
        .isCloseTo(0.875 * 0.99 - 1, within(1e-15));
  }

  @Test
  void aLagDelaysEachTrade() {
    double before = 0.5 * 75 / 120 + 0.25;
    assertThat(outcome(PRICES, new Trading(1, 0), holding(0.5)).net().wealth().toArray())
        .containsExactly(new double[] {1, 1, 0.875, before, 1.5 * before}, within(1e-15));
  }

  @Test
  void aFailedDateKeepsTheHoldings() {
    Outcome outcome =
        outcome(
            PRICES,
            Trading.IDEAL,
            new Decision(Optional.empty(), Map.of(), Optional.of("It did not converge.")));
    assertThat(outcome.net().totalReturn()).isCloseTo(-0.125, within(1e-15));
    assertThat(outcome.failures()).isOne();
  }

  @Test
  void aDelistedAssetIsSoldAtItsLastPriceAndThatIsCounted() {
    double[][] prices = {{100, 100}, {120, 80}, {150, Double.NaN}, {75, Double.NaN}};
    Outcome outcome = outcome(prices, Trading.IDEAL, holding(1));
    assertThat(outcome.net().wealth().toArray())
        .containsExactly(new double[] {1, 1, 1.15, 0.575}, within(1e-15));
    assertThat(outcome.staleTrades()).isOne();
  }

  @Test
  void aRuinedPortfolioStaysRuinedAndEachMishapIsAWarning() {
    Evaluation ruined =
        Evaluation.of(
            record(PRICES, Trading.IDEAL, List.of(on(0, holding(-1)), on(3, holding(0.5)))));
    assertThat(ruined.outcomes().get(0).net().wealth().toArray())
        .containsExactly(new double[] {1, 0.8, 0, 0, 0}, within(1e-15));
    assertThat(ruined.outcomes().get(0).net().annualReturn()).isEqualTo(-1);
    assertThat(ruined.warnings())
        .containsExactly(
            new Warning(
                "ruin", "s0 lost all its wealth on 2024-01-03. Its other figures mean little."));

    double[][] delisted = {{100, 100}, {120, 80}, {150, Double.NaN}, {75, Double.NaN}};
    Decision failed = new Decision(Optional.empty(), Map.of(), Optional.of("No."));
    List<Rebalance> dates = List.of(on(0, holding(0.5)), on(1, failed), on(2, holding(1)));
    assertThat(Evaluation.of(record(delisted, Trading.IDEAL, dates)).warnings())
        .satisfiesExactly(
            each -> assertThat(each.toString()).contains("stale-trades", "1 in all"),
            each -> assertThat(each.toString()).contains("failed-dates", "on 1 of 3 dates"));
  }

  @Test
  void aTradeThatFallsOnTheLastDayIsNotMade() {
    Outcome outcome = outcome(PRICES, new Trading(2, 0), holding(1));
    assertThat(outcome.turnover()).isNaN();
    assertThat(outcome.net().wealth().toArray()).containsExactly(1, 1, 1, 0.75, 1.25);
  }

  @Test
  void theSweepFollowsTheFirstDecisionThatDidNotFailInEachRun() {
    double[][] doubling = Matrix.of(8, 2, (day, j) -> j == 0 ? Math.pow(2, day) : 1).toArray();
    Decision failed = new Decision(Optional.empty(), Map.of(), Optional.of("No."));
    List<Rebalance> dates =
        List.of(
            on(0, failed),
            on(1, holding(1)),
            on(2, holding(0)),
            on(3, holding(0)),
            on(4, holding(0)),
            on(5, holding(0)));
    assertThat(Evaluation.of(record(doubling, Trading.IDEAL, dates)).outcomes().get(0).sweep())
        .extracting(Outcome.Thinned::frequency, each -> each.net().totalReturn())
        .containsExactly(tuple("weekly", 1.0), tuple("4w", 7.0), tuple("never", 63.0));
  }

  @Test
  void eachForecastIsScoredFromTheNextDayUntilTheNextForecast() {
    Forecast early = new Forecast(0.1, 0.2);
    Forecast late = new Forecast(0.3, 0.4);
    double[][] prices = {{100, 100}, {120, 100}, {150, 50}, {75, Double.NaN}, {Double.NaN, 9}};
    Outcome outcome =
        Evaluation.of(
                record(
                    prices,
                    Trading.IDEAL,
                    List.of(on(0, forecasting(0.5, early)), on(2, forecasting(1, late)))))
            .outcomes()
            .get(0);
    assertThat(outcome.forecastDays())
        .extracting(day -> day.date().getDayOfMonth(), day -> day.forecast(Forecast.Source.MODEL))
        .containsExactly(tuple(2, early), tuple(3, early), tuple(4, late));
    assertThat(outcome.forecastDays().stream().mapToDouble(ForecastDay::logReturn).toArray())
        .containsExactly(
            new double[] {Math.log(1.2) / 2, Math.log(0.625) / 2, Math.log(0.5)}, within(1e-15));
    assertThat(outcome.scores().get(Forecast.Source.MODEL).breaches()).isEqualTo(2);
  }

  @Test
  void aLossIsScoredWhicheverPriceIsMissing() {
    double[][] prices = {{100, 100}, {Double.NaN, 80}, {40, 80}, {40, 80}};
    List<Rebalance> dates = List.of(on(0, forecasting(0.5, new Forecast(0.1, 0.2))));
    Outcome outcome = Evaluation.of(record(prices, Trading.IDEAL, dates)).outcomes().get(0);
    assertThat(outcome.forecastDays().stream().mapToDouble(ForecastDay::logReturn).toArray())
        .containsExactly(new double[] {Math.log(0.8) / 2, Math.log(0.4) / 2, 0}, within(1e-15));
    assertThat(outcome.scores().get(Forecast.Source.MODEL).breaches()).isEqualTo(2);
  }

  private static Decision forecasting(double first, Forecast risk) {
    return new Decision(
        holding(first).weights(), Map.of(Forecast.Source.MODEL, risk), Optional.empty());
  }

  /** The expected figures are NumPy's, from the definitions in {@link Performance}. */
  @Test
  void theIndexIsMeasuredByTheDefinitions() {
    PriceHistory prices = Markets.rows(Markets.WAVES, day -> day < 33);
    Evaluation results =
        Evaluation.of(
            new Backtest(
                prices,
                Vector.of(33, day -> 0.001 * day),
                Optional.of(Vector.of(33, day -> prices.prices().get(day, 2))),
                List.of(on(0, holding(1))),
                Frequency.WEEKLY,
                Trading.IDEAL,
                0.05,
                252,
                true,
                Map.of(),
                List.of()));
    Performance index = results.index().orElseThrow();
    assertThat(
            new double[] {
              index.totalReturn(),
              index.annualReturn(),
              index.volatility(),
              index.sharpe(),
              index.maxDrawdown(),
              index.paperAnnualReturn(),
              index.paperSharpe()
            })
        .containsExactly(
            new double[] {
              0.06895969610655905,
              0.7394500314502221,
              0.5353570386219317,
              1.211906685639466,
              0.05372784799961405,
              0.5724438409754703,
              0.2445274096013308
            },
            within(1e-11));
    assertThat(results.performances().keySet()).containsExactly("s0", "index");
  }

  @Test
  void theIndexIsComparedButNotAStrategyThatNeverHadWeights() {
    Decision failed = new Decision(Optional.empty(), Map.of(), Optional.of("No."));
    Evaluation results =
        Evaluation.of(
            new Backtest(
                Markets.WAVES,
                Vector.of(new double[200]),
                Optional.of(Vector.of(200, day -> Markets.WAVES.prices().get(day, 2))),
                IntStream.range(0, 13).mapToObj(k -> on(14 * k, holding(1), failed)).toList(),
                Frequency.parse("2w"),
                Trading.IDEAL,
                0.05,
                252,
                true,
                Map.of(),
                List.of()));
    assertThat(results.differences())
        .extracting(Difference::first, Difference::second)
        .containsOnly(tuple("s0", "index"));
    assertThat(results.outcomes().get(0).sweep())
        .extracting(Outcome.Thinned::frequency)
        .containsExactly("2w", "8w", "never");
  }

  @Test
  void aLossThatEqualsTheVarIsABreach() {
    Forecast.Source model = Forecast.Source.MODEL;
    assertThat(
            new ForecastDay(MONDAY, -0.02, Map.of(model, new Forecast(0.02, 0.03))).breaches(model))
        .isTrue();
  }

  @Test
  void aDrawdownIsTheFallFromTheHighestEarlierValue() {
    assertThat(outcome(PRICES, Trading.IDEAL, holding(0.5)).net().drawdowns().toArray())
        .containsExactly(new double[] {0, 0, 0.1 / 1.1, 0.35 / 1.1, 0}, within(1e-15));
  }

  @Test
  void aRecordTakesAnotherCostOrSettingButNoDateWithoutPrices() {
    Backtest free = record(PRICES, Trading.IDEAL, List.of(on(0, holding(1))));
    assertThat(free.withTrading(new Trading(1, 0.01)))
        .isEqualTo(record(PRICES, new Trading(1, 0.01), free.rebalances()));
    assertThat(free.withSetting("Data", "mine").settings()).isEqualTo(Map.of("Data", "mine"));
    assertThatThrownBy(() -> record(PRICES, Trading.IDEAL, List.of(on(5, holding(1)))))
        .hasMessageContaining("prices for their dates");
    assertThatThrownBy(() -> free.withTrading(new Trading(4, 0)))
        .hasMessageContaining("no time to trade");
  }

  /** Of 100 pairs of equally good strategies, 95% intervals should part about 5. */
  @Test
  void intervalsTellADifferenceFromNoise() {
    assertThat(parted(0)).isBetween(1L, 12L);
    assertThat(parted(0.003)).isGreaterThan(90);
  }

  private static long parted(double edge) {
    Random random = new Random(5);
    return IntStream.range(0, 100)
        .filter(
            trial -> {
              double[] logs = new double[2];
              double[][] prices =
                  Matrix.of(
                          500,
                          2,
                          (day, j) -> Math.exp(logs[j] += j * edge + 0.01 * random.nextGaussian()))
                      .toArray();
              return Evaluation.of(
                      record(prices, Trading.IDEAL, List.of(on(0, holding(1), holding(0)))))
                  .differences()
                  .stream()
                  .anyMatch(
                      each -> each.figure() == Difference.Figure.SHARPE && each.isBeyondNoise());
            })
        .count();
  }
}
