package org.esscher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.esscher.api.Interval;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Model;
import org.esscher.api.Vector;
import org.esscher.law.JointLaw;
import org.esscher.numerics.Cholesky;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Each objective and limit, against a closed form, the optimality conditions or a linear programme
 * over scenarios.
 */
class MandateTest {
  private static final Esscher ESSCHER = Esscher.load();
  private static final Model MODEL = Fixtures.simulated("mnig", 6, 10);
  private static final JointLaw LAW = ESSCHER.historicalLaw(MODEL);
  private static final List<String> ASSETS = MODEL.assets();
  private static final Vector ONES = Vector.of(6, j -> 1);
  private static final Vector MEANS = Vector.of(6, j -> 252 * LAW.mean().get(j));
  private static final Cholesky COVARIANCE = JointLaw.factor(LAW.covariance());
  private static final Mandate FREE =
      Mandate.DEFAULT.withMeasure("std").withLimits(Limits.DEFAULT.withMinWeight(-1));
  private static final Map<String, Double> HELD =
      Map.of("SIM01", 0.4, "SIM02", 0.3, "SIM03", 0.1, "SIM06", 0.15, "GONE", 0.05);

  private static double[] normalised(Vector weights) {
    return Vector.of(6, j -> weights.get(j) / weights.sum()).toArray();
  }

  @Test
  void theLeastDeviationWithShortSalesIsMarkowitzs() {
    assertThat(ESSCHER.portfolio(MODEL, FREE).weights().toArray())
        .containsExactly(normalised(COVARIANCE.solve(ONES)), within(1e-5));
  }

  @Test
  void theBestRatioIsTheTangencyPortfolio() {
    Portfolio best =
        ESSCHER.portfolio(MODEL, FREE.withRule(Mandate.Rule.MAX_RATIO).withRiskFree(0.01));
    assertThat(best.weights().toArray())
        .containsExactly(
            normalised(COVARIANCE.solve(Vector.of(6, j -> MEANS.get(j) - 0.01))), within(1e-5));
    assertThat(best.notes()).anyMatch(note -> note.contains("leans on estimated mean returns"));
  }

  @Test
  void theFrontierAndATargetReturnLieOnMertonsHyperbola() {
    double a = ONES.dot(COVARIANCE.solve(ONES));
    double b = ONES.dot(COVARIANCE.solve(MEANS));
    double c = MEANS.dot(COVARIANCE.solve(MEANS));
    List<Portfolio> points = new ArrayList<>(ESSCHER.frontier(MODEL, FREE, 30).subList(0, 8));
    points.add(ESSCHER.portfolio(MODEL, FREE.withTargetReturn(b / a + 0.004)));
    assertThat(points.get(8).yearlyReturn()).isCloseTo(b / a + 0.004, within(1e-10));
    for (Portfolio point : points) {
      double mean = point.yearlyReturn();
      assertThat(point.risk("std"))
          .isCloseTo(
              Math.sqrt((a * mean * mean - 2 * b * mean + c) / (a * c - b * b)),
              withinPercentage(1e-6));
    }
  }

  @Test
  void theCappedFrontierEndsOnTheHighestMeans() {
    double[] sorted = MEANS.toArray();
    Arrays.sort(sorted);
    List<Portfolio> frontier = ESSCHER.frontier(MODEL, Mandate.DEFAULT.withMaxWeight(0.4), 10);
    assertThat(frontier.get(9).yearlyReturn())
        .isCloseTo(0.4 * sorted[5] + 0.4 * sorted[4] + 0.2 * sorted[3], within(1e-12));
    assertThat(frontier).extracting(point -> point.risk("avar")).isSorted();
  }

  @ParameterizedTest
  @ValueSource(strings = {"avar", "evar", "std", "var"})
  void contributionsAreWeightsTimesDerivativesAndAddUp(String measure) {
    Vector weights = Vector.of(0.5, 0.3, -0.2, 0.1, 0, 0.3);
    Outlook outlook = new Outlook(0.01, 5);
    Portfolio portfolio = ESSCHER.risk(MODEL, weights, outlook);
    assertThat(portfolio.contributions().get(measure).sum())
        .isCloseTo(portfolio.risk(measure), within(1e-15));
    assertThat(portfolio.contributions().get(measure).toArray())
        .containsExactly(
            Vector.of(6, j -> weights.get(j) * slope(weights, j, measure, outlook)).toArray(),
            within(1e-8));
  }

  private static double slope(Vector weights, int asset, String measure, Outlook outlook) {
    DoubleUnaryOperator risk =
        step ->
            ESSCHER
                .risk(MODEL, Vector.of(6, j -> weights.get(j) + (j == asset ? step : 0)), outlook)
                .risk(measure);
    return (risk.applyAsDouble(1e-4) - risk.applyAsDouble(-1e-4)) / 2e-4;
  }

  @ParameterizedTest
  @CsvSource({"avar, sqp", "evar, sqp", "std, sqp", "avar, nelder-mead"})
  void theOptimalityConditionsHold(String measure, String optimizer) {
    Esscher esscher = ESSCHER.withOptimizer(optimizer);
    Vector least = esscher.portfolio(MODEL, FREE.withMeasure(measure)).weights();
    Vector parity =
        esscher
            .portfolio(
                MODEL, Mandate.DEFAULT.withMeasure(measure).withRule(Mandate.Rule.RISK_PARITY))
            .weights();
    Portfolio best =
        esscher.portfolio(
            MODEL, FREE.withMeasure(measure).withRule(Mandate.Rule.MAX_RATIO).withRiskFree(0));
    for (int j = 0; j < 6; j++) {
      assertThat(slope(least, j, measure, Outlook.DEFAULT))
          .isCloseTo(slope(least, 0, measure, Outlook.DEFAULT), withinPercentage(0.01));
      assertThat(parity.get(j) * slope(parity, j, measure, Outlook.DEFAULT))
          .isCloseTo(
              ESSCHER.risk(MODEL, parity, Outlook.DEFAULT).risk(measure) / 6,
              withinPercentage(0.01));
      assertThat(slope(best.weights(), j, measure, Outlook.DEFAULT) / MEANS.get(j))
          .isCloseTo(best.risk(measure) / best.yearlyReturn(), withinPercentage(0.01));
    }
  }

