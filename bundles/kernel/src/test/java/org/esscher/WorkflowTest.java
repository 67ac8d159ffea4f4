package org.esscher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;
import static org.esscher.Fixtures.ESSCHER;
import static org.esscher.Fixtures.FIRST;
import static org.esscher.Fixtures.MEANS;
import static org.esscher.Fixtures.NORMAL;
import static org.esscher.Fixtures.SIGMA;
import static org.esscher.Fixtures.close;
import static org.esscher.Fixtures.filter;
import static org.esscher.Fixtures.market;
import static org.esscher.Fixtures.model;
import static org.esscher.Fixtures.refused;
import static org.esscher.Fixtures.unsolved;
import static org.esscher.Fixtures.weekly;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.esscher.api.Carry;
import org.esscher.api.Filter;
import org.esscher.api.Interval;
import org.esscher.api.Market;
import org.esscher.api.Matrix;
import org.esscher.api.Model;
import org.esscher.api.NoSolutionException;
import org.esscher.api.PriceHistory;
import org.esscher.api.Quote;
import org.esscher.api.Rates;
import org.esscher.api.Remedy;
import org.esscher.api.SmileHistory;
import org.esscher.api.Vector;
import org.esscher.api.Warning;
import org.junit.jupiter.api.Test;

/** The policies between a market and a portfolio, and what a workflow remembers. */
class WorkflowTest {
  private static final Mandate LEAST = Mandate.DEFAULT.withRule(Mandate.Rule.MIN_VARIANCE);
  private static final Request REQUEST =
      Request.DEFAULT
          .withWindow(Window.LATEST.withSize(8))
          .withCalibration(Calibration.of("normal"))
          .withMandate(LEAST);
  private final List<String> fits = new ArrayList<>();
  private final Esscher counted = ESSCHER.withProgress(fits::add);

  @Test
  void aSelectionHoldsEachStage() {
    Selection picked = ESSCHER.select(market(), REQUEST.withWindow(Window.LATEST.withSize(20)));
    assertThat(picked.snapshot().orElseThrow().date()).isEqualTo(FIRST.plusDays(16));
    close(picked.model().diffusion().sigma(), 1e-14, SIGMA.toArray());
    close(picked.portfolio().weights(), 1e-6, 16.0 / 61, 9.0 / 61, 36.0 / 61);
    assertThat(picked.mandate()).isEqualTo(LEAST.withMaxWeight(1).withRiskFree(0));
    assertThat(picked.frontier()).isEmpty();
    // Returns of two values are far from normal, and 16 are few for three weights.
    assertThat(picked.warnings()).map(Warning::code).containsExactly("poor-fit", "optimism");
    assertThat(picked.notes())
        .hasSize(5)
        .startsWith("The window holds only 16 of the 20 returns that were asked for.");
  }

  @Test
  void theDatesSetThePeriodsInAYearUnlessTheyAreGiven() {
    Selection weeks = ESSCHER.select(weekly(), REQUEST);
    assertThat(weeks.portfolio().yearlyReturn())
        .isCloseTo(52 * MEANS.dot(weeks.portfolio().weights()), within(1e-13));
    assertThat(weeks.warnings()).map(Warning::code).doesNotContain("periods-mismatch");
    Selection forced =
        ESSCHER.select(
            weekly(), REQUEST.withCalibration(REQUEST.calibration().withPeriodsPerYear(252)));
    assertThat(forced.model().periodsPerYear()).isEqualTo(252);
    assertThat(forced.warnings())
        .extracting(Warning::code)
        .containsExactly("periods-mismatch", "optimism");
    assertThat(forced.notes()).containsOnlyOnce(forced.warnings().get(0).message());
    assertThat(
            ESSCHER
                .select(
                    market(),
                    REQUEST.withCalibration(REQUEST.calibration().withPeriodsPerYear(365)))
                .warnings())
        .map(Warning::code)
        .containsExactly("optimism");
  }

