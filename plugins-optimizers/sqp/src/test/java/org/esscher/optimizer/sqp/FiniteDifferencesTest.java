package org.esscher.optimizer.sqp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.esscher.api.Vector;
import org.esscher.fixtures.Formula;
import org.esscher.spi.Expansion;
import org.junit.jupiter.api.Test;

class FiniteDifferencesTest {
  /** The second variable is on a bound, and the function is undefined above the third. */
  @Test
  void differentiatesInsideOnABoundAndBesideAnUndefinedPoint() {
    Formula problem =
        Formula.of(x -> x[2] > 0.5 ? Double.NaN : x[0] * x[0] * x[1] + 3 * x[2], 0.3, 2, 0.5)
            .between(0, 2)
            .subjectTo(0, x -> Vector.of(x[0] * x[1] - x[2]));
    Expansion expansion =
        FiniteDifferences.expand(
            problem.at(problem.start()).orElseThrow(), problem.bounds(), problem::at);
    assertThat(expansion.terms().get(0).gradient().toArray())
        .containsExactly(new double[] {1.2, 0.09, 3}, within(1e-8));
    assertThat(expansion.constraintGradients().get(0).toArray())
        .containsExactly(new double[] {2, 0.3, -1}, within(1e-8));
  }

  @Test
  void aFixedVariableHasNoSlope() {
    Formula problem = Formula.of(x -> x[0], 1).between(1, 1);
    assertThat(
            FiniteDifferences.expand(
                    problem.at(problem.start()).orElseThrow(), problem.bounds(), problem::at)
                .terms()
                .get(0)
                .gradient())
        .isEqualTo(Vector.of(new double[1]));
  }
}
