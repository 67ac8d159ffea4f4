package org.esscher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.esscher.Fixtures.ESSCHER;
import static org.esscher.Fixtures.MEANS;
import static org.esscher.Fixtures.NAMES;
import static org.esscher.Fixtures.NORMAL;
import static org.esscher.Fixtures.SIGMA;
import static org.esscher.Fixtures.close;
import static org.esscher.Fixtures.model;
import static org.esscher.Fixtures.refused;
import static org.esscher.Fixtures.rule;

import java.util.List;
import java.util.Map;
import org.esscher.api.Interval;
import org.esscher.api.Model;
import org.esscher.api.Remedy;
import org.esscher.api.Vector;
import org.esscher.spi.Allocation;
import org.esscher.spi.AllocationRule;
import org.junit.jupiter.api.Test;

/** Limits, trades and costs. Without correlation, free weights go as precisions: 16, 9 and 36. */
class LimitsTest {
  private static final double FAR = Double.POSITIVE_INFINITY;
  private static final Model MODEL = model(NORMAL, 0, 0);
  private static final Mandate LEAST = Mandate.DEFAULT.withRule(Mandate.Rule.MIN_VARIANCE);
  private static final Limits LONG = Limits.DEFAULT;

  private static Vector least(Limits limits) {
    return ESSCHER.portfolio(MODEL, LEAST.withLimits(limits)).weights();
  }

  private static void conflict(Limits limits, String phrase) {
    refused(
        () ->
            ESSCHER.requireFeasible(LEAST.withLimits(limits).withHoldings(Map.of("A", 1.0)), NAMES),
        phrase);
  }

  @Test
  void aBindingLimitIsMetExactlyAndTheRestIsSharedByPrecision() {
    close(least(LONG), 1e-6, 16.0 / 61, 9.0 / 61, 36.0 / 61);
    close(least(LONG.withMaxWeight(0.5)), 1e-6, 0.32, 0.18, 0.5);
    assertThat(least(LONG.withMinWeight(0.1).withMaxWeight(0.45)).get(2)).isEqualTo(0.45);
    close(least(LONG.withMinWeight(0.22)), 1e-6, 0.24, 0.22, 0.54);
    close(least(LONG.withBounds("B", new Interval(0.35, FAR))), 1e-6, 0.2, 0.35, 0.45);
    close(
        least(LONG.withGroup("pair", List.of("A", "B"), new Interval(0.75, 0.9))),
        1e-6,
        0.48,
        0.27,
        0.25);
    close(
        least(LONG.withGroup("pair", List.of("A", "C"), new Interval(-FAR, 0.65))),
        1e-6,
        0.2,
        0.35,
        0.45);
  }

  @Test
  void anOwnBoundWinsOverTheCommonOne() {
    close(
        least(LONG.withMaxWeight(0.3).withBounds("C", new Interval(-FAR, 0.55))),
        1e-6,
        0.288,
        0.162,
        0.55);
    close(least(LONG.withBounds("B", new Interval(-0.3, -0.3))), 1e-6, 0.4, -0.3, 0.9);
  }

  @Test
  void aGrossLimitOpensShortSalesAndBoundsThem() {
    Esscher greedy = rule(AllocationRule.Basis.COVARIANCE, Allocation::highestReturn);
    close(
        greedy.portfolio(MODEL, LEAST.withRule("own").withLimits(LONG.withMaxGross(1.6))).weights(),
        1e-12,
        0.3,
        1,
        -0.3);
    assertThat(LONG.withMaxGross(1).floor(3)).isZero();
    assertThat(LONG.withMaxGross(1.6).floor(20)).isEqualTo(-0.1);
    assertThat(LONG.cap(19)).isEqualTo(1);
  }

  @Test
  void turnoverCountsTheSaleOfWhatTheModelLacks() {
    Portfolio next =
        ESSCHER.portfolio(
            MODEL,
            LEAST
                .withLimits(LONG.withMaxTurnover(0.4))
                .withHoldings(Map.of("A", 0.25, "B", 0.65, "GONE", 0.1)));
    close(next.weights(), 1e-12, 0.25, 0.55, 0.2);
    Trades trades = next.trades().orElseThrow();
    assertThat(trades.changes()).containsOnlyKeys("B", "C", "GONE").containsEntry("GONE", -0.1);
    assertThat(trades.changes().get("B")).isCloseTo(-0.1, within(1e-12));
    assertThat(trades.turnover()).isCloseTo(0.4, within(1e-12));
    assertThat(next.notes())
        .containsExactly("These holdings are not in the model, and so are sold: GONE.");
  }

  @Test
  void tradingStopsWhereItsGainEqualsItsCost() {
    Mandate costly =
        LEAST.withOutlook(new Outlook(0.05, 4)).withHoldings(Map.of("B", 1.0)).withCost(0.004);
    Portfolio next = ESSCHER.portfolio(MODEL, costly);
    Vector slopes =
        Vector.of(3, j -> 4 * next.weights().get(j) * Math.pow(SIGMA.get(j), 2) / next.risk("std"));
    close(slopes, 1e-7, slopes.get(1) - 0.008, slopes.get(1), slopes.get(1) - 0.008);
    assertThat(next.trades().orElseThrow().cost())
        .isCloseTo(0.008 * (1 - next.weights().get(1)), within(1e-15));
    assertThat(next.notes()).isEmpty();
    assertThat(ESSCHER.portfolio(MODEL, costly.withCost(0.1)).weights())
        .isEqualTo(Vector.of(0, 1, 0));
    assertThat(ESSCHER.portfolio(MODEL, costly.withRule(Mandate.Rule.EQUAL_WEIGHT)).notes())
        .containsExactly("Costs are reported, but play no part in picking equal-weight weights.");
  }

