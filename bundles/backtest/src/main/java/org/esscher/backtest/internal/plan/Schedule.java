package org.esscher.backtest.internal.plan;

import java.time.LocalDate;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.esscher.api.InvalidInputException;
import org.esscher.backtest.Frequency;
import org.esscher.backtest.Trading;

/** Trading days, and the rebalance dates among them. */
public final class Schedule {
  private Schedule() {}

  /**
   * Returns the rows from the first rebalance to the last day. A closed start gives way to the
   * trading day before it.
   */
  static List<LocalDate> period(NavigableSet<LocalDate> open, LocalDate start, LocalDate end) {
    LocalDate first = open.floor(start);
    if (first == null || !start.isBefore(end) || open.subSet(first, true, end, true).size() < 2) {
      throw new InvalidInputException(
          "There is nothing to hold between %s and %s. The prices run from %s to %s; take a start and a later end among them."
              .formatted(start, end, open.first(), open.last()));
    }
    return List.copyOf(open.subSet(first, true, end, true));
  }

  /** Returns the rebalance dates in a period. Its last day only values the portfolio. */
  public static List<LocalDate> dates(
      List<LocalDate> period, LocalDate start, Frequency frequency) {
    LocalDate last = period.get(period.size() - 1);
    if (frequency.unit() == Frequency.Unit.DAY) {
      return IntStream.iterate(0, day -> day < period.size() - 1, day -> day + frequency.count())
          .mapToObj(period::get)
          .toList();
    }
    NavigableSet<LocalDate> open = new TreeSet<>(period);
    return IntStream.iterate(0, k -> k + 1)
        .mapToObj(k -> after(start, frequency, k))
        .takeWhile(date -> date.isBefore(last))
        .map(date -> Objects.requireNonNull(open.floor(date)))
        .distinct()
        .toList();
  }

  /** Returns the calendar date that lies some periods after another. */
  static LocalDate after(LocalDate start, Frequency frequency, int periods) {
    long units = (long) frequency.count() * periods;
    return switch (frequency.unit()) {
      case DAY -> start.plusDays(units);
      case WEEK -> start.plusWeeks(units);
      case MONTH -> start.plusMonths(units);
    };
  }

  public static void requireTimeFor(Trading trading, List<LocalDate> period) {
    if (trading.lag() >= period.size() - 1) {
      throw new InvalidInputException(
          "The lag of " + trading.lag() + " days leaves no time to trade. Take a shorter one.");
    }
  }
}