  @Test
  void theRateIsTheMandatesOrElseThatOfTheWindowsLastDay() {
    Market rated =
        market().withRates(new Rates(new TreeMap<>(Map.of(FIRST, 0.02, FIRST.plusDays(13), 0.05))));
    Request best =
        REQUEST
            .withWindow(REQUEST.window().withDate(FIRST.plusDays(12)))
            .withMandate(LEAST.withRule(Mandate.Rule.MAX_RATIO).withMeasure("std"));
    Selection picked = ESSCHER.select(rated, best);
    Vector tangent = Vector.of(3, j -> (252 * MEANS.get(j) - 0.02) / Math.pow(SIGMA.get(j), 2));
    close(
        picked.portfolio().weights(),
        1e-5,
        Vector.of(3, j -> tangent.get(j) / tangent.sum()).toArray());
    assertThat(picked.mandate().riskFree()).hasValue(0.02);
    double error = 252 * picked.portfolio().risk("std") / Math.sqrt(8);
    assertThat(picked.notes())
        .anyMatch(
            note ->
                note.contains("standard error of about " + Math.round(1000 * error) / 10.0 + "%"));
    assertThat(
            ESSCHER
                .select(rated, REQUEST.withMandate(LEAST.withRiskFree(0.01)))
                .mandate()
                .riskFree())
        .hasValue(0.01);
    assertThat(
            ESSCHER
                .select(ESSCHER.toRiskNeutral(model(NORMAL, 0, 0), Carry.of(0.04, 3)), REQUEST)
                .mandate()
                .riskFree())
        .hasValue(0.04);
  }

  @Test
  void anUnconvergedFitIsRefusedButAGivenOneIsUsedWithAWarning() {
    Workflow workflow = ESSCHER.withOption("moments.verdict", "stalled").workflow(weekly());
    assertThatThrownBy(() -> workflow.select(REQUEST))
        .hasMessage(
            "The calibration did not converge, so no portfolio was picked. moments stalled.")
        .isInstanceOfSatisfying(
            NoSolutionException.class,
            failure -> assertThat(failure.remedies()).containsExactly(Remedy.USE_UNCONVERGED));
    unsolved(() -> weights(workflow, REQUEST), "did not converge");
    Model linked =
        ESSCHER.toHistorical(ESSCHER.toRiskNeutral(workflow.model(REQUEST), Carry.of(0, 3)), MEANS);
    Selection given = ESSCHER.select(linked, REQUEST);
    assertThat(given.snapshot()).isEmpty();
    assertThat(given.warnings()).extracting(Warning::code).containsExactly(Warning.NOT_CONVERGED);
  }

  @Test
  void anImpossibleMandateIsRefusedBeforeAnyFit() {
    Request pair = REQUEST.withWindow(REQUEST.window().withAssets(List.of("A", "B")));
    refused(
        () -> counted.select(market(), pair.withMandate(LEAST.withMaxWeight(0.4))),
        "The caps of 2 assets");
    refused(
        () ->
            counted.select(
                market(),
                pair.withMandate(
                    LEAST.withLimits(Limits.DEFAULT.withBounds("C", new Interval(0.1, 1))))),
        "demand a holding of C");
    refused(
        () ->
            counted.select(
                market(),
                pair.withMandate(
                    LEAST.withLimits(Limits.DEFAULT.withBounds("D", new Interval(0, 1))))),
        "The limits name D");
    refused(
        () -> counted.select(market(), pair.withMandate(LEAST.withRule("luck"))),
        "No rule 'luck'",
        Remedy.ADD_PLUGIN);
    assertThat(fits).isEmpty();
  }

  @Test
  void limitsOnAnAssetOutsideTheWindowLapse() {
    Limits limits =
        Limits.DEFAULT
            .withBounds("C", new Interval(0, 0.1))
            .withBounds("B", new Interval(0.1, 1))
            .withGroup("x", List.of("A", "C"), new Interval(0, 0.3));
    close(
        ESSCHER
            .workflow(market())
            .weights(
                REQUEST
                    .withWindow(REQUEST.window().withAssets(List.of("A", "B")))
                    .withMandate(LEAST.withLimits(limits)),
                note -> {},
                warning -> {}),
        1e-12,
        0.3,
        0.7);
  }

  @Test
  void requestsShareAFitOnlyIfAllItsInputsAgree() {
    Workflow workflow = counted.workflow(market());
    Model first = workflow.model(REQUEST);
    assertThat(workflow.select(REQUEST.withMandate(Mandate.DEFAULT)).model()).isSameAs(first);
    assertThat(fits).hasSize(1);
    workflow.model(REQUEST.withWindow(Window.LATEST));
    workflow.model(REQUEST.withCalibration(Calibration.of("mnig")));
    workflow.model(REQUEST.withStart(first));
    assertThat(fits)
        .containsExactly("moments cold", "moments cold", "moments cold", "moments warm");
  }

