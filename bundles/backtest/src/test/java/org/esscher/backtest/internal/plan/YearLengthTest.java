package org.esscher.backtest.internal.plan;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.List;
import org.esscher.Calibration;
import org.esscher.Window;
import org.esscher.api.Hint;
import org.esscher.api.Market;
import org.esscher.api.PriceHistory;
import org.esscher.api.Remark;
import org.esscher.backtest.Study;
import org.esscher.backtest.internal.Markets;
import org.junit.jupiter.api.Test;

class YearLengthTest {
  private static List<Remark> mismatches(List<LocalDate> dates, Calibration calibration) {
    Market market =
        Market.of(new PriceHistory(dates, Markets.WAVES.assets(), Markets.WAVES.prices()));
    Study study =
        Study.DEFAULT
            .withWindow(Window.LATEST.withSize(100))
            .withStrategies("ew")
            .withCalibration(calibration);
    return study.run(Markets.ESSCHER, market).remarks().stream()
        .filter(each -> each.code().equals("periods-mismatch"))
        .toList();
  }

  @Test
  void pricesThatMoveEveryDayNeedAYearOfAllDays() {
    LocalDate first = LocalDate.of(2024, 1, 1);
    List<LocalDate> everyDay = first.datesUntil(first.plusDays(200)).toList();
    assertThat(mismatches(everyDay, Calibration.DEFAULT))
        .singleElement()
        .matches(Remark::isWarning)
        .extracting(Remark::hints)
        .isEqualTo(List.of(Hint.of("periods-per-year", "365")));
    assertThat(mismatches(everyDay, Calibration.DEFAULT.withPeriodsPerYear(365))).isEmpty();
  }

  @Test
  void weekdaysDoNot() {
    assertThat(mismatches(Markets.weekdays(200), Calibration.DEFAULT)).isEmpty();
    assertThat(mismatches(Markets.weekdays(200), Calibration.DEFAULT.withPeriodsPerYear(365)))
        .hasSize(1);
  }
}
