package org.esscher.law;

import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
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

  /**
   * What a typical clock adds to the posterior's curvature in {@code ln s}. Each asset adds a half.
   */
  private static final double CLOCK_CURVATURE = 4;

  /** The step's formula is exact for a Gaussian posterior. A skewed one needs a shorter step. */
  private static final double STEP_MARGIN = 0.85;

  /** At distance 0 the integrand may never fall on the left, and the grid would not end. */
  private static final double LEAST_DISTANCE = 1e-20;

  /**
   * Each asset's factor {@code s^(-1/2)} draws the integrand further down the density's left flank.
   */
  private static final double DEPTH_PER_ASSET = 0.125;

  /** A term this far below the largest, in logs, is lost in the rounding of the sum. */
  private static final double NEGLIGIBLE_LOG = -40;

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
    double curvature =
        Math.sqrt(
            (half + CLOCK_CURVATURE) * (half + CLOCK_CURVATURE) + 2 * distances.upper() * decay);
    double step = Math.PI * Math.sqrt(-2 / Math.log(tolerance) / curvature) * STEP_MARGIN;
    double nearest = Math.max(distances.lower(), LEAST_DISTANCE);
    return new ClockGrid.Demand(
        tolerance,
        step,
        ClockGrid.BOUNDED_DEPTH + DEPTH_PER_ASSET * assets,
        s -> -(half + 1) * Math.log(s) - nearest / (2 * s),
        s -> -(half - 1) * Math.log(s) - distances.upper() / (2 * s) - skew * s / 2);
  }

  /**
   * Returns a grid for each of some parts. Those with like numbers of assets share one.
   *
   * @param factor a factor on both {@code Sigma} and {@code theta}
   * @param reach how far the grid serves, as multiples of the least and of the greatest distance
   */
  public static List<ClockGrid> grids(
      Clock clock, List<Ragged.Part> parts, double factor, Interval reach, double tolerance) {
    int most = parts.stream().mapToInt(Ragged.Part::assets).max().orElseThrow();
    Function<Ragged.Part, Integer> octave = part -> Math.getExponent((double) most / part.assets());
    Map<Integer, ClockGrid> shared = new HashMap<>();
    for (Map.Entry<Integer, List<Ragged.Part>> group :
        parts.stream().collect(Collectors.groupingBy(octave)).entrySet()) {
      List<Ragged.Part> alike = group.getValue();
      int assets = alike.stream().mapToInt(Ragged.Part::assets).max().orElseThrow();
      // A posterior lies near the distance for each asset.
      DoubleSummaryStatistics distances = new DoubleSummaryStatistics();
      for (Ragged.Part part : alike) {
        Interval own = part.whitened().range();
        double stretch = (double) assets / part.assets();
        distances.accept(reach.lower() * own.lower() * stretch / factor);
        distances.accept(reach.upper() * own.upper() * stretch / factor);
      }
      double skew = alike.stream().mapToDouble(part -> part.whitened().skew()).max().orElseThrow();
      Interval range = new Interval(distances.getMin(), distances.getMax());
      shared.put(
          group.getKey(),
          ClockGrid.of(clock, demand(clock, assets, skew * factor, range, tolerance)));
    }
    return parts.stream().map(octave).map(shared::get).toList();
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
      if (log > NEGLIGIBLE_LOG) {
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
