package org.esscher.calibrator.joint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Margin;
import org.esscher.api.Measure;
import org.esscher.api.Model;
import org.esscher.api.NoSolutionException;
import org.esscher.api.Quote;
import org.esscher.api.Vector;
import org.esscher.fixtures.ScriptedOptimizer;
import org.esscher.fixtures.WatchedFamily;
import org.esscher.law.EsscherLink;
import org.esscher.law.NamedClock;
import org.esscher.spi.CalibrationTask;
import org.esscher.spi.Estimate;
import org.esscher.spi.Optimizer;
import org.esscher.spi.OptionValue;
import org.esscher.spi.Point;
import org.esscher.spi.Pricer;
import org.esscher.spi.Solution;
import org.esscher.spi.Subordinator;
import org.esscher.subordinator.gig.ConstantSubordinator;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class DoubleCalibratorTest {
  private static Estimate fit(Subordinator family, Pricer pricer, Optimizer optimizer) {
    return new DoubleCalibrator()
        .calibrate(
            KnownMarket.task(
                KnownMarket.DATA, family, pricer, optimizer, Optional.empty(), line -> {}));
  }

  private static Estimate resume(Model previous, Optimizer optimizer) {
    return new DoubleCalibrator()
        .calibrate(
            KnownMarket.task(
                KnownMarket.DATA,
                KnownMarket.GAMMA,
                KnownMarket.PRICER,
                optimizer,
                Optional.of(previous),
                line -> {}));
  }

  private static void assertIsTheTruth(Model model) {
    Measure measure = model.historical().orElseThrow();
    assertThat(measure.clock().parameters().get("shape"))
        .isCloseTo(KnownMarket.SHAPE, withinPercentage(0.5));
    assertThat(measure.theta().toArray())
        .containsExactly(KnownMarket.THETA.toArray(), within(2e-5));
    assertThat(model.mu().orElseThrow().toArray())
        .containsExactly(KnownMarket.TRUTH.mu().orElseThrow().toArray(), within(2e-5));
    assertThat(model.diffusion().sigma().toArray())
        .containsExactly(KnownMarket.SIGMA.toArray(), within(1e-5));
    assertThat(model.h().orElseThrow().toArray())
        .containsExactly(KnownMarket.TRUTH.h().orElseThrow().toArray(), within(0.02));
  }

  private static Pricer failing(RuntimeException failure) {
    return new Pricer() {
      @Override
      public String id() {
        return "failing";
      }

      @Override
      public List<OptionValue> price(Margin law, Vector logStrikes) {
        throw failure;
      }
    };
  }

  @AfterEach
  void clearTheFlag() {
    Thread.interrupted();
  }

  @Test
  void standsForTheDefaultFitToQuotes() {
    DoubleCalibrator calibrator = new DoubleCalibrator();
    assertThat(calibrator.id()).isEqualTo("double");
    assertThat(calibrator.isDefault()).isTrue();
    assertThat(calibrator.usesQuotes()).isTrue();
  }

  @Test
  void recoversTheModelThatMadeTheMarket() {
    List<String> progress = new ArrayList<>();
    Estimate estimate =
        new DoubleCalibrator()
            .calibrate(
                KnownMarket.task(
                    KnownMarket.DATA,
                    KnownMarket.GAMMA,
                    KnownMarket.PRICER,
                    KnownMarket.SQP,
                    Optional.empty(),
                    progress::add));
    assertIsTheTruth(estimate.model());
    assertThat(estimate.search().converged()).isTrue();
    assertThat(estimate.search().iterations()).isPositive();
    assertThat(estimate.notes()).isEmpty();
    assertThat(progress).isNotEmpty().hasSizeLessThanOrEqualTo(estimate.search().evaluations());
  }

  @Test
  void findsTheVolOfFlatSmilesOnAConstantClock() {
    List<List<Quote>> flat =
        IntStream.range(0, 3)
            .mapToObj(
                j -> List.of(new Quote(0.1, 0.98, 0.9 * Math.sqrt(252) * KnownMarket.SIGMA.get(j))))
            .toList();
    Model model =
        new DoubleCalibrator()
            .calibrate(
                KnownMarket.task(
                    KnownMarket.withQuotes(flat),
                    new ConstantSubordinator(),
                    KnownMarket.PRICER,
                    KnownMarket.SQP,
                    Optional.empty(),
                    line -> {}))
            .model();
    assertThat(model.diffusion().sigma().toArray())
        .containsExactly(new double[] {0.009, 0.018, 0.0135}, within(1e-6));
    assertThat(model.mu().orElseThrow().toArray())
        .containsExactly(KnownMarket.DATA.meanReturns().toArray(), within(1e-15));
  }

  @Test
  void followsAnEarlierModelWithOneGlanceElsewhere() {
    AtomicInteger searches = new AtomicInteger();
    Estimate estimate =
        resume(
            KnownMarket.TRUTH,
            new ScriptedOptimizer(
                (problem, tolerance) -> {
                  searches.incrementAndGet();
                  return KnownMarket.SQP.minimize(problem, tolerance);
                }));
    assertIsTheTruth(estimate.model());
    assertThat(searches).hasValue(2);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void startsAfreshIfTheFollowedSearchStallsOrIsBeaten(boolean beaten) {
    AtomicInteger searches = new AtomicInteger();
    Estimate estimate =
        resume(
            KnownMarket.TRUTH,
            new ScriptedOptimizer(
                (problem, tolerance) -> {
                  if (searches.incrementAndGet() > 1) {
                    return KnownMarket.SQP.minimize(problem, tolerance);
                  }
                  Vector x =
                      Vector.of(
                          problem.start().size(), k -> problem.start().get(k) + (beaten ? 0.2 : 0));
                  return new Solution(
                      problem.at(x).orElseThrow(),
                      beaten ? Solution.Status.CONVERGED : Solution.Status.STALLED,
                      1,
                      1);
                }));
    assertIsTheTruth(estimate.model());
    assertThat(estimate.search().converged()).isTrue();
  }

  @Test
  void acceptsAPointOfTheOptimizersOwnMakingAndReportsItsStall() {
    Estimate estimate =
        fit(
            KnownMarket.GAMMA,
            KnownMarket.PRICER,
            new ScriptedOptimizer(
                (problem, tolerance) -> {
                  Point found = KnownMarket.SQP.minimize(problem, tolerance).point();
                  return new Solution(
                      Point.of(found.x(), found.value(), found.constraints()),
                      Solution.Status.STALLED,
                      1,
                      1);
                }));
    assertIsTheTruth(estimate.model());
    assertThat(estimate.search().converged()).isFalse();
    assertThat(estimate.notes()).singleElement().asString().contains("did not converge", "STALLED");
  }

  @Test
  void restoresTheEsscherConditionOfAPointThatLeftIt() {
    Model model =
        resume(
                KnownMarket.TRUTH,
                new ScriptedOptimizer(
                    (problem, tolerance) ->
                        new Solution(
                            problem
                                .at(problem.start())
                                .orElseThrow()
                                .withBlock(0, Vector.of(-4, -4.5))
                                .orElseThrow(),
                            Solution.Status.CONVERGED,
                            1,
                            1)))
            .model();
    Measure historical = model.historical().orElseThrow();
    Model linked =
        new EsscherLink(model)
            .toRiskNeutral(
                NamedClock.of(KnownMarket.GAMMA, historical.clock()),
                model.mu().orElseThrow(),
                historical.theta(),
                KnownMarket.CARRY);
    assertThat(model.h().orElseThrow().toArray())
        .containsExactly(linked.h().orElseThrow().toArray(), within(1e-9));
  }

  @Test
  void statesAndChainsWhyNoStartWorked() {
    NoSolutionException cause = new NoSolutionException("The strip is too narrow.");
    assertThatThrownBy(() -> fit(KnownMarket.GAMMA, failing(cause), KnownMarket.SQP))
        .isInstanceOf(NoSolutionException.class)
        .hasMessageContaining("The strip is too narrow.")
        .satisfies(failure -> assertThat(failure.getSuppressed()).containsExactly(cause, cause))
        .cause()
        .isSameAs(cause);
  }

  @Test
  void chainsTheFamilysRefusalOfEveryTilt() {
    InvalidInputException refusal = new InvalidInputException("The rate must equal the shape.");
    Subordinator family =
        new WatchedFamily(
            values -> {
              if (values[0] != values[1]) {
                throw refusal;
              }
            });
    assertThatThrownBy(() -> fit(family, KnownMarket.PRICER, KnownMarket.SQP))
        .isInstanceOf(NoSolutionException.class)
        .hasMessageContaining("must equal the shape")
        .rootCause()
        .isSameAs(refusal);
  }

  @Test
  void chainsTheOptimizersOwnFailure() {
    NoSolutionException cause = new NoSolutionException("The search broke down.");
    assertThatThrownBy(
            () ->
                fit(
                    KnownMarket.GAMMA,
                    KnownMarket.PRICER,
                    new ScriptedOptimizer(
                        (problem, tolerance) -> {
                          throw cause;
                        })))
        .cause()
        .isSameAs(cause);
  }

  @Test
  void warnsWhyTheLastSearchFailed() {
    Estimate estimate =
        fit(
            KnownMarket.GAMMA,
            KnownMarket.PRICER,
            new ScriptedOptimizer(
                (problem, tolerance) -> {
                  if (tolerance < 1e-4) {
                    throw new NoSolutionException("Too fine.");
                  }
                  return KnownMarket.SQP.minimize(problem, tolerance);
                }));
    assertThat(estimate.warnings()).singleElement().asString().contains("rough-fit", "Too fine.");
  }

  @Test
  void losesOnlyTheStartThatTheFamilyRefuses() {
    AtomicInteger refusals = new AtomicInteger();
    Subordinator family =
        new WatchedFamily(
            values -> {
              if (values[0] > 20) {
                refusals.incrementAndGet();
                throw new InvalidInputException("Too calm.");
              }
            });
    assertIsTheTruth(fit(family, KnownMarket.PRICER, KnownMarket.SQP).model());
    assertThat(refusals).hasPositiveValue();
  }

  static Stream<RuntimeException> bugs() {
    return Stream.of(
        new InvalidInputException("A bug."),
        new IllegalStateException(),
        new CancellationException());
  }

  @ParameterizedTest
  @MethodSource("bugs")
  void letsAPricersOrAListenersBugThrough(RuntimeException bug) {
    assertThatThrownBy(() -> fit(KnownMarket.GAMMA, failing(bug), KnownMarket.SQP)).isSameAs(bug);
    CalibrationTask task =
        KnownMarket.task(
            KnownMarket.DATA,
            KnownMarket.GAMMA,
            KnownMarket.PRICER,
            KnownMarket.SQP,
            Optional.empty(),
            line -> {
              throw bug;
            });
    assertThatThrownBy(() -> new DoubleCalibrator().calibrate(task)).isSameAs(bug);
  }

  @Test
  void letsAFamilysBugThrough() {
    IllegalStateException bug = new IllegalStateException();
    assertThatThrownBy(
            () ->
                fit(
                    new WatchedFamily(
                        values -> {
                          if (values[0] < 1.9) {
                            throw bug;
                          }
                        }),
                    KnownMarket.PRICER,
                    KnownMarket.SQP))
        .isSameAs(bug);
  }

  @Test
  void marksABlockAsUndefinedOnlyIfItHasNoSolution() {
    FixedInputs inputs = FixedInputs.of(KnownMarket.task(KnownMarket.GAMMA));
    Vector x = StartingPoints.usual(inputs);
    JointPoint point = new JointProblem(inputs, x).evaluate(x);
    Function<RuntimeException, Optional<Point>> move =
        failure ->
            new JointPoint(
                    inputs,
                    x,
                    point.condition(),
                    point.grid(),
                    point.margin(),
                    failing(failure)
                        .on(point.condition().clocks().riskNeutral().clock(), List.of()),
                    point.fits())
                .withBlock(0, Vector.of(0, -4));
    assertThat(move.apply(new NoSolutionException("No price."))).isEmpty();
    bugs().forEach(bug -> assertThatThrownBy(() -> move.apply(bug)).isSameAs(bug));
  }

  @Test
  void stopsAtTheFirstEvaluationAfterAnInterrupt() {
    AtomicInteger clocks = new AtomicInteger();
    // This search runs no tasks of its own, and never looks at the flag.
    Optimizer blind =
        new ScriptedOptimizer(
            (problem, tolerance) -> {
              Thread.currentThread().interrupt();
              clocks.set(0);
              problem.at(problem.start());
              throw new AssertionError("The search ran on.");
            });
    assertThatThrownBy(
            () ->
                fit(
                    new WatchedFamily(values -> clocks.incrementAndGet()),
                    KnownMarket.PRICER,
                    blind))
        .isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(clocks).as("the historical clock, and no tilted one").hasValue(1);
  }
}
