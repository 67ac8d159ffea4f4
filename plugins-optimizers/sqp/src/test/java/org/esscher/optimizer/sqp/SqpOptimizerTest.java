package org.esscher.optimizer.sqp;

import static org.assertj.core.api.Assertions.assertThat;

import org.esscher.api.Vector;
import org.esscher.fixtures.Formula;
import org.esscher.fixtures.OptimizerContract;
import org.esscher.spi.Solution.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SqpOptimizerTest extends OptimizerContract {
  SqpOptimizerTest() {
    super(new SqpOptimizer(), 300);
  }

  @Test
  void anEndlessDescentIsNotCalledConverged() {
    assertThat(minimize(Formula.of(x -> -x[0], 1)).status()).isEqualTo(Status.EXHAUSTED);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 50, 3000})
  void raisesThePenaltyAboveTheMultiplier(double slope) {
    Formula problem = Formula.of(x -> slope * x[0] + x[1] * x[1], 0, 0.5).between(-2, 2);
    assertMinimum(problem.subjectTo(1, x -> Vector.of(x[0] - 0.5)), 0.5, 0);
    assertMinimum(problem.subjectTo(0, x -> Vector.of(0.5 - x[0])), 0.5, 0);
  }

  @Test
  void isTheDefaultOptimizer() {
    assertThat(new SqpOptimizer().id()).isEqualTo("sqp");
    assertThat(new SqpOptimizer().isDefault()).isTrue();
  }
}
