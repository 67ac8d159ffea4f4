package org.esscher;

import org.esscher.api.Margin;
import org.esscher.api.Vector;
import org.esscher.law.Clocks;
import org.esscher.law.InvertedLaw;
import org.esscher.law.JointLaw;
import org.esscher.spi.RiskMeasure;

/**
 * A risk measure as a function of the weights: {@code c w'mu + sigma f(beta)}, with {@code sigma^2
 * = w'Sigma w} and {@code beta = w'theta / sigma}.
 *
 * <p>That form holds for every homogeneous measure that is linear in the drift. So all derivatives
 * in the weights follow from two of the scalar function {@code f}.
 */
final class RiskObjective implements WeightObjective {
  /** Balances the rounding of f, near 1e-14, against the truncation of central differences. */
  private static final double STEP = 1e-4;

  private final JointLaw law;
  private final RiskMeasure measure;
  private final Outlook outlook;
  private final double unit;
  private final double perDrift;

  RiskObjective(JointLaw law, RiskMeasure measure, Outlook outlook) {
    this.law = law;
    this.measure = measure;
    this.outlook = outlook;
    double time = Clocks.mean(law.clock());
    unit = Double.isFinite(time) ? 1 / Math.sqrt(time * outlook.horizon()) : 1;
    perDrift = standardRisk(1, 0) - standardRisk(0, 0);
  }

  @Override
  public Value at(Vector weights) {
    Vector product = law.dispersion().times(weights);
    double sigma = Math.sqrt(product.dot(weights));
    double beta = law.theta().dot(weights) / sigma;
    double level = standardRisk(0, beta);
    return new Value(
        perDrift * law.mu().dot(weights) + sigma * level,
        () -> slopes(Vector.of(product.size(), j -> product.get(j) / sigma), sigma, beta, level));
  }

  private Slopes slopes(Vector bySigma, double sigma, double beta, double level) {
    double step = STEP * unit;
    double above = standardRisk(0, beta + step);
    double below = standardRisk(0, beta - step);
    double slope = (above - below) / (2 * step);
    double bend = Math.max(0, (above - 2 * level + below) / (step * step)) / sigma;
    double stretch = Math.max(0, level - beta * slope) / sigma;
    Vector byBeta = Vector.of(bySigma.size(), j -> law.theta().get(j) - beta * bySigma.get(j));
    return new Slopes(
        Vector.of(
            bySigma.size(),
            j -> perDrift * law.mu().get(j) + level * bySigma.get(j) + slope * byBeta.get(j)),
        (i, j) ->
            stretch * (law.dispersion().get(i, j) - bySigma.get(i) * bySigma.get(j))
                + bend * byBeta.get(i) * byBeta.get(j));
  }

  /**
   * The risk per unit of sigma. It is computed at a daily return's size, where a third party's
   * measure expects to be.
   */
  private double standardRisk(double drift, double beta) {
    double sigma = Math.sqrt(law.dispersion().get(0, 0));
    return measure.of(
            new InvertedLaw(
                new Margin(law.clock(), drift * sigma, beta * sigma, sigma, outlook.horizon())),
            outlook.tail())
        / sigma;
  }
}
