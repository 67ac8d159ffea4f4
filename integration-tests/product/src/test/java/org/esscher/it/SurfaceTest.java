package org.esscher.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.esscher.fixtures.KnownSurface.BASKET;
import static org.esscher.fixtures.KnownSurface.PATHS;
import static org.esscher.fixtures.KnownSurface.VOLS;
import static org.esscher.fixtures.KnownSurface.gamma;
import static org.esscher.fixtures.KnownSurface.model;
import static org.esscher.fixtures.KnownSurface.simulated;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.esscher.Esscher;
import org.esscher.Law;
import org.esscher.Mandate;
import org.esscher.Outlook;
import org.esscher.Portfolio;
import org.esscher.Scenarios;
import org.esscher.Valuation;
import org.esscher.api.Model;
import org.esscher.api.Vector;
import org.esscher.backtest.Decision;
import org.esscher.backtest.Forecast;
import org.esscher.io.BacktestFile;
import org.esscher.io.ModelFile;
import org.esscher.numerics.Normal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Prices, risks and scenarios under a surface, against closed forms and plain simulation. */
class SurfaceTest {
  private static final Esscher ESSCHER = Models.ESSCHER;
  private static final String DATA = "--sample --assets SIM01,SIM02,SIM03 --model mnig";

  @TempDir private Path folder;

  private Path saved(Model model) {
    ModelFile.write(model, folder.resolve("model.json"));
    return folder.resolve("model.json");
  }

