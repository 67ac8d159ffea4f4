package org.esscher.internal.appraisal;

import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import org.esscher.Appraisal;
import org.esscher.Portfolio;
import org.esscher.api.Vector;
import org.esscher.internal.ByAsset;

/**
 * Losses in money.
 *
 * @param value the wealth
 * @param var the value at risk
 * @param avar the average value at risk
 * @param varError the former's standard error, if it was simulated
 * @param avarError the latter's
 * @param contributions each position's part of the average value at risk
 */
public record Losses(
    double value,
    double var,
    double avar,
    OptionalDouble varError,
    OptionalDouble avarError,
    Map<String, Double> contributions)
    implements Appraisal.Money {
  static Losses exact(double value, double var, double avar) {
    return new Losses(value, var, avar, OptionalDouble.empty(), OptionalDouble.empty(), Map.of());
  }

  /** Shares these losses among a portfolio's assets as one of its risk measures is shared. */
  public Losses sharedAs(Portfolio portfolio, String measure) {
    Vector parts = Objects.requireNonNull(portfolio.contributions().get(measure));
    IntToDoubleFunction part = j -> parts.get(j) / portfolio.risk(measure) * avar;
    Map<String, Double> held =
        ByAsset.named(portfolio.assets(), part, j -> portfolio.weights().get(j) != 0);
    return new Losses(value, var, avar, varError, avarError, held);
  }
}
