package org.esscher.internal.simulation;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.esscher.api.Clock;
import org.esscher.api.Complex;
import org.esscher.api.NoSolutionException;
import org.esscher.api.Vector;
import org.esscher.law.Clocks;
import org.esscher.spi.Workers;

/**
 * The quantiles of a clock's time, from a table of its distribution function in the log of the time
 * above its drift. The table comes from Abate and Whitt's Euler inversion of the Laplace transform,
 * which needs no density and holds over any number of decades.
 */
final class ClockQuantiles implements DoubleUnaryOperator {
  /** The error in probability that the table may have. Ten billion draws would not show it. */
  private static final double TOLERANCE = 1e-6;

  /**
   * The inversion's own error is {@code exp(-DAMPING)}, and rounding grows as {@code exp(DAMPING /
   * 2)}.
   */
  private static final double DAMPING = 19;

  /** The binomial weights with which Euler's method averages the last partial sums. */
  private static final double[] AVERAGE = {1, 12, 66, 220, 495, 792, 924, 792, 495, 220, 66, 12, 1};

  private static final int FIRST_TERMS = 16;
  private static final int MOST_TERMS = 1 << 16;

  /** No return can tell a shorter time from none. */
  private static final double SHORTEST = 1e-200;

  private static final double LONGEST = 1e100;

  /** Beside a drift, shorter times are lost in the exponent's rounding. */
  private static final double SHORTEST_OVER_DRIFT = 1e-5;

  /** A cell this narrow, in the log of time, holds an atom. */
  private static final double NARROWEST = 1e-6;

  /** Each cell's cubic is stored as so many straight pieces. */
  private static final int PIECES = 128;

  private final Clock clock;
  private final double drift;
  private final DoubleStream.Builder tabledLogs = DoubleStream.builder();
  private final DoubleStream.Builder tabledLevels = DoubleStream.builder();
  private final double[] logs;
  private final double[] levels;

  /** The distribution function at a log of time, and its slope in that. */
  private record Node(double log, double level, double slope) {}

  ClockQuantiles(Clock clock) {
    this.clock = clock;
    drift = Clocks.drift(clock);
    double mean = Clocks.mean(clock) - drift;
    Node centre = node(Double.isFinite(mean) ? Math.log(mean) : 0);
    double least = Math.log(Math.max(SHORTEST, SHORTEST_OVER_DRIFT * drift));
    Deque<Node> nodes = new ArrayDeque<>(List.of(centre));
    for (double step = 1 / 16.0;
        nodes.getFirst().level() > TOLERANCE / 10 && nodes.getFirst().log() > least;
        step *= 1.5) {
      nodes.addFirst(node(Math.max(least, nodes.getFirst().log() - step)));
    }
    for (double step = 1 / 16.0;
        nodes.getLast().level() < 1 - TOLERANCE / 10 && nodes.getLast().log() < Math.log(LONGEST);
        step *= 1.5) {
      nodes.addLast(node(nodes.getLast().log() + step));
    }
    Node left = nodes.removeFirst();
    tabledLogs.add(left.log());
    tabledLevels.add(left.level());
    for (Node right : nodes) {
      tabulate(left, right);
      left = right;
    }
    logs = tabledLogs.build().toArray();
    levels = tabledLevels.build().toArray();
    for (int k = 1; k < levels.length; k++) {
      levels[k] = Math.max(levels[k], levels[k - 1]);
    }
  }

  @Override
  public double applyAsDouble(double probability) {
    int found = Arrays.binarySearch(levels, probability);
    int above = found >= 0 ? found : -found - 1;
    if (above == 0 || above == levels.length) {
      return above == 0 ? drift : drift + Math.exp(logs[above - 1]);
    }
    double share =
        found >= 0 ? 1 : (probability - levels[above - 1]) / (levels[above] - levels[above - 1]);
    return drift + Math.exp(logs[above - 1] + share * (logs[above] - logs[above - 1]));
  }

  private void tabulate(Node left, Node right) {
    Workers.stopIfInterrupted();
    double width = right.log() - left.log();
    Node middle = node(left.log() + width / 2);
    if (width > NARROWEST && Math.abs(cubic(left, right, 0.5) - middle.level()) > TOLERANCE) {
      tabulate(left, middle);
      tabulate(middle, right);
      return;
    }
    for (int piece = 1; piece <= PIECES; piece++) {
      double share = (double) piece / PIECES;
      tabledLogs.add(left.log() + share * width);
      tabledLevels.add(
          share < 0.5 ? cubic(left, middle, 2 * share) : cubic(middle, right, 2 * share - 1));
    }
  }

  /** Hermite's. */
  private static double cubic(Node left, Node right, double share) {
    double width = right.log() - left.log();
    double rise = right.level() - left.level();
    double bow =
        (1 - share) * (left.slope() * width - rise) - share * (right.slope() * width - rise);
    return left.level() + share * rise + share * (1 - share) * bow;
  }

  /** Doubles the number of terms until the sum settles. A narrow law needs many. */
  private Node node(double log) {
    double time = Math.exp(log);
    List<Node> sums = new ArrayList<>();
    double level = 0;
    double slope = 0;
    double before = Double.NaN;
    for (int terms = FIRST_TERMS; terms <= MOST_TERMS; terms *= 2) {
      for (int k = sums.size(); k < terms + AVERAGE.length; k++) {
        Complex z = new Complex(DAMPING / 2, Math.PI * k);
        Complex p = z.over(time);
        Complex logTerm = clock.exponent(p.negate()).plus(p.times(drift)).plus(DAMPING / 2);
        Complex term = logTerm.exp().times(k == 0 ? 0.5 : k % 2 == 0 ? 1 : -1);
        level += term.over(z).re();
        slope += term.re();
        sums.add(new Node(log, level, slope));
      }
      double settled = averaged(sums, terms, Node::level);
      if (Math.abs(settled - before) < TOLERANCE / 10) {
        return new Node(log, settled, averaged(sums, terms, Node::slope));
      }
      before = settled;
    }
    throw new NoSolutionException(
        "The clock's distribution function could not be resolved near the time %s. If the clock is a plug-in, run the conformance kit on it."
            .formatted((float) (drift + time)));
  }

  private static double averaged(List<Node> sums, int from, ToDoubleFunction<Node> part) {
    Vector weights = Vector.of(AVERAGE);
    return weights.dot(Vector.of(AVERAGE.length, k -> part.applyAsDouble(sums.get(from + k))))
        / weights.sum();
  }
}
