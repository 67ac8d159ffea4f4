package org.esscher.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.esscher.Law;
import org.esscher.Scenarios;
import org.esscher.io.ModelFile;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Inputs on which a release printed a wrong or misleading figure, each with its right value. */
@Tag("slow")
class SilentFaultsTest {
  @TempDir private Path folder;

  private static Run calibrate(String name, String flags) {
    return Run.of("calibrate --json --prices", Project.fault(name), flags);
  }

  @Test
  void aSpikeOnFilledDaysIsNoFit() {
    Run spike = calibrate("holidays.csv", "");
    spike.refused(3, "unbounded");
    assertThat(Run.codes(Run.parse(spike.out()))).contains("not-converged", "filled-days");
    assertThat(Run.codes(calibrate("holidays.csv", "--model normal").json()))
        .contains("filled-days");
  }

  @Test
  void filledWeekendsAreLeftOut() {
    JsonNode model = calibrate("weekends-filled.csv", "--model normal").json();
    assertThat(model.at("/fit/observations").intValue()).isEqualTo(250);
    // From NumPy, without the zeros.
    assertThat(model.at("/sigma/0").doubleValue() * Math.sqrt(252)).isCloseTo(0.182, within(5e-4));
    assertThat(Run.codes(model)).isEmpty();
    assertThat(
            Run.codes(
                calibrate("weekends-filled.csv", "--model normal --periods-per-year 365").json()))
        .containsExactly("periods-mismatch");
  }

  /** The log-likelihoods are those of SciPy's normal law. */
  @ParameterizedTest
  @CsvSource({
    "uniform.csv, mgh, 1540.58",
    "uniform.csv, mnts, 1540.58",
    "uniform.csv, mvg, 1540.58",
    "gaussian.csv, mgh, 373.25",
    "gaussian.csv, mnig, 373.25"
  })
  void thinTailsGiveTheNormalLimit(String name, String model, double normal) {
    JsonNode fitted = calibrate(name, "--model " + model).json();
    assertThat(Run.codes(fitted)).contains("thin-tails");
    assertThat(fitted.at("/fit/logLikelihood").doubleValue()).isCloseTo(normal, within(0.02));
  }

  @Test
  void aClimbDoesNotStopOnACusp() {
    // The oracle's likelihood at a shape of 1.5, which the family contains.
    assertThat(calibrate("stall.csv", "--model mvg").json().at("/fit/logLikelihood").doubleValue())
        .isGreaterThan(1834.01);
  }

  @Test
  void theDistanceOfASkewedMarginIsTheOracles() {
    assertThat(calibrate("skewed.csv", "").json().at("/fit/ks/0").doubleValue())
        .isCloseTo(0.0190, within(1e-4));
  }

  private static double[] draws(String name, double horizon) {
    return Models.ESSCHER
        .scenarios(
            ModelFile.read(Project.fault(name)),
            new Scenarios(100_000, 1, horizon, 1),
            Law.HISTORICAL,
            note -> {},
            warning -> {})
        .mapToDouble(step -> step.logReturns().get(0))
        .toArray();
  }

  @Test
  void drawsShowNoComb() {
    double[] draws = draws("comb.json", 1);
    for (int bin = 0; bin < 9; bin++) {
      double from = -0.021 + bin * 1e-4;
      // The return is 0.01 less an exponential time of mean 0.01.
      double expected = 1e5 * (Math.exp((from + 1e-4) / 0.01 - 1) - Math.exp(from / 0.01 - 1));
      assertThat((double) Arrays.stream(draws).filter(y -> y >= from && y < from + 1e-4).count())
          .isCloseTo(expected, within(4 * Math.sqrt(expected)));
    }
  }

  @Test
  void shortHorizonsKeepTheirPeak() {
    // From SciPy's mixture over the gamma law.
    assertThat(
            Arrays.stream(draws("small-shape.json", 0.05)).filter(y -> Math.abs(y) < 1e-12).count()
                / 1e5)
        .isCloseTo(0.506, within(0.006));
    // A move of over 1e-6 needs a time of over 1e-8 / z^2, whose probability is 6e-4 E1(0.3e-8 /
    // z^2).
    assertThat(
            Arrays.stream(draws("small-shape.json", 0.002)).filter(y -> Math.abs(y) > 1e-6).count()
                / 1e5)
        .isCloseTo(0.0106, within(0.0013));
  }

  @Test
  void aTailThatTheDataDoesNotSupportIsShownBesideTheSamples() {
    List<String> data =
        Run.split(
            "--prices",
            Project.shared("data/dow28/prices.csv"),
            "--vols",
            Project.shared("data/dow28/vols.csv"),
            "--rate",
            Project.shared("data/dow28/rates.csv"));
    JsonNode picked = Run.of("portfolio --json", data).json();
    assertThat(Run.codes(picked)).containsExactly("tail-unsupported");
    // From NumPy, on these weights' own returns.
    assertThat(picked.at("/unsupported/evar").doubleValue()).isCloseTo(0.0258, within(1e-4));
    assertThat(picked.at("/unsupported/excessKurtosis").doubleValue()).isCloseTo(4.4, within(0.1));

    Path model = folder.resolve("model.json");
    Run.of("calibrate", data, "--out", model).succeeded();
    Run saved =
        Run.of("portfolio --measure evar", model, "--report", folder.resolve("page.html"))
            .succeeded();
    assertThat(saved.err()).contains("the weights mean little", "mnig");
    assertThat(saved.out()).containsPattern("\\(evar\\).*unsupported");
    assertThat(Project.read(folder.resolve("page.html"))).contains("the weights mean little");
    Run.of("portfolio --measure evar --model mnig --strict", data).succeeded();
  }

