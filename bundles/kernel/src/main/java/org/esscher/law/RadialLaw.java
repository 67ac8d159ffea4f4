package org.esscher.law;

import org.esscher.api.Clock;
import org.esscher.api.Interval;
import org.esscher.numerics.FastExp;
import org.esscher.spi.Workers;

/**
 * The part of the joint density that depends on the clock: {@code E[S^(-n/2) exp(-q / 2S - b S /
 * 2)]}, where {@code q} is a return's squared Mahalanobis distance from {@code mu} and {@code b} is
 * that of {@code theta}.
 */
public final class RadialLaw {
  private final double[] times;
  private final double[] inverseTimes;
  private final double[] logFactors;

  /** Takes a grid that {@link #demand} asked for, the number of assets, and {@code b}. */
  public RadialLaw(ClockGrid grid, int assets, double skew) {
    times = new double[grid.size()];
    inverseTimes = new double[grid.size()];
    logFactors = new double[grid.size()];
    for (int k = 0; k < times.length; k++) {
      times[k] = grid.time(k);
      inverseTimes[k] = 1 / times[k];
      logFactors[k] = grid.logWeight(k) - assets / 2.0 * Math.log(times[k]) - skew * times[k] / 2;
    }
  }

  /**
   * Returns what a grid must resolve for all {@code q} in a range, to a relative error near the
   * tolerance.
   */
  public static ClockGrid.Demand demand(
      Clock clock, int assets, double skew, Interval distances, double tolerance) {
    double half = assets / 2.0;
    double decay = Double.isFinite(clock.edge()) ? clock.edge() + skew / 2 : skew / 2;
    // The curvature, in ln s, of the sharpest posterior.
    double curvature = Math.sqrt((half + 4) * (half + 4) + 2 * distances.upper() * decay);
    double step = Math.PI * Math.sqrt(-2 / Math.log(tolerance) / curvature) * 0.85;
    double nearest = Math.max(distances.lower(), 1e-20);
    return new ClockGrid.Demand(
        tolerance,
        step,
        4 + half / 4,
        s -> -(half + 1) * Math.log(s) - nearest / (2 * s),
        s -> -(half - 1) * Math.log(s) - distances.upper() / (2 * s) - skew * s / 2);
  }

  /** Returns the expectation at one distance, with the moments of the clock given that return. */
  public Posterior at(double distance) {
    Workers.stopIfInterrupted();

    double peak = Double.NEGATIVE_INFINITY;
    for (int k = 0; k < times.length; k++) {
      double log = logFactors[k] - distance / 2 * inverseTimes[k];
      peak = log > peak ? log : peak;
    }
    double mass = 0;
    double time = 0;
    double inverseTime = 0;
    for (int k = 0; k < times.length; k++) {
      double log = logFactors[k] - distance / 2 * inverseTimes[k] - peak;
      if (log > -40) {
        double term = FastExp.exp(log);
        mass += term;
        time += term * times[k];
        inverseTime += term * inverseTimes[k];
      }
    }
    return new Posterior(peak + Math.log(mass), time / mass, inverseTime / mass);
  }

  /**
   * What one return says of the clock.
   *
   * @param logMass the log of the expectation
   * @param time {@code E[S | y]}
   * @param inverseTime {@code E[1/S | y]}
   */
  public record Posterior(double logMass, double time, double inverseTime) {}
}
