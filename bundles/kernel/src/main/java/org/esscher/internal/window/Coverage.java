package org.esscher.internal.window;

import static org.esscher.numerics.internal.Figures.some;

import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.esscher.Window;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Matrix;
import org.esscher.api.PriceHistory;
import org.esscher.api.Remedy;
import org.esscher.api.Vector;
import org.esscher.internal.RemarkCollector;
import org.esscher.law.Ragged;

/**
 * Decides which assets have enough of a window's returns.
 *
 * @param history the prices
 * @param window the rules
 * @param open the rows on which the market was open, up to the window's last
 * @param remarks takes what is left out
 */
@SuppressWarnings("ArrayRecordComponent") // Nothing compares two.
record Coverage(PriceHistory history, Window window, int[] open, RemarkCollector remarks) {
  /** An asset with fewer of the returns would cost all the others too many days. */
  private static final double LEAST_COVERAGE = 0.9;

  /** Fewer days say nothing of a correlation. */
  private static final int LEAST_SHARED = 20;

  /** More names would fill the screen. */
  private static final int MOST_NAMED = 20;

  int[] among(int[] candidates) {
    int days = Math.min(window.size(), open.length - 1);
    LocalDate date = history.dates().get(open[open.length - 1]);
    int[] known = counts(candidates, days);
    double needed =
        window.minHistory().isPresent() ? window.minHistory().getAsInt() : LEAST_COVERAGE * days;
    List<String> lacks = new ArrayList<>();
    List<String> leftOut = new ArrayList<>();
    IntStream.Builder kept = IntStream.builder();
    for (int k = 0; k < candidates.length; k++) {
      String name = history.assets().get(candidates[k]);
      boolean trading = isTrading(candidates[k], date);
      if (trading && known[k] >= needed) {
        kept.add(candidates[k]);
        continue;
      }
      String lack =
          name
              + (trading
                  ? " has only " + known[k] + " of the window's " + days + " returns"
                  : " has no price on " + date);
      if (!window.assets().isEmpty()) {
        throw new InvalidInputException(
                lack
                    + ". Leave it out, or take another date, a shorter window or a lower least history.")
            .mendedBy(Remedy.ALLOW_SHORT_HISTORIES);
      }
      lacks.add(lack);
      leftOut.add(name + " (" + (trading ? known[k] : "no last price") + ")");
    }
    if (!lacks.isEmpty()) {
      remarks.note(
          "assets-left-out",
          lacks.size() == 1
              ? lacks.get(0) + ", and is left out."
              : "%s assets have too few of the window's %s returns, and are left out: %s."
                  .formatted(lacks.size(), days, named(leftOut)));
    }
    int[] columns = kept.build().toArray();
    if (columns.length == 0) {
      throw new InvalidInputException(
          "No asset has enough prices in the window that ends on "
              + date
              + ". Take a "
              + (window.minHistory().isPresent()
                  ? "longer window or a lower least history."
                  : "shorter window."));
    }
    List<String> resting =
        Arrays.stream(columns)
            .filter(column -> !hasPrice(open.length - 1, column))
            .mapToObj(history.assets()::get)
            .toList();
    if (!resting.isEmpty()) {
      remarks.note(
          "no-last-price",
          "These assets have no price on %s, and stay as if their exchange were closed: %s. Check that they still trade."
              .formatted(date, some(resting)));
    }
    return columns;
  }

  private int[] counts(int[] columns, int days) {
    int[] known = new int[columns.length];
    for (int day = open.length - days; day < open.length; day++) {
      Vector today = history.prices().row(open[day]);
      Vector before = history.prices().row(open[day - 1]);
      for (int k = 0; k < columns.length; k++) {
        known[k] += Double.isNaN(today.get(columns[k]) + before.get(columns[k])) ? 0 : 1;
      }
    }
    return known;
  }

  private boolean isTrading(int column, LocalDate date) {
    LocalDate earliest =
        window.minHistory().isPresent() ? date.minusDays(WindowCutter.LONGEST_CLOSURE_DAYS) : date;
    return IntStream.iterate(
            open.length - 1,
            day -> day >= 0 && !history.dates().get(open[day]).isBefore(earliest),
            day -> day - 1)
        .anyMatch(day -> hasPrice(day, column));
  }

  private boolean hasPrice(int day, int column) {
    return !Double.isNaN(history.prices().get(open[day], column));
  }

  /** Names the assets that lack some returns, the shortest first. */
  static void noteMissing(Matrix returns, List<String> assets, RemarkCollector remarks) {
    int[] counts = Ragged.counts(returns);
    List<String> shorter =
        IntStream.range(0, counts.length)
            .filter(j -> counts[j] < returns.rows())
            .boxed()
            .sorted(Comparator.comparingInt(j -> counts[j]))
            .map(j -> assets.get(j) + " (" + counts[j] + ")")
            .toList();
    if (!shorter.isEmpty()) {
      requireOverlap(returns, assets);
      remarks.note(
          "short-histories",
          "Short histories, with their part of the %s returns: %s. Their risk on the other days follows from their relation to the rest, and is less sure."
              .formatted(returns.rows(), named(shorter)));
    }
  }

  /** Assets that share no days with the others would seem to be independent of them. */
  private static void requireOverlap(Matrix returns, List<String> assets) {
    Map<String, BitSet> apart = new LinkedHashMap<>();
    for (int j = 0; j < assets.size(); j++) {
      Vector own = returns.column(j);
      IntStream known = IntStream.range(0, own.size()).filter(day -> !Double.isNaN(own.get(day)));
      apart.put(assets.get(j), known.collect(BitSet::new, BitSet::set, BitSet::or));
    }
    Deque<BitSet> linked =
        new ArrayDeque<>(
            List.of(Collections.max(apart.values(), Comparator.comparingInt(BitSet::cardinality))));
    while (!linked.isEmpty()) {
      BitSet days = linked.pop();
      Predicate<BitSet> overlaps =
          other -> other.stream().filter(days::get).limit(LEAST_SHARED).count() == LEAST_SHARED;
      apart.values().removeIf(other -> overlaps.test(other) && linked.add(other));
    }
    if (!apart.isEmpty()) {
      throw new InvalidInputException(
          "%s share under %s returns with any of the other assets, so nothing shows how they move together. Leave them out, or give more prices."
              .formatted(some(apart.keySet()), LEAST_SHARED));
    }
  }

  private static String named(List<String> names) {
    return names.size() > MOST_NAMED ? some(names) : String.join(", ", names);
  }
}
