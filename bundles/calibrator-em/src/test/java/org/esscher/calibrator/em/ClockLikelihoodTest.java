package org.esscher.calibrator.em;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.esscher.api.Matrix;
import org.esscher.api.Vector;
import org.esscher.law.JointLaw;
import org.esscher.law.Ragged;
import org.esscher.law.ShapeSpace;
import org.esscher.law.Whitened;
import org.esscher.spi.Subordinator;
import org.esscher.spi.Workers;
import org.esscher.subordinator.gig.GammaSubordinator;
import org.junit.jupiter.api.Test;

class ClockLikelihoodTest {
  private static final MixtureParameters TRUTH =
      new MixtureParameters(
          Vector.of(0.004, -0.002),
          Vector.of(-0.005, 0.003),
          Matrix.of(new double[][] {{1e-4, 1.2e-4}, {1.2e-4, 4e-4}}));
  private static final double FACTOR = 1.3;
  private static final Vector X = Vector.of(Math.log(2.5), Math.log(FACTOR));
  private static final Subordinator GAMMA = new GammaSubordinator();

  private final ShapeSpace space = new ShapeSpace(GAMMA, GAMMA.shape());
  private final Whitened sample = whiten(TRUTH).get(0).whitened();
  private final ClockLikelihood likelihood =
      new ClockLikelihood(space, space.start(), whiten(TRUTH), Workers.SERIAL);

  private static List<Ragged.Part> whiten(MixtureParameters parameters) {
    return new ReturnSample(Samples.VARIANCE_GAMMA, Workers.SERIAL).whiten(parameters);
  }

  /** The value is SciPy's, from the variance gamma density. */
  @Test
  void isTheMeanNegativeLogDensity() {
    double expected = -5.87797749929;
    assertThat(likelihood.evaluate(X).value()).isCloseTo(expected, within(1e-8));
    ClockLikelihood scaled =
        new ClockLikelihood(
            space, Vector.of(X.get(0)), whiten(TRUTH.scaled(FACTOR)), Workers.SERIAL);
    assertThat(scaled.evaluate(scaled.start()).value()).isCloseTo(expected, within(1e-8));
  }

  @Test
  void givesEachDayTheMomentsOfItsPosterior() {
    // The posterior is GIG of index 3/2, whose Bessel functions are elementary.
    ClockLikelihood.Evaluation point = likelihood.evaluate(X);
    double psi = 5 + FACTOR * sample.skew();
    double[] times = point.times();
    double[] inverseTimes = point.inverseTimes();
    for (int day = 0; day < sample.days(); day++) {
      double z = Math.sqrt(sample.distance(day) / FACTOR * psi);
      assertThat(times[day])
          .isCloseTo((z * z + 3 * z + 3) / (psi * (z + 1)), withinPercentage(1e-4));
      assertThat(inverseTimes[day]).isCloseTo(psi / (z + 1), withinPercentage(1e-4));
    }
  }

  @Test
  void hasTheGradientOfItsValues() {
    Vector gradient = likelihood.evaluate(X).expand().orElseThrow().terms().get(0).gradient();
    for (int k = 0; k < 2; k++) {
      double difference =
          (likelihood.evaluate(moved(k, 1e-3)).value()
                  - likelihood.evaluate(moved(k, -1e-3)).value())
              / 2e-3;
      assertThat(gradient.get(k)).isCloseTo(difference, within(2e-5));
    }
  }

  @Test
  void standsInForTheHessianWithTheDaysScores() {
    Matrix information =
        likelihood.evaluate(X).expand().orElseThrow().terms().get(0).hessian().orElseThrow();
    List<Vector> scores = List.of(scores(0), scores(1));
    for (int i = 0; i < 2; i++) {
      for (int j = 0; j < 2; j++) {
        assertThat(information.get(i, j))
            .isCloseTo(scores.get(i).dot(scores.get(j)) / sample.days(), within(3e-3));
      }
    }
  }

  private Vector scores(int variable) {
    Vector up = logDensities(moved(variable, 1e-3));
    Vector down = logDensities(moved(variable, -1e-3));
    return Vector.of(up.size(), day -> (up.get(day) - down.get(day)) / 2e-3);
  }

  private Vector logDensities(Vector x) {
    MixtureParameters scaled = TRUTH.scaled(Math.exp(x.get(1)));
    return new JointLaw(space.at(x).clock(), scaled.mu(), scaled.theta(), scaled.dispersion())
        .logDensities(Samples.VARIANCE_GAMMA.returns(), Workers.SERIAL);
  }

  private static Vector moved(int variable, double step) {
    return Vector.of(2, k -> X.get(k) + (k == variable ? step : 0));
  }
}
