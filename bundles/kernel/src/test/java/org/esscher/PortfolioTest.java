package org.esscher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.within;
import static org.esscher.Fixtures.ESSCHER;
import static org.esscher.Fixtures.MEANS;
import static org.esscher.Fixtures.NIG;
import static org.esscher.Fixtures.NORMAL;
import static org.esscher.Fixtures.SIGMA;
import static org.esscher.Fixtures.STANDARD;
import static org.esscher.Fixtures.close;
import static org.esscher.Fixtures.model;
import static org.esscher.Fixtures.refused;
import static org.esscher.Fixtures.unsolved;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.linear.MatrixUtils;
import org.esscher.api.ClockSpec;
import org.esscher.api.Matrix;
import org.esscher.api.Model;
import org.esscher.api.Vector;
import org.esscher.spi.RiskMeasure;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Our rules against closed forms and the conditions of optimality. */
class PortfolioTest {
  private static final Model MODEL = model(NORMAL, 0.3, 0);
  private static final Model SKEWED = model(NIG, 0.3, -0.15);
  private static final Vector ONES = Vector.of(1, 1, 1);
  private static final Vector YEARLY = Vector.of(3, j -> 252 * MEANS.get(j));
  private static final Mandate FREE =
      Mandate.DEFAULT.withMeasure("std").withLimits(Limits.DEFAULT.withMinWeight(-1));

  private static double covariance(int i, int j) {
    return SIGMA.get(i) * SIGMA.get(j) * (i == j ? 1 : 0.3);
  }

  private static Vector solve(Matrix.Entry covariance, Vector right) {
    return Vector.of(
        MatrixUtils.inverse(MatrixUtils.createRealMatrix(Matrix.of(3, 3, covariance).toArray()))
            .operate(right.toArray()));
  }

  private static Vector solve(Vector right) {
    return solve(PortfolioTest::covariance, right);
  }

  private static double[] shares(Vector sizes) {
    return Vector.of(3, j -> sizes.get(j) / sizes.sum()).toArray();
  }

  private static Vector slopes(Vector weights, String measure, Outlook outlook) {
    return Vector.of(
        3,
        asset -> {
          DoubleUnaryOperator risk =
              step ->
                  ESSCHER
                      .catalogue()
                      .get(RiskMeasure.class, measure)
                      .of(
                          ESSCHER
                              .historicalLaw(SKEWED)
                              .portfolio(
                                  Vector.of(3, j -> weights.get(j) + (j == asset ? step : 0)),
                                  outlook.horizon()),
                          outlook.tail());
          return (risk.applyAsDouble(1e-4) - risk.applyAsDouble(-1e-4)) / 2e-4;
        });
  }

  @Test
  void theLeastDeviationIsMarkowitzs() {
    Portfolio least = ESSCHER.portfolio(MODEL, FREE);
    close(least.weights(), 1e-6, shares(solve(ONES)));
    assertThat(least.notes()).isEmpty();
    assertThat(least.trades()).isEmpty();
  }

  @Test
  void theLeastVarianceCountsTheVarianceOfTheClock() {
    Vector theta = SKEWED.historical().orElseThrow().theta();
    close(
        ESSCHER
            .portfolio(
                SKEWED,
                FREE.withMeasure("avar")
                    .withRule(Mandate.Rule.MIN_VARIANCE)
                    .withOutlook(new Outlook(0.05, 10)))
            .weights(),
        1e-6,
        shares(solve((i, j) -> covariance(i, j) + theta.get(i) * theta.get(j) / 1.21, ONES)));
  }

  /** Under the normal law, AVaR above the rate is a multiple of the deviation less the excess. */
  @ParameterizedTest
  @CsvSource({"std, 0.02", "avar, 0"})
  void theBestRatioIsTheTangencyPortfolio(String measure, double rate) {
    Portfolio best =
        ESSCHER.portfolio(
            MODEL, FREE.withMeasure(measure).withRule(Mandate.Rule.MAX_RATIO).withRiskFree(rate));
    close(best.weights(), 1e-5, shares(solve(Vector.of(3, j -> YEARLY.get(j) - rate))));
    assertThat(best.notes()).anyMatch(note -> note.contains("leans on estimated mean returns"));
  }

  @Test
  void underOneCorrelationRiskParityIsInverseVolatility() {
    close(
        ESSCHER.portfolio(MODEL, FREE.withRule(Mandate.Rule.RISK_PARITY)).weights(),
        1e-6,
        shares(Vector.of(3, j -> 1 / SIGMA.get(j))));
  }

  @Test
  void theLeastAvarOfASkewedLawHasEqualSlopes() {
    Outlook outlook = new Outlook(0.01, 5);
    Portfolio least = ESSCHER.portfolio(SKEWED, FREE.withMeasure("avar").withOutlook(outlook));
    double risk = least.risk("avar");
    close(slopes(least.weights(), "avar", outlook), 1e-5 * risk, risk, risk, risk);
  }

  @Test
  void aTargetReturnLiesOnMertonsHyperbola() {
    double a = ONES.dot(solve(ONES));
    double b = ONES.dot(solve(YEARLY));
    double c = YEARLY.dot(solve(YEARLY));
    Portfolio aimed = ESSCHER.portfolio(MODEL, FREE.withTargetReturn(0.11));
    assertThat(aimed.yearlyReturn()).isCloseTo(0.11, within(1e-12));
    assertThat(aimed.risk("std"))
        .isCloseTo(
            Math.sqrt((a * 0.11 * 0.11 - 2 * b * 0.11 + c) / (a * c - b * b)), within(1e-11));
    refused(
        () -> ESSCHER.portfolio(MODEL, Mandate.DEFAULT.withTargetReturn(0.16)),
        "They allow at most 15.12%");
  }