  @Test
  void theBestRatioTakesCostsOffTheReturn() {
    Portfolio best =
        ESSCHER.portfolio(
            MODEL,
            LEAST
                .withRule(Mandate.Rule.MAX_RATIO)
                .withMeasure("std")
                .withHoldings(Map.of("B", 1.0))
                .withCost(2e-5));
    Vector w = best.weights();
    double ratio = (MEANS.dot(w) - 4e-5 * (1 - w.get(1))) / best.risk("std");
    // At the best ratio, each asset's net mean exceeds the price of its risk by the same amount.
    Vector gains =
        Vector.of(
            3,
            j ->
                MEANS.get(j)
                    - (j == 1 ? -2e-5 : 2e-5)
                    - ratio * w.get(j) * Math.pow(SIGMA.get(j), 2) / best.risk("std"));
    close(gains, 1e-8, gains.get(1), gains.get(1), gains.get(1));
    assertThat(best.notes()).noneMatch(note -> note.contains("play no part"));
  }

  @Test
  void equalWeightsGoAsNearAsTheLimitsAllow() {
    close(ESSCHER.equalWeights(NAMES, LEAST), 0, 1.0 / 3, 1.0 / 3, 1.0 / 3);
    close(
        ESSCHER.equalWeights(
            NAMES,
            LEAST.withLimits(LONG.withGroup("pair", List.of("A", "B"), new Interval(0, 0.2)))),
        1e-8,
        0.1,
        0.1,
        0.8);
  }

  @Test
  void aConflictNamesOnlyTheLimitsThatTakePart() {
    conflict(
        LONG.withMaxWeight(0.3),
        "add up to 0.9, so the weights cannot add up to 1. Raise the largest weight to at least 0.3334.");
    conflict(LONG.withMaxWeight(0.3).withBounds("A", new Interval(0, 0.1)), "Raise some.");
    conflict(LONG.withMinWeight(0.4), "limits: each weight at least 40%. Loosen");
    conflict(
        LONG.withMaxWeight(0.5).withBounds("A", new Interval(0.6, FAR)),
        "limits: each weight at most 50%, A at least 60%. Loosen");
    conflict(
        LONG.withGroup("x", List.of("A"), new Interval(0.6, FAR))
            .withGroup("y", List.of("B"), new Interval(0.5, FAR))
            .withGroup("z", List.of("C"), new Interval(-FAR, 0.5)),
        "limits: no short sales, the group x at least 60%, the group y at least 50%. Loosen");
    conflict(
        LONG.withBounds("A", new Interval(-0.3, -0.2)).withMaxGross(1.2),
        "limits: A from -30% to -20%, gross exposure at most 120%. Loosen");
    conflict(
        LONG.withMaxWeight(0.5).withMaxTurnover(0.9),
        "limits: each weight at most 50%, turnover at most 90%. Loosen");
    conflict(LONG.withBounds("AA", new Interval(0, 0)), "The limits name AA,");
    conflict(LONG.withGroup("x", List.of("D"), Interval.ALL), "The limits name D,");
    refused(
        () -> ESSCHER.requireFeasible(LEAST.withCost(0.01), NAMES),
        "present holdings",
        Remedy.GIVE_HOLDINGS);
  }

  @Test
  void aPercentageIsNotTakenForAShare() {
    refused(() -> LONG.withMaxWeight(10), "Write 10% as 0.1");
    refused(() -> LONG.withMinWeight(-10), "The least weight");
    refused(() -> LONG.withMaxGross(160), "The gross exposure");
    refused(() -> LONG.withMaxTurnover(20), "The turnover");
    refused(() -> LONG.withBounds("A", new Interval(0, 5)), "The bound on A");
    refused(() -> LONG.withGroup("x", NAMES, new Interval(0, 30)), "The limit on x");
    refused(() -> LEAST.withTargetReturn(8), "The target return");
    refused(() -> LEAST.withRiskFree(4), "The risk-free rate");
    refused(() -> LEAST.withHoldings(Map.of("A", Double.NaN)), "finite");
  }

  @Test
  void aMandateSaysWhatItAsksAndAFirstPurchaseIsFree() {
    Mandate mandate =
        Mandate.DEFAULT
            .withMeasure("evar")
            .withLimits(
                LONG.withGroup("x", NAMES, Interval.ALL)
                    .withGroup("y", NAMES, new Interval(0, 1))
                    .withGroup("x", NAMES, new Interval(0.5, FAR))
                    .withMaxTurnover(0.2))
            .withTargetReturn(0.05)
            .withCost(0.001)
            .withHoldings(Map.of("A", 1.0));
    assertThat(mandate.describe(20))
        .isEqualTo(
            "no short sales; each weight at most 10%; the group y from 0% to 100%; the group x at least 50%; turnover at most 20%; risk measure evar; mean return at least 5% a year; costs of 0.1% weighed");
    assertThat(LEAST.withMeasure("evar").describe(3)).isEqualTo("no short sales");
    assertThat(mandate.forFirstPurchase().needsHoldings()).isFalse();
    assertThat(mandate.forFirstPurchase().limits().groups()).isEqualTo(mandate.limits().groups());
  }

  @Test
  void aGrossLimitHoldsWhenHoldingsCountToo() {
    Mandate held =
        LEAST
            .withRule("own")
            .withLimits(LONG.withMaxGross(1.6).withMaxTurnover(4))
            .withHoldings(Map.of("A", 0.5, "B", 0.2, "C", 0.3));
    close(
        rule(AllocationRule.Basis.COVARIANCE, Allocation::highestReturn)
            .portfolio(MODEL, held)
            .weights(),
        1e-12,
        0.3,
        1,
        -0.3);
  }
}
