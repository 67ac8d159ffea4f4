package org.esscher.optimizer.sqp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.esscher.fixtures.Formula.square;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.esscher.api.Matrix;
import org.esscher.api.Vector;
import org.esscher.fixtures.Formula;
import org.esscher.fixtures.OptimizerContract;
import org.esscher.spi.Blocks;
import org.esscher.spi.Expansion;
import org.esscher.spi.Expansion.Kink;
import org.esscher.spi.Expansion.Piece;
import org.esscher.spi.Expansion.Term;
import org.esscher.spi.Problem;
import org.esscher.spi.Solution;
import org.esscher.spi.Solution.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Problems that give their own derivatives, kinks and blocks. */
class ExpandedProblemsTest {
  /** The least variance of independent assets weights each by its precision. */
  @Test
  void aQuadraticProgrammeWithItsHessianTakesAFewSteps() {
    Solution solution =
        minimize(
            Formula.of(x -> Vector.of(3, i -> (i + 1) * x[i] * x[i] / 2).sum(), 1, 0, 0)
                .between(0, 1)
                .subjectTo(1, x -> Vector.of(Vector.of(x).sum() - 1))
                .expandedBy(
                    Blocks.none(3),
                    x ->
                        new Expansion(
                            List.of(
                                new Term(
                                    Vector.of(3, i -> (i + 1) * x[i]),
                                    Optional.of(Matrix.of(3, 3, (i, j) -> i == j ? i + 1 : 0)),
                                    List.of())),
                            List.of(Vector.of(1, 1, 1)))));
    assertThat(solution.converged()).isTrue();
    assertThat(solution.point().x().toArray())
        .containsExactly(new double[] {6.0 / 11, 3.0 / 11, 2.0 / 11}, within(1e-10));
    assertThat(solution.iterations()).isBetween(2, 4);
  }

  /** The start is within the tolerance in value, so only the last Newton step can improve it. */
  @ParameterizedTest
  @CsvSource({"1, 0", "0.05, 1e-7"})
  void aLastNewtonStepIsKeptOnlyIfItDoesNoHarm(double claimedCurvature, double expected) {
    Problem problem =
        Formula.of(x -> x[0] * x[0] / 2, 1e-7)
            .subjectTo(0, x -> Vector.of(x[0] - 1))
            .expandedBy(
                Blocks.none(1),
                x ->
                    new Expansion(
                        List.of(
                            new Term(
                                Vector.of(x),
                                Optional.of(Matrix.of(1, 1, (i, j) -> claimedCurvature)),
                                List.of())),
                        List.of(Vector.of(1))));
    assertThat(minimize(problem).point().x().get(0)).isCloseTo(expected, within(1e-10));
  }

  /** The largest of three planes is least where they meet. */
  @Test
  void findsTheCornerOfAKinkWithoutAHessian() {
    Function<double[], List<Piece>> planes =
        x ->
            List.of(
                new Piece(x[0] - 1, Vector.of(1, 0)),
                new Piece(2 * x[1] + 1, Vector.of(0, 2)),
                new Piece(0.5 - x[0] - x[1], Vector.of(-1, -1)));
    assertMinimum(
        Formula.of(
                x -> 2 * planes.apply(x).stream().mapToDouble(Piece::value).max().orElseThrow(),
                4,
                3)
            .expandedBy(
                Blocks.none(2),
                x ->
                    new Expansion(
                        List.of(
                            new Term(
                                Vector.of(0, 0),
                                Optional.empty(),
                                List.of(new Kink(2, planes.apply(x))))),
                        List.of())),
        1,
        -0.5);
  }

  /** Rosenbrock's valley with a sharp floor, which every straight step leaves. */
  @Test
  void followsACurvedKink() {
    Solution solution =
        assertMinimum(
            Formula.of(x -> square(1 - x[0]) + 10 * Math.abs(x[1] - x[0] * x[0]), -1.2, 1)
                .expandedBy(
                    Blocks.none(2),
                    x ->
                        new Expansion(
                            List.of(
                                new Term(
                                    Vector.of(2 * (x[0] - 1), 0),
                                    Optional.of(Matrix.of(2, 2, (i, j) -> i + j == 0 ? 2 : 0)),
                                    List.of(
                                        Kink.absolute(
                                            10, x[1] - x[0] * x[0], Vector.of(-2 * x[0], 1))))),
                            List.of())),
            1,
            1);
    assertThat(solution.evaluations()).isLessThan(30);
  }

  /**
   * Each block is {@code (y - s)^2 / 2 + |y - a| / 2}. Their sum is Huber's loss in {@code s}, and
   * each {@code y} is its datum, held to within 1/2 of {@code s}.
   */
  @Test
  void blocksWithKinksGiveHubersEstimate() {
    double[] data = {-3, 0.8, 1, 1.5, 9};
    Function<double[], Expansion> derivatives =
        x ->
            new Expansion(
                IntStream.range(0, 5)
                    .mapToObj(
                        b ->
                            new Term(
                                Vector.of(x[0] - x[b + 1], x[b + 1] - x[0]),
                                Optional.of(Matrix.of(2, 2, (i, j) -> i == j ? 1 : -1)),
                                List.of(Kink.absolute(0.5, x[b + 1] - data[b], Vector.of(0, 1)))))
                    .toList(),
                List.of());
    Solution solution =
        assertMinimum(
            Formula.of(
                    x ->
                        Vector.of(
                                5,
                                b -> square(x[b + 1] - x[0]) / 2 + Math.abs(x[b + 1] - data[b]) / 2)
                            .sum(),
                    new double[6])
                .expandedBy(new Blocks(1, 5, 1), derivatives),
            1.1,
            0.6,
            0.8,
            1,
            1.5,
            1.6);
    assertThat(solution.iterations()).isLessThan(8);
  }

  @Test
  void aGradientOfTheWrongSignStallsAtTheStart() {
    Solution solution =
        minimize(
            Formula.of(x -> x[0], 0)
                .expandedBy(
                    Blocks.none(1),
                    x ->
                        new Expansion(
                            List.of(new Term(Vector.of(-1), Optional.empty(), List.of())),
                            List.of())));
    assertThat(solution.status()).isEqualTo(Status.STALLED);
    assertThat(solution.point().x().get(0)).isZero();
  }

  private static Solution minimize(Problem problem) {
    return new SqpOptimizer().minimize(problem, 1e-11);
  }

  private static Solution assertMinimum(Problem problem, double... expected) {
    return OptimizerContract.assertConvergedTo(minimize(problem), expected);
  }
}
