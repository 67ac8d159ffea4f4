package org.esscher.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.esscher.api.Complex;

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
}
