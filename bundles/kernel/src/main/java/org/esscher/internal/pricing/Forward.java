package org.esscher.internal.pricing;

import java.util.OptionalDouble;
import org.esscher.OptionPrice;
import org.esscher.Valuation;
import org.esscher.api.Require;
import org.esscher.api.Vector;
import org.esscher.numerics.Black;
import org.esscher.spi.OptionValue;

/**
 * An underlying at one maturity. It turns figures on a forward of 1 into money.
 *
 * @param spot its price now
 * @param price its forward price
 * @param discount the present value of 1 at the maturity
 */
record Forward(double spot, double price, double discount, double years) {
  /**
   * An implied vol is not given if its price is less sure than this share, where vega says little.
   */
  private static final double PRICE_TOLERANCE = 0.01;

  /** Where the search for an implied vol starts. */
  private static final double TYPICAL_VOL = 0.3;

  /** Takes the forward over the spot. */
  static Forward of(double spot, double years, double rate, double growth) {
    Require.positive("The spot", spot);
    Require.positive("The maturity", years);
    return new Forward(
        spot, Require.positive("The forward", spot * growth), Math.exp(-rate * years), years);
  }

  Vector logStrikes(Vector strikes) {
    return Vector.of(
        strikes.size(), i -> Math.log(Require.positive("A strike", strikes.get(i)) / price));
  }

  /** Gives the implied vol only if it is as sure as a tolerance. */
  OptionPrice quoted(OptionValue value, double strike, double volTolerance) {
    double logStrike = Math.log(strike / price);
    double timeValue = value.price() * price;
    double root = Math.sqrt(years);
    double spread =
        Black.impliedSpread(logStrike, value.price(), TYPICAL_VOL * root).orElse(Double.NaN);
    boolean sure =
        value.error() < value.price() * PRICE_TOLERANCE
            && value.error() < volTolerance * root * Black.vega(logStrike, spread);
    return new OptionPrice(
        strike,
        discount * (timeValue + Math.max(price - strike, 0)),
        discount * (timeValue + Math.max(strike - price, 0)),
        sure ? OptionalDouble.of(spread / root) : OptionalDouble.empty());
  }

  /**
   * A price is homogeneous in the spot and the strike, so its derivatives in the spot follow from
   * those in the strike, which are the law's own.
   *
   * @param below the probability of ending below the strike
   * @param above that of ending above it
   * @param density the density of the log of the final price there
   * @param error the standard error on a forward of 1, if there is one
   */
  Valuation.Line line(
      OptionPrice option, double below, double above, double density, OptionalDouble error) {
    double cash = discount * option.strike();
    double root = Math.sqrt(years);
    double spread = root * option.impliedVol().orElse(Double.NaN);
    return new ValuationResult.Line(
        option,
        (option.call() + cash * above) / spot,
        (option.put() - cash * below) / spot,
        cash * density / (spot * spot),
        discount * price * root * Black.vega(Math.log(option.strike() / price), spread),
        error.stream().map(share -> discount * price * share).findFirst());
  }
}
