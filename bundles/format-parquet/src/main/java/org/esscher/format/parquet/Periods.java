package org.esscher.format.parquet;

import java.io.IOException;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.Month;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.time.temporal.Temporal;
import java.util.function.LongFunction;
import java.util.stream.Stream;

/** Pandas stores a period as its number, counted from 1970. It stands for its last day. */
final class Periods {
  /** Weeks and business days are counted from the week of 1970's first day. */
  private static final LocalDate FIRST_MONDAY = LocalDate.of(1969, 12, 29);

  private Periods() {}

  /**
   * Takes a frequency such as {@code D}, {@code 5min} or {@code Q-MAR}, whose year ends in March.
   */
  static LongFunction<Temporal> of(String frequency) throws IOException {
    String unit = frequency.replaceAll("^\\d+|-.*", "");
    Month lastMonth =
        Stream.of(Month.values())
            .filter(month -> endsIn(frequency, month))
            .findFirst()
            .orElse(Month.DECEMBER);
    DayOfWeek lastDay =
        Stream.of(DayOfWeek.values())
            .filter(day -> endsIn(frequency, day))
            .findFirst()
            .orElse(DayOfWeek.SUNDAY);
    YearMonth yearEnd = YearMonth.of(1970, lastMonth);
    return switch (unit) {
      case "Y", "A" -> count -> yearEnd.plusYears(count).atEndOfMonth();
      case "Q" -> count -> yearEnd.plusMonths(3 * (count - 3)).atEndOfMonth();
      case "M" -> count -> YearMonth.of(1970, 1).plusMonths(count).atEndOfMonth();
      case "W" -> count -> FIRST_MONDAY.plusWeeks(count).plusDays(lastDay.getValue() % 7 - 1);
      case "B" ->
          count ->
              FIRST_MONDAY
                  .plusWeeks(Math.floorDiv(count + 3, 5))
                  .plusDays(Math.floorMod(count + 3, 5));
      case "D" -> LocalDate::ofEpochDay;
      case "h", "H" -> within(ChronoUnit.HOURS);
      case "min", "T" -> within(ChronoUnit.MINUTES);
      case "s", "S" -> within(ChronoUnit.SECONDS);
      default ->
          throw new IOException(
              "it has periods of the frequency " + frequency + "; save them as timestamps");
    };
  }

  private static boolean endsIn(String frequency, Enum<?> monthOrDay) {
    return frequency.endsWith("-" + monthOrDay.name().substring(0, 3));
  }

  private static LongFunction<Temporal> within(ChronoUnit partOfDay) {
    return count -> LocalDate.EPOCH.atStartOfDay().plus(count, partOfDay);
  }
}
