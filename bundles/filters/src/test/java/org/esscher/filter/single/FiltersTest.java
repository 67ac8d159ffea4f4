package org.esscher.filter.single;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.esscher.api.Matrix;
import org.esscher.api.NoSolutionException;
import org.esscher.api.Snapshot;
import org.esscher.api.Vector;
import org.esscher.optimizer.sqp.SqpOptimizer;
import org.esscher.spi.Optimizer;
import org.esscher.spi.Problem;
import org.esscher.spi.Remarks;
import org.esscher.spi.ReturnFilter;
import org.esscher.spi.Solution;
import org.esscher.spi.Workers;
import org.junit.jupiter.api.Test;

class FiltersTest {
  private record Job(Snapshot data, Optimizer optimizer) implements ReturnFilter.Task {
    @Override
    public double periodsPerYear() {
      return 252;
    }

    @Override
    public Workers workers() {
      return Workers.SERIAL;
    }

    @Override
    public Remarks remarks() {
      throw new AssertionError("These filters have nothing to say.");
    }
  }

  /** Returns the returns of one asset, beside one whose price never moves. */
  private static Job job(double... returns) {
    return new Job(
        new Snapshot(
            LocalDate.EPOCH,
            List.of("A", "STILL"),
            Matrix.of(returns.length, 2, (day, j) -> j == 0 ? returns[day] : 0),
            List.of(List.of(), List.of()),
            Optional.empty(),
            false,
            List.of()),
        new SqpOptimizer());
  }

  @Test
  void noFilterChangesNothing() {
    Job job = job(0.01, -0.02, 0.03, 0);
    assertThat(new NoFilter().apply(job)).isEqualTo(job.data().returns());
  }

  /** The shocks are 0, 0, 2 and -2, so the variances are 2, 1, 0.5, 2.25 and tomorrow's 3.125. */
  @Test
  void ewmaRescalesEachShockToTomorrowAndKeepsTheMean() {
    Matrix filtered = new EwmaFilter().with(key -> "0.5").apply(job(1, 1, 3, -1));
    double up = 2 * Math.sqrt(3.125 / 0.5);
    double down = -2 * Math.sqrt(3.125 / 2.25);
    double shift = 1 - (up + down) / 4;
    assertThat(filtered.column(0).toArray())
        .containsExactly(new double[] {shift, shift, up + shift, down + shift}, within(1e-14));
    assertThat(filtered.column(1).toArray()).containsOnly(0);
  }

  @Test
  void theDefaultDecayIsRiskMetrics() {
    Job job = job(1, 1, 3, -1);
    assertThat(new EwmaFilter().options().get(0).standard()).isEqualTo("0.94");
    assertThat(new EwmaFilter().apply(job))
        .isEqualTo(new EwmaFilter().with(key -> "0.94").apply(job));
  }

  @Test
  void stalePricesLeaveAHundredthOfTheVariance() {
    assertThat(new VarianceRecursion(0.5, 0.5).variances(new double[50]))
        .startsWith(1, 0.5, 0.25)
        .endsWith(0.01);
  }

  @Test
  void garchFindsTomorrowsVolatilityInAStorm() {
    Random random = new Random(2);
    double[] returns = new double[4000];
    double variance = 1e-4;
    for (int day = 0; day < returns.length; day++) {
      returns[day] =
          Math.sqrt(variance) * (day < 3990 ? random.nextGaussian() : day % 2 == 0 ? 2 : -2);
      variance = 2e-6 + 0.07 * returns[day] * returns[day] + 0.91 * variance;
    }
    Vector filtered = new GarchFilter().apply(job(returns)).column(0);
    assertThat(Math.sqrt(variance)).isGreaterThan(0.018);
    assertThat(Math.sqrt(filtered.dot(filtered) / 4000))
        .isCloseTo(Math.sqrt(variance), withinPercentage(8));
  }

  @Test
  void aGarchFitThatStallsIsRefused() {
    Optimizer stalling =
        new Optimizer() {
          @Override
          public String id() {
            return "stalling";
          }

          @Override
          public Solution minimize(Problem problem, double tolerance) {
            return new Solution(
                problem.at(problem.start()).orElseThrow(), Solution.Status.STALLED, 1, 1);
          }
        };
    assertThatThrownBy(() -> new GarchFilter().apply(new Job(job(1, 1, 3, -1).data(), stalling)))
        .isInstanceOf(NoSolutionException.class)
        .hasMessageContaining("fit of A ended as STALLED");
  }
}
