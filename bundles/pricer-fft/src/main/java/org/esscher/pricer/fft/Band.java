package org.esscher.pricer.fft;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.numbers.gamma.Erfc;
import org.esscher.api.Complex;
import org.esscher.api.Margin;
import org.esscher.api.NoSolutionException;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * One band of frequencies' share of the damped option price, as a function of {@code x = k - mu t}.
 *
 * <p>Bands fade into each other along error functions, which add up to 1. A smooth band of high
 * frequencies matters only near {@code x = 0}, so it can be sampled coarsely.
 */
final class Band {
  private static final double RATIO = 4;

  /** The width of a fade, as a share of the frequency at its middle. */
  private static final double FADE = 0.16;

  /**
   * A fade at frequency {@code v} rings for {@code RINGING / v}, after which 1e-14 of it is left.
   */
  private static final double RINGING = 72;

  private static final double DECAYS = 34;
  private static final int OVERSAMPLING = 8;
  private static final int STENCIL = 14;
  private static final int MOST_SAMPLES = 1 << 17;
  private static final Map<Integer, DoubleFFT_1D> PLANS = new ConcurrentHashMap<>();

  private final double reach;
  private final double[] grid;
  private final double error;
  private final double remainder;

  Band(Margin law, Damping damping, int index) {
    double upper = RATIO * damping.clearance() * Math.pow(RATIO, index);
    double lower = upper / RATIO;
    double delay =
        Math.max(delay(law, damping, index == 0 ? 0 : lower / 2), delay(law, damping, upper));
    reach =
        2 * delay + (index == 0 ? DECAYS / damping.clearance() + RINGING / upper : RINGING / lower);
    double step = Math.PI / reach;
    if (!(2 * upper / step < MOST_SAMPLES)) {
      throw new NoSolutionException(
          "The skew is too extreme for the FFT's grid. Try another pricer.");
    }
    int samples = (int) Math.ceil(2 * upper / step);
    int size = Integer.highestOneBit(OVERSAMPLING * samples) * 2;
    grid = new double[2 * size];
    double amplitude = 0;
    for (int k = 0; k < samples; k++) {
      double v = k * step;
      double window = fade(v / upper) - (index == 0 ? 0 : fade(v / lower));
      Complex term = transform(law, damping, v).times(window * step / Math.PI * (k == 0 ? 0.5 : 1));
      grid[2 * k] = term.re();
      grid[2 * k + 1] = term.im();
      amplitude += term.abs();
    }
    PLANS.computeIfAbsent(size, DoubleFFT_1D::new).complexForward(grid);
    // What is left at the far end of the period shows how much wraps round.
    error =
        1e-12 * amplitude
            + 2 * Math.hypot(grid[size], grid[size + 1]) * (index == 0 ? 0 : 1)
            + 2 * Math.abs(grid[size]);
    remainder = transform(law, damping, upper / 2).abs() * upper;
  }

  /** Returns the distance from 0 beyond which this band adds nothing. */
  double reach() {
    return reach;
  }

  double error() {
    return error;
  }

  /** Returns a bound on what all higher bands add. */
  double remainder() {
    return remainder;
  }

  /** Interpolates the grid by Lagrange's barycentric formula. */
  double at(double x) {
    if (Math.abs(x) >= reach) {
      return 0;
    }
    int size = grid.length / 2;
    double position = x / (2 * reach) * size;
    int first = (int) Math.floor(position) - STENCIL / 2 + 1;
    double numerator = 0;
    double denominator = 0;
    double weight = 1;
    for (int k = 0; k < STENCIL; k++) {
      double value = grid[2 * Math.floorMod(first + k, size)];
      double distance = position - (first + k);
      if (Math.abs(distance) < 1e-14) {
        return value;
      }
      numerator += weight * value / distance;
      denominator += weight / distance;
      weight *= (k + 1.0 - STENCIL) / (k + 1);
    }
    return numerator / denominator;
  }

  private static Complex transform(Margin law, Damping damping, double v) {
    Complex z = new Complex(damping.line(), v);
    return law.clockTerm(z)
        .plus(damping.line() * law.mu() * law.periods())
        .exp()
        .over(z.times(z.minus(1)));
  }

  /** The distance from 0 at which the frequencies near {@code v} add up. */
  private static double delay(Margin law, Damping damping, double v) {
    double step = 0.01 * (v + damping.clearance());
    Complex from = law.clockTerm(new Complex(damping.line(), v));
    return Math.abs(law.clockTerm(new Complex(damping.line(), v + step)).im() - from.im()) / step;
  }

  private static double fade(double ratio) {
    return Erfc.value((ratio - 1) / FADE) / 2;
  }
}
