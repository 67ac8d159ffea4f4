package org.esscher.api;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Adjusted closing prices.
 *
 * @param dates the days, ascending
 * @param assets the names
 * @param prices a row for each day and a column for each asset; NaN where there is no price
 */
public record PriceHistory(List<LocalDate> dates, List<String> assets, Matrix prices) {
  /** The trading days in a year. */
  public static final int TRADING_DAYS = 252;

  /** A price that has not moved for so many trading days, a week, is stale and not just quiet. */
  public static final int STALE_DAYS = 5;

  /** Checks shape, order and signs. */
  public PriceHistory {
    dates = List.copyOf(dates);
    assets = Require.assets(assets);
    if (dates.size() < 2) {
      throw new InvalidInputException(
          "A return needs prices on two days, but there are " + dates.size() + ".");
    }
    if (prices.rows() != dates.size() || prices.columns() != assets.size()) {
      throw new InvalidInputException(
          "Prices need a row for each date and a column for each asset.");
    }
    for (int day = 0; day < dates.size(); day++) {
      if (day > 0 && !dates.get(day).isAfter(dates.get(day - 1))) {
        throw new InvalidInputException(
            "Dates must ascend, but " + dates.get(day) + " follows " + dates.get(day - 1) + ".");
      }
      for (int j = 0; j < assets.size(); j++) {
        double price = prices.get(day, j);
        if (price <= 0 || Double.isInfinite(price)) {
          Require.positive("The price of " + assets.get(j) + " on " + dates.get(day), price);
        }
      }
    }
  }

  /**
   * Returns the days on which the market was open. It was closed if no asset has a price, or if
   * five or more have and none moved: a holiday that was filled forward.
   */
  public List<LocalDate> tradingDays() {
    return IntStream.range(0, dates.size()).filter(this::isOpen).mapToObj(dates::get).toList();
  }

  private boolean isOpen(int day) {
    int priced = 0;
    for (int j = 0; j < assets.size(); j++) {
      if (!Double.isNaN(prices.get(day, j))) {
        if (day == 0 || prices.get(day, j) != prices.get(day - 1, j)) {
          return true;
        }
        priced++;
      }
    }
    return priced > 0 && priced < 5;
  }

  /**
   * Returns the rows in a year that the usual step between its dates suggests: 252, or for rows
   * that are not daily 52, 26, 12, 4 or 1.
   */
  public int periodsPerYear() {
    return periodsPerYear(dates);
  }

  /** Returns the same for two or more ascending dates. */
  public static int periodsPerYear(List<LocalDate> dates) {
    long step = usualStep(dates);
    return step < 5
        ? TRADING_DAYS
        : step < 11 ? 52 : step < 21 ? 26 : step < 60 ? 12 : step < 200 ? 4 : 1;
  }

  /**
   * Returns the most calendar days that one period among some ascending dates can span. A longer
   * step is a hole in the data: no exchange's holidays last two weeks.
   */
  public static long longestStep(List<LocalDate> dates) {
    return Math.max(14, 4 * usualStep(dates));
  }

  private static long usualStep(List<LocalDate> dates) {
    long[] steps =
        IntStream.range(1, dates.size())
            .mapToLong(day -> ChronoUnit.DAYS.between(dates.get(day - 1), dates.get(day)))
            .sorted()
            .toArray();
    return steps[(steps.length - 1) / 2];
  }

  /** Returns the prices of some assets, or refuses a name that has none. */
  public PriceHistory withAssets(List<String> names) {
    for (String name : names) {
      if (!assets.contains(name)) {
        throw new InvalidInputException(
            "There are no prices for %s. The assets are %s."
                .formatted(name, String.join(", ", assets)));
      }
    }
    int[] columns = names.stream().mapToInt(assets::indexOf).toArray();
    return new PriceHistory(
        dates,
        names,
        Matrix.of(dates.size(), columns.length, (day, k) -> prices.get(day, columns[k])));
  }

  /** Returns the row of the last day that is not after a date, or -1 if there is none. */
  public int rowOnOrBefore(LocalDate date) {
    int found = Collections.binarySearch(dates, date);
    return found >= 0 ? found : -found - 2;
  }
}
