package org.esscher.optimizer.neldermead;

import static org.assertj.core.api.Assertions.assertThat;
import static org.esscher.fixtures.Formula.square;

import java.util.concurrent.atomic.AtomicInteger;
import org.esscher.api.Vector;
import org.esscher.fixtures.Formula;
import org.esscher.fixtures.OptimizerContract;
import org.esscher.spi.Solution.Status;
import org.junit.jupiter.api.Test;

class NelderMeadOptimizerTest extends OptimizerContract {
  NelderMeadOptimizerTest() {
    super(new NelderMeadOptimizer(), 600);
  }

  @Test
  void anObjectiveThatNeverSettlesIsNotCalledConverged() {
    AtomicInteger calls = new AtomicInteger();
    assertThat(minimize(Formula.of(x -> x[0] * x[0] - 1e-6 * calls.incrementAndGet(), 1)).status())
        .isEqualTo(Status.EXHAUSTED);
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
}
