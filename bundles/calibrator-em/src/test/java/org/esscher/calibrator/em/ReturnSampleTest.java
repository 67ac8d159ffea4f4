package org.esscher.calibrator.em;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.esscher.api.Matrix;
import org.esscher.spi.Workers;
import org.junit.jupiter.api.Test;

class ReturnSampleTest {
  /** With known times the M-step is a weighted regression on them. The values are NumPy's. */
  @Test
  void regressesTheReturnsOnKnownTimes() {
    ReturnSample sample =
        new ReturnSample(
            Samples.of(Matrix.of(new double[][] {{1, 2}, {3, 2}, {-1, 0}, {5, 8}})),
            Workers.SERIAL);
    MixtureParameters fit =
        sample.maximize(new double[] {0.5, 1, 2, 4}, new double[] {2, 1, 0.5, 0.25});
    assertThat(fit.mu().toArray())
        .containsExactly(new double[] {0.917525773196, 0.989690721649}, within(1e-10));
    assertThat(fit.theta().toArray())
        .containsExactly(new double[] {0.577319587629, 1.07216494845}, within(1e-10));
    assertThat(fit.dispersion().row(0).toArray())
        .containsExactly(new double[] {1.96391752577, 1.43298969072}, within(1e-10));
    assertThat(fit.dispersion().row(1).toArray())
        .containsExactly(new double[] {1.43298969072, 1.80412371134}, within(1e-10));
  }
}