  @ParameterizedTest
  @CsvSource({"eurostoxx44", "dow28", "us20-atm"})
  void theRecommendedFilterRaisesNoAlarm(String market) {
    List<String> data =
        Run.split(
            "--filter dynamic --strict --prices", Project.shared("data/" + market + "/prices.csv"));
    Run.of("portfolio", data).succeeded();
    Run.of("risk --weights equal", data).succeeded();
  }

  @Test
  void theSampleRaisesNoAlarm() {
    Run.of("portfolio --sample --strict").succeeded();
    Run.of("portfolio --sample --strict --max-weight 0.25 --filter implied").succeeded();
  }

  @Test
  void manyFreeWeightsOnFewReturnsAreFlattered() {
    Run run =
        Run.of(
            "portfolio --sample --calibrator em --model normal --window 100 --min-weight -1 --max-weight 1 --json");
    assertThat(Run.codes(run.json())).contains("optimism");
    // Twenty free weights on a hundred returns.
    assertThat(run.err()).contains("1.25 times");
  }

  @Test
  void aStrategyThatNeverInvestedHasNoFigures() {
    Run run =
        Run.of(
            "backtest --json --window 500 --start 2022-12-07 --strategies ew,ma:mvg --prices",
            Project.fault("holidays.csv"),
            "--out",
            folder);
    run.refused(3, "never invested");
    assertThat(List.of("totalReturn", "volatility", "maxDrawdown"))
        .allMatch(key -> Run.parse(run.out()).at("/strategies/1/" + key).isNull());
    assertThat(Project.read(folder.resolve("summary.csv"))).contains("ma:mvg,,,,,,");
  }

  @Test
  void cashBeforeTheFirstDecisionIsCalledCash() {
    Run run =
        Run.of(
                "backtest --sample --assets SIM01,SIM02 --window 100 --start 2024-12-11 --end 2025-01-15 --strategies ew,ma:mnig+implied --tail 0.005")
            .succeeded();
    assertThat(run.err())
        .contains(
            "holds cash until its first decision, on 2025-01-01",
            "under one of the window's 100 returns")
        .doesNotContain("keeps its holdings");
  }

  @Test
  void aSecondStudyLeavesNothingOfTheFirst() throws IOException {
    Run.of("backtest --sample --strategies ew,mv --start 2025-06-04 --out", folder).succeeded();
    assertThat(
            Run.of("backtest --sample --strategies ew --start 2025-12-03 --out", folder)
                .succeeded()
                .err())
        .contains("replaces");
    try (Stream<Path> files = Files.walk(folder)) {
      assertThat(
              files.filter(file -> file.toString().matches(".*\\.(csv|json)")).map(Project::read))
          .hasSize(8)
          .noneMatch(text -> text.contains("mv"));
    }
  }

  @Test
  void guessesKeepTheirMeaningAndWarn() {
    Path model = folder.resolve("model.json");
    Run.of("calibrate --sample --assets SIM01,SIM02 --calibrator em --model mnig --out", model)
        .succeeded();
    JsonNode risk =
        Run.of(
                "risk --json --unit weight=amount",
                model,
                "--weights",
                Project.write(
                    folder.resolve("book.csv"), "asset,weight\nSIM01,55000\nSIM02,-45000"))
            .json();
    assertThat(Run.numbers(risk.get("weights"))).containsExactly(5.5, -4.5);
    assertThat(Run.codes(risk)).containsExactly("net-as-wealth");

    Path mandate =
        Project.write(
            folder.resolve("mandate.json"),
            "{\"maxWeight\": null, \"bounds\": {\"SIM01\": {\"min\": 0.1, \"max\": null}}}");
    Run picked =
        Run.of(
            "portfolio --json",
            model,
            "--mandate",
            mandate,
            "--report",
            folder.resolve("page.html"));
    assertThat(Run.codes(picked.json())).containsExactly("null-limit");
    assertThat(Project.read(folder.resolve("page.html"))).contains("maxWeight, bounds.SIM01.max");
    assertThat(Run.of("portfolio --json --measure cvar", model).json().get("weights"))
        .isEqualTo(Run.of("portfolio --json --measure ES", model).json().get("weights"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"portfolio", "calibrate", "backtest", "inspect", "risk --weights equal"})
  void aFileOfPricesInTheWrongPlaceIsPointedToItsFlag(String command) {
    Run.of(command, Project.fault("weekly.csv")).refused(2, "--prices");
  }
}
