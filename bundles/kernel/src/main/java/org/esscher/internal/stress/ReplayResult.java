package org.esscher.internal.stress;

import static org.esscher.numerics.internal.Figures.percent;
import static org.esscher.numerics.internal.Figures.some;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.esscher.Appraisal;
import org.esscher.api.InvalidInputException;
import org.esscher.api.PriceHistory;
import org.esscher.api.Remedy;
import org.esscher.api.Vector;
import org.esscher.internal.ByAsset;
import org.esscher.internal.position.Instrument;
import org.esscher.internal.position.LastCloses;
import org.esscher.internal.position.Scenario;
import org.esscher.internal.position.ValuedBook;
import org.esscher.spi.Remarks;

/**
 * Today's weights, held through a past period.
 *
 * @param from the day of the purchase
 * @param simpleReturn the change in wealth
 * @param logReturn the weighted sum of the log-returns
 * @param lowest the lowest change in wealth on the way
 */
public record ReplayResult(
    LocalDate from, LocalDate to, double simpleReturn, double logReturn, double lowest)
    implements Appraisal.Replay {
  /** A period may end this many calendar days after the last price, as over a long weekend. */
  private static final int MOST_DAYS_BEYOND = 5;

  /**
   * Takes the first and the last day. It needs no model, so it covers every position that has
   * prices.
   */
  public static ReplayResult of(
      List<LocalDate> period, ValuedBook book, LastCloses closes, Remarks remarks) {
    if (closes.past().isEmpty()) {
      throw new InvalidInputException(
              "A replay needs past prices, which a model does not hold. Give them beside it.")
          .mendedBy(Remedy.GIVE_PRICES);
    }
    PriceHistory prices = closes.past().get();
    List<LocalDate> days = prices.dates();
    if (period.get(0).isBefore(days.get(0))
        || period.get(1).isAfter(days.get(days.size() - 1).plusDays(MOST_DAYS_BEYOND))
        || prices.rowOnOrBefore(period.get(0)) == prices.rowOnOrBefore(period.get(1))) {
      throw new InvalidInputException(
          "The prices, which run from %s to %s, do not cover a replay from %s to %s. Take a period with trading days within them."
              .formatted(days.get(0), days.get(days.size() - 1), period.get(0), period.get(1)));
    }
    int first = prices.rowOnOrBefore(period.get(0));
    int last = prices.rowOnOrBefore(period.get(1));
    Map<String, double[]> paths = new HashMap<>();
    for (int column = 0; column < prices.assets().size(); column++) {
      String asset = prices.assets().get(column);
      if (book.weights().containsKey(asset)
          && !Double.isNaN(close(prices, first, column) / close(prices, last, column))) {
        paths.put(asset, logReturns(prices, first, last, column));
      }
    }
    List<String> covered = List.copyOf(paths.keySet());
    tellOf(book.unmeasured(covered), book.weights(), remarks);
    List<Instrument> held = book.movedBy(covered);
    IntFunction<Scenario> upTo = day -> factor -> Objects.requireNonNull(paths.get(factor))[day];
    int end = last - first;
    Vector profits =
        Vector.of(
            end + 1, day -> Instrument.profit(held, upTo.apply(day)) / book.wealth().orElse(1));
    Vector moves = Vector.of(covered.size(), j -> upTo.apply(end).logReturn(covered.get(j)));
    double lowest = Arrays.stream(profits.toArray()).min().orElseThrow();
    return new ReplayResult(
        days.get(first),
        days.get(last),
        profits.get(end),
        book.measured(covered).dot(moves),
        lowest);
  }

  /** Returns an asset's log-return up to each day. A day without a price keeps the last. */
  private static double[] logReturns(PriceHistory prices, int first, int last, int column) {
    double start = close(prices, first, column);
    double[] path = new double[last - first + 1];
    for (int day = 1; day < path.length; day++) {
      double price = prices.prices().get(first + day, column);
      path[day] = Double.isNaN(price) ? path[day - 1] : Math.log(price / start);
    }
    return path;
  }

  private static double close(PriceHistory prices, int row, int column) {
    return IntStream.rangeClosed(Math.max(0, row - PriceHistory.STALE_DAYS), row)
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
          "The replay leaves out %s of the book, by size, because %s have no price at its start or end. They count as cash. Give their prices, or take another period."
              .formatted(
                  percent(ByAsset.gross(missing) / ByAsset.gross(all), 1), some(missing.keySet())));
    }
  }
}
