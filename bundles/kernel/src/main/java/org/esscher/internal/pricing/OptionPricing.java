package org.esscher.internal.pricing;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.esscher.OptionPrice;
import org.esscher.api.Carry;
import org.esscher.api.Margin;
import org.esscher.api.Model;
import org.esscher.api.Require;
import org.esscher.api.Vector;
import org.esscher.internal.Toolset;
import org.esscher.internal.horizon.Laws;
import org.esscher.law.JointLaw;
import org.esscher.numerics.Black;
import org.esscher.spi.OptionValue;

/** Prices calls and puts in money. */
public final class OptionPricing {
  /** An implied vol that is less sure than this is not given. */
  private static final double VOL_TOLERANCE = 1e-6;

  /** Nor is one whose price is less sure than this share, where vega says little. */
  private static final double PRICE_TOLERANCE = 0.01;

  /** Where the search for an implied vol starts. */
  private static final double TYPICAL_VOL = 0.3;

  private OptionPricing() {}

  public static List<OptionPrice> of(
      Toolset tools, Model model, String asset, double spot, double maturity, Vector strikes) {
    int j = model.indexOf(asset);
    Carry carry = Laws.riskNeutralSide(model).carry();
    double forward =
        Require.positive(
            "The forward",
            Require.positive("The spot", spot)
                * Math.exp(carry.growth(j) * Require.positive("The maturity", maturity)));
    Vector logStrikes =
        Vector.of(
            strikes.size(), i -> Math.log(Require.positive("A strike", strikes.get(i)) / forward));
    JointLaw law = Laws.riskNeutral(tools, model);
    List<OptionValue> values =
        tools
            .pricer()
            .price(
                Margin.martingale(
                    law.clock(),
                    law.theta().get(j),
                    model.diffusion().sigma().get(j),
                    maturity * model.periodsPerYear()),
                logStrikes);
    return IntStream.range(0, strikes.size())
        .mapToObj(
            i ->
                quoted(
                    values.get(i),
                    strikes.get(i),
                    forward,
                    Math.exp(-carry.rate() * maturity),
                    maturity))
        .toList();
  }

  private static OptionPrice quoted(
      OptionValue value, double strike, double forward, double discount, double years) {
    double logStrike = Math.log(strike / forward);
    double timeValue = value.price() * forward;
    OptionalDouble vol =
        Black.impliedSpread(logStrike, value.price(), TYPICAL_VOL * Math.sqrt(years)).stream()
            .filter(
                spread ->
                    value.error()
                        < Math.min(
                            value.price() * PRICE_TOLERANCE,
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
