package org.esscher.calibrator.surface;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.esscher.api.Quote;
import org.esscher.api.Vector;

/**
 * Calendar arbitrage in the quotes themselves: an option that costs more than a later one at the
 * same strike over forward.
 *
 * @param early the dear quote, or that nearest to the strike
 * @param late the cheap quote, or that nearest to the strike
 * @param excess by how much the earlier vol times root maturity is too high, in logs
 */
record QuotedArbitrage(Quote early, Quote late, double excess) {
  /**
   * A smile counts as flat for this many deviations beyond its last quote, as forwards differ a
   * little.
   */
  private static final double BEYOND = 0.15;

  /** Returns the worst case between two expiries. Each is linear between its quotes. */
  static Optional<QuotedArbitrage> between(Expiry early, Expiry late) {
    return Stream.of(early, late)
        .flatMapToDouble(each -> Arrays.stream(each.smile().logStrikes().toArray()))
        .filter(k -> reaches(early, k) && reaches(late, k))
        .mapToObj(k -> at(early, late, k))
        .filter(each -> each.excess() > 0)
        .max(Comparator.comparingDouble(QuotedArbitrage::excess));
  }

  private static QuotedArbitrage at(Expiry early, Expiry late, double logStrike) {
    double excess = Math.log(spread(early, logStrike) / spread(late, logStrike));
    return new QuotedArbitrage(nearest(early, logStrike), nearest(late, logStrike), excess);
  }

  private static boolean reaches(Expiry expiry, double logStrike) {
    return Math.abs(expiry.logStrikes().clamp(logStrike) - logStrike) <= BEYOND * expiry.spread();
  }

  private static Quote nearest(Expiry expiry, double logStrike) {
    Vector strikes = expiry.smile().logStrikes();
    Comparator<Integer> distance =
        Comparator.comparingDouble(i -> Math.abs(strikes.get(i) - logStrike));
    return expiry
        .quotes()
        .get(IntStream.range(0, expiry.size()).boxed().min(distance).orElseThrow());
  }

  private static double spread(Expiry expiry, double logStrike) {
    Vector strikes = expiry.smile().logStrikes();
    Vector spreads = expiry.smile().spreads();
    int next = 0;
    while (next < strikes.size() && strikes.get(next) < logStrike) {
      next++;
    }
    if (next == 0 || next == strikes.size()) {
      return spreads.get(Math.max(0, next - 1));
    }
    double share =
        (logStrike - strikes.get(next - 1)) / (strikes.get(next) - strikes.get(next - 1));
    return (1 - share) * spreads.get(next - 1) + share * spreads.get(next);
  }
}
