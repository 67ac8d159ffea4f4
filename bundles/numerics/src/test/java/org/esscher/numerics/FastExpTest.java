package org.esscher.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.esscher.api.Complex;
import org.junit.jupiter.api.Test;

class FastExpTest {
  @Property(seed = "4", tries = 2000)
  void fastExponentialAgreesWithTheJdk(
      @ForAll @DoubleRange(min = -690, max = 690) @net.jqwik.api.constraints.Scale(6) double re,
      @ForAll @DoubleRange(min = -1000, max = 1000) @net.jqwik.api.constraints.Scale(6) double im) {
    double radius = StrictMath.exp(re);
    assertThat(FastExp.exp(re)).isCloseTo(radius, within(3 * Math.ulp(radius)));
    assertThat(FastExp.exp(re, im).minus(Complex.polar(radius, im)).abs())
        .isLessThan(2e-15 * radius);
  }

  @Test
  void argumentsBeyondTheTablesStillGiveTheRightValue() {
    assertThat(FastExp.exp(-701)).isZero();
    assertThat(FastExp.exp(705)).isEqualTo(Math.exp(705));
    assertThat(FastExp.exp(Double.NaN)).isNaN();
    assertThat(FastExp.exp(0, 1e8).minus(Complex.polar(1, 1e8)).abs()).isLessThan(1e-8);
  }
}
