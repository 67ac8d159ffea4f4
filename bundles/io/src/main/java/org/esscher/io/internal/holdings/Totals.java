package org.esscher.io.internal.holdings;

import static org.esscher.numerics.internal.Figures.some;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.esscher.api.Remark;
import org.esscher.io.table.Numbers;
import org.esscher.io.table.Row;
import org.esscher.io.table.Table;

/**
 * Tells totals from holdings. A row is a total if no holding could have its name. So is one that
 * equals a sum of those above it, if its label hints at that, if it lacks cells that they have, or
 * if the other rows add up to a whole without it. Otherwise it stays, as in 0.25, 0.25, 0.5.
 */
final class Totals {

  /** A labelled total may miss the sum by this share, since its rows are rounded. */
  private static final double ROUNDED = 0.01;

  /** One with no label must be nearer. */
  private static final double EXACT = 1e-3;

  /** A row that equals the sum of this many is worth a note, even if it stays. */
  private static final int SUSPICIOUS = 3;

  /** A longer label, such as Total Bond Market, may be a fund's name. */
  private static final int MOST_LABEL_WORDS = 2;

  private final List<Entry> entries;
  private final Set<String> known;
  private final BitSet totals = new BitSet();

  /** The sum of the rows above each that are no totals, so that a long book takes linear time. */
  private final double[] above;

  /**
   * One row, with its name and its number.
   *
   * @param priced whether it has both a quantity and a price, as only holdings do
   */
  record Entry(Row row, String name, double value, boolean priced) {
    /** Names it in a message. */
    String place() {
      return Lines.place(row, name);
    }
  }

  private Totals(List<Entry> entries, Collection<String> known) {
    this.entries = entries;
    this.known = Set.copyOf(known);
    above = new double[entries.size() + 1];
  }

  /**
   * Returns the rows that are no totals, tells of the others, and warns of those that the rows
   * miss. A known asset is never a total. Takes what shares of a whole would add up to.
   */
  static List<Entry> without(
      List<Entry> entries, Collection<String> known, List<Double> shares, Table table) {
    Totals found = new Totals(entries, known);
    found.mark(k -> found.isStated(entries.get(k)));
    List<Double> wholes = new ArrayList<>(shares);
    found.grandTotal().ifPresent(wholes::add);
    BitSet stated = (BitSet) found.totals.clone();
    boolean whole = found.isWhole(wholes);
    boolean reconciled = found.isReconciled();
    found.mark(found::isMarked);
    // A guess must not spoil what added up without it.
    if ((whole && !found.isWhole(wholes)) || (reconciled && !found.isReconciled())) {
      found.keepOnly(stated);
    }
    found.markIfWhole(wholes, () -> found.mark(k -> found.summed(k, EXACT, false).size() > 1));
    found.markIfWhole(wholes, () -> found.mark(found::headsItsRows));
    found.report(table, found.isWhole(wholes));
    if (Double.isFinite(found.sum())) {
      new Reconciliation(entries, found.totals).warn(table);
    } else if (!stated.isEmpty()) {
      table.note("total-unchecked", "Some rows give no value, so its total is not checked.");
    }
    return found.rest().mapToObj(entries::get).toList();
  }

  private boolean isReconciled() {
    return new Reconciliation(entries, totals).missed().isEmpty();
  }

  private boolean isStated(Entry entry) {
    // The total of all may add up the quantities and the prices too.
    String name = entry.name();
    return !known.contains(name)
        && (entry.priced() ? Labels.isGrandTotal(name) : Labels.isTotal(name));
  }

  private OptionalDouble grandTotal() {
    return totals.stream()
        .mapToObj(entries::get)
        .filter(each -> Labels.isGrandTotal(each.name()))
        .mapToDouble(Entry::value)
        .filter(Double::isFinite)
        .max();
  }

  private void report(Table table, boolean whole) {
    List<String> leftOut = new ArrayList<>();
    for (int k = 0; k < entries.size(); k++) {
      Entry entry = entries.get(k);
      if (totals.get(k)) {
        leftOut.add(entry.place());
      } else if (!whole && soundsLikeTotal(entry)) {
        String text =
            "The row %s is named as a total is, but is no sum of other rows, and is taken as a holding. If it is a total, remove it and check the rows.";
        table.remark(Remark.warning("total-mismatch", text.formatted(entry.name())));
      } else if (summed(k, EXACT, false).size() >= SUSPICIOUS) {
        table.note(
            "possible-total",
            "The row %s equals the sum of those above it, but is taken as a holding. If it is a total, remove it."
                .formatted(entry.name()));
      }
    }
    if (!leftOut.isEmpty()) {
      table.note("totals-left-out", "These totals are left out: " + some(leftOut) + ".");
    }
  }

  private boolean soundsLikeTotal(Entry entry) {
    String name = entry.name();
    return isLabelled(entry)
        && !Labels.isCash(name)
        && name.split(" ", -1).length <= MOST_LABEL_WORDS;
  }

