package org.esscher.calibrator.surface;

import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.esscher.api.Interval;
import org.esscher.api.Surface;
import org.esscher.api.Vector;

/**
 * A slice as a search sees it.
 *
 * @param expiry the quotes that it should fit
 * @param skew {@code theta / sigma}, as long as the expected price is far from infinite
 * @param logSigma the log of its sigma
 * @param freeSkew whether a search may change the skew
 */
record TrialSlice(Expiry expiry, double skew, double logSigma, boolean freeSkew) {
  /** The number of its variables: the skew, and the log of sigma. */
  static final int SIZE = 2;

  /** Far beyond any market's, unless the clock hardly varies. */
  private static final Interval SKEWS = new Interval(-10, 10);

  /** Sigmas from 1e-6 to 20. */
  private static final Interval LOG_SIGMAS = new Interval(-14, 3);

  /** From this share of the clock's edge on, theta is bent away from it. */
  private static final double BEND = 0.6;

  /** The bend ends at this share, where calls still have prices that are easy to compute. */
  private static final double CEILING = 0.98;

  /** Starts at the quotes' level. */
  static TrialSlice of(Expiry expiry, double skew, boolean freeSkew) {
    return new TrialSlice(expiry, skew, LOG_SIGMAS.clamp(Math.log(expiry.spread())), freeSkew);
  }

  static Vector variables(List<TrialSlice> trials) {
    return Vector.of(
        trials.stream()
            .flatMapToDouble(each -> DoubleStream.of(each.skew, each.logSigma))
            .toArray());
  }

  static List<Interval> bounds(List<TrialSlice> trials) {
    return trials.stream()
        .flatMap(
            each ->
                Stream.of(each.freeSkew ? SKEWS : new Interval(each.skew, each.skew), LOG_SIGMAS))
        .toList();
  }

  /** Returns this slice with the variables that begin at a position. */
  TrialSlice at(Vector x, int first) {
    return new TrialSlice(expiry, x.get(first), x.get(first + 1), freeSkew);
  }

  TrialSlice withExpiry(Expiry other) {
    return new TrialSlice(other, skew, logSigma, freeSkew);
  }

  double sigma() {
    return Math.exp(logSigma);
  }

  double theta(double edge) {
    return theta(skew, sigma(), edge);
  }

  /**
   * The expected price is finite while {@code theta + sigma^2 / 2} is below the clock's edge. A
   * smooth bend keeps it there, so that one volatile asset cannot stall the search for the clock.
   */
  static double theta(double skew, double sigma, double edge) {
    double excess = skew * sigma + sigma * sigma / 2 - BEND * edge;
    double room = (CEILING - BEND) * edge;
    return excess <= 0
        ? skew * sigma
        : skew * sigma - excess + (room == 0 ? 0 : room * Math.tanh(excess / room));
  }

  Surface.Slice slice(double edge) {
    return new Surface.Slice(
        expiry.maturity(), theta(edge), sigma(), Optional.of(expiry.moneyness()));
  }
}