  @Test
  void quotesCanBeLeftUnread() {
    Workflow workflow =
        ESSCHER.workflow(
            market()
                .withRate(0.03)
                .withSmiles(
                    new SmileHistory(
                        new TreeMap<>(
                            Map.of(
                                FIRST.plusDays(16),
                                Map.of("A", List.of(new Quote(0.25, 1, 0.2))))))));
    assertThat(workflow.model(REQUEST).riskNeutral()).isPresent();
    assertThat(workflow.model(REQUEST.withoutQuotes()).riskNeutral()).isEmpty();
  }

  @Test
  void aFailureIsRememberedButACancellationIsNot() {
    AtomicInteger runs = new AtomicInteger();
    Workflow workflow =
        filter(
                task -> {
                  throw runs.incrementAndGet() == 1
                      ? new CancellationException()
                      : new NoSolutionException("No luck.");
                })
            .workflow(market());
    Request own = REQUEST.withCalibration(REQUEST.calibration().withFilter("own"));
    assertThatThrownBy(() -> workflow.model(own)).isInstanceOf(CancellationException.class);
    unsolved(() -> workflow.model(own), "No luck.");
    unsolved(() -> workflow.select(own), "No luck.");
    assertThat(runs).hasValue(2);
  }

  @Test
  void anInterruptDuringAFitEndsItAndLeavesTheWorkflowUsable() {
    AtomicBoolean first = new AtomicBoolean(true);
    Workflow workflow =
        ESSCHER
            .withThreads(2)
            .withProgress(
                line -> {
                  if (first.getAndSet(false)) {
                    Thread.currentThread().interrupt();
                  }
                })
            .workflow(market());
    Throwable failure = catchThrowable(() -> workflow.select(REQUEST));
    assertThat(Thread.interrupted()).isTrue();
    assertThat(failure).isInstanceOf(CancellationException.class);
    assertThat(weights(workflow, REQUEST)).isEqualTo(weights(ESSCHER.workflow(market()), REQUEST));
  }

  @Test
  void equalWeightsNeedAModelOnlyForATarget() {
    Mandate equal = LEAST.withRule(Mandate.Rule.EQUAL_WEIGHT);
    Workflow workflow = counted.workflow(market());
    close(weights(workflow, REQUEST.withMandate(equal)), 0, 1.0 / 3, 1.0 / 3, 1.0 / 3);
    assertThat(fits).isEmpty();
    close(
        weights(workflow, REQUEST.withMandate(equal.withTargetReturn(252 * 4.4e-4))),
        1e-7,
        1.0 / 3,
        1.0 / 3 + 0.1,
        1.0 / 3 - 0.1);
  }

  @Test
  void anOptionIsIdleUntilItsPluginRuns() {
    Workflow workflow = ESSCHER.withOption("ewma.decay", 0.9).workflow(market());
    workflow.select(REQUEST);
    assertThat(workflow.notesOnIdleOptions())
        .containsExactly("The option ewma.decay has no effect, because its plug-in was not used.");
    workflow.model(REQUEST.withCalibration(REQUEST.calibration().withFilter(Filter.EWMA)));
    assertThat(workflow.notesOnIdleOptions()).isEmpty();
  }

  private static Vector weights(Workflow workflow, Request request) {
    return workflow.weights(request, note -> {}, warning -> {});
  }

  @Test
  void aRuleWithoutAModelIsStillHeard() {
    List<String> notes = new ArrayList<>();
    Mandate bounded =
        Mandate.DEFAULT
            .withRule("equal-weight")
            .withLimits(Limits.DEFAULT.withBounds("A", new Interval(0.6, 1)));
    ESSCHER.workflow(market()).weights(REQUEST.withMandate(bounded), notes::add, warning -> {});
    assertThat(notes).containsExactly("The limits keep the weights from being equal.");
  }

  @Test
  void laterRowsDoNotSetThePeriodsOfAYear() {
    List<LocalDate> weeklyThenDaily =
        IntStream.range(0, 40)
            .mapToObj(k -> LocalDate.EPOCH.plusDays(k <= 10 ? 7 * k : 60 + k))
            .toList();
    Market market =
        Market.of(
            new PriceHistory(
                weeklyThenDaily, List.of("A"), Matrix.of(40, 1, (day, j) -> 100 + day % 3)));
    assertThat(Window.endingOn(weeklyThenDaily.get(10)).of(market).periodsPerYear()).isEqualTo(52);
  }
}
