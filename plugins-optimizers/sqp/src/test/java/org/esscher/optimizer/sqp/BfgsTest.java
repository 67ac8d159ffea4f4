package org.esscher.optimizer.sqp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BfgsTest {
  private final Bfgs bfgs = new Bfgs(2);

  @Test
  void conjugateMovesRecoverAQuadraticsHessian() {
    bfgs.update(new double[] {1, 0}, new double[] {2, 1});
    bfgs.update(new double[] {-1, 2}, new double[] {0, 5});
    assertThat(bfgs.hessian()[0]).containsExactly(new double[] {2, 1}, within(1e-14));
    assertThat(bfgs.hessian()[1]).containsExactly(new double[] {1, 3}, within(1e-14));
  }

  @ParameterizedTest
  @ValueSource(doubles = {-3, 0.3})
  void keepsAFifthOfTheCurvatureWhereItSeesLess(double gradientChange) {
    bfgs.update(new double[] {2, 0}, new double[] {gradientChange, 0});
    assertThat(bfgs.hessian()[0]).containsExactly(new double[] {0.2, 0}, within(1e-14));
  }

  @Test
  void learnsNothingWithoutAMove() {
    bfgs.update(new double[2], new double[] {1, 1});
    assertThat(bfgs.hessian()).isDeepEqualTo(new double[][] {{1, 0}, {0, 1}});
  }
}
