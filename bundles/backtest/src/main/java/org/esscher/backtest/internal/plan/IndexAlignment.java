package org.esscher.backtest.internal.plan;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.esscher.api.InvalidInputException;
import org.esscher.api.PriceHistory;
import org.esscher.api.Remark;
import org.esscher.api.Vector;

/** Sets an index beside a period's trading days. */
final class IndexAlignment {
  /**
   * An index may keep other holidays than the assets, but a longer or more frequent lack would
   * falsify its figures.
   */
  private static final int LONGEST_LACK_DAYS = 10;

  private static final int LONGEST_LACK_AT_THE_ENDS = 4;
  private static final double MOST_LACKING = 0.1;

  private IndexAlignment() {}

  /** Returns its last known price on each day. */
  static Vector aligned(PriceHistory index, List<LocalDate> period, Consumer<Remark> remarks) {
    if (index.assets().size() != 1) {
      throw new InvalidInputException(
          "The index must be one series, but has " + index.assets().size() + ". Keep one column.");
    }
    NavigableMap<LocalDate, Double> known = new TreeMap<>();
    IntStream.range(0, index.dates().size())
        .filter(row -> !Double.isNaN(index.prices().get(row, 0)))
        .forEach(row -> known.put(index.dates().get(row), index.prices().get(row, 0)));
    double[] prices = new double[period.size()];
    for (int day = 0; day < prices.length; day++) {
      LocalDate date = period.get(day);
      Map.Entry<LocalDate, Double> last = known.floorEntry(date);
      int allowed =
          day == 0 || day == prices.length - 1 ? LONGEST_LACK_AT_THE_ENDS : LONGEST_LACK_DAYS;
      if (last == null || last.getKey().plusDays(allowed).isBefore(date)) {
        throw new InvalidInputException(
            "The index has no price on or just before %s. Give one that covers the period, or shorten the period."
                .formatted(date));
      }
      prices[day] = last.getValue();
    }
    long lacking = period.stream().filter(date -> !known.containsKey(date)).count();
    String lack =
        "The index has no price on " + lacking + " of the " + period.size() + " trading days";
    if (lacking > 1 + MOST_LACKING * period.size()) {
      throw new InvalidInputException(lack + ". Give one with a row for each.");
    }
    if (lacking > 0) {
      remarks.accept(Remark.warning("index-gap", lack + ", and keeps its last one there."));
    }
    return Vector.of(prices);
  }
}
