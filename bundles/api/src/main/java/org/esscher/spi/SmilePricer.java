package org.esscher.spi;

import java.util.List;
import org.esscher.api.Clock;
import org.esscher.api.Vector;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * A pricer bound to one clock, which a {@link Pricer} may implement. The drift always follows from
 * the martingale condition. It is called from several threads, and its answers must not depend on
 * the order of the calls.
 */
@ConsumerType
public interface SmilePricer {
  /** Prices one asset at one maturity. */
  List<OptionValue> price(double theta, double sigma, double periods, Vector logStrikes);

  /**
   * Returns a row for each strike: the price's derivatives in {@code theta} and in {@code sigma},
   * and then its change under each nearby clock.
   */
  double[][] sensitivities(double theta, double sigma, double periods, Vector logStrikes);

  /** Returns the pricer that finds sensitivities by pricing again with each input moved. */
  static SmilePricer byDifferences(Pricer pricer, Clock clock, List<Clock> nearby) {
    return new DifferencingPricer(pricer, clock, nearby);
  }
}
