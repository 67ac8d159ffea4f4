package org.esscher.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.concurrent.atomic.AtomicInteger;
import org.apache.commons.numbers.gamma.LogGamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DensityInversionTest {
  @ParameterizedTest
  @ValueSource(doubles = {0.005, 0.1, 1, 10, 300})
  void recoversTheInverseGaussianFarIntoBothTails(double s) {
    DensityInversion inversion =
        new DensityInversion(u -> u.times(-2).plus(1).sqrt().negate().plus(1), 0.5);
    double exact = -Math.log(2 * Math.PI * s * s * s) / 2 - (1 - s) * (1 - s) / (2 * s);
    assertThat(inversion.logDensity(s)).isCloseTo(exact, within(1e-7));
  }

  /** A small shape has a slowly decaying transform, and a large one a narrow peak. */
  @ParameterizedTest
  @ValueSource(doubles = {0.3, 2, 60, 5000})
  void recoversAGammaLawInAnyOrderOfPoints(double shape) {
    AtomicInteger calls = new AtomicInteger();
    DensityInversion inversion =
        new DensityInversion(
            u -> {
              calls.incrementAndGet();
              return u.over(-3).log1p().times(-shape);
            },
            3);
    for (double means : new double[] {1, 1.05, 0.01, 8, 0.5, 1e-4}) {
      double s = means * shape / 3;
      double exact = shape * Math.log(3 * s) - 3 * s - Math.log(s) - LogGamma.value(shape);
      calls.set(0);
      assertThat(inversion.logDensity(s)).isCloseTo(exact, within(1e-8));
      assertThat(calls).hasValueLessThan(150);
    }
  }

  @Test
  void aPointBelowTheSupportHasNoDensity() {
    DensityInversion shiftedByOne = new DensityInversion(u -> u.minus(u.negate().log1p()), 1);
    assertThat(Math.exp(shiftedByOne.logDensity(0.2))).isZero();
  }
}
