package org.esscher.law;

import java.util.List;
import org.esscher.api.Clock;
import org.esscher.api.Complex;
import org.esscher.api.Interval;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Margin;
import org.esscher.api.Matrix;
import org.esscher.api.Require;
import org.esscher.api.ReturnLaw;
import org.esscher.api.Vector;
import org.esscher.numerics.Cholesky;
import org.esscher.spi.Workers;

/**
 * The one-period law of all the returns under one measure.
 *
 * @param clock the clock
 * @param mu the drifts
 * @param theta the drifts per unit of clock time
 * @param dispersion {@code Sigma}
 */
public record JointLaw(Clock clock, Vector mu, Vector theta, Matrix dispersion) {

  /** The error of a log density, which leaves five decimals in a sum over thousands of days. */
  private static final double GRID_TOLERANCE = 1e-9;

  /** Returns {@code mu + theta E[S]}. */
  public Vector mean() {
    double time = Clocks.mean(clock);
    return Vector.of(mu.size(), j -> mu.get(j) + (theta.get(j) == 0 ? 0 : theta.get(j) * time));
  }

  /** Returns {@code E[S] Sigma + Var[S] theta theta'}. */
  public Matrix covariance() {
    double time = Clocks.mean(clock);
    double variance = Clocks.cumulant(clock, 2);
    return Matrix.of(
        mu.size(),
        mu.size(),
        (i, j) -> {
          double skews = theta.get(i) * theta.get(j);
          return time * dispersion.get(i, j) + (skews == 0 ? 0 : variance * skews);
        });
  }

  /** Returns {@code E[exp(i v'Y_t)]}. */
  public Complex characteristicFunction(Vector v, double periods) {
    Complex argument = new Complex(-v.dot(dispersion.times(v)) / 2, v.dot(theta));
    return clock.exponent(argument).plus(new Complex(0, v.dot(mu))).times(periods).exp();
  }

  /** Returns the law of {@code w'Y_t}. */
  public ReturnLaw portfolio(Vector weights, double periods) {
    Require.perAsset("The weights", weights, mu.size());
    double variance = weights.dot(dispersion.times(weights));
    if (!(variance > 0)) {
      throw new InvalidInputException(
          "The portfolio holds no risk at all. Give at least one weight that is not 0.");
    }
    return new InvertedLaw(
        new Margin(clock, weights.dot(mu), weights.dot(theta), Math.sqrt(variance), periods));
  }

  /**
   * Returns the log of the joint density at each row of returns. Where some are NaN, it is that of
   * the others.
   */
  public Vector logDensities(Matrix returns, Workers workers) {
    double[] logs = new double[returns.rows()];
    List<Ragged.Part> parts = Ragged.of(returns).whiten(mu, theta, dispersion, workers);
    List<ClockGrid> grids = RadialLaw.grids(clock, parts, 1, new Interval(1, 1), GRID_TOLERANCE);
    workers.forEach(
        parts.size(),
        k -> {
          Ragged.Part part = parts.get(k);
          Whitened sample = part.whitened();
          RadialLaw radial = new RadialLaw(grids.get(k), part.assets(), sample.skew());
          for (int day = 0; day < sample.days(); day++) {
            logs[part.day(day)] = sample.logFactor(day) + radial.at(sample.distance(day)).logMass();
          }
        });
    return Vector.of(logs);
  }

  /**
   * Factors a model's {@code Sigma} or {@code Omega}, or refuses one that is not positive definite.
   */
  public static Cholesky factor(Matrix dispersion) {
    return Cholesky.of(dispersion)
        .orElseThrow(
            () ->
                new InvalidInputException(
                    "The correlation matrix is not positive definite. Correct it, or leave out an asset that the others replicate."));
  }
}
