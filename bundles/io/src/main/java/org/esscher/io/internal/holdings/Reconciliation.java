package org.esscher.io.internal.holdings;

import static org.esscher.numerics.internal.Figures.brief;
import static org.esscher.numerics.internal.Figures.some;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.esscher.api.Remark;
import org.esscher.io.table.Table;

/** Checks the totals that a table states against the rows that were read. */
final class Reconciliation {
  /**
   * Rounded prices and accrued interest leave a total within this share of its rows' gross size.
   */
  private static final double SLACK = 1e-3;

  /** However coarse the numbers, rounding explains no more than this share. */
  private static final double MOST_SLACK = 0.01;

  private final List<Totals.Entry> entries;
  private final BitSet totals;

  /** Half a unit of the last digit that the numbers are written with. */
  private final double rounding;

  /** Takes all rows, and which of them are totals. */
  Reconciliation(List<Totals.Entry> entries, BitSet totals) {
    this.entries = entries;
    this.totals = totals;
    int digits =
        entries.stream()
            .mapToDouble(Totals.Entry::value)
            .filter(Double::isFinite)
            .mapToInt(value -> BigDecimal.valueOf(value).stripTrailingZeros().scale())
            .reduce(0, Math::max);
    rounding = Math.pow(10, -digits) / 2;
  }

  /**
   * Returns the totals that the rows miss. If they meet that of the whole, its parts do not matter.
   */
  List<String> missed() {
    List<Totals.Entry> all = held(0, entries.size());
    List<Integer> stated =
        totals.stream().filter(k -> Double.isFinite(entries.get(k).value())).boxed().toList();
    if (stated.stream()
        .map(entries::get)
        .anyMatch(each -> Labels.isGrandTotal(each.name()) && meets(each, all))) {
      return List.of();
    }
    List<String> missed = new ArrayList<>();
    for (int k : stated) {
      if (Labels.isTotal(entries.get(k).name()) && !isMet(k)) {
        missed.add(entries.get(k).place() + " gives " + brief(entries.get(k).value()));
      }
    }
    return missed;
  }

  void warn(Table table) {
    List<String> missed = missed();
    if (!missed.isEmpty()) {
      String text =
          "Its rows add up to %s and miss a total: %s. The rows are used. Check that none is missing, such as a row CASH, and that short positions and debts are negative.";
      double sum = held(0, entries.size()).stream().mapToDouble(Totals.Entry::value).sum();
      table.remark(Remark.warning("total-mismatch", text.formatted(brief(sum), some(missed))));
    }
  }

  /** A total covers all the rows above it, those since another total, or those up to the next. */
  private boolean isMet(int index) {
    Totals.Entry total = entries.get(index);
    int next = totals.nextSetBit(index + 1);
    List<List<Totals.Entry>> groups = new ArrayList<>();
    groups.add(held(index, next < 0 ? entries.size() : next));
    groups.add(held(0, index));
    totals.stream().filter(k -> k < index).forEach(k -> groups.add(held(k, index)));
    if (Labels.isGrandTotal(total.name())) {
      // Some brokers leave the cash out of their total.
      return groups.stream()
          .anyMatch(
              rows ->
                  meets(total, rows)
                      || meets(total, those(rows, each -> !Labels.isCash(each.name()))));
    }
    List<Totals.Entry> above = held(0, index);
    groups.add(those(above, each -> each.value() > 0 && !Labels.isCash(each.name())));
    groups.add(those(above, each -> each.value() < 0 && !Labels.isCash(each.name())));
    IntStream.range(0, above.size()).forEach(k -> groups.add(above.subList(k, above.size())));
    return groups.stream().anyMatch(rows -> meets(total, rows));
  }

  private List<Totals.Entry> held(int from, int to) {
    return IntStream.range(from, to).filter(k -> !totals.get(k)).mapToObj(entries::get).toList();
  }

  private static List<Totals.Entry> those(List<Totals.Entry> rows, Predicate<Totals.Entry> test) {
    return rows.stream().filter(test).toList();
  }

  /** The total of a part may be one of sizes, without their signs. */
  private boolean meets(Totals.Entry total, List<Totals.Entry> rows) {
    double sum = 0;
    double gross = 0;
    for (Totals.Entry row : rows) {
      sum += row.value();
      gross += Math.abs(row.value());
    }
    double slack =
        Math.min(MOST_SLACK * gross, Math.max(SLACK * gross, rounding * (rows.size() + 1)));
    return Math.abs(total.value() - sum) <= slack
        || (Math.abs(total.value() - gross) <= slack && !Labels.isGrandTotal(total.name()));
  }
}
