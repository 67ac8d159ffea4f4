package org.esscher.spi;

import org.esscher.api.NoSolutionException;

/**
 * The undiscounted price of the out-of-the-money option, over the forward: the put for a strike
 * below the forward, and otherwise the call.
 *
 * @param price the price, from 0 to {@code min(1, strike / forward)}
 * @param error an estimate of its absolute error
 */
public record OptionValue(double price, double error) {
  /**
   * Moves a computed price into the no-arbitrage bounds.
   *
   * @throws NoSolutionException if it is further outside them than its error explains
   */
  public static OptionValue bounded(double price, double error, double logStrike) {
    double bounded = Math.max(0, Math.min(price, logStrike < 0 ? Math.exp(logStrike) : 1));
    if (!(Math.abs(bounded - price) <= 10 * error + 1e-15)) {
      throw new NoSolutionException(
          "The option at strike / forward = %s came out at %s of the forward, outside the no-arbitrage bounds. Try another pricer."
              .formatted(Math.exp(logStrike), price));
    }
    return new OptionValue(bounded, error);
  }
}
