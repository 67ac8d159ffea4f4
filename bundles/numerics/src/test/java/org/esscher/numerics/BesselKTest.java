package org.esscher.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.esscher.api.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BesselKTest {
  /** The expected values are SciPy's {@code kve}, normalised, with the phase unwrapped from 0. */
  @ParameterizedTest
  @CsvSource({
    "0, 0.5, 0, 0.42141023013091833, 0",
    "0.3, 1, 1, -0.4907136052878702, -0.12981132900236525",
    "1, 0.001, 0.001, 0.0009992146292656656, 0.000992822880962474",
    "1.7, 0.05, 0.03, 0.049425526121175345, 0.028942618935219766",
    "2.4, 1.9, 0.2, 1.391764164430741, 0.10715188217682126",
    "4.5, 2, 30, 8.987439605515345, 5.685382581437415",
    "7.9, 40, -35, 16.959802616371164, -4.940525464473166",
    "8, 0.2, 6, 1.6896871168421188, 5.831397859286422"
  })
  void matchesAnIndependentLibrary(double order, double re, double im, double logRe, double logIm) {
    Complex log = new BesselK(order).logNormalized(new Complex(re, im));
    assertThat(log.minus(new Complex(logRe, logIm)).abs()).isLessThan(1e-13);
  }

  @Property(seed = "1", tries = 300)
  void orderThreeHalvesIsElementary(
      @ForAll @DoubleRange(min = -6, max = 6) double logRadius,
      @ForAll @DoubleRange(min = -1.57, max = 1.57) double angle) {
    Complex z = Complex.polar(Math.exp(logRadius), angle);
    assertThat(new BesselK(1.5).logNormalized(z).minus(z.log1p()).abs()).isLessThan(1e-13);
  }

  @Test
  void staysOnOneBranchWhereThePrincipalLogJumps() {
    BesselK bessel = new BesselK(8);
    double phase = 0;
    for (double y = 0.01; y < 200; y += 0.01) {
      double next = bessel.logNormalized(new Complex(0.1, y)).im();
      assertThat(next).isCloseTo(phase, within(0.02));
      phase = next;
    }
    // The normalised function grows like z^(order - 1/2).
    assertThat(phase).isCloseTo(7.5 * Math.PI / 2, within(0.2));
  }
}
