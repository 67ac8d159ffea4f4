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
    "0, 3, 4, -0.5942599040652258, -0.44582317977538466",
    "0.3, 5, -2, -0.7344289122194183, 0.07135172117933276",
    "2.6, 0.09, 0, 0.08873565367143255, 0",
    "3, 0.05, 0.05, 0.04999980494201539, 0.04937500103596726",
    "12.3, 1, 25, 12.343199307523797, 14.9923288948189",
    "12.3, 1, -25, 12.343199307523797, -14.9923288948189",
    "30.2, 3, 60, 30.168661691258492, 37.428328773473126",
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

  /** The expected values are mpmath's {@code besselk}, at 40 digits. */
  @ParameterizedTest
  @CsvSource({
    "1.7, 1e-05, -2e-05, 1.0714282431617483e-10, 1.4285716638678096e-10",
    "2.6, 0.06, 0.03, -0.0004219812810405704, -0.0005621130802834146",
    "3, 0.0001, 0.0, -1.24999999921875e-09, 0.0",
    "2.3, 1.2, 0.5, -0.2130009729325835, -0.18245633594319743",
    "3.7, 6.0, 1.0, -2.3006276825009535, -0.6206603119975779",
    "300.25, 900.0, 0.0, -429.2012216656174, 0.0"
  })
  void theUnscaledLogIsRelativelyAccurate(
      double order, double re, double im, double logRe, double logIm) {
    Complex expected = new Complex(logRe, logIm);
    assertThat(new BesselK(-order).logUnscaled(new Complex(re, im)).minus(expected).abs())
        .isLessThan(1e-13 * expected.abs());
  }

  @Test
  void onlyOrderZeroIsInfiniteAtTheOrigin() {
    assertThat(new BesselK(0).logNormalized(Complex.ZERO).re()).isEqualTo(Double.POSITIVE_INFINITY);
    assertThat(new BesselK(0.2).logNormalized(Complex.ZERO)).isEqualTo(Complex.ZERO);
  }
}
