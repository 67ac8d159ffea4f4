package org.esscher.internal.pricing;

import org.esscher.numerics.Normal;

/**
 * A put on a sum of prices that one normal variable {@code z} drives: {@code sum m_j exp(b_j z -
 * b_j^2 / 2)}. The sum is convex in {@code z}, so it is below the strike on one interval, and the
 * put has a closed form.
 */
final class ConditionalPut {
  /** The normal law has nothing beyond so many deviations. */
  private static final double REACH = 9;

  /** Newton's method squares the error, and a put is flat in the ends of its interval. */
  private static final double LAST_STEP = 1e-6;

  /** Near a double root Newton's method only halves the error. */
  private static final int MOST_STEPS = 60;

  private final double[] logMeans;
  private final double[] loadings;
  private final double logStrike;
  private final double lower;
  private final double upper;
  private double density;

  /** Takes each {@code ln m_j} and {@code b_j}. */
  ConditionalPut(double[] logMeans, double[] loadings, double logStrike) {
    this.logMeans = logMeans;
    this.loadings = loadings;
    this.logStrike = logStrike;
    double least = 0;
    double far = REACH;
    for (double loading : loadings) {
      least = Math.min(least, loading);
      far = Math.max(far, REACH + Math.abs(loading));
    }
    upper = end(1, far);
    lower = Math.min(upper, least < 0 ? end(-1, far) : Double.NEGATIVE_INFINITY);
  }

  /**
   * Finds one end of the interval, and adds its share of the density. From outside, Newton's method
   * never passes the root of a convex function.
   */
  private double end(int side, double far) {
    double z = side * far;
    for (int step = 0; step < MOST_STEPS && side * z >= -far; step++) {
      double top = Double.NEGATIVE_INFINITY;
      for (int j = 0; j < loadings.length; j++) {
        top = Math.max(top, logTerm(j, z));
      }
      double sum = 0;
      double moment = 0;
      for (int j = 0; j < loadings.length; j++) {
        double term = Math.exp(logTerm(j, z) - top);
        sum += term;
        moment += term * loadings[j];
      }
      double excess = top + Math.log(sum) - logStrike;
      double slope = side * moment / sum;
      if (step == 0 && excess <= 0) {
        return side * Double.POSITIVE_INFINITY;
      }
      if (slope <= 0) {
        break;
      }
      z -= side * excess / slope;
      if (excess < LAST_STEP * slope) {
        density += Normal.density(z) / slope;
        return z;
      }
    }
    return side * Double.NEGATIVE_INFINITY;
  }

  private double logTerm(int j, double z) {
    return logMeans[j] + loadings[j] * (z - loadings[j] / 2);
  }

  /** Returns the probability that the sum ends below the strike. */
  double probability() {
    return between(0);
  }

  /** Returns the density of the log of the sum at the strike. */
  double density() {
    return density;
  }

  /** Returns the mean of one term over the outcomes below the strike. */
  double part(int j) {
    double share = between(loadings[j]);
    return share == 0 ? 0 : Math.exp(logMeans[j]) * share;
  }

  double price() {
    double price = Math.exp(logStrike) * probability();
    for (int j = 0; j < loadings.length; j++) {
      price -= part(j);
    }
    return price;
  }

  private double between(double centre) {
    return Normal.cdf(upper - centre)
        - (lower == Double.NEGATIVE_INFINITY ? 0 : Normal.cdf(lower - centre));
  }
}
