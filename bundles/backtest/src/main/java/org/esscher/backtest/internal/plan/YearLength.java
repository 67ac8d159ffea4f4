package org.esscher.backtest.internal.plan;

import static org.esscher.numerics.internal.Figures.brief;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import org.esscher.api.Hint;
import org.esscher.api.PriceHistory;
import org.esscher.api.Remark;

/** Holds the periods in a year, on which volatilities and Sharpe ratios rest, against the dates. */
final class YearLength {
  private static final double DAYS_IN_A_YEAR = 365.25;

  /** Fewer days may hold no weekend, or a long holiday. */
  private static final int LEAST_DAYS = 60;

  /** A year that is off by this factor moves a volatility by an eighth. */
  private static final double MOST_FACTOR = 1.27;

  private YearLength() {}

  /** Counts the rows in a year among so many of the last days on which the market was open. */
  static Optional<Remark> check(NavigableSet<LocalDate> open, int rows, double periodsPerYear) {
    List<LocalDate> days = List.copyOf(open).subList(Math.max(0, open.size() - rows), open.size());
    long longestStep = PriceHistory.longestStep(days);
    long span = 0;
    int steps = 0;
    for (int day = 1; day < days.size(); day++) {
      long step = ChronoUnit.DAYS.between(days.get(day - 1), days.get(day));
      if (step <= longestStep) {
        span += step;
        steps++;
      }
    }
    long counted = Math.round(steps * DAYS_IN_A_YEAR / span);
    double factor = Math.max(counted / periodsPerYear, periodsPerYear / counted);
    if (span < LEAST_DAYS || factor <= MOST_FACTOR) {
      return Optional.empty();
    }
    String text =
        "A year is taken as %s periods, but the prices have about %s rows in one. Yearly volatilities and Sharpe ratios rest on that number, so set it to match."
            .formatted(brief(periodsPerYear), counted);
    return Optional.of(
        Remark.warning("periods-mismatch", text)
            .hinting(Hint.of("periods-per-year", String.valueOf(counted))));
  }
}
