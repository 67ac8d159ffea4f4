package org.esscher.numerics;

import java.util.function.UnaryOperator;
import org.esscher.api.Complex;

/**
 * The density of a positive variable, from its cumulant function alone.
 *
 * <p>The Bromwich line passes by the saddle point, so the error is relative (about 1e-9) far into
 * both tails. Where the transform decays slowly, the series is summed by Euler's method (Abate and
 * Whitt, ORSA J. Comput. 7, 1995). Each search for a saddle starts from the last, so an instance
 * belongs to one thread and is quickest on neighbouring points.
 */
public final class DensityInversion {
  /** Aliasing falls like exp(-2 SHIFT), and rounding grows like exp(SHIFT). */
  private static final double SHIFT = 11;

  /** The order of Euler's average, close to Abate and Whitt's 11. */
  private static final int AVERAGED = 12;

  private static final double[] BINOMIAL = binomialWeights();

  /** Bounds the time spent on a transform that hardly decays. */
  private static final int MOST_TERMS = 4000;

  /** The relative change at which a sum has settled: the size of the aliasing. */
  private static final double TOLERANCE = 1e-10;

  /** The first terms do not alternate regularly, so the average leaves them out. */
  private static final int UNAVERAGED = 4;

  /** The rounding of a sum whose first term is 1/2. */
  private static final double ROUNDING = 1e-15;

  /** A sum below ten times its rounding has no reliable digit. */
  private static final double LEAST_SUM = 1e-14;

  /** The log of a term, beside the first, that is well below the tolerance. */
  private static final double LOG_NEGLIGIBLE = -28;

  /** A Gaussian's alias so many deviations away is below rounding. */
  private static final double PERIOD_DEVIATIONS = 10;

  /** So is that of an exponential tail, after so many of its decay lengths. */
  private static final double PERIOD_DECAYS = 36;

  /** A guard only: each step can multiply the saddle by five. */
  private static final int MOST_SADDLE_STEPS = 200;

  /** A line that misses the saddle by so many widths loses almost nothing. */
  private static final double NEAR_SADDLE = 0.3;

  /** Newton's step is held to so many times the scale on which the slope changes. */
  private static final double LONGEST_MOVE = 4;

  /** The relative step of the variance's difference, which needs few digits. */
  private static final double VARIANCE_STEP = 1e-3;

  /** A relative imaginary step does not cancel, and errs by its square. */
  private static final double COMPLEX_STEP = 1e-6;

  private final UnaryOperator<Complex> cumulantFunction;
  private final double edge;
  private final double noise;
  private final double[] partialSums = new double[MOST_TERMS + 1];
  private double saddle;

  /** Takes {@code ln E[exp(u X)]} and the supremum of the real {@code u} at which it is finite. */
  public DensityInversion(UnaryOperator<Complex> cumulantFunction, double edge) {
    this(cumulantFunction, edge, 0);
  }

  /**
   * Also takes the function's absolute error per unit of {@code |u|}, below which a series cannot
   * settle.
   */
  public DensityInversion(UnaryOperator<Complex> cumulantFunction, double edge, double noise) {
    this.noise = noise;
    this.cumulantFunction = cumulantFunction;
    this.edge = edge;
  }

  /** Returns the log density at {@code x > 0}: minus infinity where it is lost in rounding. */
  public double logDensity(double x) {
    double deviation = findSaddle(x);
    double period = PERIOD_DEVIATIONS * deviation + PERIOD_DECAYS / (edge - saddle);
    return period < x ? narrow(x, period) : wide(x);
  }

  /**
   * Moves the saddle by Newton's method on the log of the tilted mean; returns the tilted
   * deviation.
   */
  private double findSaddle(double x) {
    double limit = edge - 1 / x;
    double deviation = x;
    for (int step = 0; step < MOST_SADDLE_STEPS; step++) {
      saddle = Math.min(saddle, limit);
      double reach = Math.min(edge - saddle, Math.abs(saddle) + 1 / x);
      double mean = slope(saddle, reach);
      double variance =
          (mean - slope(saddle - VARIANCE_STEP * reach, reach)) / (VARIANCE_STEP * reach);
      if (!(variance > 0 && mean > 0)) {
        break;
      }
      deviation = Math.sqrt(variance);
      double move = Math.log(x / mean) * mean / variance;
      if (Math.abs(move) * deviation < NEAR_SADDLE || (saddle == limit && move > 0)) {
        break;
      }
      saddle += Math.min(move, LONGEST_MOVE * reach);
    }
    saddle = Math.min(saddle, limit);
    return deviation;
  }

  private double slope(double u, double reach) {
    double step = COMPLEX_STEP * reach;
    return cumulantFunction.apply(new Complex(u, step)).im() / step;
  }

  /** The tilted law is close to a narrow Gaussian, so the plain trapezoid rule ends soon. */
  private double narrow(double x, double period) {
    double peak = cumulantFunction.apply(Complex.of(saddle)).re();
    double sum = 0.5;
    for (int k = 1; k <= MOST_TERMS; k++) {
      double y = 2 * Math.PI * k / period;
      Complex value = cumulantFunction.apply(new Complex(saddle, y));
      sum += FastExp.exp(value.re() - peak, value.im() - y * x).re();
      if (value.re() - peak < LOG_NEGLIGIBLE) {
        break;
      }
    }
    return assemble(peak - saddle * x, 2 * sum / period);
  }

  private double wide(double x) {
    double line = saddle - SHIFT / x;
    double peak = cumulantFunction.apply(Complex.of(line)).re();
    partialSums[0] = 0.5;
    double estimate = 0.5;
    int settled = 0;
    for (int k = 1; k <= MOST_TERMS && settled < 2; k++) {
      Complex value = cumulantFunction.apply(new Complex(line, Math.PI * k / x));
      double term = FastExp.exp(value.re() - peak, value.im()).re();
      partialSums[k] = partialSums[k - 1] + (k % 2 == 0 ? term : -term);
      if (k >= AVERAGED + UNAVERAGED) {
        double average = 0;
        for (int i = 0; i <= AVERAGED; i++) {
          average += BINOMIAL[i] * partialSums[k - i];
        }
        double allowed = TOLERANCE * Math.abs(average) + ROUNDING + noise * Math.PI * k / x;
        settled = Math.abs(average - estimate) <= allowed ? settled + 1 : 0;
        estimate = average;
      }
    }
    return assemble(peak - line * x, estimate > LEAST_SUM ? estimate / x : 0);
  }

  private static double assemble(double logScale, double sum) {
    return sum > 0 ? logScale + Math.log(sum) : Double.NEGATIVE_INFINITY;
  }

  private static double[] binomialWeights() {
    double[] weights = new double[AVERAGED + 1];
    weights[0] = Math.pow(2, -AVERAGED);
    for (int i = 1; i <= AVERAGED; i++) {
      weights[i] = weights[i - 1] * (AVERAGED + 1 - i) / i;
    }
    return weights;
  }
}
