package org.esscher.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.apache.commons.numbers.gamma.LogGamma;
import org.esscher.Mandate;
import org.esscher.api.Carry;
import org.esscher.api.ClockSpec;
import org.esscher.api.Complex;
import org.esscher.api.Diffusion;
import org.esscher.api.Matrix;
import org.esscher.api.Measure;
import org.esscher.api.Model;
import org.esscher.api.NoSolutionException;
import org.esscher.api.ReturnLaw;
import org.esscher.api.Vector;
import org.esscher.law.JointLaw;
import org.esscher.numerics.Cholesky;
import org.esscher.spi.Workers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Clocks at their edges, where the law of returns has a textbook form. */
class ClosedFormsTest {
  private static ReturnLaw law(ClockSpec clock, double theta, double sigma, double periods) {
    Model model =
        Model.historical(
            List.of("A"),
            252,
            Vector.of(0),
            new Diffusion(Vector.of(sigma), Matrix.of(new double[] {1})),
            new Measure(clock, Vector.of(theta)));
    return Models.ESSCHER.historicalLaw(model).portfolio(Vector.of(1), periods);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 3, 40, 1000})
  void psiZeroIsStudentsT(double x) {
    double exact =
        new org.apache.commons.math3.distribution.TDistribution(5).cumulativeProbability(-x);
    assertThat(law(Models.clock("gig", -2.5, 5, 0), 0, 1, 1).cdf(-x))
        .isCloseTo(exact, withinPercentage(1e-6));
  }

  /** An exponential clock gives the asymmetric Laplace law, whose left tail is one exponential. */
  @ParameterizedTest
  @CsvSource({"0, 1", "-0.3, 1", "-30, 1", "30, 1", "-3e-10, 1e-9"})
  void chiZeroIsLaplacesLawAtAnySkewAndScale(double theta, double sigma) {
    double root = Math.sqrt(theta * theta + 2 * sigma * sigma);
    double decay = (root + theta) / (sigma * sigma);
    for (ClockSpec clock : List.of(Models.clock("gig", 1, 0, 2), Models.clock("gamma", 1, 1))) {
      ReturnLaw law = law(clock, theta, sigma, 1);
      for (double depth : new double[] {0.1, 5, 60}) {
        double exact = Math.exp(-depth) / (root * decay);
        assertThat(law.cdf(-depth / decay)).isCloseTo(exact, withinPercentage(1e-6));
        assertThat(law.shortfall(-depth / decay)).isCloseTo(exact / decay, withinPercentage(1e-6));
      }
    }
  }

  @Test
  void nearlyConstantClocksAreNearlyNormal() {
    for (ClockSpec clock :
        List.of(
            Models.clock("constant"),
            Models.clock("gig", -0.5, 1e9, 1e9),
            Models.clock("ig", 3e4, 3e4),
            Models.clock("gamma", 1e9, 1e9))) {
      assertThat(law(clock, 0, 0.01, 4).quantile(0.025))
          .isCloseTo(-0.02 * 1.959963984540054, within(1e-10));
    }
  }

  @Test
  void threeFamiliesHoldTheInverseGaussian() {
    double wanted = law(Models.clock("ig", 1.1, 0.9), -0.002, 0.01, 7.5).quantile(1e-4);
    for (ClockSpec clock :
        List.of(
            Models.clock("gig", -0.5, 1.21, 0.81),
            Models.clock("cts", 0.5, 0.405, 1.1 / Math.sqrt(2 * Math.PI)))) {
      assertThat(law(clock, -0.002, 0.01, 7.5).quantile(1e-4)).isCloseTo(wanted, within(1e-11));
    }
  }

  /** Madan, Carr and Chang (1998) give the central moments of the variance gamma law. */
  @Test
  void varianceGammaMoments() {
    double theta = -0.14;
    double variance = 0.12 * 0.12;
    double nu = 0.2;
    ReturnLaw law = law(Models.clock("gamma", 1 / nu, 1 / nu), theta, 0.12, 1);
    double second = variance + nu * theta * theta;
    double third = 2 * Math.pow(theta, 3) * nu * nu + 3 * variance * theta * nu;
    double fourthCumulant =
        3 * variance * variance * nu
            + 12 * variance * theta * theta * nu * nu
            + 6 * Math.pow(theta, 4) * Math.pow(nu, 3);
    assertThat(new double[] {law.mean(), law.variance(), law.skewness(), law.excessKurtosis()})
        .containsExactly(
            new double[] {
              theta, second, third / Math.pow(second, 1.5), fourthCumulant / (second * second)
            },
            within(1e-12));
  }

  @Test
  void theJointDensityOfAnInverseGammaClockIsTheMultivariateT() {
    JointLaw law =
        Models.ESSCHER.historicalLaw(Models.threeAssets(Models.clock("gig", -2.5, 5, 0), 0));
    Cholesky factor = JointLaw.factor(law.dispersion());
    Vector gap = Vector.of(0.05, -0.08, 0.01);
    double exact =
        LogGamma.value(4)
            - LogGamma.value(2.5)
            - 1.5 * Math.log(5 * Math.PI)
            - factor.logDeterminant() / 2
            - 4 * Math.log1p(gap.dot(factor.solve(gap)) / 5);
    assertThat(
            law.logDensities(
                    Matrix.of(1, 3, (i, j) -> law.mu().get(j) + gap.get(j)), Workers.SERIAL)
                .get(0))
        .isCloseTo(exact, within(1e-8));
  }

  @Test
  void theCharacteristicFunctionOfAnExponentialClockIsRational() {
    JointLaw law =
        Models.ESSCHER.historicalLaw(Models.threeAssets(Models.clock("gamma", 1, 1), -0.2));
    Vector v = Vector.of(30, -50, 80);
    Complex exact =
        Complex.polar(1, v.dot(law.mu()))
            .over(new Complex(1 + v.dot(law.dispersion().times(v)) / 2, -v.dot(law.theta())));
    assertThat(law.characteristicFunction(v, 2).minus(exact.times(exact)).abs()).isLessThan(1e-14);
  }

  @Test
  void uncappedMinimumVarianceIsMarkowitzs() {
    Model model = Models.threeAssets(Models.clock("ig", 1.1, 1.1), 0);
    Matrix diagonal = Matrix.of(3, 3, (i, j) -> i == j ? 1 : 0);
    Model independent =
        Model.historical(
            model.assets(),
            252,
            model.mu().orElseThrow(),
            new Diffusion(model.diffusion().sigma(), diagonal),
            model.historical().orElseThrow());
    Vector precision = Vector.of(3, j -> Math.pow(model.diffusion().sigma().get(j), -2));
    assertThat(
            Models.ESSCHER
                .portfolio(independent, Mandate.DEFAULT.withRule(Mandate.Rule.MIN_VARIANCE))
                .weights()
                .toArray())
        .containsExactly(
            Vector.of(3, j -> precision.get(j) / precision.sum()).toArray(), within(1e-8));
  }

  @Test
  void aClockWithoutExponentialMomentsSaysWhyItHasNoTransform() {
    Model model = Models.threeAssets(Models.clock("gig", -2.5, 3, 0), 0);
    assertThatThrownBy(() -> Models.ESSCHER.toRiskNeutral(model, Carry.of(0.2, 3)))
        .isInstanceOf(NoSolutionException.class)
        .hasMessageContaining("There is no Esscher transform");
  }
}
