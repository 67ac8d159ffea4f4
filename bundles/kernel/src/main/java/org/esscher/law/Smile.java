package org.esscher.law;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.esscher.api.NoSolutionException;
import org.esscher.api.Quote;
import org.esscher.api.Vector;
import org.esscher.numerics.Black;
import org.esscher.spi.OptionValue;
import org.esscher.spi.SmilePricer;

/**
 * One asset's quotes at one maturity, in the units that pricers take.
 *
 * @param periods the maturity in periods
 * @param logStrikes each {@code ln(strike / forward)}
 * @param spreads each implied volatility times the root of the maturity in years
 */
public record Smile(double periods, Vector logStrikes, Vector spreads) {
  /** Groups an asset's quotes by maturity, given the yearly growth rate of its forward. */
  public static List<Smile> of(List<Quote> quotes, double growth, double periodsPerYear) {
    Map<Double, List<Quote>> byMaturity =
        quotes.stream()
            .collect(Collectors.groupingBy(Quote::maturity, TreeMap::new, Collectors.toList()));
    List<Smile> smiles = new ArrayList<>();
    for (List<Quote> group : byMaturity.values()) {
      double years = group.get(0).maturity();
      Vector logStrikes =
          Vector.of(group.size(), i -> Math.log(group.get(i).moneyness()) - growth * years);
      Vector spreads = Vector.of(group.size(), i -> group.get(i).impliedVol() * Math.sqrt(years));
      smiles.add(new Smile(years * periodsPerYear, logStrikes, spreads));
    }
    return List.copyOf(smiles);
  }

  /** Returns the number of quotes. */
  public int size() {
    return logStrikes.size();
  }

  /**
   * Returns each {@code model vol / market vol - 1}. A price too small to tell from 0 counts as a
   * vol of 0.
   */
  public double[] errors(SmilePricer pricer, double theta, double sigma) {
    List<OptionValue> values = pricer.price(theta, sigma, periods, logStrikes);
    double[] errors = new double[size()];
    for (int i = 0; i < errors.length; i++) {
      OptionValue value = values.get(i);
      double spread =
          value.price() <= value.error()
              ? 0
              : Black.impliedSpread(logStrikes.get(i), value.price(), spreads.get(i))
                  .orElseThrow(
                      () ->
                          new NoSolutionException(
                              "A model price is at its upper no-arbitrage bound, so it has no implied volatility."));
      errors[i] = spread / spreads.get(i) - 1;
    }
    return errors;
  }
}
