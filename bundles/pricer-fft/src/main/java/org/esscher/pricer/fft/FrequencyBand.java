package org.esscher.pricer.fft;

import org.apache.commons.numbers.gamma.Erfc;
import org.esscher.api.Complex;
import org.esscher.api.Margin;
import org.esscher.api.NoSolutionException;

/**
 * One band of frequencies' share of the damped option price, as a function of {@code x = k - mu t}.
 *
 * <p>Bands fade into each other along error functions, which add up to 1. A smooth band of high
 * frequencies matters only near {@code x = 0}, so it can be sampled coarsely.
 */
final class FrequencyBand {

  /** Each band reaches this many times higher than the last, so that a few cover any transform. */
  private static final double RATIO = 4;

  /** The width of a fade, as a share of the frequency at its middle. */
  private static final double FADE = 0.16;

  /**
   * A fade at frequency {@code v} rings for {@code RINGING / v}, after which 1e-14 of it is left.
   */
  private static final double RINGING = 72;

  /** After so many decay lengths, 2e-15 of the damped price is left to wrap round. */
  private static final double DECAYS = 34;

  /** The grid is at least this many times finer than the band needs, so it interpolates well. */
  private static final int OVERSAMPLING = 8;

  /** So many points of such a grid interpolate to within {@link #INTERPOLATION_ERROR}. */
  private static final int STENCIL = 14;

  /** Holds a grid to 32 megabytes. */
  private static final int MOST_SAMPLES = 1 << 17;

  /** The error of rounding and interpolation, as a share of the terms' sizes. */
  private static final double INTERPOLATION_ERROR = 1e-12;

  /** A position this near a node takes its value, as the formula would divide by 0. */
  private static final double ON_NODE = 1e-14;

  /** The relative step of the phase's difference, which needs few digits. */
  private static final double DELAY_STEP = 0.01;

  private final double reach;
  private final double[] grid;
  private final double error;
  private final double remainder;

  FrequencyBand(Margin law, DampingLine damping, int index) {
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
    SerialFft.forward(grid);
    // What is left at the far end of the period shows how much wraps round.
    error =
        INTERPOLATION_ERROR * amplitude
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
      if (Math.abs(distance) < ON_NODE) {
        return value;
      }
      numerator += weight * value / distance;
      denominator += weight / distance;
      weight *= (k + 1.0 - STENCIL) / (k + 1);
    }
    return numerator / denominator;
  }

  private static Complex transform(Margin law, DampingLine damping, double v) {
    Complex z = new Complex(damping.line(), v);
    return law.clockTerm(z)
        .plus(damping.line() * law.mu() * law.periods())
        .exp()
        .over(z.times(z.minus(1)));
  }

  /** The distance from 0 at which the frequencies near {@code v} add up. */
  private static double delay(Margin law, DampingLine damping, double v) {
    double step = DELAY_STEP * (v + damping.clearance());
    Complex from = law.clockTerm(new Complex(damping.line(), v));
    return Math.abs(law.clockTerm(new Complex(damping.line(), v + step)).im() - from.im()) / step;
  }

  private static double fade(double ratio) {
    return Erfc.value((ratio - 1) / FADE) / 2;
  }
}
