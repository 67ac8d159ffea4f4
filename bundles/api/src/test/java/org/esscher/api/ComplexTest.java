package org.esscher.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;

class ComplexTest {
  @Property(seed = "5", tries = 2000)
  void argumentAgreesWithTheJdk(
      @ForAll @DoubleRange(min = -50, max = 50) double re,
      @ForAll @DoubleRange(min = -50, max = 50) double im) {
    assertThat(new Complex(re, im).arg()).isCloseTo(StrictMath.atan2(im, re), within(1e-15));
  }

  @Test
  void smallArgumentsKeepTheirDigits() {
    Complex z = new Complex(3e-11, -4e-11);
    Complex halfSquare = z.times(z).over(2);
    assertThat(z.expm1().minus(z.plus(halfSquare)).abs()).isLessThan(1e-25);
    assertThat(z.log1p().minus(z.minus(halfSquare)).abs()).isLessThan(1e-25);
  }

  @Test
  void rootsAreThePrincipalOnes() {
    assertThat(new Complex(-3, 4).sqrt()).isEqualTo(new Complex(1, 2));
    assertThat(new Complex(-3, -4).sqrt()).isEqualTo(new Complex(1, -2));
  }
}