  @ParameterizedTest
  @ValueSource(strings = {"quadrature", "fft"})
  void aNormalClockGivesBlackAndScholesPricesAndSensitivities(String pricer) {
    JsonNode quote =
        Run.of(
                "price --asset A --spot 100 --maturity 0.75 --strikes 110 --json --pricer",
                pricer,
                saved(model(Models.clock("constant"), 0, 0)))
            .json()
            .at("/quotes/0");

    double spread = 0.2 * Math.sqrt(0.75);
    double d = (Math.log(100 / 110.0) + 0.03 * 0.75) / spread + spread / 2;
    double held = Math.exp(-0.01 * 0.75);
    assertThat(quote.get("impliedVol").doubleValue()).isCloseTo(0.2, within(1e-8));
    assertThat(quote.get("delta").doubleValue()).isCloseTo(held * Normal.cdf(d), within(1e-8));
    assertThat(quote.get("putDelta").doubleValue()).isCloseTo(-held * Normal.cdf(-d), within(1e-8));
    assertThat(quote.get("gamma").doubleValue())
        .isCloseTo(held * Normal.density(d) / (100 * spread), within(1e-8));
    assertThat(quote.get("vega").doubleValue())
        .isCloseTo(100 * held * Normal.density(d) * Math.sqrt(0.75), within(1e-6));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void deltaAndGammaAreTheSlopeAndBendInTheSpot(boolean basket) {
    Model model = gamma(0.5);
    DoubleFunction<Valuation.Line> at =
        spot ->
            (basket
                    ? ESSCHER.valueBasket(model, BASKET, spot, 0.4, Vector.of(92), 1)
                    : ESSCHER.value(model, "B", spot, 0.4, Vector.of(92)))
                .lines()
                .get(0);
    double[] calls =
        DoubleStream.of(99, 100, 101).map(spot -> at.apply(spot).price().call()).toArray();

    assertThat(at.apply(100).callDelta()).isCloseTo((calls[2] - calls[0]) / 2, within(1e-3));
    assertThat(at.apply(100).gamma()).isCloseTo(calls[0] - 2 * calls[1] + calls[2], within(5e-4));
  }

  @ParameterizedTest
  @CsvSource({
    "0.5, 100, 0",
    "0.9, 125, 0",
    "0.5, 50, 1",
    "0.5, 170, 1",
    "1.5, 100, 1",
    "0.1, 100, 1"
  })
  void warnsOnlyFarFromTheQuotes(double years, double strike, int warnings) {
    assertThat(ESSCHER.value(gamma(0), "A", 100, years, Vector.of(strike)).warnings())
        .hasSize(warnings)
        .allMatch(each -> each.code().equals("extrapolated"));
  }

  @Test
  void aLongMaturityKeepsAFiniteForwardAndSaysSo() {
    Valuation valuation =
        ESSCHER.value(model(Models.clock("ig", 0.7, 0.7), 0, 0), "B", 100, 10, Vector.of(100));

    assertThat(valuation.lines().get(0).price().call()).isBetween(33.0, 100.0);
    assertThat(valuation.warnings())
        .anyMatch(each -> each.message().contains("keep the expected price finite"));
  }

  @Test
  void theImpliedRiskIsThatOfTheSurfaceAtTheHorizon() {
    double[] sorted = simulated(0.5).stream().mapToDouble(Models.WEIGHTS::dot).sorted().toArray();
    Path weights = Project.write(folder.resolve("weights.csv"), "A,0.5\nB,0.3\nC,0.2");
    Path model = saved(gamma(0.5));

    Run run = Run.of("risk --law implied --horizon 126 --json --weights", weights, model);

    assertThat(run.json().get("avar").doubleValue())
        .isCloseTo(-Arrays.stream(sorted, 0, PATHS / 20).average().orElseThrow(), within(3e-3));
    assertThat(run.json().at("/historical/avar"))
        .isEqualTo(
            Run.of("risk --horizon 126 --json --weights", weights, model).json().get("avar"));
    assertThat(run.err()).contains("risk premium");
    assertThat(Run.of("risk --law implied --weights equal", model).out())
        .contains("Implied", "Historical");
  }

  @Test
  void theImpliedPortfolioOfIndependentNormalAssetsFollowsTheirImpliedVariances() {
    JsonNode weights =
        Run.of(
                "portfolio --law implied --horizon 126 --objective min-variance --json",
                saved(model(Models.clock("constant"), 0, 0)))
            .json()
            .get("weights");

    Vector precisions = Vector.of(3, j -> 1 / (VOLS.get(j) * VOLS.get(j)));
    assertThat(Run.numbers(weights))
        .containsExactly(
            Vector.of(3, j -> precisions.get(j) / precisions.sum()).toArray(), within(1e-6));
  }

  @Test
  void scenariosOfASurfaceAreMartingalesAndHaveNoSteps() {
    double mean =
        ESSCHER
            .scenarios(
                gamma(0.5),
                new Scenarios(100_000, 1, 63, 1),
                Law.IMPLIED,
                note -> {},
                warning -> {})
            .mapToDouble(step -> Math.exp(step.logReturns().get(0)))
            .average()
            .orElseThrow();

    assertThat(mean).isCloseTo(Math.exp(0.03 / 4), within(1e-3));
    Path model = saved(gamma(0.5));
    assertThat(Run.of("simulate --paths 3 --law implied", model).succeeded().out())
        .isEqualTo(Run.of("simulate --paths 3 --measure risk-neutral", model).out());
    Run.of("simulate --law implied --steps 2", model).refused(2, "no paths");
    Run.of("simulate --law implied --measure historical", model).refused(2, "different laws");
  }

  @Test
  void withoutASurfaceTheImpliedLawIsTheRiskNeutralMeasure() {
    Model model = Models.market("mnig", 3, 10, 0).truth();

    assertThat(ESSCHER.risk(model, Models.WEIGHTS, new Outlook(0.05, 21, Law.IMPLIED)).risk("var"))
        .isCloseTo(
            ESSCHER.riskNeutralLaw(model).portfolio(Models.WEIGHTS, 21).valueAtRisk(0.05),
            within(1e-12));
    Run.of(
            "risk --law implied --weights equal",
            saved(Models.threeAssets(Models.clock("constant"), 0)))
        .refused(2, "no riskNeutral");
  }

  @Test
  void theStrategyEqualsTheCommandAndScoresTheImpliedLaw() {
    Run.of(
            "backtest --sample --assets SIM01,SIM02,SIM03 --start 2025-12-17 --horizon 5 --strategies ma:mnig:surface --out",
            folder)
        .succeeded();
    Path file = folder.resolve("surface.json");
    Run.of("calibrate --calibrator surface --date 2025-12-17", DATA, "--out", file).succeeded();
    Portfolio alone =
        ESSCHER.portfolio(
            ModelFile.read(file), Mandate.DEFAULT.withOutlook(new Outlook(0.05, 5, Law.IMPLIED)));

    Decision decision =
        BacktestFile.read(folder.resolve("backtest.json"))
            .rebalances()
            .get(0)
            .decisions()
            .get("ma:mnig:surface");

    assertThat(decision.weights()).contains(alone.weights());
    assertThat(decision.horizonForecasts().get(Forecast.Source.MODEL).avar())
        .isCloseTo(alone.risk("avar"), within(1e-12));
  }

  @Test
  void eitherOptimizerFindsTheSameFit() {
    double[] errors =
        Stream.of("sqp", "nelder-mead")
            .mapToDouble(
                id ->
                    Arrays.stream(
                            Run.numbers(
                                Run.of(
                                        "calibrate --json --calibrator surface --optimizer",
                                        id,
                                        DATA)
                                    .json()
                                    .at("/fit/arpe")))
                        .sum())
            .toArray();

    assertThat(errors[1] / errors[0]).isCloseTo(1, within(0.03));
  }

  @Test
  void theReportDrawsEachAssetsSmilesAndTermStructure() {
    Run.of(
            "calibrate --sample --model mnig --calibrator surface --report",
            folder.resolve("page.html"))
        .succeeded();

    String page = Project.read(folder.resolve("page.html"));
    assertThat(page).contains("Term structure");
    assertThat(IntStream.rangeClosed(10, 20))
        .allMatch(
            j ->
                page.contains(">SIM" + j + ", ARPE") && page.contains("<figcaption>SIM" + j + "<"));
  }
}
