package org.esscher.internal.appraisal;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.esscher.api.ReturnLaw;

/**
 * The loss {@code value share (1 - exp(X / share))}, which follows exactly from the law of the
 * log-return {@code X}. It is that of one long position, and a bound on that of several.
 *
 * @param value the wealth
 * @param share the share of it that compounds
 * @param law the law of {@code X}
 */
record LinearLoss(double value, double share, ReturnLaw law) {
  /** On panels that double in length, this many nodes integrate a tail to about ten digits. */
  private static final int NODES = 10;

  /** A panel that adds a smaller share ends the integral. */
  private static final double NEGLIGIBLE = 1e-9;

  /** The first panel, as a share of the distance in which the tail's probability halves. */
  private static final double FIRST_PANEL = 0.25;

  /**
   * Takes each position's share of the result. The loss beyond the quantile is the integral of
   * {@code exp(x) F(x)} up to it.
   */
  Losses at(double tail, Map<String, Double> shares) {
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
    double avar = var + value * sum / tail;
    Map<String, Double> parts = new LinkedHashMap<>(shares);
    parts.replaceAll((name, part) -> part * avar);
    return Losses.exact(value, var, avar, Collections.unmodifiableMap(parts));
  }
}
