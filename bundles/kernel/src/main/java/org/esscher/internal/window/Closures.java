package org.esscher.internal.window;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.MonthDay;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAdjusters;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.esscher.api.PriceHistory;

/**
 * Finds the rows on which an exchange was closed, although the file has prices: those that the
 * calendar gives away. Beside assets that trade every day, the others' closed days count.
 */
public final class Closures {
  /** With so many assets, a day on which none moved was a holiday, whatever its date. */
  static final int ASSETS_TO_TELL_HOLIDAYS = 5;

  /** A date is a holiday if chance would leave it still in every year less often than this. */
  private static final double CHANCE = 1e-3;

  /**
   * An asset that rests at weekends still moves on a few, through special sessions or bad ticks.
   */
  private static final double STRAY_MOVES = 0.1;

  /** A weekend is known from so many of its rows on. */
  private static final int WEEKEND_ROWS = 4;

  private static final Set<MonthDay> HOLIDAYS_EVERYWHERE =
      Set.of(MonthDay.of(1, 1), MonthDay.of(12, 25));

  private final PriceHistory history;
  private final int rows;
  private final int[] columns;
  private final int[] resting;
  private final BitSet closed = new BitSet();

  /** Looks at some columns of the first rows, and at nothing later. */
  Closures(PriceHistory history, int[] columns, int rows) {
    this.history = history;
    this.columns = columns;
    this.rows = rows;
    boolean daily =
        rows > 1
            && PriceHistory.periodsPerYear(history.dates().subList(0, rows))
                == PriceHistory.TRADING_DAYS;
    int[] weekends =
        daily
            ? IntStream.range(1, rows).filter(row -> isWeekend(history.dates().get(row))).toArray()
            : new int[0];
    int[] atRest =
        weekends.length < WEEKEND_ROWS
            ? new int[0]
            : Arrays.stream(columns).filter(column -> restsOn(weekends, column)).toArray();
    resting = atRest.length == 0 || atRest.length == columns.length ? columns : atRest;
    if (daily) {
      close(IntStream.range(1, rows).filter(this::isStill).toArray());
    }
    if (atRest.length > 0) {
      Arrays.stream(weekends)
          .filter(row -> atRest.length < columns.length && !isSession(row))
          .forEach(closed::set);
    }
  }

  /** Returns the days on which a market was open. */
  public static List<LocalDate> tradingDays(PriceHistory history) {
    int[] columns = IntStream.range(0, history.assets().size()).toArray();
    Closures closures = new Closures(history, columns, history.dates().size());
    return history.tradingDays().stream()
        .filter(day -> !closures.isClosed(history.rowOnOrBefore(day)))
        .toList();
  }

  /** Tells whether a row is to be passed over, so that the next return starts before it. */
  boolean isClosed(int row) {
    return closed.get(row);
  }

  /**
   * Tells whether a column keeps an exchange's hours. All do, unless some rest at weekends and
   * others do not.
   */
  boolean keepsHours(int column) {
    return resting.length == columns.length
        || Arrays.stream(resting).anyMatch(each -> each == column);
  }

  private boolean restsOn(int[] weekends, int column) {
    long moves = Arrays.stream(weekends).filter(row -> moved(row, column)).count();
    IntStream allMoves = IntStream.range(1, rows).filter(row -> moved(row, column));
    return moves <= STRAY_MOVES * weekends.length
        && allMoves.limit(moves + WEEKEND_ROWS).count() == moves + WEEKEND_ROWS;
  }

  private boolean isSession(int row) {
    return 2 * Arrays.stream(resting).filter(column -> moved(row, column)).count() > resting.length;
  }

