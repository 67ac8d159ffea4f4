package org.esscher.law;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.esscher.api.Clock;
import org.esscher.api.NoSolutionException;
import org.esscher.spi.Workers;

/**
 * The law of {@code S_1} as times and probabilities: the trapezoid rule in {@code ln s}, refined
 * until the probabilities add up to 1.
 *
 * <p>Log probabilities are relatively accurate far into both tails. The density comes from the
 * clock if it has a closed form, and otherwise from inverting its exponent. A clock with atoms or
 * narrow modes gets small Gaussian rules instead, which are right to about 1e-6.
 */
public final class ClockGrid {

  /** The error falls geometrically with the step, so a modest refinement gains digits. */
  private static final double REFINEMENT = 1.5;

  /** A node is negligible this far below the tolerance, which leaves room for all beyond it. */
  private static final double TAIL_MARGIN = 30;

  /** An integrand falls faster than the density, so it may be cut this much higher, in logs. */
  private static final double INTEGRAND_SLACK = 4;

  /**
   * A right tail as slow as {@code s^(-1/3)} is negligible within this many times the log of the
   * tolerance.
   */
  private static final double RIGHT_REACH = 3;

  /** The same on the left, where it can be shorter because the first node takes what is missed. */
  private static final double LEFT_REACH = 1.3;

  /** Weights that fall faster than this from node to node are no power tail. */
  private static final double LEAST_TAIL_RATIO = 0.1;

  /** Keeps what the lump's unknown place adds to the transform well inside the tolerance. */
  private static final double LUMP_MARGIN = 3;

  /** Over a typical time, the least argument at which the transform tests the bulk of the law. */
  private static final double BULK_ARGUMENT = 0.1;

  /** Arguments down to this many times less test the right tail. */
  private static final double TAIL_ARGUMENTS = 1e4;

  /** The transform is smooth in the log of its argument, so a check in each decade is enough. */
  private static final double DECADE = 10;

  /** Steps eleven times finer that still miss the mass mean that the density is wrong. */
  private static final int MOST_REFINEMENTS = 6;

  /** Ends the walk along a density that never falls. */
  private static final int MOST_NODES = 200_000;

  /** Bounded integrands weigh little where the left tail holds less than {@code exp(-4)}. */
  static final double BOUNDED_DEPTH = 4;

  private final Function<Clock, ClockGrid> underAnother;
  private final double[] times;
  private final double[] logWeights;
  private final double[] weights;

  private ClockGrid(double[] times, double[] logWeights, Function<Clock, ClockGrid> underAnother) {
    this.underAnother = underAnother;
    this.times = times;
    this.logWeights = logWeights;
    weights = new double[times.length];
    Arrays.setAll(weights, k -> Math.exp(logWeights[k]));
  }

  /**
   * What a grid must resolve.
   *
   * @param tolerance the error allowed in the total probability
   * @param largestStep the largest step in {@code ln s}
   * @param depth how far down the density's left flank, in log probability, integrands can peak
   * @param left the log of the integrand's factor that reaches furthest to the left, as a function
   *     of time
   * @param right the same for the right
   */
  public record Demand(
      double tolerance,
      double largestStep,
      double depth,
      DoubleUnaryOperator left,
      DoubleUnaryOperator right) {
    /** Returns the demand of bounded integrands, such as a margin's distribution function. */
    public static Demand bounded(double tolerance, double largestStep) {
      return new Demand(tolerance, largestStep, BOUNDED_DEPTH, s -> 0, s -> 0);
    }
  }

  /**
   * Lays a grid over a clock.
   *
   * @throws NoSolutionException if the probabilities cannot be made to add up to 1
   */
  public static ClockGrid of(Clock clock, Demand demand) {
    if (Clocks.isConstant(clock)) {
      return new ClockGrid(
          new double[] {Clocks.mean(clock)}, new double[1], nearby -> of(clock, demand));
    }
    if (clock.logDensity(1).isPresent()) {
      return onDensity(clock, demand);
    }
    try {
      return Clocks.isRough(clock) ? local(clock, demand) : onDensity(clock, demand);
    } catch (NoSolutionException noDensity) {
      if (Clocks.isRough(clock)) {
        throw noDensity;
      }
      // Not all roughness shows beforehand. The local rules check their own result.
      return local(clock, demand);
    }
  }

  private static ClockGrid local(Clock clock, Demand demand) {
    List<LocalRules.Node> nodes = LocalRules.of(clock, demand);
    return new ClockGrid(
        nodes.stream().mapToDouble(LocalRules.Node::time).toArray(),
        nodes.stream().mapToDouble(LocalRules.Node::logWeight).toArray(),
        nearby -> local(nearby, demand));
  }