  @Test
  void theFrontierRunsInEqualStepsFromTheLeastRiskToTheHighestMean() {
    double least = YEARLY.dot(Vector.of(shares(solve(ONES))));
    double top = 0.8 * YEARLY.get(1) + 0.2 * YEARLY.get(0);
    List<Portfolio> frontier =
        ESSCHER.frontier(MODEL, Mandate.DEFAULT.withMeasure("std").withMaxWeight(0.8), 4);
    close(
        Vector.of(frontier.size(), k -> frontier.get(k).yearlyReturn()),
        1e-7,
        Vector.of(4, k -> least + (top - least) * k / 3).toArray());
    close(
        frontier.get(1).weights(),
        1e-6,
        ESSCHER
            .portfolio(MODEL, FREE.withTargetReturn(least + (top - least) / 3))
            .weights()
            .toArray());
    close(frontier.get(3).weights(), 1e-14, 0.2, 0.8, 0);
  }

  @Test
  void aFrontierWithoutChoiceIsOnePoint() {
    Selection fixed =
        ESSCHER.select(
            MODEL,
            Request.DEFAULT.withMandate(Mandate.DEFAULT.withMaxWeight(1.0 / 3)).withFrontier(5));
    assertThat(fixed.frontier()).hasSize(1);
    assertThat(fixed.notes()).anyMatch(note -> note.startsWith("The frontier is one point"));
    Selection free = ESSCHER.select(MODEL, Request.DEFAULT.withFrontier(2));
    assertThat(free.frontier()).hasSize(2);
    assertThat(free.notes()).singleElement().asString().startsWith("The frontier leans on");
    assertThat(Request.DEFAULT.withFrontier(1000).frontier()).hasValue(1000);
    refused(() -> Request.DEFAULT.withFrontier(1001), "2 to 1000 points");
    refused(() -> ESSCHER.frontier(MODEL, FREE, 1), "2 to 1000 points");
  }

  @Test
  void normalRisksHaveClosedForms() {
    Portfolio held = ESSCHER.risk(MODEL, Map.of("A", 0.75, "C", 0.25), new Outlook(0.01, 4));
    double mean = 4 * (0.75 * 4e-4 + 0.25 * 2e-4);
    double deviation =
        2
            * Math.sqrt(
                0.5625 * covariance(0, 0) + 0.375 * covariance(0, 2) + 0.0625 * covariance(2, 2));
    double z = 2.3263478740408408;
    assertThat(held.risk("var")).isCloseTo(z * deviation - mean, within(1e-10));
    assertThat(held.risk("avar"))
        .isCloseTo(STANDARD.density(z) / 0.01 * deviation - mean, within(1e-10));
    assertThat(held.yearlyReturn()).isCloseTo(63 * mean, within(1e-14));
    assertThat(held.weightsByAsset())
        .containsExactly(entry("A", 0.75), entry("B", 0.0), entry("C", 0.25));
    assertThat(held.contributionsByAsset("std").get("C"))
        .isCloseTo(
            4 * 0.25 * (0.75 * covariance(0, 2) + 0.25 * covariance(2, 2)) / deviation,
            within(1e-10));
    assertThat(held.notes()).isEmpty();
    refused(() -> held.contributionsByAsset("luck"), "Known: avar, evar, std, var.");
  }

  @Test
  void weightsByNameAreChecked() {
    assertThat(ESSCHER.risk(MODEL, Map.of("A", 0.5), Outlook.DEFAULT).notes())
        .containsExactly("The weights add up to 0.5, not 1. They are used as given.");
    refused(() -> ESSCHER.risk(MODEL, Map.of("AA", 1.0), Outlook.DEFAULT), "weights names AA,");
  }

  @Test
  void contributionsAreWeightsTimesSlopes() {
    Vector weights = Vector.of(0.7, -0.2, 0.5);
    Outlook outlook = new Outlook(0.01, 5);
    ESSCHER
        .risk(SKEWED, weights, outlook)
        .contributions()
        .forEach(
            (measure, parts) -> {
              Vector slopes = slopes(weights, measure, outlook);
              close(parts, 1e-8, Vector.of(3, j -> weights.get(j) * slopes.get(j)).toArray());
            });
  }

  @Test
  void aRiskWithoutItsMomentsIsInfiniteAndCannotBeMinimised() {
    Model student =
        model(new ClockSpec("gig", Map.of("epsilon", -2.5, "chi", 3.0, "psi", 0.0)), 0, 0);
    Portfolio held = ESSCHER.risk(student, Vector.of(1, 0, 0), Outlook.DEFAULT);
    assertThat(held.risk("evar")).isInfinite();
    assertThat(held.contributionsByAsset("evar").get("A")).isNaN();
    assertThat(held.notes()).singleElement().asString().contains("evar is infinite");
    unsolved(() -> ESSCHER.portfolio(student, FREE.withMeasure("evar")), "evar is not finite");
    refused(() -> ESSCHER.portfolio(MODEL, FREE.withMeasure("var")), "var is not convex");
  }
}
