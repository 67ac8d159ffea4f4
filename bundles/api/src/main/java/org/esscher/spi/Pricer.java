package org.esscher.spi;

import java.util.List;
import org.esscher.api.Clock;
import org.esscher.api.Margin;
import org.esscher.api.NoSolutionException;
import org.esscher.api.Vector;
import org.osgi.annotation.versioning.ConsumerType;

/** A method of pricing European options. Strikes are given as {@code ln(strike / forward)}. */
@ConsumerType
public interface Pricer extends Plugin {
  /**
   * Prices one maturity.
   *
   * @param law the log of the final price over the forward, so that {@code E[exp(X)] = 1}
   * @throws NoSolutionException if the method cannot price this law
   */
  List<OptionValue> price(Margin law, Vector logStrikes);

  /**
   * Prepares to price many assets on one clock. Override it to share work among them, or to give
   * exact derivatives; this one takes finite differences.
   *
   * @param nearby clocks so close to {@code clock} that prices respond linearly
   */
  default SmilePricer on(Clock clock, List<Clock> nearby) {
    return new DifferencingPricer(this, clock, nearby);
  }
}
