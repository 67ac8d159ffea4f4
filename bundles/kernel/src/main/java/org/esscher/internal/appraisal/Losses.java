package org.esscher.internal.appraisal;

import java.util.OptionalDouble;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.esscher.Appraisal;
import org.esscher.api.ReturnLaw;

/**
 * Losses in money.
 *
 * @param value the wealth
 * @param var the value at risk
 * @param avar the average value at risk
 * @param varError the former's standard error, if it was simulated
 * @param avarError the latter's
 */
public record Losses(
    double value, double var, double avar, OptionalDouble varError, OptionalDouble avarError)
    implements Appraisal.Money {
  /** On panels that double in length, this many nodes integrate a tail to about ten digits. */
  private static final int NODES = 10;

  /** A panel that adds a smaller share ends the integral. */
  private static final double NEGLIGIBLE = 1e-9;

  /** The first panel, as a share of the distance in which the tail's probability halves. */
  private static final double FIRST_PANEL = 0.25;

  public static Losses none(double value) {
    return new Losses(value, 0, 0, OptionalDouble.empty(), OptionalDouble.empty());
  }

  /**
   * Returns the risks of {@code value share (1 - exp(X / share))}, in which only a share of the
   * wealth compounds. The loss beyond the quantile is the integral of {@code exp(x) F(x)} up to it.
   */
  static Losses exact(double value, double share, ReturnLaw law, double tail) {
    double quantile = law.quantile(tail);
    GaussIntegrator rule = new GaussIntegratorFactory().legendre(NODES, 0, 1);
    double sum = 0;
    double added;
    double end = quantile;
    double length = FIRST_PANEL * (quantile - law.quantile(tail / 2));
    do {
      double from = end - length;
      double width = length;
      added =
          width
              * rule.integrate(
                  u -> Math.exp((from + u * width) / share) * law.cdf(from + u * width));
      sum += added;
      end = from;
      length *= 2;
    } while (added > NEGLIGIBLE * sum);
    double var = -value * share * Math.expm1(quantile / share);
    return new Losses(
        value, var, var + value * sum / tail, OptionalDouble.empty(), OptionalDouble.empty());
  }
}
