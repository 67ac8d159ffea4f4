package org.esscher.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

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
}
