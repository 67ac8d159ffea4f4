package org.esscher.internal.stress;

import java.util.function.DoubleBinaryOperator;
import org.apache.commons.numbers.rootfinder.BrentSolver;
import org.esscher.api.Margin;
import org.esscher.api.ReturnLaw;
import org.esscher.numerics.Normal;

/**
 * The law of {@code mu + theta S + sigma sqrt(S) Z}, summed over the times of a posterior clock.
 *
 * @param clock the law of {@code S}
 * @param mu the constant
 * @param theta the drift per unit of time
 * @param sigma the volatility per root unit of time
 */
record NormalMixture(PosteriorClock clock, double mu, double theta, double sigma)
    implements ReturnLaw {
  /** The error of a quantile, in standard deviations. */
  private static final double TOLERANCE = 1e-12;

  @Override
  public Margin margin() {
    return new Margin(clock, mu, theta, sigma, 1);
  }

  @Override
  public double density(double x) {
    return clock.expected(time -> Normal.density(score(x, time)) / spread(time));
  }

  @Override
  public double cdf(double x) {
    return clock.expected(time -> Normal.cdf(score(x, time)));
  }

  @Override
  public double survival(double x) {
    return clock.expected(time -> Normal.cdf(-score(x, time)));
  }

  /** By Cantelli's inequality, the quantile lies within so many deviations of the mean. */
  @Override
  public double quantile(double probability) {
    double mean = mean();
    double deviation = Math.sqrt(variance());
    return mean
        + deviation
            * new BrentSolver(TOLERANCE, TOLERANCE, 0)
                .findRoot(
                    z -> cdf(mean + z * deviation) - probability,
                    -1 / Math.sqrt(probability),
                    1 / Math.sqrt(1 - probability));
  }

  @Override
  public double shortfall(double x) {
    return clock.expected(
        time -> {
          double z = score(x, time);
          return spread(time) * (z * Normal.cdf(z) + Normal.density(z));
        });
  }

  @Override
  public double mean() {
    return mu + theta * clock.expected(time -> time);
  }

  @Override
  public double variance() {
    return central((shift, noise) -> shift * shift + noise);
  }

  @Override
  public double skewness() {
    return central((shift, noise) -> shift * (shift * shift + 3 * noise))
        / Math.pow(variance(), 1.5);
  }

  @Override
  public double excessKurtosis() {
    return central(
                (shift, noise) ->
                    Math.pow(shift, 4) + 6 * shift * shift * noise + 3 * noise * noise)
            / Math.pow(variance(), 2)
        - 3;
  }

  /**
   * Averages a normal law's moment about the mixture's mean, given its own mean's distance from
   * that and its variance.
   */
  private double central(DoubleBinaryOperator moment) {
    double usual = clock.expected(time -> time);
    return clock.expected(
        time -> moment.applyAsDouble(theta * (time - usual), sigma * sigma * time));
  }

  private double spread(double time) {
    return sigma * Math.sqrt(time);
  }

  private double score(double x, double time) {
    return (x - mu - theta * time) / spread(time);
  }
}
