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
  private static final int MOST_ROUNDS = 30;
  private static final int ITERATIONS_PER_VARIABLE = 12;
  private static final double PENALTY = 1e3;

  private final Evaluator evaluator;
  private final Blocks blocks;
  private final double tolerance;
  private final boolean hasShortCut;
  private Point best;
  private double[] prices;

  NestedSearch(Evaluator evaluator, Point start, double tolerance) {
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
    double gain = Math.abs(merit(best)) / 10 + tolerance;
    double step = 0.7;
    for (int round = 1; round <= MOST_ROUNDS; round++) {
      double before = merit(best);
      double[] from = outer();
      // A round need only be exact enough to see what it can still gain.
      double accuracy = Math.max(tolerance, gain / 300);
      trial(from, accuracy);
      if (!bounds.isEmpty()) {
        new Simplex(bounds, step, accuracy, ITERATIONS_PER_VARIABLE * bounds.size())
            .search(x -> trial(x, accuracy), outer());
      }
      gain = before - merit(best);
      if (gain <= 3 * tolerance && accuracy == tolerance) {
        return evaluator.finish(best, true, round);
      }
      step = Math.max(step / 30, Math.min(step, distance(from, outer())));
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
    double step = moved == 0 ? 0.1 : Math.min(0.1, moved / 5);
    Optional<Point> found =
        evaluator
            .at(x)
            .flatMap(
                point -> {
                  Point improved = point;
                  for (int block = 0; block < blocks.count(); block++) {
                    improved =
                        improve(improved, block, trialPrices, step, accuracy / blocks.count());
                  }
                  return evaluator.at(improved.x().toArray());
                });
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
    new Simplex(
            evaluator.bounds().subList(first, first + blocks.size()),
            step,
            accuracy,
            30 * blocks.size())
        .search(
            own -> {
              double[] x = start.x().toArray();
              System.arraycopy(own, 0, x, first, own.length);
              Optional<Point> moved =
                  hasShortCut ? evaluator.withBlock(start, block, own) : evaluator.at(x);
              moved.ifPresent(
                  point ->
                      lowest.updateAndGet(
                          known ->
                              cost.applyAsDouble(point) < cost.applyAsDouble(known)
                                  ? point
                                  : known));
              return moved.map(cost::applyAsDouble).orElse(Double.POSITIVE_INFINITY);
            },
            own(start, block));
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
