package org.esscher.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.esscher.api.Matrix;
import org.esscher.api.Vector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CholeskyTest {
  /** Its factor has the rows (2), (6, 1) and (-8, 5, 3). */
  private final Cholesky factor =
      Cholesky.of(Matrix.of(new double[][] {{4, 12, -16}, {12, 37, -43}, {-16, -43, 98}}))
          .orElseThrow();

  @Test
  void factorsAKnownMatrix() {
    assertThat(factor.get(2, 1)).isCloseTo(5, within(1e-14));
    assertThat(factor.logDeterminant()).isCloseTo(Math.log(36), within(1e-14));
  }

  @Test
  void coloursWhitensAndSolves() {
    assertThat(factor.colour(new double[] {1, 2, 3}))
        .containsExactly(new double[] {2, 8, 11}, within(1e-13));
    assertThat(factor.whiten(new double[] {2, 8, 11}))
        .containsExactly(new double[] {1, 2, 3}, within(1e-13));
    assertThat(factor.solve(Vector.of(-20, -43, 192)).toArray())
        .containsExactly(new double[] {1, 2, 3}, within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 2, Double.NaN})
  void refusesWhatIsNotPositiveDefinite(double correlation) {
    assertThat(Cholesky.overwriting(new double[] {1, correlation, correlation, 1}, 2)).isEmpty();
  }

  @Test
  void anEmptyMatrixHasAFactor() {
    assertThat(Cholesky.overwriting(new double[0], 0).orElseThrow().logDeterminant()).isZero();
  }
}
