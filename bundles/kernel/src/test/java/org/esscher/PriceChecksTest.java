package org.esscher;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.List;
import org.esscher.api.Hint;
import org.esscher.api.Market;
import org.esscher.api.Matrix;
import org.esscher.api.PriceHistory;
import org.esscher.api.Remark;
import org.junit.jupiter.api.Test;

class PriceChecksTest {
  private static final LocalDate FIRST = LocalDate.of(2023, 1, 2);
  private static final List<LocalDate> EVERY_DAY = FIRST.datesUntil(FIRST.plusDays(200)).toList();
  private static final List<LocalDate> WEEKDAYS =
      EVERY_DAY.stream()
          .filter(day -> day.getDayOfWeek().compareTo(DayOfWeek.SATURDAY) < 0)
          .toList();

  private static double wave(int day, int asset) {
    return 100 * (asset + 1) + Math.sin(day * (asset + 1.5));
  }

  private static PriceHistory history(List<LocalDate> dates, Matrix.Entry price) {
    return new PriceHistory(
        dates.subList(0, 101), List.of("A", "B", "C"), Matrix.of(101, 3, price));
  }

  /** B repeats the price of row 40 on some days. */
  private static PriceHistory stillFor(int days) {
    return history(
        WEEKDAYS, (day, j) -> wave(j == 1 && day > 40 && day <= 40 + days ? 40 : day, j));
  }

  private static List<Remark> remarks(Window window, PriceHistory prices) {
    return window.of(Market.of(prices)).remarks();
  }

  @Test
  void fiveStillDaysGetANoteAndFourDoNot() {
    Window whole = Window.LATEST.withSize(100);
    assertThat(remarks(whole, stillFor(4))).isEmpty();
    assertThat(remarks(whole, stillFor(5)))
        .isEqualTo(Window.audit(stillFor(5)))
        .singleElement()
        .satisfies(
            note -> {
              assertThat(note.code()).isEqualTo("stale-run");
              assertThat(note.text()).contains("B (5 days to " + WEEKDAYS.get(45) + ")");
              assertThat(note.hints()).containsExactly(Hint.of("stale", "5"));
            });
  }

  @Test
  void nothingIsSaidOfDaysOrAssetsOutsideTheWindow() {
    PriceHistory prices = stillFor(5);
    assertThat(remarks(Window.LATEST.withSize(60), prices)).hasSize(1);
    assertThat(remarks(Window.LATEST.withSize(59), prices)).isEmpty();
    assertThat(remarks(Window.endingOn(WEEKDAYS.get(44)).withSize(40), prices)).isEmpty();
    assertThat(remarks(Window.LATEST.withSize(100).withAssets(List.of("A", "C")), prices))
        .isEmpty();
  }

  @Test
  void theFieldsOfOneAssetAndSundaysAreNoticed() {
    Window whole = Window.LATEST.withSize(100);
    assertThat(remarks(whole, history(WEEKDAYS, (day, j) -> wave(day, 0) + j)))
        .extracting(Remark::code)
        .containsExactly("like-columns");
    assertThat(remarks(whole, history(EVERY_DAY, PriceChecksTest::wave)))
        .extracting(Remark::code)
        .containsExactly("sunday-dates");
  }
}
