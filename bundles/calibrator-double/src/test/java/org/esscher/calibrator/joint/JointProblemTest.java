package org.esscher.calibrator.joint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.esscher.api.Measure;
import org.esscher.api.Model;
import org.esscher.api.Quote;
import org.esscher.api.ReturnLaw;
import org.esscher.api.Vector;
import org.esscher.law.ClockGrid;
import org.esscher.law.EsscherLink;
import org.esscher.law.NamedClock;
import org.esscher.spi.Expansion;
import org.esscher.spi.Point;
import org.esscher.subordinator.gig.InverseGaussian;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JointProblemTest {
  /** The shape, the tilt, and then each asset's beta and log sigma. It is far from the minimum. */
  private static final Vector X = Vector.of(0.9, 0.3, -1, -4.5, -3, -4, 2, -4.1);

  private static final double STEP = 1e-5;

  private FixedInputs inputs = FixedInputs.of(KnownMarket.task(KnownMarket.GAMMA));
  private final JointProblem problem = new JointProblem(inputs, X);

  @Test
  void addsThePricingErrorsAndTheWeightedDistancesOfItsModel() {
    JointPoint point = problem.evaluate(X);
    Model model = point.model();
    double expected = 0;
    for (int j = 0; j < 3; j++) {
      for (Quote quote : KnownMarket.DATA.quotes().get(j)) {
        expected +=
            Math.abs(
                    KnownMarket.impliedVol(model, j, quote.maturity(), quote.moneyness())
                            / quote.impliedVol()
                        - 1)
                / 6;
      }
      double[] sorted = KnownMarket.DATA.returns().column(j).toArray();
      Arrays.sort(sorted);
      ReturnLaw law = KnownMarket.margin(model, j);
      double distance = 0;
      for (int i = 0; i < sorted.length; i++) {
        double gap = law.cdf(sorted[i]) - (double) i / sorted.length;
        distance = Math.max(distance, Math.max(gap, 1.0 / sorted.length - gap));
      }
      expected += KnownMarket.KS_WEIGHT * distance;
    }
    assertThat(point.value()).isCloseTo(expected, within(2e-5));
  }

  @Test
  void movesToAModelThatIsItsOwnEsscherTransform() {
    Model model = problem.evaluate(X).model();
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
    assertThat(problem.equalities()).isOne();
  }

  @Test
  void movesAlongTheConstraintsGradient() {
    Vector moved = problem.evaluate(X).x();
    Vector gradient = unrestored(X).expand().orElseThrow().constraintGradients().get(0);
    double length = (moved.get(1) - X.get(1)) / gradient.get(1);
    for (int k = 0; k < X.size(); k++) {
      boolean moves = k == 1 || (k > 0 && k % 2 == 0);
      assertThat(moved.get(k) - X.get(k))
          .isCloseTo(moves ? length * gradient.get(k) : 0, within(1e-6));
    }
  }

  @Test
  void isUndefinedFarFromEveryTransform() {
    assertThat(problem.at(Vector.of(0.9, -300, -1, -4.5, -3, -4, 2, -4.1))).isEmpty();
  }

  @Test
  void replacesOneBlockAsAWholeEvaluationWould() {
    Point replaced = unrestored(X).withBlock(1, Vector.of(-2, -3.9)).orElseThrow();
    Point whole = unrestored(Vector.of(0.9, 0.3, -1, -4.5, -2, -3.9, 2, -4.1));
    assertThat(replaced.x().toArray()).containsExactly(whole.x().toArray(), within(1e-14));
    assertThat(replaced.value()).isEqualTo(whole.value());
    assertThat(replaced.constraints()).isEqualTo(whole.constraints());
  }

  @Test
  void hasTheDerivativesOfItsValuesAndItsConstraint() {
    JointPoint point = unrestored(X);
    Expansion expansion = point.expand().orElseThrow();
    for (int j = 0; j < 3; j++) {
      int asset = j;
      Expansion.Term term = expansion.terms().get(j);
      assertThat(
              term.kinks().stream().mapToDouble(kink -> kink.weight() * leader(kink).value()).sum())
          .isCloseTo(point.fits().get(j).value(), within(1e-14));
      for (int k = 0; k < 4; k++) {
        int own = k;
        assertThat(
                term.kinks().stream()
                    .mapToDouble(kink -> kink.weight() * leader(kink).gradient().get(own))
                    .sum())
            .isCloseTo(
                difference(
                    X, problem.blocks().index(j, k), x -> unrestored(x).fits().get(asset).value()),
                within(2e-4));
      }
    }
    for (int k = 0; k < X.size(); k++) {
      assertThat(expansion.constraintGradients().get(0).get(k))
          .isCloseTo(difference(X, k, x -> unrestored(x).constraints().get(0)), within(1e-6));
    }
  }

  @Test
  void holdsBetaWhereTheExpectedPriceIsFiniteAndTellsTheOptimizer() {
    // On so heavy a clock, the first asset's beta is above its ceiling.
    inputs = FixedInputs.of(KnownMarket.task(new InverseGaussian()));
    Vector x = Vector.of(-2.5, 0.3, 100, -4.5, -3, -4, -2, -4.1);
    JointPoint point = unrestored(x);
    AssetParameters held = point.condition().parameters().get(0);
    assertThat(held.pole())
        .isCloseTo(
            0.999 * point.condition().clocks().riskNeutral().clock().edge(),
            withinPercentage(1e-8));
    List<Expansion.Kink> kinks = point.expand().orElseThrow().terms().get(0).kinks();
    Expansion.Piece excess = kinks.get(kinks.size() - 1).pieces().get(0);
    assertThat(excess.value()).isCloseTo(0, within(1e-12));
    Point below =
        point
            .withBlock(0, Vector.of(held.beta() / AssetParameters.BETA_UNIT - 0.5, x.get(3)))
            .orElseThrow();
    List<Expansion.Kink> slack = below.expand().orElseThrow().terms().get(0).kinks();
    assertThat(slack.get(slack.size() - 1).pieces().get(0).value()).isCloseTo(-0.5, within(1e-12));
    for (int k = 0; k < 4; k++) {
      assertThat(excess.gradient().get(k))
          .isCloseTo(
              difference(
                  x, k, y -> y.get(2) - parameters(y).get(0).beta() / AssetParameters.BETA_UNIT),
              within(1e-3));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {-3, 0, 19, 25})
  void mapsTheTiltToItsCoordinateAndBack(double coordinate) {
    NamedClock clock = inputs.space().at(Vector.of(Math.log(2)));
    ClockPair clocks = ClockPair.of(clock, coordinate);
    assertThat(clocks.tilt()).isLessThan(2);
    assertThat(ClockPair.coordinate(clock.clock(), clocks.tilt()))
        .isCloseTo(coordinate, within(1e-9));
    assertThat(clocks.tiltSlope())
        .isCloseTo(
            difference(Vector.of(coordinate), 0, x -> ClockPair.of(clock, x.get(0)).tilt()),
            within(1e-9));
    assertThat(ClockPair.coordinate(clock.clock(), 2.5)).isCloseTo(31, within(1e-12));
  }

  private ClockPair clocks(Vector x) {
    return ClockPair.of(inputs.space().at(x), x.get(1));
  }

  private List<AssetParameters> parameters(Vector x) {
    return IntStream.range(0, 3)
        .mapToObj(
            j ->
                AssetParameters.of(
                    inputs.assets().get(j),
                    clocks(x),
                    AssetParameters.BETA_UNIT * x.get(2 + 2 * j),
                    Math.exp(x.get(3 + 2 * j))))
        .toList();
  }

  /** Evaluates a point where it is, without restoring the Esscher condition. */
  private JointPoint unrestored(Vector x) {
    return JointPoint.of(
        inputs,
        x,
        new EsscherCondition(clocks(x), parameters(x), inputs.precision()),
        ClockGrid.of(clocks(x).historical().clock(), ClockGrid.Demand.bounded(1e-10, 0.3)));
  }

  private static Expansion.Piece leader(Expansion.Kink kink) {
    return Collections.max(kink.pieces(), (a, b) -> Double.compare(a.value(), b.value()));
  }

  private static double difference(Vector x, int variable, ToDoubleFunction<Vector> function) {
    DoubleUnaryOperator moved =
        step ->
            function.applyAsDouble(Vector.of(x.size(), k -> x.get(k) + (k == variable ? step : 0)));
    return (moved.applyAsDouble(STEP) - moved.applyAsDouble(-STEP)) / (2 * STEP);
  }
}
