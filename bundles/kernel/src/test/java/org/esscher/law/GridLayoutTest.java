package org.esscher.law;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;

class GridLayoutTest {
  private static final GridLayout LAYOUT = new GridLayout(-2, 0.1, 0.5, 30);

  @Test
  void stepsByTheDerivativeOfThePosition() {
    assertThat(LAYOUT.position(0)).isEqualTo(-2);
    for (int node = -300; node <= 600; node += 50) {
      assertThat(LAYOUT.step(node))
          .isCloseTo((LAYOUT.position(node + 1) - LAYOUT.position(node - 1)) / 2, within(1e-5));
    }
    assertThat(LAYOUT.step(-3000)).isCloseTo(0.1, within(1e-12));
    assertThat(LAYOUT.step(3000)).isCloseTo(0.5, within(1e-12));
  }

  @Test
  void refinesAlongTheSameCurve() {
    for (int node = -100; node <= 200; node += 50) {
      assertThat(LAYOUT.refined(2).position(2 * node))
          .isCloseTo(LAYOUT.position(node), within(1e-12));
    }
  }

  @Test
  void followsTheWidthOfATiltedInverseGaussianClock() {
    // Tilted to eta = e, this clock has mean 40 / e and variation 1 / sqrt(40 e). Chernoff's
    // exponent is then 20 (e - 2)^2 / e, which is 1 at e = 2.342 and 10 at e = 3.281.
    GridLayout layout = GridLayout.of(TestClocks.inverseGaussian(40, 2), 1, 10);
    assertThat(Math.exp(layout.anchor())).isCloseTo(40 / 2.342, withinPercentage(2));
    assertThat(layout.coarse()).isCloseTo(0.75 / Math.sqrt(80), withinPercentage(0.1));
    assertThat(layout.fine()).isCloseTo(0.75 / Math.sqrt(40 * 3.281), withinPercentage(2));
  }
}
