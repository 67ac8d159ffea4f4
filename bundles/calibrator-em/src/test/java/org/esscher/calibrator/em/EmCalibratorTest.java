package org.esscher.calibrator.em;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Margin;
import org.esscher.api.Matrix;
import org.esscher.api.Measure;
import org.esscher.api.Model;
import org.esscher.api.NoSolutionException;
import org.esscher.api.Snapshot;
import org.esscher.api.Vector;
import org.esscher.fixtures.ScriptedOptimizer;
import org.esscher.fixtures.WatchedFamily;
import org.esscher.law.JointLaw;
import org.esscher.law.NamedClock;
import org.esscher.optimizer.sqp.SqpOptimizer;
import org.esscher.spi.CalibrationTask;
import org.esscher.spi.Estimate;
import org.esscher.spi.Optimizer;
import org.esscher.spi.OptionValue;
import org.esscher.spi.Parameter;
import org.esscher.spi.Point;
import org.esscher.spi.Pricer;
import org.esscher.spi.Solution;
import org.esscher.spi.Subordinator;
import org.esscher.spi.Workers;
import org.esscher.subordinator.gig.ConstantSubordinator;
import org.esscher.subordinator.gig.GammaSubordinator;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EmCalibratorTest {
  private static final Subordinator GAMMA = new GammaSubordinator();
  private static final Optimizer SQP = new SqpOptimizer();

  /** SciPy's maximum of the sample's likelihood, written with Bessel functions. */
  private static final double MAXIMUM = 3550.472980;

  private final List<String> progress = new ArrayList<>();

  @AfterEach
  void clearTheFlag() {
    Thread.interrupted();
  }

  @Test
  void standsForTheDefaultFitToReturns() {
    EmCalibrator calibrator = new EmCalibrator();
    assertThat(calibrator.id()).isEqualTo("em");
    assertThat(calibrator.isDefault()).isTrue();
    assertThat(calibrator.usesQuotes()).isFalse();
  }

  @Test
  void reachesTheMaximumThatSciPyFinds() {
    Estimate estimate = fit(GAMMA, SQP);
    Model model = estimate.model();
    assertThat(logLikelihood(model)).isCloseTo(MAXIMUM, within(2e-3));
    double[] found =
        Stream.of(
                Vector.of(Math.log(shape(model))),
                model.mu().orElseThrow(),
                model.historical().orElseThrow().theta(),
                model.diffusion().sigma(),
                Vector.of(model.diffusion().correlation().get(0, 1)))
            .flatMapToDouble(part -> Arrays.stream(part.toArray()))
            .toArray();
    double[] expected =
        new double[] {
          1.32574, 0.005769, -0.00416132, -0.00630525, 0.00709619, 0.00942321, 0.0191124, 0.605189
        };
    double[] standardErrors =
        new double[] {0.24, 0.0014, 0.0031, 0.0015, 0.0032, 0.00037, 0.00069, 0.037};
    for (int k = 0; k < expected.length; k++) {
      // A log-likelihood within d of the maximum is within sqrt(2 d) standard errors of it.
      assertThat(found[k]).isCloseTo(expected[k], within(Math.sqrt(2 * 2e-3) * standardErrors[k]));
    }
    assertThat(estimate.search().converged()).isTrue();
    assertThat(estimate.search().evaluations())
        .isGreaterThanOrEqualTo(estimate.search().iterations());
    assertThat(estimate.notes()).isEmpty();
    assertThat(progress)
        .contains(
            "EM step "
                + estimate.search().iterations()
                + ", log-likelihood "
                + Math.round(MAXIMUM));
  }

  @Test
  void givesTheSampleMomentsOnAConstantClock() {
    Snapshot data = Samples.of(Matrix.of(new double[][] {{1, 2}, {3, 2}, {-1, 0}, {5, 8}}));
    Model model = fit(data, new ConstantSubordinator(), SQP, Optional.empty()).model();
    assertThat(model.mu().orElseThrow().toArray())
        .containsExactly(new double[] {2, 3}, within(1e-12));
    assertThat(model.historical().orElseThrow().theta()).isEqualTo(Vector.of(0, 0));
    assertThat(model.diffusion().covariance().row(1).toArray())
        .containsExactly(new double[] {6, 9}, within(1e-6));
  }

  @Test
  void resumesFromAnEarlierModelInFewerSteps() {
    Estimate cold = fit(GAMMA, SQP);
    Estimate warm = fit(Samples.VARIANCE_GAMMA, GAMMA, SQP, Optional.of(cold.model()));
    assertThat(warm.search().iterations()).isLessThan(cold.search().iterations() / 2);
    assertThat(logLikelihood(warm.model())).isCloseTo(MAXIMUM, within(2e-3));
  }

  @Test
  void acceptsAPointOfTheOptimizersOwnMakingAndReportsItsStall() {
    Estimate estimate =
        fit(
            GAMMA,
            new ScriptedOptimizer(
                (problem, tolerance) -> {
                  Point found = SQP.minimize(problem, tolerance).point();
                  return new Solution(
                      Point.of(found.x(), found.value(), Vector.of()),
                      Solution.Status.STALLED,
                      1,
                      1);
                }));
    assertThat(logLikelihood(estimate.model())).isCloseTo(MAXIMUM, within(2e-3));
    assertThat(estimate.search().converged()).isFalse();
    assertThat(estimate.notes()).singleElement().asString().contains("did not converge", "STALLED");
  }

  @Test
  void saysWhenTheLikelihoodIsUnbounded() {
    // A third of the days repeat one return, and the gamma density can put a spike on it.
    Matrix returns =
        Matrix.of(
            90, 2, (day, j) -> day % 3 == 0 ? 0 : Samples.VARIANCE_GAMMA.returns().get(day, j));
    Estimate estimate = fit(Samples.of(returns), GAMMA, SQP, Optional.empty());
    assertThat(estimate.search().converged()).isFalse();
    assertThat(estimate.notes()).anyMatch(note -> note.startsWith("The likelihood is unbounded"));
  }

  @ParameterizedTest
  @CsvSource({"1.2, 61, true", "0.8, 61, false", "0.8, 60, true"})
  void failsOnlyIfAReturnLiesOnAnInfiniteDensity(double shape, int days, boolean converges) {
    // Mirrored days hold the drift at 0, where day 61 lies. In two dimensions the density is
    // infinite there if the shape is below 1.
    Matrix returns =
        Matrix.of(
            days,
            2,
            (day, j) ->
                day == 60
                    ? 0
                    : (day % 2 == 0 ? 1 : -1) * Samples.VARIANCE_GAMMA.returns().get(day / 2, j));
    Estimate estimate =
        fit(
            Samples.of(returns),
            GAMMA,
            List.of(Parameter.of("shape", shape, shape, shape)),
            SQP,
            Optional.empty());
    assertThat(estimate.search().converged()).as("%s", estimate).isEqualTo(converges);
  }

  @Test
  void marksOnlyARefusedClockAsUndefined() {
    Estimate estimate =
        fit(
            new WatchedFamily(
                values -> {
                  if (values[0] > 100) {
                    throw new InvalidInputException("Too calm.");
                  }
                }),
            new ScriptedOptimizer(
                (problem, tolerance) -> {
                  assertThat(problem.at(Vector.of(Math.log(150), 0))).isEmpty();
                  return SQP.minimize(problem, tolerance);
                }));
    assertThat(logLikelihood(estimate.model())).isCloseTo(MAXIMUM, within(2e-3));
  }

  @Test
  void saysWhyTheStartIsUndefined() {
    InvalidInputException refusal = new InvalidInputException("No such shape.");
    assertThatThrownBy(
            () ->
                fit(
                    new WatchedFamily(
                        values -> {
                          throw refusal;
                        }),
                    SQP))
        .isInstanceOf(NoSolutionException.class)
        .hasMessageContaining("No such shape.")
        .cause()
        .isSameAs(refusal);
  }

  @Test
  void keepsTheOptimizersOwnFailure() {
    NoSolutionException failure = new NoSolutionException("The search broke down.");
    assertThatThrownBy(
            () ->
                fit(
                    GAMMA,
                    new ScriptedOptimizer(
                        (problem, tolerance) -> {
                          throw failure;
                        })))
        .isSameAs(failure);
  }

  @Test
  void letsAFamilysBugThrough() {
    for (RuntimeException bug : List.of(new IllegalStateException(), new CancellationException())) {
      assertThatThrownBy(
              () ->
                  fit(
                      new WatchedFamily(
                          values -> {
                            if (values[0] > 2.1) {
                              throw bug;
                            }
                          }),
                      SQP))
          .isSameAs(bug);
    }
  }

  @Test
  void stopsWithinTheEvaluationThatIsInterrupted() {
    AtomicInteger clocks = new AtomicInteger();
    Subordinator family =
        new WatchedFamily(
            values -> {
              if (clocks.incrementAndGet() == 5) {
                Thread.currentThread().interrupt();
              }
            });
    // This search takes no derivatives, so it runs no tasks, and never looks at the flag.
    Optimizer blind =
        new ScriptedOptimizer(
            (problem, tolerance) -> {
              for (int step = 0; step < 50; step++) {
                problem.at(problem.start());
              }
              throw new AssertionError("The search ran on.");
            });
    assertThatThrownBy(() -> fit(family, blind)).isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(clocks).hasValue(5);
  }

  private Estimate fit(Subordinator family, Optimizer optimizer) {
    return fit(Samples.VARIANCE_GAMMA, family, optimizer, Optional.empty());
  }

  private Estimate fit(
      Snapshot data, Subordinator family, Optimizer optimizer, Optional<Model> previous) {
    return fit(data, family, family.shape(), optimizer, previous);
  }

  private Estimate fit(
      Snapshot data,
      Subordinator family,
      List<Parameter> shape,
      Optimizer optimizer,
      Optional<Model> previous) {
    Pricer unused =
        new Pricer() {
          @Override
          public String id() {
            return "unused";
          }

          @Override
          public List<OptionValue> price(Margin law, Vector logStrikes) {
            throw new AssertionError("EM prices no options.");
          }
        };
    return new EmCalibrator()
        .calibrate(
            new CalibrationTask(
                data,
                family,
                shape,
                252,
                3,
                unused,
                optimizer,
                Optional.empty(),
                previous,
                Workers.SERIAL,
                progress::add));
  }

  private static double shape(Model model) {
    return model.historical().orElseThrow().clock().parameters().get("shape");
  }

  private static double logLikelihood(Model model) {
    Measure measure = model.historical().orElseThrow();
    return new JointLaw(
            NamedClock.of(GAMMA, measure.clock()).clock(),
            model.mu().orElseThrow(),
            measure.theta(),
            model.diffusion().covariance())
        .logDensities(Samples.VARIANCE_GAMMA.returns(), Workers.SERIAL)
        .sum();
  }
}
