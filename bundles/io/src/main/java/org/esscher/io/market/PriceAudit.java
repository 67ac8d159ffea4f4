package org.esscher.io.market;

import static org.esscher.numerics.internal.Figures.some;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.esscher.Window;
import org.esscher.api.Matrix;
import org.esscher.api.PriceHistory;
import org.esscher.api.Require;
import org.esscher.api.Vector;
import org.esscher.numerics.internal.Splits;

/** Looks for prices that are probably wrong. It warns, and changes nothing unless asked. */
public final class PriceAudit {
  private static final int STALE_DAYS = 5;
  private static final int MOST_FIELDS = 15;

  private PriceAudit() {}

  /**
   * Returns a warning for jumps that look like unadjusted splits, for stale prices, and for dates
   * on weekends.
   */
  public static List<String> warnings(PriceHistory history) {
    Matrix prices = history.prices();
    double[][] returns = new double[prices.rows()][prices.columns()];
    for (int j = 0; j < prices.columns(); j++) {
      double last = Double.NaN;
      for (int day = 0; day < returns.length; day++) {
        returns[day][j] = Math.log(prices.get(day, j) / last);
        last = Double.isNaN(prices.get(day, j)) ? last : prices.get(day, j);
      }
    }
    return Stream.concat(
            Splits.among(Matrix.of(returns), history.dates(), history.assets()).stream(),
            notes(history).stream())
        .toList();
  }

  /** Returns the same but for the splits, which the kernel looks for in each window. */
  public static List<String> notes(PriceHistory history) {
    List<String> stale = new ArrayList<>();
    for (int j = 0; j < history.assets().size(); j++) {
      Vector prices = history.prices().column(j);
      int[] repeats = repeats(prices);
      int longest = 0;
      for (int day = 0; day < prices.size(); day++) {
        longest = repeats[day] > repeats[longest] ? day : longest;
      }
      if (repeats[longest] >= STALE_DAYS) {
        stale.add(
            history.assets().get(j)
                + " ("
                + repeats[longest]
                + " days to "
                + history.dates().get(longest)
                + ")");
      }
    }
    List<String> warnings = new ArrayList<>();

    if (!stale.isEmpty()) {
      warnings.add(
          "These prices stand still, and count as returns of 0: "
              + some(stale)
              + ". --stale "
              + STALE_DAYS
              + " treats a price as missing from then on.");
    }
    List<String> twins = twins(history);
    if (twins.size() >= 3) {
      warnings.add(
          some(twins)
              + " have nearly the same prices, as one asset's open, high, low and close do. If that is what they are, name the close with --column price=NAME.");
    }
    Map<DayOfWeek, Long> days =
        Window.tradingDays(history).stream()
            .collect(Collectors.groupingBy(LocalDate::getDayOfWeek, Collectors.counting()));
    if (history.periodsPerYear() == PriceHistory.TRADING_DAYS
        && days.getOrDefault(DayOfWeek.SUNDAY, 0L) > history.dates().size() / 10) {
      warnings.add(
          "Many prices are dated Sunday. Dates are taken as written, so times in UTC may be a day early; a market that is open every day needs --periods-per-year 365.");
    }
    return warnings;
  }

  /**
   * Returns a history without each price that has stood still for so many days. It never looks
   * ahead.
   */
  public static PriceHistory withoutStale(PriceHistory history, int days) {
    Require.positive("The number of stale days", days);
    double[][] prices = history.prices().toArray();
    for (int j = 0; j < history.assets().size(); j++) {
      int[] repeats = repeats(history.prices().column(j));
      for (int day = 0; day < repeats.length; day++) {
        prices[day][j] = repeats[day] >= days ? Double.NaN : prices[day][j];
      }
    }
    return new PriceHistory(history.dates(), history.assets(), Matrix.of(prices));
  }

  /**
   * Returns the largest set of columns of a narrow table that stay within a few percent of one of
   * them.
   */
  private static List<String> twins(PriceHistory history) {
    int n = history.assets().size() > MOST_FIELDS ? 0 : history.assets().size();
    Matrix prices = history.prices();
    BiPredicate<Integer, Integer> close =
        (one, other) ->
            IntStream.range(0, prices.rows())
                    .filter(
                        day -> Math.abs(prices.get(day, one) / prices.get(day, other) - 1) < 0.04)
                    .count()
                > 0.9 * prices.rows();
    return IntStream.range(0, n)
        .mapToObj(
            one ->
                IntStream.range(0, n)
                    .filter(other -> close.test(one, other))
                    .mapToObj(history.assets()::get)
                    .toList())
        .max(Comparator.comparingInt(List::size))
        .orElse(List.of());
  }

  private static int[] repeats(Vector prices) {
    int[] repeats = new int[prices.size()];
    for (int day = 1; day < repeats.length; day++) {
      repeats[day] = prices.get(day) == prices.get(day - 1) ? repeats[day - 1] + 1 : 0;
    }
    return repeats;
  }
}
