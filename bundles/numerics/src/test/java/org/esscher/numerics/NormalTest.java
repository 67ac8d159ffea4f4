package org.esscher.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NormalTest {
  /** The expected values are SciPy's. */
  @ParameterizedTest
  @CsvSource({
    "-20, 5.520948362159764e-88, 2.7536241186061556e-89",
    "-1.5, 0.12951759566589174, 0.06680720126885807",
    "2, 0.05399096651318806, 0.9772498680518208"
  })
  void matchesAnIndependentLibrary(double z, double density, double cdf) {
    assertThat(Normal.density(z)).isCloseTo(density, withinPercentage(1e-10));
    assertThat(Normal.cdf(z)).isCloseTo(cdf, withinPercentage(1e-10));
    assertThat(Normal.mills(-z)).isCloseTo(cdf / density, withinPercentage(1e-10));
    assertThat(Normal.quantile(cdf)).isCloseTo(z, within(1e-13));
  }
}
