package org.esscher.internal.setting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.reflect.RecordComponent;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.esscher.Calibration;
import org.esscher.Law;
import org.esscher.Limits;
import org.esscher.Mandate;
import org.esscher.Means;
import org.esscher.Outlook;
import org.esscher.Request;
import org.esscher.Weights;
import org.esscher.Window;
import org.esscher.api.Interval;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Scaling;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RequestSettingsTest {
  private static final double OPEN = Double.POSITIVE_INFINITY;

  private static final Limits LIMITS =
      Limits.DEFAULT
          .withMinWeight(-0.1)
          .withMaxWeight(1.0 / 3)
          .withBounds("BRK.B", new Interval(-OPEN, 0.2))
          .withGroup("a=b", List.of("NSE:A", "B, Inc."), new Interval(0.1, OPEN))
          .withMaxGross(1.6)
          .withMaxTurnover(0.5)
          .withMaxAssets(7)
          .withMinHolding(0.01)
          .withSectors(Map.of("A", "Energy"))
          .withMaxSector(0.4)
          .withMaxTrackingError(0.03);

  private static final Request FULL =
      Request.DEFAULT
          .withWindow(
              Window.endingOn(LocalDate.of(2020, 1, 2))
                  .withSize(99)
                  .withMinHistory(30)
                  .withAssets(List.of("A", "B, Inc.")))
          .withCalibration(
              Calibration.of("mnts")
                  .withCalibrator("em")
                  .withKsWeight(1)
                  .withRange("omega", 0.5, 0.5)
                  .withPeriodsPerYear(52)
                  .withFilter("ewma")
                  .withShrinkage(0.05))
          .withMandate(
              Mandate.DEFAULT
                  .withRule("max-ratio")
                  .withMeasure("evar")
                  .withOutlook(new Outlook(0.01, 10, Law.IMPLIED))
                  .withLimits(LIMITS)
                  .withHoldings(Map.of("A", 0.1 + 0.2))
                  .withCost(0.001)
                  .withTargetReturn(0.07)
                  .withRiskFree(0.02)
                  .withBenchmark(Weights.EQUAL)
                  .withRelative(true)
                  .withMinTrade(500)
                  .withMeans(
                      Means.SAMPLE
                          .withSource(Means.Source.EQUAL)
                          .withPremium(0.05)
                          .withViews(
                              List.of(
                                  new Means.View("A/B", 1e-7 / 3, 0.8),
                                  new Means.View("A/B", 0.1, 1)))))
          .withScaling(Scaling.SELF_SIMILAR)
          .withCapital(1e6)
          .withFrontier(5)
          .withWeights(Weights.of(Map.of("A", 1.0)))
          .withShock(Map.of("A", -0.1))
          .withReplay(LocalDate.of(2020, 2, 19), LocalDate.of(2020, 3, 23));

  @Test
  void aRequestComesBackFromItsDescription() {
    for (Request request : List.of(Request.DEFAULT, FULL)) {
      assertThat(RequestSettings.request(RequestSettings.describe(request)))
          .usingRecursiveComparison()
          .isEqualTo(request);
    }
  }

  /** A new component fails here until the request above sets it, and there until it is declared. */
  @Test
  void theFullRequestLeavesNothingAtItsDefault() throws ReflectiveOperationException {
    Map<Record, Record> pairs =
        Map.of(
            FULL.window(),
            Window.LATEST,
            FULL.calibration(),
            Calibration.DEFAULT,
            FULL.mandate(),
            Mandate.DEFAULT,
            LIMITS,
            Limits.DEFAULT,
            FULL.mandate().outlook(),
            Outlook.DEFAULT);
    for (Map.Entry<Record, Record> pair : pairs.entrySet()) {
      for (RecordComponent part : pair.getKey().getClass().getRecordComponents()) {
        assertThat(part.getAccessor().invoke(pair.getKey()))
            .as(part.getName())
            .isNotEqualTo(part.getAccessor().invoke(pair.getValue()));
      }
    }
    assertThat(RequestSettings.describe(FULL)).hasSameSizeAs(RequestSettings.ALL);
  }

  @Test
  void aGroupIsTheSameAsTextListOrMap() {
    for (Object group :
        List.of(
            "Tech=A, B::30%",
            Map.of("Tech", List.of(List.of("A", "B"), "", 0.3)),
            Map.of("Tech", Map.of("assets", List.of("A", "B"), "max", 0.3)))) {
      assertThat(RequestSettings.request(Map.of("group", group)).mandate().limits().groups())
          .containsExactly(new Limits.Group("Tech", List.of("A", "B"), new Interval(-OPEN, 0.3)));
    }
  }

  @Test
  void aSlipCannotLiftALimit() {
    assertThatThrownBy(() -> RequestSettings.request(Map.of("bound", List.of("A=0.1:", "A=:0.2"))))
        .hasMessageContaining("A comes twice");
    assertThatThrownBy(
            () -> RequestSettings.request(Map.of("bound", Map.of("A", Map.of("mx", 0.1)))))
        .hasMessageContaining("The key mx is unknown");
    assertThatThrownBy(() -> RequestSettings.request(Map.of("sectors", Map.of("A", Double.NaN))))
        .hasMessageContaining("A: 'NaN' is not a single value");
  }

  @ParameterizedTest
  @CsvSource({"0.1:0.9, 0.1, 0.9", ":5%, -Infinity, 0.05", "1e-2:, 0.01, Infinity", "2:2, 2, 2"})
  void eitherEndOfARangeMayBeOpen(String text, double low, double high) {
    assertThat(Types.range(text)).isEqualTo(new Interval(low, high));
  }

  @ParameterizedTest
  @CsvSource({"':'", "0.1", "0.9:0.1", "1:2:3", "a:1", "NaN:1", "1d:2"})
  void whatIsNoRangeIsRefused(String text) {
    assertThatThrownBy(() -> Types.range(text)).isInstanceOf(InvalidInputException.class);
  }

  @ParameterizedTest
  @CsvSource({"0.05, 0.05", "5%, 0.05", "' -0.7% ', -0.007", "1e-3, 0.001", ".5, 0.5"})
  void aNumberIsADecimalOrAPercentage(String text, double expected) {
    assertThat(Types.NUMBER.read(text, Path.of(""))).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({"''", "%", "NaN", "Infinity", "'0,05'", "1d", "0x10", "5%%"})
  void nothingElseIsANumber(String text) {
    assertThatThrownBy(() -> Types.NUMBER.read(text, Path.of("")))
        .hasMessageContaining("'" + text + "' is not a number");
  }

  @ParameterizedTest
  @CsvSource({"2023-02-29", "01/02/2024"})
  void aDateIsAnIsoDateThatExists(String text) {
    assertThatThrownBy(() -> Types.date(text)).hasMessageContaining("Write it as 2026-01-21");
  }
}
