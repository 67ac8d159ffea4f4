package org.esscher.optimizer.neldermead;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.esscher.api.Vector;
import org.esscher.fixtures.Formula;
import org.esscher.spi.Point;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConstraintSurfaceTest {
  private static final Formula PLANE =
      Formula.of(x -> 0, 0.2, 0.5, 0.3)
          .between(0, 1)
          .subjectTo(1, x -> Vector.of(x[0] + x[1] + x[2] - 1));

  @Test
  void solvesForTheVariableWithMostRoom() {
    assertThat(surface(PLANE, 1).independents()).containsExactly(0, 2);
    assertThat(surface(PLANE, 1).isCornered()).isFalse();
    assertMove(PLANE, new double[] {0.4, 0.5, 0.35}, 0.4, 0.25, 0.35);
  }

  @Test
  void cutsAMoveShortAtADependentBound() {
    assertMove(
        Formula.of(x -> 0, 0.5, 0.625)
            .between(0, 1)
            .subjectTo(1, x -> Vector.of(x[0] - x[1] + 0.125)),
        new double[] {0.5, 0},
        0,
        0.125);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  void variablesTakeTurnsInACorner(int turn) {
    ConstraintSurface surface =
        surface(Formula.of(x -> 0, 1, 0, 0).between(0, 1).subjectTo(1, PLANE.constraints()), turn);
    assertThat(surface.isCornered()).isTrue();
    assertThat(surface.independents()).hasSize(2).doesNotContain(turn);
  }

  @Test
  void returnsToACurvedSurfaceOrGivesUp() {
    Formula circle =
        Formula.of(x -> 0, 0.28, 0.96).subjectTo(1, x -> Vector.of(x[0] * x[0] + x[1] * x[1] - 1));
    assertMove(circle, new double[] {0.3, 0.96}, 0.3, Math.sqrt(0.91));
    assertThat(surface(circle, 1).move(start(circle), new double[] {1.1, 0.96})).isEmpty();
  }

  @Test
  void anInequalitysSlackFollowsTheVariables() {
    Formula problem =
        Formula.of(x -> 0, 0.2, 0.5, 0.3)
            .between(0, 1)
            .subjectTo(1, x -> Vector.of(x[0] + x[1] + x[2] - 1, x[1] - 0.9));
    assertThat(surface(problem, 1).coordinates(start(problem)))
        .containsExactly(new double[] {0.2, 0.5, 0.3, 0.4}, within(1e-15));
    assertMove(problem, new double[] {0.1, 0.5, 0.1, 0.4}, 0.1, 0.8, 0.1);
  }

  private static Point start(Formula problem) {
    return problem.at(problem.start()).orElseThrow();
  }

  private static ConstraintSurface surface(Formula problem, int turn) {
    return new ConstraintSurface(new CountingEvaluator(problem), start(problem), turn);
  }

  private static void assertMove(Formula problem, double[] target, double... expected) {
    assertThat(surface(problem, 1).move(start(problem), target).orElseThrow().x().toArray())
        .containsExactly(expected, within(1e-9));
  }
}
