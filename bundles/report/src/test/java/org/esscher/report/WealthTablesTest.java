package org.esscher.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.esscher.api.Vector;
import org.junit.jupiter.api.Test;

/** The expected figures are worked out by hand. */
class WealthTablesTest {
  private static final List<LocalDate> DATES =
      Stream.of("2023-11-30", "2023-12-15", "2023-12-29", "2024-01-31", "2024-02-15", "2024-02-29")
          .map(LocalDate::parse)
          .toList();

  @Test
  void aMonthRunsFromTheLastCloseOfTheOneBefore() {
    assertThat(WealthTables.monthly(DATES, Vector.of(1, 0.9, 1.1, 1.21, 1, 1.089)))
        .hasToString(
            """
        Year    Jan     Feb  Mar  Apr  May  Jun  Jul  Aug  Sep  Oct  Nov    Dec  Whole
        2023      -       -    -    -    -    -    -    -    -    -    -  10.0%  10.0%
        2024  10.0%  -10.0%    -    -    -    -    -    -    -    -    -      -  -1.0%
        """);
  }

  @Test
  void theDeepestFallComesFirstEvenIfItHasNotEnded() {
    assertThat(WealthTables.worst(DATES, Map.of("ew", Vector.of(0, 0.1, 0, 0, 0.2, 0.1)), 3))
        .hasToString(
            """
        Strategy  Depth        Peak      Trough   Recovered
        ew        20.0%  2024-01-31  2024-02-15     not yet
        ew        10.0%  2023-11-30  2023-12-15  2023-12-29
        """);
  }
}
