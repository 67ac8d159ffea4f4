package org.esscher.optimizer.neldermead;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.esscher.fixtures.Formula.square;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import org.esscher.api.Interval;
import org.esscher.api.Vector;
import org.esscher.fixtures.Formula;
import org.esscher.spi.Blocks;
import org.esscher.spi.Point;
import org.esscher.spi.Problem;
import org.esscher.spi.Solution;
import org.esscher.spi.Solution.Status;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NestedSearchTest {
  private static final double[] DATA = {0.2, 1, 2.4};

  /** The shared variable ends at the data's mean, and each block halfway from it to its datum. */
  private static final Formula SHRINKAGE =
      Formula.of(
              x -> Vector.of(3, b -> square(x[b + 1] - x[0]) + square(x[b + 1] - DATA[b])).sum(),
              0.1,
              0.2,
              0.3,
              0.4)
          .between(-5, 5)
          .in(new Blocks(1, 3, 1));

  @AfterEach
  void clearInterrupt() {
    Thread.interrupted();
  }

  @Test
  void solvesEachBlockInsideTheSharedSearch() {
    assertMinimum(SHRINKAGE, 1e-4, 1.2, 0.7, 1.1, 1.8);
  }

  /** The first round is coarse in proportion to the objective, and gains nothing here. */
  @Test
  void aCoarseRoundProvesNoConvergence() {
    assertMinimum(
        Formula.of(x -> 1e4 + SHRINKAGE.objective().applyAsDouble(x), 1.2, 0.7, 1.1, 1.801)
            .in(SHRINKAGE.blocks()),
        1e-4,
        1.2,
        0.7,
        1.1,
        1.8);
  }

  @Test
  void aShortCutToAnInfiniteValueIsUndefined() {
    Point leadingNowhere =
        new Point() {
          @Override
          public Vector x() {
            return SHRINKAGE.start();
          }

          @Override
          public double value() {
            return 0;
          }

          @Override
          public Optional<Point> withBlock(int block, Vector own) {
            return Optional.of(Point.of(x(), Double.NEGATIVE_INFINITY, Vector.of()));
          }
        };
    assertThat(new CountingEvaluator(SHRINKAGE).withBlock(leadingNowhere, 0, new double[1]))
        .isEmpty();
  }

  @Test
  void blocksNeedShareNothing() {
    assertMinimum(
        Formula.of(x -> Vector.of(4, i -> square(x[i] - i)).sum(), new double[4])
            .between(0, 2.5)
            .in(new Blocks(0, 2, 2)),
        1e-4,
        0,
        1,
        2,
        2.5);
  }

  /** A binding sum moves every variable alike. */
  @ParameterizedTest
  @CsvSource({"3, -0.2", "4.2, 0"})
  void pricesAnInequalityThatTiesTheBlocks(double sum, double shift) {
    assertMinimum(
        SHRINKAGE.subjectTo(0, x -> Vector.of(x[1] + x[2] + x[3] - sum)),
        1e-3,
        1.2 + shift,
        0.7 + shift,
        1.1 + shift,
        1.8 + shift);
  }

  @Test
  void anEqualitysPriceMayBeNegative() {
    Solution solution =
        minimize(
            Formula.of(x -> Vector.of(3, b -> square(x[b] - DATA[b])).sum(), new double[3])
                .in(new Blocks(0, 3, 1))
                .subjectTo(1, x -> Vector.of(Vector.of(x).sum() - 4.2)));
    assertThat(solution.point().x().toArray())
        .containsExactly(new double[] {0.4, 1.2, 2.6}, within(1e-4));
  }

  @Test
  void aBlocksShortCutCountsAsItsShareOfAnEvaluation() {
    AtomicInteger whole = new AtomicInteger();
    AtomicInteger single = new AtomicInteger();
    Solution solution =
        assertMinimum(
            new WithShortCut(whole::incrementAndGet, single::incrementAndGet),
            1e-4,
            1.2,
            0.7,
            1.1,
            1.8);
    assertThat(single.get()).isGreaterThan(whole.get());
    assertThat((double) solution.evaluations())
        .isCloseTo(whole.get() + single.get() / 3.0, within(1.01));
  }

  @Test
  void anInterruptEndsTheSearchOfABlock() {
    AtomicInteger calls = new AtomicInteger();
    Problem problem =
        new WithShortCut(
            () -> {},
            () -> {
              if (calls.incrementAndGet() == 3) {
                Thread.currentThread().interrupt();
              }
            });
    assertThatThrownBy(() -> minimize(problem)).isInstanceOf(CancellationException.class);
    assertThat(calls).hasValue(3);
  }

  private static Solution minimize(Problem problem) {
    return new NelderMeadOptimizer().minimize(problem, 1e-10);
  }

  private static Solution assertMinimum(Problem problem, double accuracy, double... expected) {
    Solution solution = minimize(problem);
    assertThat(solution.status()).isEqualTo(Status.CONVERGED);
    assertThat(solution.point().x().toArray()).containsExactly(expected, within(accuracy));
    return solution;
  }

  private record WithShortCut(Runnable onWhole, Runnable onBlock) implements Problem {
    @Override
    public Vector start() {
      return SHRINKAGE.start();
    }

    @Override
    public List<Interval> bounds() {
      return SHRINKAGE.bounds();
    }

    @Override
    public Blocks blocks() {
      return SHRINKAGE.blocks();
    }

    @Override
    public Optional<Point> at(Vector x) {
      onWhole.run();
      return Optional.of(new Movable(x, onBlock));
    }
  }

  private record Movable(Vector x, Runnable onBlock) implements Point {
    @Override
    public double value() {
      return SHRINKAGE.at(x).orElseThrow().value();
    }

    @Override
    public Optional<Point> withBlock(int block, Vector own) {
      onBlock.run();
      return Optional.of(
          new Movable(Vector.of(4, i -> i == block + 1 ? own.get(0) : x.get(i)), onBlock));
    }
  }
}
