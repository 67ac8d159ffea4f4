package org.esscher.law;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.esscher.numerics.Normal;
import org.junit.jupiter.api.Test;

class NormalTableTest {
  @Test
  void keepsItsStatedError() {
    for (double z = -9; z < 9; z += 0.0037) {
      assertThat(NormalTable.cdf(z)).isCloseTo(Normal.cdf(z), within(1e-10));
      assertThat(NormalTable.density(z)).isCloseTo(Normal.density(z), within(2e-8));
    }
  }
}
