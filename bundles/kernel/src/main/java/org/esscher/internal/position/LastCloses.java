package org.esscher.internal.position;

import static org.esscher.numerics.internal.Figures.some;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.esscher.api.PriceHistory;
import org.esscher.api.Remark;
import org.esscher.spi.Remarks;

/**
 * The prices that stand in for those that a book does not give.
 *
 * @param past the past prices, if they are at hand
 * @param today the row of the valuation among them
 */
public record LastCloses(Optional<PriceHistory> past, int today) {

  /** Takes the day of the valuation, by default the last of the prices. */
  public static LastCloses on(Optional<PriceHistory> past, Optional<LocalDate> date) {
    return new LastCloses(
        past,
        past.map(prices -> date.map(prices::rowOnOrBefore).orElse(prices.dates().size() - 1))
            .orElse(-1));
  }

  /** Returns the assets that have past prices. */
  public List<String> assets() {
    return past.map(PriceHistory::assets).orElse(List.of());
  }

  /** Returns an asset's last close, or NaN if it has none. */
  public double of(String asset) {
    return lastRow(asset).stream()
        .mapToDouble(row -> past.orElseThrow().prices().get(row, assets().indexOf(asset)))
        .findFirst()
        .orElse(Double.NaN);
  }

  /** Says that some assets took their last close for a purpose, and warns of the old ones. */
  public void remarkOn(List<String> used, String purpose, Remarks remarks) {
    if (!used.isEmpty()) {
      String text =
          "The book gives no price for %s, so they are %s at their last close. Closes that are adjusted for dividends may differ from the market's.";
      remarks.add(Remark.note("last-close", text.formatted(some(used), purpose)).on(purpose));
    }
    List<String> old = new ArrayList<>();
    for (String asset : used) {
      int row = lastRow(asset).orElse(today);
      if (row < today - PriceHistory.STALE_DAYS) {
        old.add(asset + " (" + past.orElseThrow().dates().get(row) + ")");
      }
    }
    if (!old.isEmpty()) {
      String text =
          "These are %s at a close that is over a week old: %s. Give their present prices in the book.";
      remarks.add(Remark.warning("stale-prices", text.formatted(purpose, some(old))).on("book"));
    }
  }

  private OptionalInt lastRow(String asset) {
    int column = assets().indexOf(asset);
    return IntStream.iterate(today, row -> row >= 0 && column >= 0, row -> row - 1)
        .filter(row -> Double.isFinite(past.orElseThrow().prices().get(row, column)))
        .findFirst();
  }
}
