package org.esscher.internal.window;

import static org.esscher.numerics.internal.Figures.some;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.IntStream;
import org.esscher.api.Matrix;
import org.esscher.api.Remark;
import org.esscher.spi.Remarks;

/** Finds weekends that were filled along a line, which cuts Monday's move into three like parts. */
final class InterpolatedDays {
  /** Rounded prices part the steps of a line by this share. Real moves agree so on 1 day in 15. */
  private static final double ALIKE = 0.2;

  /** Chance makes most of so many weekends alike in under one asset of 10,000. */
  private static final int LEAST_WEEKENDS = 8;

  private InterpolatedDays() {}

  /** Warns if some assets move alike within weekends, but not within weeks. */
  static void check(Matrix returns, List<LocalDate> dates, List<String> assets, Remarks remarks) {
    int[] sundays = rowsOf(DayOfWeek.SUNDAY, dates);
    int[] thursdays = rowsOf(DayOfWeek.THURSDAY, dates);
    // Cash grows alike on every day, and is not at fault.
    List<String> found =
        IntStream.range(0, assets.size())
            .filter(j -> mostlyRepeat(returns, sundays, j) && !mostlyRepeat(returns, thursdays, j))
            .mapToObj(assets::get)
            .toList();
    if (!found.isEmpty() && sundays.length >= LEAST_WEEKENDS) {
      String text =
          "These prices seem interpolated over weekends, which lowers their volatility by about a quarter: %s. Remove the rows of closed days.";
      remarks.add(Remark.warning("filled-days", text.formatted(some(found))).on("weekends"));
    }
  }

  /** Returns the rows of a weekday that follow a row of the day before. */
  private static int[] rowsOf(DayOfWeek weekday, List<LocalDate> dates) {
    return IntStream.range(1, dates.size())
        .filter(
            row ->
                dates.get(row).getDayOfWeek() == weekday
                    && dates.get(row - 1).plusDays(1).equals(dates.get(row)))
        .toArray();
  }

  private static boolean mostlyRepeat(Matrix returns, int[] rows, int asset) {
    int repeats = 0;
    for (int row : rows) {
      double move = returns.get(row, asset);
      repeats += Math.abs(move - returns.get(row - 1, asset)) < ALIKE * Math.abs(move) ? 1 : 0;
    }
    return 2 * repeats > rows.length;
  }
}