  private void close(int[] still) {
    long unexplained =
        Arrays.stream(still).filter(row -> !isClosedEverywhere(history.dates().get(row))).count();
    Map<Object, Integer> stillAt = countByPlace(Arrays.stream(still));
    Map<Object, Integer> rowsAt =
        unexplained > 1 ? countByPlace(IntStream.range(1, rows)) : Map.of();
    double share = (double) unexplained / rows;
    Predicate<Object> isHoliday =
        place -> {
          int count = stillAt.getOrDefault(place, 0);
          return count > 2
              && count >= (1 - STRAY_MOVES) * rowsAt.getOrDefault(place, rows)
              && Math.pow(share, count) < CHANCE;
        };
    for (int row : still) {
      if (isClosedEverywhere(history.dates().get(row))
          || (resting.length < columns.length
              && (resting.length >= ASSETS_TO_TELL_HOLIDAYS || isBlank(row)))
          || places(row).stream().anyMatch(isHoliday)) {
        closed.set(row);
      }
    }
  }

  private Map<Object, Integer> countByPlace(IntStream chosen) {
    Map<Object, Integer> counts = new HashMap<>();
    chosen.forEach(row -> places(row).forEach(place -> counts.merge(place, 1, Integer::sum)));
    return counts;
  }

  /**
   * Tells whether no asset that keeps hours moved. A row on which enough of all the assets stood
   * still needs no calendar, and is left to the window.
   */
  private boolean isStill(int row) {
    int priced = 0;
    for (int column : resting) {
      if (moved(row, column)) {
        return false;
      }
      priced += Double.isNaN(history.prices().get(row, column)) ? 0 : 1;
    }
    return resting.length < columns.length
        ? hasTraded(row)
        : priced > 0 && priced < ASSETS_TO_TELL_HOLIDAYS;
  }

  private boolean isBlank(int row) {
    return Arrays.stream(resting)
        .allMatch(column -> Double.isNaN(history.prices().get(row, column)));
  }

  private boolean hasTraded(int row) {
    return Arrays.stream(resting).anyMatch(column -> !Double.isNaN(before(row, column)));
  }

  private boolean moved(int row, int column) {
    double price = history.prices().get(row, column);
    return !Double.isNaN(price) && price != before(row, column);
  }

  /** Returns the last price of the week before a row. */
  private double before(int row, int column) {
    double price = Double.NaN;
    for (int back = 1;
        Double.isNaN(price) && back <= Math.min(row, DayOfWeek.values().length);
        back++) {
      price = history.prices().get(row - back, column);
    }
    return price;
  }

  /** Returns the ways in which a holiday could recur on a row's date. */
  private List<Object> places(int row) {
    LocalDate date = history.dates().get(row);
    boolean last = date.plusWeeks(1).getMonth() != date.getMonth();
    return List.of(
        date.getDayOfWeek(),
        MonthDay.from(date),
        List.of(date.getMonth(), date.getDayOfWeek(), (date.getDayOfMonth() - 1) / 7),
        last ? List.of(date.getMonth(), date.getDayOfWeek()) : date,
        ChronoUnit.DAYS.between(easter(date.getYear()), date));
  }

  private static boolean isClosedEverywhere(LocalDate date) {
    return isWeekend(date)
        || HOLIDAYS_EVERYWHERE.contains(MonthDay.from(date))
        || date.plusDays(2).equals(easter(date.getYear()));
  }

  private static boolean isWeekend(LocalDate date) {
    return date.getDayOfWeek() == DayOfWeek.SATURDAY || date.getDayOfWeek() == DayOfWeek.SUNDAY;
  }

  /** The first Sunday after the Gregorian calendar's full moon of spring, by Gauss's rule. */
  static LocalDate easter(int year) {
    int cycle = Math.floorMod(year, 19);
    int century = year / 100;
    int moon = Math.floorMod(19 * cycle + 15 + century - century / 4 - (8 * century + 13) / 25, 30);
    return LocalDate.of(year, 3, 21)
        .plusDays(moon == 29 || (moon == 28 && cycle > 10) ? moon - 1 : moon)
        .with(TemporalAdjusters.next(DayOfWeek.SUNDAY));
  }
}
