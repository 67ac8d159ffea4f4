package org.esscher.optimizer.neldermead;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.esscher.optimizer.neldermead.Formula.square;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.esscher.api.NoSolutionException;
import org.esscher.api.Vector;
import org.esscher.spi.Problem;
import org.esscher.spi.Solution;
import org.esscher.spi.Solution.Status;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class NelderMeadOptimizerTest {
  private static final Formula ROSENBROCK =
      Formula.of(x -> 100 * square(x[1] - x[0] * x[0]) + square(1 - x[0]), -1.2, 1);

  @AfterEach
  void clearInterrupt() {
    Thread.interrupted();
  }

  /** The numbers and optima are Hock and Schittkowski's. */
  static Stream<Arguments> publishedProblems() {
    return Stream.of(
        arguments(1, ROSENBROCK, 0, Vector.of(1, 1)),
        arguments(
            6,
            Formula.of(x -> square(1 - x[0]), -1.2, 1)
                .subjectTo(1, x -> Vector.of(10 * (x[1] - x[0] * x[0]))),
            0,
            Vector.of(1, 1)),
        arguments(
            7,
            Formula.of(x -> Math.log(1 + x[0] * x[0]) - x[1], 2, 2)
                .subjectTo(1, x -> Vector.of(square(1 + x[0] * x[0]) + x[1] * x[1] - 4)),
            -Math.sqrt(3),
            Vector.of(0, Math.sqrt(3))),
        arguments(
            14,
            Formula.of(x -> square(x[0] - 2) + square(x[1] - 1), 2, 2)
                .subjectTo(
                    1, x -> Vector.of(x[0] - 2 * x[1] + 1, x[0] * x[0] / 4 + x[1] * x[1] - 1)),
            9 - 2.875 * Math.sqrt(7),
            Vector.of((Math.sqrt(7) - 1) / 2, (Math.sqrt(7) + 1) / 4)),
        arguments(
            28,
            Formula.of(x -> square(x[0] + x[1]) + square(x[1] + x[2]), -4, 1, 1)
                .subjectTo(1, x -> Vector.of(x[0] + 2 * x[1] + 3 * x[2] - 1)),
            0,
            Vector.of(0.5, -0.5, 0.5)),
        arguments(
            35,
            Formula.of(
                    x ->
                        9
                            - 8 * x[0]
                            - 6 * x[1]
                            - 4 * x[2]
                            + square(x[0] + x[1])
                            + square(x[0] + x[2])
                            + x[1] * x[1],
                    0.5,
                    0.5,
                    0.5)
                .between(0, 100)
                .subjectTo(0, x -> Vector.of(x[0] + x[1] + 2 * x[2] - 3)),
            1.0 / 9,
            Vector.of(4.0 / 3, 7.0 / 9, 4.0 / 9)),
        arguments(
            71,
            Formula.of(x -> x[0] * x[3] * (x[0] + x[1] + x[2]) + x[2], 1, 5, 5, 1)
                .between(1, 5)
                .subjectTo(
                    1,
                    x ->
                        Vector.of(
                            Vector.of(x).dot(Vector.of(x)) - 40, 25 - x[0] * x[1] * x[2] * x[3])),
            17.0140173,
            Vector.of(1, 4.7429994, 3.8211503, 1.3794082)));
  }

  @ParameterizedTest(name = "problem {0}")
  @MethodSource("publishedProblems")
  void findsPublishedOptima(int number, Problem problem, double least, Vector at) {
    assertThat(assertMinimum(problem, at.toArray()).point().value()).isCloseTo(least, within(1e-7));
  }

  @Test
  void stopsOnTheBoundsThatHoldItBack() {
    assertMinimum(
        Formula.of(x -> square(x[0] - 3) + square(x[1] + 3) + square(x[2] - 0.4), 0, 1, 1)
            .between(0, 1),
        1,
        0,
        0.4);
  }

  @Test
  void constraintsMayRepeatEachOtherOrBeSlack() {
    assertMinimum(
        Formula.of(x -> x[0] * x[0] + 3 * x[1] * x[1], 2, 3)
            .subjectTo(2, x -> Vector.of(x[0] + x[1] - 1, 2 * x[0] + 2 * x[1] - 2, x[0] - 5)),
        0.75,
        0.25);
  }

  /** Projecting on the simplex lowers every entry alike, and cuts it off at 0. */
  @ParameterizedTest
  @ValueSource(ints = {4, 9, 20})
  void leavesACornerOfTheSimplexForTheNearestPoint(int size) {
    Vector target = Vector.of(size, i -> i < size - 3 ? -0.1 * i : 0.2 * (size - i) + 0.1);
    Formula problem =
        Formula.of(
                x -> Vector.of(size, i -> square(x[i] - target.get(i))).sum(),
                Vector.of(size, i -> i == 0 ? 1 : 0).toArray())
            .between(0, 1)
            .subjectTo(1, x -> Vector.of(Vector.of(x).sum() - 1));
    assertMinimum(problem, Vector.of(size, i -> Math.max(0, target.get(i) - 0.5 / 3)).toArray());
  }

  @ParameterizedTest
  @ValueSource(doubles = {Double.NaN, Double.NEGATIVE_INFINITY})
  void undefinedTrialPointsDoNotEndTheSearch(double undefined) {
    AtomicInteger refused = new AtomicInteger();
    assertMinimum(
        Formula.of(
            x -> {
              if (x[0] <= 0) {
                refused.incrementAndGet();
                return undefined;
              }
              return 10 * x[0] - Math.log(x[0]);
            },
            0.5),
        0.1);
    assertThat(refused).hasPositiveValue();
  }

  @Test
  void anUndefinedStartIsRefused() {
    assertThatThrownBy(() -> minimize(Formula.of(x -> Double.NaN, 1)))
        .isInstanceOf(NoSolutionException.class)
        .hasMessageContaining("undefined at the start");
  }

  @Test
  void contradictoryConstraintsAreInfeasible() {
    Solution solution =
        minimize(
            Formula.of(x -> x[0] + x[1], 0.2, 0.3)
                .between(0, 1)
                .subjectTo(1, x -> Vector.of(x[0] + x[1] - 3)));
    assertThat(solution.status()).isEqualTo(Status.INFEASIBLE);
    assertThat(solution.point().x().toArray()).containsExactly(new double[] {1, 1}, within(1e-6));
  }

  @Test
  void anObjectiveThatNeverSettlesIsNotCalledConverged() {
    AtomicInteger calls = new AtomicInteger();
    assertThat(minimize(Formula.of(x -> x[0] * x[0] - 1e-6 * calls.incrementAndGet(), 1)).status())
        .isEqualTo(Status.EXHAUSTED);
  }

  @Test
  void countsItsEvaluations() {
    AtomicInteger calls = new AtomicInteger();
    Solution solution = minimize(rosenbrockThat(calls::incrementAndGet));
    assertThat(solution.evaluations()).isEqualTo(calls.get()).isLessThan(600);
    assertThat(solution.iterations()).isBetween(2, 60);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 6, 30})
  void aBugInTheProblemIsNotTakenForAnUndefinedPoint(int failingCall) {
    RuntimeException bug = new IllegalStateException("A bug.");
    AtomicInteger calls = new AtomicInteger();
    Problem problem =
        rosenbrockThat(
            () -> {
              if (calls.incrementAndGet() == failingCall) {
                throw bug;
              }
            });
    assertThatThrownBy(() -> minimize(problem)).isSameAs(bug);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 6, 30})
  void anInterruptEndsTheSearchBeforeAnotherEvaluation(int lastCall) {
    AtomicInteger calls = new AtomicInteger();
    Problem problem =
        rosenbrockThat(
            () -> {
              if (calls.incrementAndGet() == lastCall) {
                Thread.currentThread().interrupt();
              }
            });
    assertThatThrownBy(() -> minimize(problem)).isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(calls).hasValue(lastCall);
  }

  @Test
  void isChosenOnlyByItsId() {
    assertThat(new NelderMeadOptimizer().id()).isEqualTo("nelder-mead");
    assertThat(new NelderMeadOptimizer().isDefault()).isFalse();
  }

  @Test
  void needsNoSmoothness() {
    assertMinimum(Formula.of(x -> Math.abs(x[0] - 1) + 2 * Math.abs(x[0] + x[1]), 3, 2), 1, -1);
  }

  /** A chain of equal springs between 0 and 1 stretches evenly. */
  @Test
  void solvesMoreVariablesThanOneSimplexTakes() {
    assertMinimum(
        Formula.of(
            x -> Vector.of(9, i -> square((i == 8 ? 1 : x[i]) - (i == 0 ? 0 : x[i - 1]))).sum(),
            new double[8]),
        Vector.of(8, i -> (i + 1) / 9.0).toArray());
  }

  private static Problem rosenbrockThat(Runnable onEachCall) {
    return Formula.of(
        x -> {
          onEachCall.run();
          return ROSENBROCK.objective().applyAsDouble(x);
        },
        -1.2,
        1);
  }

  private static Solution minimize(Problem problem) {
    return new NelderMeadOptimizer().minimize(problem, 1e-11);
  }

  private static Solution assertMinimum(Problem problem, double... expected) {
    Solution solution = minimize(problem);
    assertThat(solution.status()).isEqualTo(Status.CONVERGED);
    assertThat(solution.point().x().toArray()).containsExactly(expected, within(1e-4));
    return solution;
  }
}
