package org.esscher.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MarketTest {
  private static PriceHistory prices(int step, Matrix.Entry price) {
    return new PriceHistory(
        IntStream.range(0, 4).mapToObj(row -> LocalDate.EPOCH.plusDays(row * step)).toList(),
        List.of("A", "B", "C", "D", "E"),
        Matrix.of(4, 5, price));
  }

  @ParameterizedTest
  @CsvSource({"1, 252", "7, 52", "14, 26", "30, 12", "91, 4", "365, 1"})
  void theStepBetweenDatesGivesThePeriodsInAYear(int step, int periods) {
    assertThat(prices(step, (row, j) -> 1).periodsPerYear()).isEqualTo(periods);
  }

  @Test
  void aDayOnWhichFivePricesStandStillIsAHoliday() {
    PriceHistory history = prices(1, (row, j) -> Math.min(row, 2) + j + 1);
    assertThat(history.tradingDays()).isEqualTo(history.dates().subList(0, 3));
    PriceHistory pair = history.withAssets(List.of("E", "A"));
    assertThat(pair.tradingDays()).hasSize(4);
    assertThat(pair.prices().row(0)).isEqualTo(Vector.of(5, 1));
  }

  @ParameterizedTest
  @CsvSource({"-1, -1", "0, 0", "13, 1", "14, 2", "99, 3"})
  void aDateFindsNoLaterRow(int day, int row) {
    assertThat(prices(7, (i, j) -> 1).rowOnOrBefore(LocalDate.EPOCH.plusDays(day))).isEqualTo(row);
  }

  @Test
  void badPricesAreRefused() {
    assertThatThrownBy(() -> prices(0, (row, j) -> 1)).hasMessageContaining("Dates must ascend");
    assertThatThrownBy(() -> prices(1, (row, j) -> j))
        .hasMessageContaining("price of A on 1970-01-01 must be above 0");
  }

  @Test
  void aRateHoldsUntilTheNext() {
    Rates rates =
        new Rates(new TreeMap<>(Map.of(LocalDate.EPOCH, 0.01, LocalDate.EPOCH.plusDays(5), 0.02)));
    assertThat(rates.on(LocalDate.EPOCH.plusDays(4))).isEqualTo(0.01);
    assertThat(rates.on(LocalDate.EPOCH.plusDays(5))).isEqualTo(0.02);
    assertThatThrownBy(() -> rates.on(LocalDate.EPOCH.minusDays(1)))
        .hasMessageContaining("begin on 1970-01-01");
  }

  @ParameterizedTest
  @CsvSource({"0.99, 0.01", "97.5, 0.025", "1, 0.01", "NaN, 0.05"})
  void aConfidenceLevelIsNotTakenForATail(double given, String meant) {
    assertThatThrownBy(() -> Require.tail(given))
        .hasMessageEndingWith("Did you mean " + meant + "?");
  }
}
