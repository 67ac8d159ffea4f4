package org.esscher.numerics;

import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.Erfcx;
import org.apache.commons.numbers.gamma.InverseErfc;

/** The standard normal distribution. */
public final class Normal {
  /** The density at 0. */
  public static final double PEAK = 0.3989422804014327;

  private static final double ROOT_HALF = Math.sqrt(0.5);

  private Normal() {}

  /** Returns the density. */
  public static double density(double z) {
    return PEAK * Math.exp(-z * z / 2);
  }

  /** Returns the distribution function, relatively accurate in the left tail. */
  public static double cdf(double z) {
    return Erfc.value(-z * ROOT_HALF) / 2;
  }

  /** Returns the quantile. */
  public static double quantile(double probability) {
    return -InverseErfc.value(2 * probability) / ROOT_HALF;
  }

  /** Returns Mills' ratio: the probability above {@code z} over the density there. */
  public static double mills(double z) {
    return Erfcx.value(z * ROOT_HALF) / (2 * PEAK);
  }
}
