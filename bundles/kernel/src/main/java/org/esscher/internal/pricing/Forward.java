package org.esscher.internal.pricing;

import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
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
 * @param years the maturity
 */
record Forward(double spot, double price, double discount, double years) {
  /**
   * An implied vol is not given if its price is less sure than this share, where vega says little.
   */
  private static final double PRICE_TOLERANCE = 0.01;

  /** Where the search for an implied vol starts. */
  private static final double TYPICAL_VOL = 0.3;

  /** Takes the forward over the spot as a function of the maturity. */
  static Forward of(double spot, double years, double rate, DoubleUnaryOperator growth) {
    double price =
        Require.positive("The spot", spot)
            * growth.applyAsDouble(Require.positive("The maturity", years));
    return new Forward(
        spot, Require.positive("The forward", price), Math.exp(-rate * years), years);
  }

  Vector logStrikes(Vector strikes) {
    return Vector.of(
        strikes.size(), i -> Math.log(Require.positive("A strike", strikes.get(i)) / price));
  }

  /** Gives the implied vol only if it is as sure as a tolerance. */
  OptionPrice quoted(OptionValue value, double strike, double volTolerance) {
    double logStrike = Math.log(strike / price);
    double timeValue = value.price() * price;
    OptionalDouble vol =
        Black.impliedSpread(logStrike, value.price(), TYPICAL_VOL * Math.sqrt(years)).stream()
            .filter(
                spread ->
                    value.error()
                        < Math.min(
                            value.price() * PRICE_TOLERANCE,
                            volTolerance * Math.sqrt(years) * Black.vega(logStrike, spread)))
            .map(spread -> spread / Math.sqrt(years))
            .findFirst();
    return new OptionPrice(
        strike,
        discount * (timeValue + Math.max(price - strike, 0)),
        discount * (timeValue + Math.max(strike - price, 0)),
        vol);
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
    return new ValuationResult.Line(
        option,
        (option.call() + cash * above) / spot,
        (option.put() - cash * below) / spot,
        cash * density / (spot * spot),
        discount
            * price
            * root
            * Black.vega(
                Math.log(option.strike() / price), root * option.impliedVol().orElse(Double.NaN)),
        error.stream().map(share -> discount * price * share).findFirst());
  }
}
