package org.esscher.internal.pricing;

import static org.esscher.numerics.internal.Figures.brief;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.esscher.OptionPrice;
import org.esscher.Valuation;
import org.esscher.api.Model;
import org.esscher.api.NoSolutionException;
import org.esscher.api.Remark;
import org.esscher.api.ReturnLaw;
import org.esscher.api.Vector;
import org.esscher.internal.RemarkCollector;
import org.esscher.internal.Toolset;
import org.esscher.internal.horizon.ImpliedLaw;
import org.esscher.law.InvertedLaw;
import org.esscher.spi.OptionValue;

/** Prices calls and puts on one asset, in money. */
public final class OptionPricing {
  /** An implied vol that is less sure than this is not given. */
  private static final double VOL_TOLERANCE = 1e-6;

  private final Toolset tools;
  private final Model model;
  private final int asset;
  private final ImpliedLaw law;
  private final Forward forward;

  public OptionPricing(Toolset tools, Model model, String name, double spot, double maturity) {
    this.tools = tools;
    this.model = model;
    asset = model.indexOf(name);
    law = ImpliedLaw.of(tools, model);
    double growth = Math.exp(law.carry().growth(asset) * maturity);
    forward = Forward.of(spot, maturity, law.carry().rate(), growth);
  }

  public List<OptionPrice> prices(Vector strikes) {
    Vector logStrikes = forward.logStrikes(strikes);
    List<OptionValue> values = tools.pricer().price(law.margin(asset, forward.years()), logStrikes);
    return IntStream.range(0, strikes.size())
        .mapToObj(i -> forward.quoted(values.get(i), strikes.get(i), VOL_TOLERANCE))
        .toList();
  }

  public Valuation valuation(Vector strikes) {
    List<OptionPrice> prices = prices(strikes);
    RemarkCollector remarks = new RemarkCollector().add(Remark.of(List.of(), model.warnings()));
    law.checkMaturity(List.of(asset), forward.years(), remarks);
    law.checkStrikes(
        List.of(asset), Vector.of(1), forward.years(), forward.price(), strikes, remarks);
    ReturnLaw ending = new InvertedLaw(law.margin(asset, forward.years()));
    return ValuationResult.of(
        prices.stream().map(option -> line(option, ending, remarks)).toList(), remarks);
  }

  private Valuation.Line line(OptionPrice option, ReturnLaw ending, RemarkCollector remarks) {
    double logStrike = Math.log(option.strike() / forward.price());
    try {
      double below = ending.cdf(logStrike);
      double above = ending.survival(logStrike);
      return forward.line(option, below, above, ending.density(logStrike), OptionalDouble.empty());
    } catch (NoSolutionException failure) {
      remarks.note(
          "no-greeks",
          "Strike " + brief(option.strike()) + " has no delta and gamma. " + failure.getMessage());
      return forward.line(option, Double.NaN, Double.NaN, Double.NaN, OptionalDouble.empty());
    }
  }
}
