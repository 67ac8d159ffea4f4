package org.esscher.api;

import org.osgi.annotation.versioning.ProviderType;

/** The distribution of a {@link Margin}. The kernel implements it; an instance is thread-safe. */
@ProviderType
public interface ReturnLaw {
  /** Returns the parameters. */
  Margin margin();

  /** Returns the density at a log-return. */
  double density(double x);

  /** Returns {@code P(X <= x)}, relatively accurate in the left tail. */
  double cdf(double x);

  /** Returns {@code P(X > x)}, relatively accurate in the right tail. */
  double survival(double x);

  /** Returns the {@code x} with {@code P(X <= x) = probability}, for a probability in (0, 1). */
  double quantile(double probability);

  /** Returns {@code E[max(x - X, 0)]}. */
  double shortfall(double x);

  /** Returns the value at risk: the loss that is exceeded with a tail probability. */
  default double valueAtRisk(double tail) {
    return -quantile(tail);
  }

  /** Returns the average value at risk: the mean loss in a tail. */
  default double averageValueAtRisk(double tail) {
    double quantile = quantile(tail);
    return shortfall(quantile) / tail - quantile;
  }

  /** Returns the mean. */
  double mean();

  /** Returns the variance, which may be infinite. */
  double variance();

  /**
   * Returns the third cumulant over the variance to the power 3/2; not finite if it does not exist.
   */
  double skewness();

  /** Returns the fourth cumulant over the squared variance; not finite if it does not exist. */
  double excessKurtosis();
}
