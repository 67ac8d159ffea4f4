package org.esscher.backtest.internal.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.esscher.backtest.Frequency;
import org.esscher.backtest.Trading;
import org.esscher.backtest.internal.Markets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScheduleTest {
  /** The weekdays from 1 January to 3 May 2024, less Wednesday 10 January. */
  private static final NavigableSet<LocalDate> OPEN =
      new TreeSet<>(Markets.weekdays(90).stream().filter(day -> day.getDayOfYear() != 10).toList());

  @ParameterizedTest
  @CsvSource({
    "01-03, 01-24, weekly,  01-03 01-09 01-17",
    "01-10, 01-25, weekly,  01-09 01-17 01-24",
    "01-01, 02-01, 2w,      01-01 01-15 01-29",
    "01-08, 01-12, daily,   01-08 01-09 01-11",
    "01-04, 01-18, 3d,      01-04 01-09 01-15",
    "01-31, 05-03, monthly, 01-31 02-29 03-29 04-30",
    "01-06, 05-03, never,   01-05"
  })
  void aClosedDayGivesWayToTheOneBeforeAndTheEndIsNotTraded(
      String start, String end, String frequency, String expected) {
    List<LocalDate> period = Schedule.period(OPEN, day(start), day(end));
    assertThat(period).endsWith(day(end));
    assertThat(Schedule.dates(period, day(start), Frequency.parse(frequency)))
        .isEqualTo(Arrays.stream(expected.split(" ")).map(ScheduleTest::day).toList());
  }

  @Test
  void aPeriodNeedsTwoTradingDays() {
    assertThat(Schedule.period(OPEN, day("01-05"), day("01-08"))).hasSize(2);
    for (LocalDate start : List.of(day("01-01").minusDays(1), day("01-05"), day("01-08"))) {
      assertThatThrownBy(() -> Schedule.period(OPEN, start, day("01-07")))
          .hasMessageContaining("nothing to hold");
    }
  }

  @Test
  void aLagMustLeaveADayToHold() {
    Schedule.requireTimeFor(new Trading(3, 0), Markets.weekdays(5));
    assertThatThrownBy(() -> Schedule.requireTimeFor(new Trading(4, 0), Markets.weekdays(5)))
        .hasMessageContaining("lag of 4 days");
  }

  private static LocalDate day(String text) {
    return LocalDate.parse("2024-" + text);
  }
}
