package org.esscher.calibrator.surface;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.esscher.api.Interval;
import org.esscher.api.Quote;
import org.esscher.api.Snapshot;
import org.esscher.api.Vector;
import org.esscher.law.Smile;

/**
 * One asset's quotes at one expiry.
 *
 * @param asset the asset's position
 * @param quotes the quotes, by rising strike
 * @param smile the same in the pricer's units, over one unit of the clock's time
 */
record Expiry(int asset, List<Quote> quotes, Smile smile) {
  /** Groups all the quotes, by asset and then by rising maturity. */
  static List<Expiry> allOf(Snapshot data) {
    List<Expiry> all = new ArrayList<>();
    for (int j = 0; j < data.assets().size(); j++) {
      double growth = data.carry().orElseThrow().growth(j);
      Map<Double, List<Quote>> byMaturity =
          data.quotes().get(j).stream()
              .sorted(Comparator.comparingDouble(Quote::moneyness))
              .collect(Collectors.groupingBy(Quote::maturity, TreeMap::new, Collectors.toList()));
      for (List<Quote> quotes : byMaturity.values()) {
        Smile smile = Smile.of(quotes, growth, 1).get(0);
        all.add(new Expiry(j, quotes, new Smile(1, smile.logStrikes(), smile.spreads())));
      }
    }
    return all;
  }

  double maturity() {
    return quotes.get(0).maturity();
  }

  int size() {
    return quotes.size();
  }

  /** Returns the median of the quotes' vols times the root of the maturity. */
  double spread() {
    return median(Arrays.stream(smile.spreads().toArray()));
  }

  /** Returns the range of {@code ln(strike / forward)}. */
  Interval logStrikes() {
    return new Interval(smile.logStrikes().get(0), smile.logStrikes().get(size() - 1));
  }

  Interval moneyness() {
    return new Interval(quotes.get(0).moneyness(), quotes.get(size() - 1).moneyness());
  }

  Expiry without(int quote) {
    IntUnaryOperator kept = i -> i < quote ? i : i + 1;
    List<Quote> rest = IntStream.range(0, size() - 1).map(kept).mapToObj(quotes::get).toList();
    Vector logStrikes = Vector.of(rest.size(), i -> smile.logStrikes().get(kept.applyAsInt(i)));
    Vector spreads = Vector.of(rest.size(), i -> smile.spreads().get(kept.applyAsInt(i)));
    return new Expiry(asset, rest, new Smile(1, logStrikes, spreads));
  }

  static double median(DoubleStream values) {
    double[] sorted = values.sorted().toArray();
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }
}
