package org.esscher.internal.appraisal;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.esscher.api.Clock;
import org.esscher.api.Complex;
import org.esscher.api.Margin;
import org.esscher.api.NoSolutionException;
import org.esscher.api.ReturnLaw;
import org.esscher.api.Vector;
import org.esscher.numerics.FastExp;

/**
 * The law that gives each of some returns the same probability, so that any risk measure can read
 * it.
 */
final class SampleLaw implements ReturnLaw {
  /** A margin needs some Brownian motion. This share of the range changes no figure. */
  private static final double BLUR = 1e-7;

  private final double[] sorted;

  SampleLaw(Vector returns) {
    sorted = returns.toArray();
    Arrays.sort(sorted);
  }

  /** The best return, less a clock whose time is each return's distance from it. */
  @Override
  public Margin margin() {
    double best = sorted[sorted.length - 1];
    double range = best - sorted[0];
    Clock below =
        Clock.of(
            Double.POSITIVE_INFINITY,
            u -> {
              double largest = Math.max(0, u.re() * range);
              Complex sum = Complex.ZERO;
              for (double each : sorted) {
                sum =
                    sum.plus(FastExp.exp(u.re() * (best - each) - largest, u.im() * (best - each)));
              }
              return sum.over(sorted.length).log().plus(largest);
            });
    return new Margin(below, best, -1, BLUR * range, 1);
  }

  @Override
  public double density(double x) {
    throw new NoSolutionException("A sample has no density.");
  }

  @Override
  public double cdf(double x) {
    return expected(each -> each <= x ? 1 : 0);
  }

  @Override
  public double survival(double x) {
    return 1 - cdf(x);
  }

  @Override
  public double quantile(double probability) {
    return sorted[(int) Math.ceil(probability * sorted.length) - 1];
  }

  @Override
  public double shortfall(double x) {
    return expected(each -> Math.max(0, x - each));
  }

  @Override
  public double mean() {
    return expected(each -> each);
  }

  @Override
  public double variance() {
    return central(2);
  }

  @Override
  public double skewness() {
    return central(3) / Math.pow(variance(), 1.5);
  }

  @Override
  public double excessKurtosis() {
    return central(4) / Math.pow(variance(), 2) - 3;
  }

  private double central(int order) {
    double mean = mean();
    return expected(each -> Math.pow(each - mean, order));
  }

  private double expected(DoubleUnaryOperator function) {
    double sum = 0;
    for (double each : sorted) {
      sum += function.applyAsDouble(each);
    }
    return sum / sorted.length;
  }
}
