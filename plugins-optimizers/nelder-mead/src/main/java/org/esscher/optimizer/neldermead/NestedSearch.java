package org.esscher.optimizer.neldermead;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.esscher.api.Interval;
import org.esscher.api.Vector;
import org.esscher.spi.Blocks;
import org.esscher.spi.Point;
import org.esscher.spi.Solution;

/**
 * A simplex in the shared variables, each of whose points is the result of a small simplex in every
 * block.
 *
 * <p>Constraints tie the blocks together, so each block pays a price for what it adds to them.
 * Those prices are further variables of the outer simplex.
 */
final class NestedSearch {

  /** Each round is far finer than the last, so a search that converges takes few. */
  private static final int MOST_ROUNDS = 30;

  /** Few, as each point of the outer simplex costs a search in every block. */
  private static final int ITERATIONS_PER_VARIABLE = 12;

  /** Above the constraints' prices in a well scaled problem, so that no violation pays. */
  private static final double PENALTY = 1e3;

  /** Enough for a block, which starts from its last minimum. */
  private static final int BLOCK_ITERATIONS_PER_VARIABLE = 30;

  /** Most of 1, which a problem is scaled to make a large step. */
  private static final double FIRST_STEP = 0.7;

  /** The step falls at most by this factor, as one quiet round may be chance. */
  private static final double STEP_FALL = 30;

  /** The longest first step in a block. */
  private static final double BLOCK_STEP = 0.1;

  /** A block's minimum is expected to move this many times less than the outer variables. */
  private static final double BLOCK_STEP_DIVISOR = 5;

  /** The first round is expected to gain this part of the objective. */
  private static final double FIRST_GAIN_DIVISOR = 10;

  /** A round need only be this many times finer than the last gain, to see what is left. */
  private static final double GAIN_MARGIN = 300;

  /** A gain of so many tolerances can come from the inexact searches in the blocks alone. */
  private static final double QUIET_GAIN = 3;

  private final CountingEvaluator evaluator;
  private final Blocks blocks;
  private final double tolerance;
  private final boolean hasShortCut;
  private Point best;
  private double[] prices;

  NestedSearch(CountingEvaluator evaluator, Point start, double tolerance) {
    this.evaluator = evaluator;
    this.tolerance = tolerance;
    blocks = evaluator.problem().blocks();
    best = start;
    prices = new double[start.constraints().size()];
    hasShortCut = evaluator.withBlock(start, 0, own(start, 0)).isPresent();
  }

  Solution run() {
    List<Interval> bounds = new ArrayList<>(evaluator.bounds().subList(0, blocks.shared()));
    for (int c = 0; c < prices.length; c++) {
      bounds.add(
          c < evaluator.problem().equalities()
              ? Interval.ALL
              : new Interval(0, Double.POSITIVE_INFINITY));
    }
    double gain = Math.abs(merit(best)) / FIRST_GAIN_DIVISOR + tolerance;
    double step = FIRST_STEP;
    for (int round = 1; round <= MOST_ROUNDS; round++) {
      double before = merit(best);
      double[] from = outer();
      double accuracy = Math.max(tolerance, gain / GAIN_MARGIN);
      trial(from, accuracy);
      if (!bounds.isEmpty()) {
        new SimplexSearch(bounds, step, accuracy, ITERATIONS_PER_VARIABLE * bounds.size())
            .search(x -> trial(x, accuracy), outer());
      }
      gain = before - merit(best);
      if (gain <= QUIET_GAIN * tolerance && accuracy == tolerance) {
        return evaluator.finish(best, true, round);
      }
      step = Math.max(step / STEP_FALL, Math.min(step, distance(from, outer())));
    }
    return evaluator.finish(best, false, MOST_ROUNDS);
  }

  /** The best point's shared variables, followed by the constraints' prices. */
  private double[] outer() {
    return Vector.of(
            blocks.shared() + prices.length,
            k -> k < blocks.shared() ? best.x().get(k) : prices[k - blocks.shared()])
        .toArray();
  }

  private double trial(double[] outer, double accuracy) {
    double[] x = best.x().toArray();
    System.arraycopy(outer, 0, x, 0, blocks.shared());
    Vector trialPrices = Vector.of(Arrays.copyOfRange(outer, blocks.shared(), outer.length));
    double moved = distance(outer, outer());
    double step = moved == 0 ? BLOCK_STEP : Math.min(BLOCK_STEP, moved / BLOCK_STEP_DIVISOR);
    Optional<Point> found = evaluator.at(x);
    if (found.isPresent()) {
      Point improved = found.get();
      for (int block = 0; block < blocks.count(); block++) {
        improved = improve(improved, block, trialPrices, step, accuracy / blocks.count());
      }
      found = evaluator.at(improved.x().toArray());
    }
    double merit = found.map(this::merit).orElse(Double.POSITIVE_INFINITY);
    if (merit < merit(best)) {
      best = found.orElseThrow();
      prices = trialPrices.toArray();
    }
    return merit;
  }

  private Point improve(Point start, int block, Vector trialPrices, double step, double accuracy) {
    int first = blocks.index(block, blocks.shared());
    ToDoubleFunction<Point> cost = point -> point.value() + trialPrices.dot(point.constraints());
    AtomicReference<Point> lowest = new AtomicReference<>(start);
    ToDoubleFunction<double[]> ofBlock =
        own -> {
          double[] x = start.x().toArray();
          System.arraycopy(own, 0, x, first, own.length);
          Optional<Point> moved =
              hasShortCut ? evaluator.withBlock(start, block, own) : evaluator.at(x);
          double reached = moved.map(cost::applyAsDouble).orElse(Double.POSITIVE_INFINITY);
          if (reached < cost.applyAsDouble(lowest.get())) {
            lowest.set(moved.orElseThrow());
          }
          return reached;
        };
    List<Interval> box = evaluator.bounds().subList(first, first + blocks.size());
    new SimplexSearch(box, step, accuracy, BLOCK_ITERATIONS_PER_VARIABLE * blocks.size())
        .search(ofBlock, own(start, block));
    return Objects.requireNonNull(lowest.get());
  }

  private double[] own(Point point, int block) {
    return Vector.of(blocks.size(), k -> point.x().get(blocks.index(block, blocks.shared() + k)))
        .toArray();
  }

  private double merit(Point point) {
    return point.value() + PENALTY * evaluator.violation(point);
  }

  private static double distance(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(k -> Math.abs(a[k] - b[k])).max().orElse(0);
  }
}
