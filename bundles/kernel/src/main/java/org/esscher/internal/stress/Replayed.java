package org.esscher.internal.stress;

import static org.esscher.numerics.internal.Figures.percent;
import static org.esscher.numerics.internal.Figures.some;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.esscher.Appraisal;
import org.esscher.api.InvalidInputException;
import org.esscher.api.PriceHistory;
import org.esscher.internal.Sums;
import org.esscher.spi.Remarks;

/**
 * Today's weights, held through a past period.
 *
 * @param from the day of the purchase
 * @param to the last day
 * @param simpleReturn the change in wealth
 * @param logReturn the weighted sum of the log-returns
 * @param lowest the lowest change in wealth on the way
 */
public record Replayed(
    LocalDate from, LocalDate to, double simpleReturn, double logReturn, double lowest)
    implements Appraisal.Replay {
  /** A close from this many rows before still serves, as after a holiday. */
  private static final int MOST_STALE_ROWS = 5;

  /**
   * Takes the first and the last day. It needs no model, so it covers every position that has
   * prices.
   */
  public static Replayed of(
      List<LocalDate> period, Map<String, Double> weights, PriceHistory prices, Remarks remarks) {
    List<LocalDate> days = prices.dates();
    if (period.get(0).isBefore(days.get(0))
        || period.get(1).isAfter(days.get(days.size() - 1).plusDays(MOST_STALE_ROWS))
        || prices.rowOnOrBefore(period.get(0)) == prices.rowOnOrBefore(period.get(1))) {
      throw new InvalidInputException(
          "The prices, which run from "
              + days.get(0)
              + " to "
              + days.get(days.size() - 1)
              + ", do not cover a replay from "
              + period.get(0)
              + " to "
              + period.get(1)
              + ". Take a period with trading days within them.");
    }
    int first = prices.rowOnOrBefore(period.get(0));
    int last = prices.rowOnOrBefore(period.get(1));
    double[] path = new double[last - first + 1];
    double logReturn = 0;
    Map<String, Double> missing = new LinkedHashMap<>();
    for (Map.Entry<String, Double> held : weights.entrySet()) {
      int column = prices.assets().indexOf(held.getKey());
      double growth =
          column < 0 ? Double.NaN : close(prices, last, column) / close(prices, first, column);
      if (Double.isNaN(growth)) {
        missing.put(held.getKey(), held.getValue());
        continue;
      }
      logReturn += held.getValue() * Math.log(growth);
      double start = close(prices, first, column);
      double price = start;
      for (int day = first; day <= last; day++) {
        price =
            Double.isNaN(prices.prices().get(day, column))
                ? price
                : prices.prices().get(day, column);
        path[day - first] += held.getValue() * (price / start - 1);
      }
    }
    tellOf(missing, weights, remarks);
    return new Replayed(
        days.get(first),
        days.get(last),
        path[path.length - 1],
        logReturn,
        Arrays.stream(path).min().orElseThrow());
  }

  private static double close(PriceHistory prices, int row, int column) {
    return IntStream.rangeClosed(Math.max(0, row - MOST_STALE_ROWS), row)
        .mapToDouble(day -> prices.prices().get(day, column))
        .filter(Double::isFinite)
        .reduce(Double.NaN, (before, later) -> later);
  }

  private static void tellOf(
      Map<String, Double> missing, Map<String, Double> all, Remarks remarks) {
    if (missing.size() == all.size()) {
      throw new InvalidInputException(
          "No position has prices at both ends of the replay. Take another period.");
    }
    if (!missing.isEmpty()) {
      remarks.warn(
          "replay-gap",
          "The replay leaves out "
              + percent(Sums.gross(missing) / Sums.gross(all), 1)
              + " of the book, by size, because "
              + some(missing.keySet())
              + " have no price at its start or end. They count as cash. Give their prices, or take another period.");
    }
  }
}
