package org.esscher.law;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.esscher.api.Vector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StandardMarginTest {
  private final StandardMargin margin =
      new StandardMargin(
          ClockGrid.of(TestClocks.gamma(1, 1), ClockGrid.Demand.bounded(1e-10, 0.2)));

  /** The exponential clock gives the asymmetric Laplace law. */
  private static double laplace(double x, double beta) {
    double root = Math.sqrt(beta * beta + 2);
    return x < 0
        ? Math.exp((root + beta) * x) / (root * (root + beta))
        : 1 - Math.exp(-(root - beta) * x) / (root * (root - beta));
  }

  @ParameterizedTest
  @CsvSource({"-3, 0.4", "-0.2, -0.7", "1.5, 0.4"})
  void matchesTheLaplaceLawAndItsDerivatives(double x, double beta) {
    StandardMargin.Slopes slopes = margin.slopes(x, beta);
    double h = 1e-5;
    assertThat(margin.cdf(x, beta)).isCloseTo(laplace(x, beta), within(1e-9));
    assertThat(slopes.cdf()).isCloseTo(laplace(x, beta), within(1e-9));
    assertThat(slopes.density())
        .isCloseTo((laplace(x + h, beta) - laplace(x - h, beta)) / (2 * h), within(1e-7));
    assertThat(slopes.byBeta())
        .isCloseTo((laplace(x, beta + h) - laplace(x, beta - h)) / (2 * h), within(1e-7));
  }

  @Test
  void findsTheDistanceThatAFullScanFinds() {
    Random random = new Random(1);
    for (int n = 1; n < 120; n++) {
      double[] sorted = Vector.of(n, i -> random.nextGaussian()).toArray();
      Arrays.sort(sorted);
      double beta = 0.2 * random.nextGaussian();
      double expected = 0;
      for (int i = 0; i < n; i++) {
        double gap = laplace(sorted[i], beta) - (double) i / n;
        expected = Math.max(expected, Math.max(gap, 1.0 / n - gap));
      }
      assertThat(margin.distance(sorted, beta)).isCloseTo(expected, within(1e-8));
    }
  }
}
