package org.esscher.optimizer.neldermead;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.esscher.api.Vector;
import org.esscher.fixtures.Formula;
import org.esscher.spi.Solution;
import org.junit.jupiter.api.Test;

class GroupSearchTest {
  @Test
  void oddSweepsPairEachVariableWithEveryOtherInTurn() {
    int[] free = {10, 11, 12, 13, 14, 15, 16};
    assertThat(
            IntStream.of(1, 3, 5, 7, 9, 11, 13)
                .map(sweep -> GroupSearch.groups(free, sweep).get(2)[1]))
        .containsExactly(13, 14, 15, 16, 10, 11, 13);
  }

  @Test
  void returnsTheLowestPointThatItSaw() {
    List<Double> seen = new ArrayList<>();
    Formula problem =
        Formula.of(
            x -> {
              seen.add(Math.cosh(x[0] - 1) + Math.cosh(x[0] + x[1]));
              return seen.get(seen.size() - 1);
            },
            3,
            2);
    assertThat(new NelderMeadOptimizer().minimize(problem, 1e-3).point().value())
        .isEqualTo(Collections.min(seen));
  }

  @Test
  void doesNotSweepWhereTheConstraintsCannotBeMet() {
    Formula problem =
        Formula.of(x -> x[0], 0.5).between(0, 1).subjectTo(0, x -> Vector.of(2 - x[0]));
    assertThat(new NelderMeadOptimizer().minimize(problem, 1e-9).iterations()).isZero();
  }

  @Test
  void meetsALinearConstraintInOneStep() {
    Formula problem = Formula.of(x -> 0, 0.5).subjectTo(1, x -> Vector.of(x[0] - Math.PI));
    assertThat(new NelderMeadOptimizer().minimize(problem, 1e-9).point().x().get(0))
        .isCloseTo(Math.PI, within(1e-13));
  }

  /** The constraint is flat at the start, and the first trial point is undefined. */
  @Test
  void walksAwayFromUndefinedPointsToMeetAConstraint() {
    Formula problem =
        Formula.of(x -> x[0] < -0.1 ? Double.NaN : x[0], 0)
            .between(-20, 10)
            .subjectTo(0, x -> Vector.of(1 - Math.pow(x[0], 4)));
    Solution solution = new NelderMeadOptimizer().minimize(problem, 1e-9);
    assertThat(solution.converged()).isTrue();
    assertThat(solution.point().x().get(0)).isCloseTo(1, within(1e-6));
  }
}
