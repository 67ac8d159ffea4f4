package org.esscher.optimizer.sqp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.concurrent.CancellationException;
import org.esscher.api.Interval;
import org.esscher.api.Matrix;
import org.esscher.api.Vector;
import org.esscher.optimizer.sqp.Subproblem.Maximum;
import org.esscher.spi.Blocks;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SubproblemTest {
  @AfterEach
  void clearInterrupt() {
    Thread.interrupted();
  }

  /** Each variable's minimum is its own, held to the box. Most start on a bound. */
  @ParameterizedTest
  @ValueSource(ints = {3, 16, 80})
  void aSeparableModelIsSolvedVariableByVariable(int size) {
    double[] gradient = Vector.of(size, i -> 3 * Math.sin(i + 1)).toArray();
    double[] lower = Vector.of(size, i -> i % 2 == 0 ? 0 : -0.7).toArray();
    double[] upper = Vector.of(size, i -> i % 2 == 0 || i == 5 ? 0.6 : 0).toArray();
    double[][] hessian = Matrix.of(size, size, (i, j) -> i == j ? 2 + i % 3 : 0).toArray();
    Step step =
        WorkingSet.solve(
            new Subproblem(
                Blocks.none(size), gradient, new double[][][] {hessian}, List.of(), lower, upper),
            0.5,
            1e-13);
    assertThat(step.move())
        .containsExactly(
            Vector.of(
                    size,
                    i ->
                        new Interval(lower[i], upper[i])
                            .clamp(-gradient[i] / (hessian[i][i] + 0.5)))
                .toArray(),
            within(1e-8));
    assertThat(step.gap()).isBetween(0.0, 1e-13);
  }

  /** At (0.2, -0.1) all three pieces are 0.5, and these multipliers cancel the gradient. */
  @Test
  void sharesAMaximumsWeightAmongItsActivePieces() {
    Maximum kink =
        new Maximum(
            0,
            2,
            new double[] {0.3, 0.7, 0.6, -4},
            new double[][] {{1, 0}, {0, 2}, {-1, -1}, {1, 1}});
    Subproblem model = inUnitBox(new double[] {-0.3, -0.1}, kink);
    Step step = InteriorPoint.solve(model, 0, 1e-12);
    assertThat(step.move()).containsExactly(new double[] {0.2, -0.1}, within(1e-10));
    assertThat(step.multipliers()[0])
        .containsExactly(new double[] {0.82, 0.46, 0.72, 0}, within(1e-9));
    assertThat(step.gap()).isBetween(0.0, 1e-12);
    assertThat(model.decrease(step.move()))
        .isCloseTo(0.05 - 0.025 + 2 * (0.7 - 0.5), within(1e-10));
  }

  /** The nearest point of {@code x + 2 y = 1} is (0.2, 0.4), and its multiplier is -0.2. */
  @Test
  void aConstraintsMultiplierIsTheDifferenceOfItsPieces() {
    Step step =
        InteriorPoint.solve(
            inUnitBox(
                new double[2],
                new Maximum(
                    Subproblem.GLOBAL,
                    10,
                    new double[] {-1, 1},
                    new double[][] {{1, 2}, {-1, -2}})),
            0,
            1e-12);
    assertThat(step.move()).containsExactly(new double[] {0.2, 0.4}, within(1e-10));
    assertThat(step.multipliers()[0]).containsExactly(new double[] {4.9, 5.1}, within(1e-9));
    assertThat(step.gap()).isBetween(0.0, 1e-12);
  }

  /** Every iterate is feasible for the dual, so even the first one's gap is a true bound. */
  @ParameterizedTest
  @ValueSource(doubles = {1e3, 1, 1e-2, 1e-5})
  void aCoarseStepKnowsHowFarOffItIs(double wanted) {
    Subproblem model =
        inUnitBox(
            new double[] {-3, 0.5},
            new Maximum(0, 0.2, new double[2], new double[][] {{0, 1}, {0, -1}}));
    Step step = InteriorPoint.solve(model, 0, wanted);
    assertThat(step.gap()).isBetween(2.545 - model.decrease(step.move()), wanted);
  }

  /** The gap is a true bound only while the multipliers of each maximum add up to its weight. */
  @Test
  void theStartIsFeasibleForTheDual() {
    Maximum kink =
        new Maximum(0, 3, new double[] {0.3, 0.7, -1}, new double[][] {{1, 0}, {0, 2}, {-1, -1}});
    Subproblem model =
        new Subproblem(
            Blocks.none(2),
            new double[] {-300, 500},
            new double[][][] {{}},
            List.of(kink),
            new double[] {0, -1},
            new double[] {1e-4, 0});
    Step start = InteriorPoint.solve(model, 400, Double.POSITIVE_INFINITY);
    assertThat(Vector.of(start.multipliers()[0]).sum()).isCloseTo(3, within(1e-14));
    assertThat(start.move()).containsExactly(new double[] {1e-5, -0.1}, within(1e-14));
  }

  @Test
  void aBlocksSlopeTouchesOnlyTheSharedVariablesAndItsOwn() {
    Subproblem model =
        new Subproblem(
            new Blocks(1, 3, 2),
            new double[7],
            new double[3][0][],
            List.of(),
            new double[7],
            new double[7]);
    double[] slope = {1, 10, 100};
    double[] values = {1, 2, 3, 4, 5, 6, 7};
    assertThat(model.dot(2, slope, values)).isEqualTo(761);
    model.add(2, 3, slope, values);
    assertThat(values).containsExactly(4, 2, 3, 4, 5, 36, 307);
  }

  @Test
  void anInterruptEndsTheInteriorPointIterations() {
    Thread.currentThread().interrupt();
    assertThatThrownBy(() -> InteriorPoint.solve(inUnitBox(new double[] {1, 1}), 0, 1e-12))
        .isInstanceOf(CancellationException.class);
  }

  private static Subproblem inUnitBox(double[] gradient, Maximum... kinks) {
    return new Subproblem(
        Blocks.none(2),
        gradient,
        new double[][][] {{{1, 0}, {0, 1}}},
        List.of(kinks),
        new double[] {-1, -1},
        new double[] {1, 1});
  }
}
