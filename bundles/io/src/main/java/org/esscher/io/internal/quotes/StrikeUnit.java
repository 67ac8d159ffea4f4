package org.esscher.io.internal.quotes;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.esscher.api.Interval;

/** Tells strikes in thousandths, as OptionMetrics stores them, by their size. */
final class StrikeUnit {
  static final double THOUSAND = 1000;

  /** A typical strike over the spot, if it is in thousandths. One in cents or pence stays below. */
  private static final Interval OVER_SPOT = new Interval(200, 5000);

  /** Even a day before expiry, at a vol of 3%, a call and a put cost more of their strike. */
  private static final double CHEAPEST_STRADDLE = 1 / THOUSAND;

  private StrikeUnit() {}

  /**
   * Judges one asset's quotes of one day: against the spot, or else against the prices from which
   * parity will give it.
   *
   * @param givenSpot the user's spot, or NaN
   */
  static boolean isThousandths(List<RawQuote> rawQuotes, double givenSpot, VolSource source) {
    double overSpot =
        median(
            rawQuotes.stream()
                .mapToDouble(raw -> raw.strike() / (givenSpot > 0 ? givenSpot : raw.spot())));
    if (!Double.isNaN(overSpot)) {
      return OVER_SPOT.contains(overSpot);
    }
    Map<List<Double>, RawQuote> firsts = new HashMap<>();
    DoubleStream.Builder straddles = DoubleStream.builder();
    for (RawQuote raw : rawQuotes) {
      RawQuote twin = firsts.putIfAbsent(List.of(raw.maturity(), raw.strike()), raw);
      if (twin != null && twin.side() * raw.side() < 0) {
        straddles.add((source.price(twin) + source.price(raw)) / raw.strike());
      }
    }
    return median(straddles.build()) < CHEAPEST_STRADDLE;
  }

  /** Returns NaN if no ratio is known. */
  private static double median(DoubleStream ratios) {
    double[] known = ratios.filter(ratio -> ratio > 0 && Double.isFinite(ratio)).sorted().toArray();
    return known.length == 0 ? Double.NaN : known[known.length / 2];
  }
}
