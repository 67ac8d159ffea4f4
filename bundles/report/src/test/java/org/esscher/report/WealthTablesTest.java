package org.esscher.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.List;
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
    List<List<String>> rows = WealthTables.monthly(DATES, Vector.of(1, 0.9, 1.1, 1.21, 1, 1.089));

    assertThat(rows).hasSize(3);
    assertThat(rows.get(1)).startsWith("2023", "-").endsWith("-", "10.0%", "10.0%");
    assertThat(rows.get(2)).startsWith("2024", "10.0%", "-10.0%", "-").endsWith("-1.0%");
  }

  @Test
  void theDeepestFallComesFirstEvenIfItHasNotEnded() {
    assertThat(WealthTables.worst(DATES, Vector.of(0, 0.1, 0, 0, 0.2, 0.1), 3))
        .containsExactly(
            List.of("20.0%", "2024-01-31", "2024-02-15", "not yet"),
            List.of("10.0%", "2023-11-30", "2023-12-15", "2023-12-29"));
  }
}
