package org.esscher.backtest.internal.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import org.esscher.api.Matrix;
import org.esscher.api.PriceHistory;
import org.esscher.api.Remark;
import org.esscher.api.Vector;
import org.esscher.backtest.internal.Markets;
import org.junit.jupiter.api.Test;

class IndexAlignmentTest {
  private static final List<LocalDate> PERIOD = Markets.weekdays(100);

  private final List<Remark> warnings = new ArrayList<>();

  /** Aligns an index whose price is the row's number, from 1. */
  private Vector lacking(IntPredicate rows) {
    return IndexAlignment.aligned(
        new PriceHistory(
            PERIOD,
            List.of("I"),
            Matrix.of(100, 1, (day, j) -> rows.test(day) ? Double.NaN : day + 1)),
        PERIOD,
        warnings::add);
  }

  @Test
  void aHolidayKeepsTheLastPriceWithAWarning() {
    assertThat(lacking(day -> false)).isEqualTo(Vector.of(100, day -> day + 1));
    assertThat(warnings).map(Remark::text).isEmpty();
    assertThat(lacking(day -> day == 7)).isEqualTo(Vector.of(100, day -> day == 7 ? 7 : day + 1));
    assertThat(warnings)
        .map(Remark::text)
        .singleElement()
        .asString()
        .contains("on 1 of the 100 trading days");
  }

  @Test
  void itMayLackTenDaysInsideAndFourAtTheEnd() {
    assertThat(lacking(day -> day > 10 && day <= 18).get(18)).isEqualTo(11);
    assertThatThrownBy(() -> lacking(day -> day > 10 && day <= 19))
        .hasMessageContaining("just before 2024-01-26");
    assertThat(lacking(day -> day > 95).get(99)).isEqualTo(96);
    assertThatThrownBy(() -> lacking(day -> day > 94)).hasMessageContaining("before 2024-05-17");
    assertThatThrownBy(() -> lacking(day -> day == 0)).hasMessageContaining("before 2024-01-01");
  }

  @Test
  void itMayLackOneDayMoreThanATenth() {
    assertThat(lacking(day -> day % 2 == 1 && day < 22).get(21)).isEqualTo(21);
    assertThatThrownBy(() -> lacking(day -> day % 2 == 1 && day < 24))
        .hasMessageContaining("on 12 of the 100");
  }

  @Test
  void itIsOneSeries() {
    assertThatThrownBy(() -> IndexAlignment.aligned(Markets.WAVES, PERIOD, warnings::add))
        .hasMessageContaining("one series, but has 3");
  }
}
