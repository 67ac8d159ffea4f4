package org.esscher.law;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import org.esscher.api.Clock;
import org.esscher.api.Complex;
import org.esscher.api.Interval;
import org.esscher.api.NoSolutionException;
import org.esscher.numerics.FastExp;
import org.esscher.spi.Workers;

/**
 * Times and probabilities for a clock with atoms, kinks or narrow modes, whose density no grid can
 * follow.
 *
 * <p>Gaussian windows of one relative width, at equal steps in {@code ln s}, add up to a constant.
 * The clock's first moments under each window follow from its exponent, on a line by the saddle
 * point, and give Gauss's rule of two nodes. That rule is exact for an atom, and otherwise errs by
 * the fourth power of the width: about 1e-6 of an integral, and up to 1e-3 of one that lies wholly
 * in a far, steep tail.
 */
final class LocalRules {
  /**
   * A window's width for each unit of the largest step that the integrand allows, and its limits.
   */
  private static final double WIDTH_FOR_A_STEP = 0.06;

  private static final Interval WIDTHS = new Interval(0.01, 0.03);

  /** At this spacing, in widths, the windows' sum ripples by 5e-11. */
  private static final double SPACING = 0.9;

  /** A Gaussian is below rounding so many widths out. */
  private static final double REACH = 8.5;

  /**
   * The line lies this far left of the saddle, over the window's centre. Aliases fall by its
   * product with the period.
   */
  private static final double SHIFT = 6;

  /** The trapezoid rule's period, over the centre. */
  private static final double PERIOD = 4.5;

  /** A sum this small beside its terms is rounding or aliasing. */
  private static final double NOISE = 3e-13;

  /** The walk ends this far from the mean, in the log of time. */
  private static final double REMOTE = 30;

  /** The time that stands for none at all. */
  private static final double STANDSTILL = 1e-200;

  /**
   * The error allowed in the total probability, and in the transform. A function that is no clock's
   * exponent misses by far more.
   */
  private static final double TOLERANCE = 1e-6;

  private static final int SADDLE_STEPS = 24;

  private final Clock clock;
  private final double width;
  private final double logScale;
  private final List<Node> nodes = new ArrayList<>();

  /** A time, and the log of its probability. */
  record Node(double time, double logWeight) {}

  private LocalRules(Clock clock, double width) {
    this.clock = clock;
    this.width = width;
    double sum = 0;
    for (long cell = -Math.round(2 * REACH); cell <= 2 * REACH; cell++) {
      sum += Math.exp(-Math.pow((1 / centre(cell) - 1) / width, 2) / 2);
    }
    logScale = -Math.log(sum);
  }

  /** Returns the nodes, by ascending time. */
  static List<Node> of(Clock clock, ClockGrid.Demand demand) {
    LocalRules rules = new LocalRules(clock, WIDTHS.clamp(WIDTH_FOR_A_STEP * demand.largestStep()));
    double mean = Clocks.mean(clock);
    long middle = Double.isFinite(mean) ? Math.round(Math.log(mean) / (SPACING * rules.width)) : 0;
    rules.walk(middle, 1, demand.right(), demand.tolerance());
    OptionalDouble cutAt = rules.walk(middle - 1, -1, demand.left(), demand.tolerance());
    double missing = 1 - rules.transform(0);
    if (cutAt.isPresent() && missing > 0) {
      double time = Clocks.canStandStill(clock) ? STANDSTILL : cutAt.getAsDouble();
      rules.nodes.add(new Node(time, Math.log(missing)));
    }
    double unit = 1 / rules.centre(middle);
    for (double u : new double[] {0, -unit, -PERIOD * unit}) {
      if (!(Math.abs(rules.transform(u) - Math.exp(u == 0 ? 0 : clock.exponent(u))) <= TOLERANCE)) {
        throw new NoSolutionException(
            "The clock's law could not be resolved: its probabilities add up to %s, or do not give its exponent back. If the clock is a plug-in, run the conformance kit on it."
                .formatted((float) (1 - missing)));
      }
    }
    rules.nodes.sort(Comparator.comparingDouble(Node::time));
    return rules.nodes;
  }

  private double transform(double u) {
    return nodes.stream().mapToDouble(node -> Math.exp(node.logWeight() + u * node.time())).sum();
  }

  private double centre(long cell) {
    return Math.exp((double) cell * SPACING * width);
  }

