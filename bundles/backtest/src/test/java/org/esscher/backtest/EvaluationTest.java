package org.esscher.backtest;

import static org.assertj.core.api.Assertions.assertThat;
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
import org.esscher.backtest.internal.plan.Schedule;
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
  void aClosedWeekdayGivesWayToTheDayBeforeAndTheEndIsNotTraded() {
    List<LocalDate> open =
        MONDAY.datesUntil(MONDAY.plusDays(24)).filter(day -> day.getDayOfMonth() != 10).toList();
    assertThat(Schedule.dates(open.subList(2, open.size()), MONDAY.plusDays(2), Frequency.WEEKLY))
        .extracting(LocalDate::getDayOfMonth)
        .containsExactly(3, 9, 17);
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
