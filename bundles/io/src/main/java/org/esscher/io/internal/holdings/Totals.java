package org.esscher.io.internal.holdings;

import static org.esscher.numerics.internal.Figures.brief;
import static org.esscher.numerics.internal.Figures.some;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.esscher.io.internal.shared.Tickers;
import org.esscher.io.table.Numbers;
import org.esscher.io.table.Row;
import org.esscher.io.table.Table;
import org.esscher.io.table.Vocabulary;

/**
 * Tells totals from holdings. A row that equals a sum of those above it is a total if its label
 * says so, if it lacks cells that they have, or if the other rows add up to a whole without it.
 * Otherwise it stays, as in 0.25, 0.25, 0.5.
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

  /** One row, with its name and its number. */
  record Entry(Row row, String name, double value) {
    /** Returns the row's first text, wherever it stands. */
    String label() {
      return row.texts().get(0);
    }
  }

  private Totals(List<Entry> entries, Collection<String> known) {
    this.entries = entries;
    this.known = Set.copyOf(known);
  }

  /**
   * Returns the rows that are no totals, and tells of the others. A known asset is never a total.
   * Takes what shares of a whole would add up to.
   */
  static List<Entry> without(
      List<Entry> entries, Collection<String> known, List<Double> wholes, Table table) {
    Totals found = new Totals(entries, known);
    boolean whole = found.isWhole(wholes);
    found.mark(found::isMarked);
    if (whole && !found.isWhole(wholes)) {
      found.totals.clear();
    }
    found.markIfWhole(wholes, () -> found.mark(k -> found.summed(k, EXACT, false).size() > 1));
    found.markIfWhole(wholes, () -> found.mark(found::headsItsRows));
    found.refuseAWrongTotal(table);
    found.report(table);
    return found.rest().mapToObj(entries::get).toList();
  }

  private void report(Table table) {
    List<String> leftOut = new ArrayList<>();
    for (int k = 0; k < entries.size(); k++) {
      Entry entry = entries.get(k);
      if (totals.get(k)) {
        leftOut.add("line " + entry.row().line() + " (" + entry.label() + ")");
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

  /** Returns the different things that some rows say, such as their currencies. */
  static List<String> distinct(List<Entry> entries, Function<Entry, String> text) {
    return entries.stream().map(text).filter(each -> !Numbers.isMissing(each)).distinct().toList();
  }

  static boolean isLabel(String text) {
    return Vocabulary.matches("total", text);
  }

  private void mark(IntPredicate isTotal) {
    for (int k = 0; k < entries.size(); k++) {
      totals.set(k, totals.get(k) || isTotal.test(k));
    }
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
        totals.clear();
        totals.or(before);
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
        || (Tickers.looksLikeOne(entry.name())
            && !isLabel(entry.name())
            && entry.name().equals(entry.name().toUpperCase(Locale.ROOT)));
  }

  /** Taken for a holding, it would halve all the others. */
  private void refuseAWrongTotal(Table table) {
    int last = entries.size() - 1;
    if (last < 2 || totals.get(last)) {
      return;
    }
    Entry entry = entries.get(last);
    double others = sum() - entry.value();
    if (isLabelled(entry)
        && entry.name().length() > "SUM".length()
        && entry.name().split(" ", -1).length <= MOST_LABEL_WORDS
        && entry.value() > (1 + ROUNDED) * others
        && others > 0) {
      throw table.refuse(
          "The row %s on line %s seems to be a total, but the others add up to only %s. Remove it, and add what is missing, such as a row CASH"
              .formatted(entry.name(), entry.row().line(), brief(others)));
    }
  }

  private boolean isMarked(int index) {
    Entry entry = entries.get(index);
    if (isLabelled(entry)) {
      // A total may also stand above its rows.
      Stream<Entry> below = entries.stream().skip(index + 1L).filter(each -> !isLabelled(each));
      return !summed(index, ROUNDED, true).isEmpty()
          || isNear(entry.value(), below.mapToDouble(Entry::value).sum(), ROUNDED);
    }
    List<Row> above = summed(index, EXACT, false);
    if (above.size() < 2 || isAsset(entry)) {
      return false;
    }
    // A word among tickers is a label, though we may not know it.
    boolean worded =
        entries.stream()
            .filter(each -> above.contains(each.row()))
            .allMatch(each -> isAsset(each) || BookReader.isCash(each.name()));
    return worded
        || entry.row().texts().stream().anyMatch(text -> text.matches("100([.,]0+)? ?%"))
        || above.get(0).filled().anyMatch(column -> lacks(entry.row(), column, above));
  }

  /** Tells whether a row lacks a cell that most of some others have. */
  private static boolean lacks(Row row, int column, List<Row> others) {
    long filled = others.stream().filter(other -> !Numbers.isMissing(other.text(column))).count();
    return Numbers.isMissing(row.text(column)) && 2 * filled > others.size();
  }

  private boolean isLabelled(Entry entry) {
    return !known.contains(entry.name())
        && (Numbers.isMissing(entry.name()) || isLabel(entry.name()) || isLabel(entry.label()));
  }

  /**
   * Returns the run of rows just above one that add up to it, the earliest first. Unless any will
   * do, a run starts at the top or after a total.
   */
  private List<Row> summed(int index, double tolerance, boolean anyRun) {
    Entry entry = entries.get(index);
    Deque<Row> run = new ArrayDeque<>();
    double sum = 0;
    boolean mayBeSum = !known.contains(entry.name()) && !BookReader.isCash(entry.name());
    for (int k = index - 1; mayBeSum && k >= 0; k--) {
      if (!totals.get(k)) {
        sum += entries.get(k).value();
        run.push(entries.get(k).row());
        if ((anyRun || k == 0 || totals.get(k - 1)) && isNear(entry.value(), sum, tolerance)) {
          return List.copyOf(run);
        }
      }
    }
    return List.of();
  }

  private static boolean isNear(double value, double sum, double tolerance) {
    return sum != 0 && Math.abs(value - sum) <= tolerance * Math.abs(sum);
  }
}