  /**
   * Walks outwards until Chernoff's bound, which unlike the density has no gaps, makes both the
   * probability and the integrand negligible. Returns the time at which it gave up, if it did.
   */
  private OptionalDouble walk(
      long first, int direction, DoubleUnaryOperator factor, double tolerance) {
    double negligible = Math.log(tolerance) - SHIFT;
    double peak = Double.NEGATIVE_INFINITY;
    double floor = Clocks.drift(clock) / (1 + REACH * width);
    long cell = first;
    for (; (double) Math.abs(cell - first) * SPACING * width < REMOTE; cell += direction) {
      Workers.stopIfInterrupted();
      double centre = centre(cell);
      double saddle = saddle(centre);
      double bound = logSize(Complex.of(saddle), centre, 0).re();
      double logFactor = factor.applyAsDouble(centre);
      // Where the probability is negligible, only an integrand that rises as fast as the law falls
      // counts. The rule is tilted to suit it, by degrees so that it stays smooth in the clock.
      double tilt = Math.max(saddle, 0) * new Interval(0, 1).clamp(2 * bound / negligible - 1);
      peak = Math.max(peak, add(centre, saddle - SHIFT / centre, tilt) + logFactor);
      if (centre < floor || (bound < negligible && bound + logFactor < peak + negligible)) {
        return OptionalDouble.empty();
      }
    }
    return OptionalDouble.of(centre(cell));
  }

  /** The log of the clock's transform times that of the window, tilted about its centre. */
  private Complex logSize(Complex u, double centre, double tilt) {
    Complex scaled = u.minus(tilt).times(width * centre);
    return clock.exponent(u).minus(u.times(centre)).plus(scaled.times(scaled).over(2));
  }

  /**
   * Bisects on a scale that is linear near 0 and logarithmic beyond. An overflow lies to the right.
   */
  private double saddle(double centre) {
    double farthest = REACH / (width * width);
    double low = -Math.log1p(farthest);
    double limit = Math.min(clock.edge() * centre - 1, farthest);
    double high = Math.copySign(Math.log1p(Math.abs(limit)), limit);
    double tilt = 0;
    for (int step = 0; step < SADDLE_STEPS; step++) {
      double middle = (low + high) / 2;
      tilt = Math.copySign(Math.expm1(Math.abs(middle)), middle);
      if (Clocks.slope(clock, tilt / centre) / centre + width * width * tilt < 1) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return tilt / centre;
  }

  /** Adds one window's nodes, and returns the log of their largest probability. */
  private double add(double centre, double line, double tilt) {
    double peak = logSize(Complex.of(line), centre, tilt).re();
    double step = 2 * Math.PI / PERIOD;
    // The expectations of the window times Hermite's polynomials of orders 0 to 3.
    double[] sums = new double[4];
    for (int k = 0; k * step * width < REACH; k++) {
      Complex u = new Complex(line, k * step / centre);
      Complex log = logSize(u, centre, tilt);
      Complex term =
          FastExp.exp(log.re() - peak, log.im())
              .times((k == 0 ? 1 : 2) * step * width / Math.sqrt(2 * Math.PI));
      for (int order = 0; order < sums.length; order++) {
        sums[order] += term.re();
        term = term.times(u.minus(tilt).times(-width * centre));
      }
    }
    if (!(sums[0] > NOISE)) {
      return Double.NEGATIVE_INFINITY;
    }
    double logMass = peak + Math.log(sums[0]) + logScale;
    double mean = sums[1] / sums[0];
    double variance = sums[2] / sums[0] + 1 - mean * mean;
    double third = sums[3] / sums[0] + 3 * mean * (1 - variance) - mean * mean * mean;
    double lean = third / variance / 2;
    double half = Math.sqrt(variance + lean * lean);
    double logProbability = Double.NEGATIVE_INFINITY;
    if (variance > 0 && Math.abs(lean) + half < REACH) {
      for (int side : new int[] {-1, 1}) {
        double offset = lean + side * half;
        double logShare = Math.log(variance / (variance + offset * offset));
        logProbability =
            Math.max(logProbability, addNode(centre, mean + offset, logMass + logShare, tilt));
      }
    } else if (Math.abs(mean) < 2 * REACH) {
      logProbability = addNode(centre, mean, logMass, tilt);
    }
    return logProbability;
  }

  /**
   * Adds a node so many widths from the centre, and returns its log probability without the tilt.
   */
  private double addNode(double centre, double widths, double logTilted, double tilt) {
    double offset = centre * width * widths;
    double logWeight = logTilted - tilt * offset;
    nodes.add(new Node(centre + offset, logWeight));
    return logWeight;
  }
}
