package org.esscher.internal.objective;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.esscher.api.Vector;
import org.esscher.internal.horizon.Horizon;
import org.esscher.law.JointLaw;
import org.esscher.spi.RiskMeasure;
import org.esscher.spi.WeightObjective;

/**
 * A risk measure as a function of the weights: {@code c w'mu + sigma f(beta)}, with {@code sigma^2
 * = w'Sigma w} and {@code beta = w'theta / sigma}.
 *
 * <p>That form holds for every homogeneous measure that is linear in the drift, so only the scalar
 * function {@code f} needs the law. It is computed on a fine lattice as the search goes, and read
 * through a cubic B-spline, which is smooth and keeps it convex. The spline moves the best weights
 * by about 1e-6; the risk that is reported does not use it.
 */
final class RiskObjective implements WeightObjective {
  /** The lattice's step, as a share of the skew over which a risk can bend. */
  private static final double SPACING = 1e-3;

  private final JointLaw law;
  private final RiskMeasure measure;
  private final Horizon horizon;
  private final double tail;
  private final double spacing;
  private final double perDrift;
  private final Map<Long, Double> lattice = new ConcurrentHashMap<>();

  RiskObjective(Horizon horizon, RiskMeasure measure, double tail) {
    this.horizon = horizon;
    law = horizon.law();
    this.measure = measure;
    this.tail = tail;
    spacing = SPACING * horizon.skewUnit();
    perDrift = standardRisk(1, 0) - standardRisk(0, 0);
  }

  @Override
  public Value at(Vector weights) {
    Vector product = law.dispersion().times(weights);
    double sigma = Math.sqrt(product.dot(weights));
    double beta = law.theta().dot(weights) / sigma;
    Curve curve = curve(beta);
    return new Value(
        perDrift * law.mu().dot(weights) + sigma * curve.level(),
        () -> slopes(Vector.of(product.size(), j -> product.get(j) / sigma), sigma, beta, curve));
  }

  private Slopes slopes(Vector bySigma, double sigma, double beta, Curve curve) {
    double bend = Math.max(0, curve.bend()) / sigma;
    double stretch = Math.max(0, curve.level() - beta * curve.slope()) / sigma;
    Vector byBeta = Vector.of(bySigma.size(), j -> law.theta().get(j) - beta * bySigma.get(j));
    return new Slopes(
        Vector.of(
            bySigma.size(),
            j ->
                perDrift * law.mu().get(j)
                    + curve.level() * bySigma.get(j)
                    + curve.slope() * byBeta.get(j)),
        (i, j) ->
            stretch * (law.dispersion().get(i, j) - bySigma.get(i) * bySigma.get(j))
                + bend * byBeta.get(i) * byBeta.get(j));
  }

  private Curve curve(double beta) {
    long cell = (long) Math.floor(beta / spacing);
    double t = beta / spacing - (double) cell;
    Vector f =
        Vector.of(
            4,
            k ->
                lattice.computeIfAbsent(
                    cell + k - 1, node -> standardRisk(0, (double) node * spacing)));
    double first = (f.get(2) - f.get(0)) / 2;
    double second = f.get(0) - 2 * f.get(1) + f.get(2);
    double third = f.get(3) - f.get(0) - 3 * (f.get(2) - f.get(1));
    return new Curve(
        f.get(1) + second / 6 + t * (first + t * (second / 2 + t * third / 6)),
        (first + t * (second + t * third / 2)) / spacing,
        (second + t * third) / (spacing * spacing));
  }

  /**
   * The risk per unit of sigma. It is computed at a daily return's size, where a third party's
   * measure expects to be.
   */
  private double standardRisk(double drift, double beta) {
    double sigma = Math.sqrt(law.dispersion().get(0, 0));
    return measure.of(horizon.margin(drift * sigma, beta * sigma, sigma), tail) / sigma;
  }

  /** The function {@code f} and its first two derivatives. */
  private record Curve(double level, double slope, double bend) {}
}