  private void mark(IntPredicate isTotal) {
    for (int k = 0; k < entries.size(); k++) {
      totals.set(k, totals.get(k) || isTotal.test(k));
      above[k + 1] = above[k] + (totals.get(k) ? 0 : entries.get(k).value());
    }
  }

  /** Takes back all marks but some. */
  private void keepOnly(BitSet marks) {
    totals.clear();
    mark(marks::get);
  }

  private IntStream rest() {
    return IntStream.range(0, entries.size()).filter(k -> !totals.get(k));
  }

  private double sum() {
    return rest().mapToDouble(k -> entries.get(k).value()).sum();
  }

  private boolean isWhole(List<Double> wholes) {
    return wholes.stream().anyMatch(whole -> isNear(sum(), whole, ROUNDED));
  }

  /** Tries some marks, and keeps them if they leave a whole where there was none. */
  private void markIfWhole(List<Double> wholes, Runnable marks) {
    BitSet before = (BitSet) totals.clone();
    if (!wholes.isEmpty() && !isWhole(wholes)) {
      marks.run();
      if (!isWhole(wholes)) {
        keepOnly(before);
      }
    }
  }

  /** Tells a group's name above its members. */
  private boolean headsItsRows(int index) {
    Entry entry = entries.get(index);
    double sum = 0;
    for (int k = index + 1; k < entries.size() && sum < entry.value() && !isAsset(entry); k++) {
      sum += entries.get(k).value();
      if (isNear(entry.value(), sum, EXACT)) {
        return true;
      }
    }
    return false;
  }

  private boolean isAsset(Entry entry) {
    return known.contains(entry.name())
        || entry.priced()
        || (Labels.isTicker(entry.name()) && !mayCloseTable(entry));
  }

  /** NA and SUM are tickers, but in the last row they may also stand for a total. */
  private boolean mayCloseTable(Entry entry) {
    return (Numbers.isMissing(entry.name()) || Labels.mayBeTotal(entry.name()))
        && entry.equals(entries.get(entries.size() - 1));
  }

  private boolean isMarked(int index) {
    Entry entry = entries.get(index);
    if (Labels.isBlank(entry.name())) {
      return !entry.priced() && (!summed(index, ROUNDED, false).isEmpty() || sumsAllBelow(index));
    }
    if (isLabelled(entry)) {
      // A long name is more likely a fund's, so it must be the very sum of a whole group.
      boolean isShort = entry.name().split(" ", -1).length <= MOST_LABEL_WORDS;
      List<Entry> run = summed(index, isShort ? ROUNDED : EXACT, isShort);
      return Labels.isCash(entry.name())
          ? run.stream().anyMatch(each -> Labels.isCash(each.name()))
          : !run.isEmpty() || sumsAllBelow(index);
    }

    List<Entry> run = summed(index, EXACT, false);
    if (run.size() < 2 || isAsset(entry)) {
      return false;
    }
    // A word among tickers is a label, though we may not know it.
    boolean worded = run.stream().allMatch(each -> isAsset(each) || Labels.isCash(each.name()));
    return worded
        || entry.row().texts().stream().anyMatch(text -> text.matches("100([.,]0+)? ?%"))
        || run.get(0).row().filled().anyMatch(column -> lacks(entry.row(), column, run));
  }

  /** A total may also stand above its rows. */
  private boolean sumsAllBelow(int index) {
    Stream<Entry> below =
        entries.stream()
            .skip(index + 1L)
            .filter(each -> !isLabelled(each) && !Labels.isBlank(each.name()));
    return index == rest().findFirst().orElse(0)
        && isNear(entries.get(index).value(), below.mapToDouble(Entry::value).sum(), ROUNDED);
  }

  /** Tells whether a row lacks a cell that most of some others have. */
  private static boolean lacks(Row row, int column, List<Entry> others) {
    long filled =
        others.stream().filter(other -> !Numbers.isMissing(other.row().text(column))).count();
    return Numbers.isMissing(row.text(column)) && 2 * filled > others.size();
  }

  private boolean isLabelled(Entry entry) {
    return Labels.mayBeTotal(entry.name()) && !isAsset(entry) && !Labels.isTicker(entry.name());
  }

  /**
   * Returns the run of rows just above one that add up to it, the earliest first. Unless any will
   * do, a run starts at the top or after a total.
   */
  private List<Entry> summed(int index, double tolerance, boolean anyRun) {
    Entry entry = entries.get(index);
    if (known.contains(entry.name()) || (Labels.isCash(entry.name()) && !isLabelled(entry))) {
      return List.of();
    }
    int start = index;
    while (start > 0) {
      start = anyRun ? start - 1 : totals.previousSetBit(start - 2) + 1;
      if (isNear(entry.value(), above[index] - above[start], tolerance)) {
        return IntStream.range(start, index)
            .filter(k -> !totals.get(k))
            .mapToObj(entries::get)
            .toList();
      }
    }
    return List.of();
  }

  private static boolean isNear(double value, double sum, double tolerance) {
    return sum != 0 && Math.abs(value - sum) <= tolerance * Math.abs(sum);
  }
}
