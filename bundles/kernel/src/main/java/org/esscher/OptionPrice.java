package org.esscher;

import java.util.OptionalDouble;
import org.esscher.numerics.Black;
import org.esscher.spi.OptionValue;

/**
 * The prices of a European call and put, in the currency of the spot.
 *
 * @param strike the strike
 * @param call the call's price
 * @param put the put's price
 * @param impliedVol the Black-Scholes volatility of both; empty if the pricer's error leaves it
 *     unsure by more than 1e-6
 */
public record OptionPrice(double strike, double call, double put, OptionalDouble impliedVol) {
  private static final double VOL_TOLERANCE = 1e-6;

  static OptionPrice of(
      OptionValue value, double strike, double forward, double discount, double years) {
    double logStrike = Math.log(strike / forward);
    double timeValue = value.price() * forward;
    OptionalDouble vol =
        Black.impliedSpread(logStrike, value.price(), 0.3 * Math.sqrt(years)).stream()
            .filter(
                spread ->
                    value.error()
                        < Math.min(
                            value.price() / 100,
                            VOL_TOLERANCE * Math.sqrt(years) * Black.vega(logStrike, spread)))
            .map(spread -> spread / Math.sqrt(years))
            .findFirst();
    return new OptionPrice(
        strike,
        discount * (timeValue + Math.max(forward - strike, 0)),
        discount * (timeValue + Math.max(strike - forward, 0)),
        vol);
  }
}
