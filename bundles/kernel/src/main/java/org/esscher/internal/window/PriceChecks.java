package org.esscher.internal.window;

import static org.esscher.numerics.internal.Figures.some;

import java.time.DayOfWeek;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.esscher.api.Hint;
import org.esscher.api.PriceHistory;
import org.esscher.api.Remark;
import org.esscher.api.Vector;

/**
 * Looks for prices that are probably wrong, or were probably misread.
 *
 * @param history the prices
 * @param rows the days to look at, ascending
 * @param columns the assets to look at
 */
@SuppressWarnings("ArrayRecordComponent") // Nothing compares two.
public record PriceChecks(PriceHistory history, int[] rows, int[] columns) {
  /** A table of one asset's bars is no wider. */
  private static final int MOST_FIELDS = 15;

  /** Two like columns may be two classes of one share. */
  private static final int LEAST_FIELDS = 3;

  /** A day's high and low are seldom further apart than this share. */
  private static final double DAYS_RANGE = 0.04;

  /** The share of days on which they may be. */
  private static final double WILD_DAYS = 0.1;

  /** Special sessions fall on far fewer Sundays than this share of the rows. */
  private static final double MOST_SUNDAYS = 0.1;

  /** Checks all assets on all trading days. */
  public static List<Remark> of(PriceHistory history) {
    int[] rows = Closures.tradingDays(history).stream().mapToInt(history::rowOnOrBefore).toArray();
    int[] columns = IntStream.range(0, history.assets().size()).toArray();
    return new PriceChecks(history, rows, columns).remarks(history.periodsPerYear());
  }

  List<Remark> remarks(int periodsPerYear) {
    return Stream.of(staleRuns(), fieldsOfOneAsset(), sundays(periodsPerYear))
        .flatMap(Optional::stream)
        .toList();
  }

  private Optional<Remark> staleRuns() {
    int[] run = new int[columns.length];
    int[] longest = new int[columns.length];
    int[] end = new int[columns.length];
    for (int day = 1; day < rows.length; day++) {
      Vector today = history.prices().row(rows[day]);
      Vector before = history.prices().row(rows[day - 1]);
      for (int j = 0; j < columns.length; j++) {
        run[j] = today.get(columns[j]) == before.get(columns[j]) ? run[j] + 1 : 0;
        if (run[j] > longest[j]) {
          longest[j] = run[j];
          end[j] = rows[day];
        }
      }
    }
    List<String> stale = new ArrayList<>();
    for (int j = 0; j < columns.length; j++) {
      if (longest[j] >= PriceHistory.STALE_DAYS) {
        String name = history.assets().get(columns[j]);
        stale.add(name + " (" + longest[j] + " days to " + history.dates().get(end[j]) + ")");
      }
    }
    if (stale.isEmpty()) {
      return Optional.empty();
    }
    String text =
        "These prices stand still, and count as returns of 0: %s. A price can be treated as missing once it is stale.";
    Hint hint = Hint.of("stale", String.valueOf(PriceHistory.STALE_DAYS));
    return Optional.of(Remark.note("stale-run", text.formatted(some(stale))).hinting(hint));
  }

  /** Finds the largest set of columns of a narrow table that stay close to one of them. */
  private Optional<Remark> fieldsOfOneAsset() {
    List<String> alike = List.of();
    for (int one : columns.length > MOST_FIELDS ? new int[0] : columns) {
      IntStream close =
          Arrays.stream(columns).filter(other -> one == other || areClose(one, other));
      List<String> names = close.mapToObj(history.assets()::get).toList();
      alike = names.size() > alike.size() ? names : alike;
    }
    if (alike.size() < LEAST_FIELDS) {
      return Optional.empty();
    }
    String text =
        some(alike)
            + " have nearly the same prices, as one asset's open, high, low and close do. If that is what they are, name the column of the close.";
    return Optional.of(Remark.note("like-columns", text).hinting(Hint.of("column", "price=NAME")));
  }

  private boolean areClose(int one, int other) {
    int apart = 0;
    for (int day = 0; day < rows.length && apart < WILD_DAYS * rows.length; day++) {
      Vector prices = history.prices().row(rows[day]);
      apart += Math.abs(prices.get(one) / prices.get(other) - 1) < DAYS_RANGE ? 0 : 1;
    }
    return apart < WILD_DAYS * rows.length;
  }

  private Optional<Remark> sundays(int periodsPerYear) {
    long sundays =
        Arrays.stream(rows)
            .filter(row -> history.dates().get(row).getDayOfWeek() == DayOfWeek.SUNDAY)
            .count();
    return periodsPerYear != PriceHistory.TRADING_DAYS || sundays <= MOST_SUNDAYS * rows.length
        ? Optional.empty()
        : Optional.of(
            Remark.note(
                    "sunday-dates",
                    "Many prices are dated Sunday. Dates are taken as written, so times in UTC may be a day early; a market that is open every day has 365 periods in a year.")
                .hinting(Hint.of("periods-per-year", "365")));
  }
}
