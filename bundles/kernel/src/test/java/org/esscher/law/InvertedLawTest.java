package org.esscher.law;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Margin;
import org.esscher.api.NoSolutionException;
import org.esscher.api.ReturnLaw;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class InvertedLawTest {
  /** On an exponential clock this is 0.1 plus an exponential of mean 0.5, less one of mean 2. */
  private static final Margin LAPLACE =
      new Margin(TestClocks.gamma(1, 1), 0.1, -1.5, Math.sqrt(2), 1);

  private static final Margin SKEWED_STUDENT =
      new Margin(TestClocks.inverseGamma(3, 2), 0, -0.3, 0.8, 1);

  @ParameterizedTest
  @ValueSource(doubles = {-200, -9, -1, -0.01, 0.01, 2, 40})
  void matchesTheAsymmetricLaplaceLaw(double x) {
    double tail = x < 0 ? 0.8 * Math.exp(x / 2) : 0.2 * Math.exp(-2 * x);
    double scale = x < 0 ? 2 : 0.5;
    // The second is the same law, reached in four periods.
    for (Margin margin :
        List.of(
            LAPLACE,
            new Margin(TestClocks.bare(TestClocks.gamma(0.25, 1)), 0.025, -1.5, Math.sqrt(2), 4))) {
      ReturnLaw law = new InvertedLaw(margin);
      assertClose(law.density(0.1 + x), tail / scale);
      assertClose(law.cdf(0.1 + x), x < 0 ? tail : 1 - tail);
      assertClose(law.survival(0.1 + x), x < 0 ? 1 - tail : tail);
      assertClose(law.shortfall(0.1 + x), scale * tail + (x < 0 ? 0 : x + 1.5));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {-40, -1, -0.01, 0.01, 2, 20})
  void averagesNormalTailsIntoTheLaplaceLaw(double x) {
    double tail = x < 0 ? 0.8 * Math.exp(x / 2) : 0.2 * Math.exp(-2 * x);
    double scale = x < 0 ? 2 : 0.5;
    double side = Math.signum(x);
    assertClose(TailMixture.integrate(LAPLACE, x, side, -1), tail / scale);
    assertClose(TailMixture.integrate(LAPLACE, x, side, 0), tail);
    assertClose(TailMixture.integrate(LAPLACE, x, side, 1), tail * scale);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-30, 1e-4, 0.05, 0.5, 0.79, 0.8, 0.81, 0.999999})
  void findsTheLaplaceQuantiles(double p) {
    assertThat(new InvertedLaw(LAPLACE).quantile(p))
        .isCloseTo(
            0.1 + (p < 0.8 ? 2 * Math.log(p / 0.8) : -Math.log((1 - p) / 0.2) / 2), within(1e-9));
  }

  @Test
  void addsTheCumulantsOfTwoExponentialsOverTime() {
    Margin margin = new Margin(LAPLACE.clock(), 0.1, -1.5, Math.sqrt(2), 3);
    ReturnLaw law = new InvertedLaw(margin);
    double variance = 3 * (0.25 + 4);
    assertThat(law.margin()).isEqualTo(margin);
    assertClose(law.mean(), 3 * (0.1 + 0.5 - 2));
    assertClose(law.variance(), variance);
    assertClose(law.skewness(), 3 * 2 * (0.125 - 8) / Math.pow(variance, 1.5));
    assertClose(law.excessKurtosis(), 3 * 6 * (0.0625 + 16) / (variance * variance));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-5, 0.01, 0.3, 0.5, 0.9})
  void matchesCauchysLawWhichHasNoMean(double p) {
    ReturnLaw law =
        new InvertedLaw(
            new Margin(TestClocks.bare(TestClocks.inverseGaussian(1, 0)), 0.5, 0, 0.01, 2));
    double x = -0.02 / Math.tan(Math.PI * p);
    assertClose(law.cdf(1 + x), p);
    assertClose(law.survival(1 + x), 1 - p);
    assertClose(law.density(1 + x), 0.02 / Math.PI / (0.0004 + x * x));
    assertClose(law.quantile(p), 1 + x);
  }

  /** The values are mpmath's integrals of normal laws over the inverse gamma density. */
  @ParameterizedTest
  @CsvSource({
    "-30, 1.958506223484696e-07, 1.789784441989715e-06, 2.443995776012292e-05",
    "-2, 0.04836675586462267, 0.03136260814932897, 0.0250860139697277",
    "-0.1, 0.5730304363254418, 0.58000163646295, 0.416296888823858",
    "0, 0.5544194829839912, 0.636499176211016, 0.4771374572778805",
    "0.5, 0.3148577367514317, 0.8598003917952415, 0.8563658651063837",
    "6, 1.291672506258472e-06, 0.9999992334925821, 6.300000473220079"
  })
  void matchesASkewedStudentLawAndItsMirrorImage(
      double x, double density, double cdf, double shortfall) {
    ReturnLaw law = new InvertedLaw(SKEWED_STUDENT);
    assertClose(law.density(x), density);
    assertClose(law.cdf(x), cdf);
    assertClose(law.shortfall(x), shortfall);
    assertThat(law.quantile(cdf)).isCloseTo(x, within(1e-6));
    // The mixture of normal tails would cover for a wrong contour, so that is checked alone too.
    TailContour contour = new TailContour(SKEWED_STUDENT, 1, x, -1);
    assertClose(contour.probability(x).value(), cdf);
    assertClose(contour.excess(x, -0.3).value(), shortfall);
    assertThat(contour.reaches(2 * x)).isTrue();
    assertThat(contour.reaches(x > 0 ? -1 : 1)).isFalse();
    ReturnLaw mirror = new InvertedLaw(new Margin(SKEWED_STUDENT.clock(), 0, 0.3, 0.8, 1));
    assertClose(mirror.survival(-x), cdf);
    assertClose(mirror.shortfall(-x), shortfall - x - 0.3);
    assertClose(TailMixture.integrate(SKEWED_STUDENT, x, -1, 0), cdf);
    assertThat(TailMixture.integrate(SKEWED_STUDENT, x, -1, 1))
        .isCloseTo(shortfall, withinPercentage(1e-4));
  }

  /** The values are SciPy's, for Student's law with 30 degrees of freedom. */
  @ParameterizedTest
  @CsvSource({
    "-40, 5.055489286173303e-28, 6.863022597203209e-28, 9.632459438164172e-28",
    "-9, 6.16829152953159e-10, 2.507415958073944e-10, 1.042923955886448e-10",
    "-1, 0.2379933423228792, 0.1626543077130151, 0.09175236856316615"
  })
  void keepsItsDigitsInAPowerTailWhereTheContourCancels(
      double x, double density, double cdf, double shortfall) {
    ReturnLaw law = new InvertedLaw(new Margin(TestClocks.inverseGamma(15, 15), 0.25, 0, 1, 1));
    assertClose(law.density(0.25 + x), density);
    assertClose(law.cdf(0.25 + x), cdf);
    assertClose(law.survival(0.25 - x), cdf);
    assertClose(law.survival(0.25 + x), 1 - cdf);
    assertClose(law.shortfall(0.25 + x), shortfall);
    assertClose(law.quantile(cdf), 0.25 + x);
  }

  @Test
  void givesTheFourDigitsThatItPromisesWhereOnlyTheContourServes() {
    ReturnLaw law =
        new InvertedLaw(new Margin(TestClocks.bare(TestClocks.inverseGaussian(1, 0)), 0, 0, 1, 1));
    assertThat(law.density(-3e8)).isCloseTo(1 / (Math.PI * 9e16), withinPercentage(0.01));
  }

  @Test
  void refusesATailThatNoMethodReaches() {
    ReturnLaw law = new InvertedLaw(new Margin(TestClocks.inverseGamma(15, 15), 1, 0, 1, 2));
    assertThatThrownBy(() -> law.cdf(-100))
        .isInstanceOf(NoSolutionException.class)
        .hasMessageContaining("at -100.0");
    assertThat(law.survival(-100)).isCloseTo(1, within(1e-12));
  }

  /** The values are mpmath's integrals of normal laws over Levy's density. */
  @ParameterizedTest
  @CsvSource({
    "-2, 0.01296329025354774, 0.008512340454866783, 0.005917066896273256",
    "0.2, 0.2786013878119941, 0.2595039026990855, 0.179457813479097",
    "20, 0.003222019262015323, 0.8728782378325749, 15.49463531621604"
  })
  void hasAFiniteShortfallIfOnlyTheRightTailHasNoMean(
      double x, double density, double cdf, double shortfall) {
    ReturnLaw law = new InvertedLaw(new Margin(TestClocks.inverseGaussian(0.25, 0), 0, 0.5, 1, 4));
    assertClose(law.density(x), density);
    assertClose(law.cdf(x), cdf);
    assertClose(law.shortfall(x), shortfall);
    assertClose(law.quantile(cdf), x);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.001, 0.05, 0.3, 0.45, 0.6, 0.9})
  void findsTheQuantilesOfALawWithASpike(double p) {
    for (double theta : new double[] {-0.02, 0, 0.005}) {
      ReturnLaw law = new InvertedLaw(new Margin(TestClocks.gamma(0.1, 0.1), 0, theta, 0.01, 1));
      assertThat(law.cdf(law.quantile(p))).isCloseTo(p, withinPercentage(1e-7));
    }
  }

  @Test
  void resolvesTheSharpNormalTailsOfAStronglySkewedLaw() {
    // An exponential of mean 0.0005, less one of mean 0.1.
    Margin margin = new Margin(LAPLACE.clock(), 0, -0.0995, 0.01, 1);
    assertClose(TailMixture.integrate(margin, -0.2, -1, 0), 0.1 / 0.1005 * Math.exp(-2));
  }

  @Test
  void hasAnInfiniteShortfallIfTheLeftTailHasNoMean() {
    ReturnLaw law = new InvertedLaw(new Margin(TestClocks.inverseGaussian(1, 0), 0, -1, 1, 1));
    assertThat(law.shortfall(0)).isInfinite();
  }

  @Test
  void handlesTheEndsOfItsDomain() {
    ReturnLaw law = new InvertedLaw(LAPLACE);
    assertThat(law.cdf(Double.NEGATIVE_INFINITY)).isZero();
    assertThat(law.cdf(Double.POSITIVE_INFINITY)).isOne();
    assertThat(law.survival(Double.POSITIVE_INFINITY)).isZero();
    for (double p : new double[] {0, 1, Double.NaN}) {
      assertThatThrownBy(() -> law.quantile(p)).isInstanceOf(InvalidInputException.class);
    }
  }

  private static void assertClose(double actual, double expected) {
    assertThat(actual).isCloseTo(expected, withinPercentage(1e-6));
  }
}
