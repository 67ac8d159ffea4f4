package org.esscher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import org.esscher.api.Matrix;
import org.esscher.api.NoSolutionException;
import org.esscher.api.Vector;
import org.esscher.fixtures.KnownBook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The best ratio takes the costs off the return, as a search of a grid does. */
class BestRatioCostsTest {
  private static final int STEPS = 600;

  private static Vector picked(double cost, int horizon, double riskFree) {
    Mandate mandate =
        Mandate.DEFAULT
            .withRule("max-ratio")
            .withMeasure("std")
            .withOutlook(new Outlook(0.05, horizon))
            .withRiskFree(riskFree)
            .withHoldings(Map.of("A", 0.2, "B", 0.2, "C", 0.6))
            .withCost(cost);
    return Esscher.load()
        .select(KnownBook.normal(), Request.DEFAULT.withMandate(mandate))
        .portfolio()
        .weights();
  }

  @ParameterizedTest
  @CsvSource({"0.0003, 1", "0.002, 1", "0.005, 1", "0.005, 12"})
  void costsComeOffTheReturnOfTheHorizon(double cost, int horizon) {
    Matrix covariance = KnownBook.dispersion();
    double best = 0;
    double[] expected = {};
    for (int a = 0; a <= STEPS; a++) {
      for (int b = 0; a + b <= STEPS; b++) {
        double[] w = {(double) a / STEPS, (double) b / STEPS, (double) (STEPS - a - b) / STEPS};
        Vector weights = Vector.of(w);
        double traded = Math.abs(w[0] - 0.2) + Math.abs(w[1] - 0.2) + Math.abs(w[2] - 0.6);
        double net = horizon * KnownBook.MU.dot(weights) - cost * traded;
        double ratio = net / Math.sqrt(weights.dot(covariance.times(weights)));
        if (ratio > best) {
          best = ratio;
          expected = w;
        }
      }
    }

    assertThat(picked(cost, horizon, 0).toArray()).containsExactly(expected, within(2.0 / STEPS));
  }

  @Test
  void costsThatEatEveryExcessReturnLeaveNoBestRatio() {
    assertThatThrownBy(() -> picked(0.005, 1, 0.03))
        .isInstanceOf(NoSolutionException.class)
        .hasMessageContaining("After the costs");
  }
}
