package org.esscher.api;

/**
 * The log-return of one asset or portfolio: {@code X = mu t + theta S_t + sigma W(S_t)}.
 *
 * @param clock the clock {@code S}
 * @param mu the drift per period
 * @param theta the drift per unit of clock time
 * @param sigma the volatility per root unit of clock time, above 0
 * @param periods the horizon {@code t}, above 0
 */
public record Margin(Clock clock, double mu, double theta, double sigma, double periods) {
  /** Checks the numbers. */
  public Margin {
    Require.finite("mu", mu);
    Require.finite("theta", theta);
    Require.positive("sigma", sigma);
    Require.positive("The horizon", periods);
  }

  /**
   * Returns the margin with the drift that makes {@code E[exp(X)] = 1}: the log of a price over its
   * forward.
   *
   * @throws NoSolutionException if the price has no finite expectation
   */
  public static Margin martingale(Clock clock, double theta, double sigma, double periods) {
    double argument = theta + sigma * sigma / 2;
    double growth = argument <= clock.edge() ? clock.exponent(argument) : Double.NaN;
    if (!Double.isFinite(growth)) {
      throw new NoSolutionException(
          "The expected price is infinite: theta + sigma^2/2 = %s is not below the clock's edge, %s. Lower theta or sigma, or take a clock with a lighter tail."
              .formatted(argument, clock.edge()));
    }
    return new Margin(clock, -growth, theta, sigma, periods);
  }

  /**
   * Returns {@code ln E[exp(z X)]}. At {@code z = i v} it is the log of the characteristic
   * function.
   */
  public Complex cumulantFunction(Complex z) {
    return clockTerm(z).plus(z.times(mu * periods));
  }

  /** Returns {@code ln E[exp(z X)]} without the drift's share, {@code z mu t}. */
  public Complex clockTerm(Complex z) {
    return clock.exponent(z.times(z.times(sigma * sigma / 2).plus(theta))).times(periods);
  }

  /**
   * Returns the real {@code z} for which {@code E[exp(z X)]} is finite, the ends perhaps excepted.
   */
  public Interval strip() {
    double edge = clock.edge();
    if (edge == Double.POSITIVE_INFINITY) {
      return Interval.ALL;
    }
    // The two roots of a quadratic, each in the form that does not cancel.
    double sum = Math.abs(theta) + Math.sqrt(theta * theta + 2 * sigma * sigma * edge);
    double far = sum / (sigma * sigma);
    double near = edge == 0 ? 0 : 2 * edge / sum;
    return theta >= 0 ? new Interval(-far, near) : new Interval(-near, far);
  }
}
