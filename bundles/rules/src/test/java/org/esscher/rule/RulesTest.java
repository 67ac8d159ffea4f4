package org.esscher.rule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import org.esscher.api.Matrix;
import org.esscher.api.NoSolutionException;
import org.esscher.api.Vector;
import org.esscher.spi.Allocation;
import org.esscher.spi.AllocationRule;
import org.esscher.spi.Remarks;
import org.esscher.spi.WeightObjective;
import org.junit.jupiter.api.Test;

/** Each rule on a task of two uncorrelated assets, whose searches are bisections. */
class RulesTest {
  private static final class Pair implements Allocation, Remarks {
    private final List<String> notes = new ArrayList<>();
    private final double cap;
    private final double riskFree;

    /** Takes the cap on the second asset. */
    Pair(double cap, double riskFree) {
      this.cap = cap;
      this.riskFree = riskFree;
    }

    @Override
    public List<String> assets() {
      return List.of("A", "B");
    }

    @Override
    public Vector caps() {
      return Vector.of(1, cap);
    }

    @Override
    public Vector yearlyMeans() {
      return Vector.of(0.1, 0.05);
    }

    @Override
    public Matrix covariance() {
      return Matrix.of(new double[][] {{0.04, 0}, {0, 0.01}});
    }

    /** Unlike the covariance, so that a search does not start on its answer. */
    @Override
    public Matrix dispersion() {
      return Matrix.of(new double[][] {{1, 0}, {0, 1}});
    }

    @Override
    public double riskFree() {
      return riskFree;
    }

    @Override
    public WeightObjective risk() {
      return weights -> {
        Vector product = covariance().times(weights);
        double risk = Math.sqrt(product.dot(weights));
        Vector slope = Vector.of(2, j -> product.get(j) / risk);
        return new WeightObjective.Value(
            risk,
            () ->
                new WeightObjective.Slopes(
                    slope,
                    (i, j) -> (covariance().get(i, j) - slope.get(i) * slope.get(j)) / risk));
      };
    }

    @Override
    public double cost(Vector weights) {
      return 0;
    }

    @Override
    public Vector leastRisk() {
      return least(risk(), Vector.of(0, 0));
    }

    @Override
    public Vector leastRisk(Vector rewards, Vector start) {
      return least(risk(), rewards);
    }

    @Override
    public double yearlyCost(Vector weights) {
      return 0;
    }

    @Override
    public Vector bestTradeOff(Vector returns, double aversion, Vector start) {
      return least(risk(), Vector.of(2, j -> returns.get(j) / aversion));
    }

    @Override
    public Vector highestReturn() {
      return Vector.of(1, 0);
    }

    @Override
    public Vector nearest(Vector weights) {
      return split(Math.min(cap, weights.get(1)));
    }

    @Override
    public Vector minimize(WeightObjective objective, Vector start) {
      Vector least = least(objective, Vector.of(0, 0));
      WeightObjective.Value here = objective.at(split(0.3));
      double slope = (objective.at(split(0.300001)).value() - here.value()) / 1e-6;
      assertThat(here.slopes().get().gradient().dot(Vector.of(-1, 1)))
          .isCloseTo(slope, within(1e-4));
      return least;
    }

    @Override
    public Remarks remarks() {
      return this;
    }

    @Override
    public void note(String text) {
      notes.add(text);
    }

    @Override
    public void warn(String code, String message) {
      throw new AssertionError(message);
    }

    private static Vector split(double second) {
      return Vector.of(1 - second, second);
    }

    private Vector least(WeightObjective objective, Vector rewards) {
      double second = cap / 2;
      for (double step = cap / 4; step > 1e-15; step /= 2) {
        Vector slopes = objective.at(split(second)).slopes().get().gradient();
        second -=
            Math.copySign(step, slopes.get(1) - rewards.get(1) - slopes.get(0) + rewards.get(0));
      }
      return split(second);
    }
  }

  private static void picks(AllocationRule rule, Pair task, double second, String... notes) {
    assertThat(rule.weights(task).toArray())
        .containsExactly(new double[] {1 - second, second}, within(1e-7));
    assertThat(task.notes).containsExactly(notes);
  }

  @Test
  void theLeastRiskGoesByPrecision() {
    picks(new LeastRisk(), new Pair(1, 0), 0.8);
    picks(new LeastVariance(), new Pair(1, 0), 0.8);
  }

  @Test
  void theBestRatioGoesByExcessOverVariance() {
    picks(
        new BestRatio(),
        new Pair(1, 0.02),
        0.6,
        "Return counts above a risk-free rate of 2% a year.");
    picks(
        new BestRatio(),
        new Pair(0.5, 0),
        0.5,
        "Return counts above a risk-free rate of 0% a year.");
  }

  @Test
  void withoutAnExcessReturnThereIsNoBestRatio() {
    assertThatThrownBy(() -> new BestRatio().weights(new Pair(1, 0.1)))
        .isInstanceOf(NoSolutionException.class)
        .hasMessageContaining("above the risk-free rate, 10% a year");
  }

  @Test
  void riskParityGoesByInverseVolatilityAsFarAsItMay() {
    picks(new RiskParity(), new Pair(1, 0), 2.0 / 3);
    picks(
        new RiskParity(),
        new Pair(0.6, 0),
        0.6,
        "The limits keep the contributions to risk from being equal.");
    picks(
        new RiskParity(),
        new Pair(0, 0),
        0,
        "The limits leave no room for 1 of the assets, so the others share the risk. If they left a choice, it is not proven to be the least risky.");
  }

  @Test
  void equalWeightsSayWhenTheyAreNot() {
    picks(new EqualWeight(), new Pair(1, 0), 0.5);
    picks(
        new EqualWeight(),
        new Pair(0.49, 0),
        0.49,
        "The limits keep the weights from being equal.");
  }

  @Test
  void eachRuleAsksForNoMoreThanItNeeds() {
    assertThat(new EqualWeight().basis()).isEqualTo(AllocationRule.Basis.NAMES);
    assertThat(new LeastVariance().basis()).isEqualTo(AllocationRule.Basis.COVARIANCE);
    assertThat(new LeastRisk().basis()).isEqualTo(AllocationRule.Basis.RISK_MEASURE);
  }
}
