package org.esscher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.esscher.Fixtures.unaudited;

import java.time.LocalDate;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.esscher.api.Market;
import org.esscher.api.Matrix;
import org.esscher.api.PriceHistory;
import org.esscher.api.Snapshot;
import org.junit.jupiter.api.Test;

class WindowTest {
  private static final LocalDate FIRST = LocalDate.of(2024, 1, 1);

  /** Returns 101 days of five wavy prices, after an edit of the table. */
  private static Market market(Consumer<double[][]> edit) {
    double[][] prices = Matrix.of(101, 5, (day, j) -> 100 + Math.sin(day * (j + 1.5))).toArray();
    edit.accept(prices);
    return Market.of(
        new PriceHistory(
            FIRST.datesUntil(FIRST.plusDays(101)).toList(),
            List.of("A", "B", "C", "D", "E"),
            Matrix.of(prices)));
  }

  @Test
  void aWindowHoldsLogReturnsEndingOnItsDate() {
    Market market = market(prices -> {});
    Snapshot data = Window.endingOn(FIRST.plusDays(50)).withSize(20).of(market);
    Matrix prices = market.prices().prices();
    assertThat(data.returns().rows()).isEqualTo(20);
    assertThat(data.returns().get(19, 2))
        .isEqualTo(Math.log(prices.get(50, 2) / prices.get(49, 2)));
    assertThat(unaudited(data.notes())).isEmpty();
  }

  @Test
  void aHolidayThatWasFilledForwardIsDroppedBeforeTheCut() {
    Snapshot data = Window.LATEST.withSize(20).of(market(prices -> prices[95] = prices[94]));
    assertThat(data.returns().rows()).isEqualTo(20);
    assertThat(unaudited(data.notes())).containsExactly("Days left out because no price moved: 1.");
  }

  @Test
  void aGapCostsBothReturnsThatTouchIt() {
    Snapshot data = Window.LATEST.withSize(100).of(market(prices -> prices[40][1] = Double.NaN));
    assertThat(data.returns().rows()).isEqualTo(98);
    assertThat(data.notes()).anyMatch(note -> note.contains("lacks its return: 2"));
  }

  @Test
  void lateListingsAndDelistingsAreLeftOutAndNamed() {
    Market market =
        market(
            prices -> {
              IntStream.range(0, 50).forEach(day -> prices[day][0] = Double.NaN);
              prices[100][4] = Double.NaN;
            });
    Snapshot data = Window.LATEST.withSize(100).of(market);
    assertThat(data.assets()).containsExactly("B", "C", "D");
    assertThat(String.join(" ", data.notes())).contains("A (50)", "E (no last price)");
    assertThatThrownBy(() -> Window.LATEST.withAssets(List.of("A", "B")).of(market))
        .hasMessageContaining("A has only 50 of");
  }
}