  static Stream<Mandate> mandates() {
    Limits shorts = Limits.DEFAULT.withMinWeight(-0.5);
    Interval most = new Interval(Double.NEGATIVE_INFINITY, 0.3);
    return Stream.of(
        Mandate.DEFAULT.withLimits(
            Limits.DEFAULT
                .withMaxWeight(0.3)
                .withBounds("SIM01", new Interval(0.2, 0.25))
                .withBounds("SIM04", new Interval(0, 0))),
        Mandate.DEFAULT.withLimits(shorts.withMaxGross(1.05)),
        Mandate.DEFAULT.withLimits(
            Limits.DEFAULT
                .withGroup("first", ASSETS.subList(0, 3), new Interval(0.8, 0.9))
                .withGroup("second", ASSETS.subList(1, 4), most)),
        Mandate.DEFAULT.withLimits(Limits.DEFAULT.withMaxTurnover(0.3)).withHoldings(HELD),
        Mandate.DEFAULT.withCost(0.002).withHoldings(HELD),
        Mandate.DEFAULT
            .withLimits(
                shorts
                    .withMaxGross(1.1)
                    .withMaxTurnover(0.9)
                    .withGroup("first", ASSETS.subList(0, 2), most))
            .withCost(0.0005)
            .withHoldings(HELD)
            .withTargetReturn(MEANS.sum() / 6));
  }

  /**
   * With 400,000 scenarios the sampling error of an AVaR is about 0.3%, and that of its minimiser
   * costs about its square.
   */
  @ParameterizedTest
  @MethodSource("mandates")
  void aLinearProgrammeOverScenariosFindsTheSamePortfolio(Mandate mandate) {
    Portfolio ours = ESSCHER.portfolio(MODEL, mandate);
    Vector theirs = new ScenarioProgramme(ASSETS, LAW, mandate).solve();
    assertThat(ours.weights().toArray()).containsExactly(theirs.toArray(), within(0.015));
    double traded =
        IntStream.range(0, 6)
                .mapToDouble(j -> Math.abs(theirs.get(j) - HELD.getOrDefault(ASSETS.get(j), 0.0)))
                .sum()
            + 0.05;
    double rival =
        ESSCHER.risk(MODEL, theirs, mandate.outlook()).risk("avar") + mandate.cost() * traded;
    assertThat(ours.risk("avar") + ours.trades().map(Trades::cost).orElse(0.0))
        .isBetween(0.9995 * rival, rival + 1e-9);
    assertThat(ESSCHER.withOptimizer("nelder-mead").portfolio(MODEL, mandate).weights().toArray())
        .containsExactly(ours.weights().toArray(), within(1e-3));
  }

  @Test
  void equalWeightsGoAsNearAsTheLimitsAllow() {
    Portfolio portfolio =
        ESSCHER.portfolio(
            MODEL,
            Mandate.DEFAULT
                .withRule(Mandate.Rule.EQUAL_WEIGHT)
                .withLimits(
                    Limits.DEFAULT.withGroup("pair", ASSETS.subList(0, 2), new Interval(0, 0.2))));
    assertThat(portfolio.weights().toArray())
        .containsExactly(new double[] {0.1, 0.1, 0.2, 0.2, 0.2, 0.2}, within(1e-8));
    assertThat(portfolio.notes()).containsExactly("The limits keep the weights from being equal.");
  }

  static Stream<Arguments> impossibleMandates() {
    double any = Double.POSITIVE_INFINITY;
    Limits capped = Limits.DEFAULT.withMaxWeight(0.2);
    return Stream.of(
        arguments(
            Limits.DEFAULT
                .withGroup("A", ASSETS.subList(0, 2), new Interval(0.6, any))
                .withGroup("B", ASSETS.subList(2, 3), new Interval(0.5, any))
                .withGroup("C", ASSETS.subList(3, 4), new Interval(-any, 0.5)),
            "limits: no short sales, the group A at least 60%, the group B at least 50%. Loosen"),
        arguments(
            capped.withGroup("A", ASSETS.subList(0, 2), new Interval(0.5, any)),
            "limits: each weight at most 20%, the group A at least 50%. Loosen"),
        arguments(
            Limits.DEFAULT.withBounds("SIM01", new Interval(-0.3, -0.2)).withMaxGross(1.2),
            "limits: SIM01 from -30% to -20%, gross exposure at most 120%. Loosen"),
        arguments(
            capped.withMaxTurnover(0.3),
            "limits: each weight at most 20%, turnover at most 30%. Loosen"),
        arguments(Limits.DEFAULT.withBounds("SIM1", new Interval(0, 0)), "The limits name SIM1"));
  }

  @ParameterizedTest
  @MethodSource("impossibleMandates")
  void anImpossibleMandateIsRefusedNamingWhatConflicts(Limits limits, String phrase) {
    Request request =
        Request.DEFAULT.withMandate(Mandate.DEFAULT.withLimits(limits).withHoldings(HELD));

    assertThatThrownBy(() -> ESSCHER.select(MODEL, request))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(phrase);
  }
}