  private static ClockGrid onDensity(Clock clock, Demand demand) {
    JumpDensity density = new JumpDensity(clock);
    GridLayout layout = GridLayout.of(density.jumps(), demand.largestStep(), demand.depth());
    double mass = Double.NaN;
    for (int attempt = 0;
        attempt <= MOST_REFINEMENTS && layout.fine() > 0;
        attempt++, layout = layout.refined(REFINEMENT)) {
      double[] left = march(density, layout, -1, demand.left(), demand.tolerance());
      double[] right = march(density, layout, 1, demand.right(), demand.tolerance());
      double[] logWeights = new double[left.length + right.length];
      Arrays.setAll(
          logWeights, k -> k < left.length ? left[left.length - 1 - k] : right[k - left.length]);
      ClockGrid grid = assemble(density, layout, -left.length, logWeights.clone(), false);
      mass = Arrays.stream(grid.weights).sum();
      if (Math.abs(mass - 1) <= demand.tolerance()) {
        return grid;
      }
      if (logWeights.length > 2) {
        // A clock that often barely moves has mass beyond any grid's left end. The exponent tells
        // whether that is where it went.
        ClockGrid lumped = assemble(density, layout, -left.length, logWeights, true);
        if (lumped.matches(density, layout, -left.length, demand.tolerance())) {
          return lumped;
        }
      }
    }
    throw new NoSolutionException(
        "The clock's density could not be resolved: it adds up to %s, not 1. If the clock is a plug-in, run the conformance kit on it."
            .formatted(mass));
  }

  /** Returns the same rule under a nearby clock, so that differences between the two are smooth. */
  public ClockGrid under(Clock nearby) {
    return underAnother.apply(nearby);
  }

  private static ClockGrid moved(
      Clock nearby, GridLayout layout, int first, int size, boolean lumped) {
    JumpDensity density = new JumpDensity(nearby);
    double[] moved = new double[size];
    Arrays.setAll(moved, k -> logWeight(density, layout, first + k));
    return assemble(density, layout, first, moved, lumped);
  }

  /**
   * Tells whether the nodes give back the Laplace transform, at arguments too small to see where in
   * the first node the lump lies.
   */
  private boolean matches(JumpDensity density, GridLayout layout, int first, double tolerance) {
    double lump = Math.exp(layout.position(first));
    double largest = tolerance / lump / LUMP_MARGIN;
    double least = BULK_ARGUMENT * Math.exp(-layout.anchor());
    for (double u = Math.max(largest, DECADE * least); u > least / TAIL_ARGUMENTS; u /= DECADE) {
      double transform = 0;
      for (int k = 0; k < size(); k++) {
        transform += weights[k] * Math.exp(-u * Math.exp(layout.position(first + k)));
      }
      if (!(Math.abs(transform - Math.exp(density.jumps().exponent(-u))) <= tolerance + u * lump)) {
        return false;
      }
    }
    return largest > least || density.isLostInDrift(lump / DECADE);
  }

  /** Returns the number of nodes. */
  public int size() {
    return times.length;
  }

  /** Returns a node's time. Times ascend. */
  public double time(int node) {
    return times[node];
  }

  /** Returns a node's probability. */
  public double weight(int node) {
    return weights[node];
  }

  /** Returns the log of a node's probability. */
  public double logWeight(int node) {
    return logWeights[node];
  }

  private static double logWeight(JumpDensity density, GridLayout layout, int node) {
    // A grid may have thousands of nodes, and each may cost an inversion of the exponent.
    Workers.stopIfInterrupted();
    double position = layout.position(node);
    return density.log(Math.exp(position)) + position + Math.log(layout.step(node));
  }

  /**
   * Walks outwards until both the probability and the integrand are negligible, or only a power
   * tail is left.
   */
  private static double[] march(
      JumpDensity density,
      GridLayout layout,
      int direction,
      DoubleUnaryOperator factor,
      double tolerance) {
    DoubleStream.Builder found = DoubleStream.builder();
    double negligible = Math.log(tolerance / TAIL_MARGIN);
    double peak = Double.NEGATIVE_INFINITY;
    for (int count = 0; count < MOST_NODES; count++) {
      int node = direction > 0 ? count : -1 - count;
      double logWeight = logWeight(density, layout, node);
      if (!(logWeight > Double.NEGATIVE_INFINITY)) {
        break;
      }
      found.add(logWeight);
      double position = layout.position(node);
      double integrand = logWeight + factor.applyAsDouble(density.drift() + Math.exp(position));
      peak = Math.max(peak, integrand);
      boolean remote =
          direction * (position - layout.anchor())
              > (direction > 0 ? RIGHT_REACH : LEFT_REACH) * -negligible;
      boolean spent = integrand < peak + negligible + INTEGRAND_SLACK;
      if (density.isLostInDrift(Math.exp(position))
          || (logWeight < negligible && spent)
          || (remote && (spent || integrand == logWeight))) {
        break;
      }
    }
    return found.build().toArray();
  }

  private static ClockGrid assemble(
      JumpDensity density, GridLayout layout, int first, double[] logWeights, boolean lumped) {
    int last = logWeights.length - 1;
    double[] times = new double[last + 1];
    Arrays.setAll(times, k -> density.drift() + Math.exp(layout.position(first + k)));
    double ratio = last > 2 ? Math.exp(logWeights[last] - logWeights[last - 1]) : 0;
    // A power tail is a geometric series in the nodes; its sum goes to the last one.
    if (ratio < 1 && ratio > LEAST_TAIL_RATIO) {
      logWeights[last] -= Math.log1p(-ratio);
    }
    if (lumped) {
      logWeights[0] =
          Math.log(Math.max(0, 1 - Arrays.stream(logWeights, 1, last + 1).map(Math::exp).sum()));
    }
    return new ClockGrid(
        times, logWeights, nearby -> moved(nearby, layout, first, times.length, lumped));
  }
}
