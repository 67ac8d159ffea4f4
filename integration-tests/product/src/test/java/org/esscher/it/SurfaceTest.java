package org.esscher.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.random.Well19937c;
import org.esscher.Esscher;
import org.esscher.Law;
import org.esscher.Mandate;
import org.esscher.Outlook;
import org.esscher.Portfolio;
import org.esscher.Scenarios;
import org.esscher.Valuation;
import org.esscher.api.Carry;
import org.esscher.api.ClockSpec;
import org.esscher.api.Diffusion;
import org.esscher.api.Interval;
import org.esscher.api.Matrix;
import org.esscher.api.Measure;
import org.esscher.api.Model;
import org.esscher.api.Surface;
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
  private static final Map<String, Double> BASKET = Map.of("A", 0.5, "B", 0.3, "C", 0.2);
  private static final Vector VOLS = Vector.of(0.2, 0.6, 0.3);
  private static final Carry CARRY = new Carry(0.04, Vector.of(0.01, 0, 0.03));
  private static final double SHAPE = 2;
  private static final int PATHS = 1_000_000;

  @TempDir private Path folder;

  /** Its one slice is at half a year. B has a correlation with A, and C has none with either. */
  private static Model model(ClockSpec clock, double skew, double correlation) {
    return Model.historical(
            List.of("A", "B", "C"),
            252,
            Vector.of(0, 0, 0),
            new Diffusion(
                Vector.of(0.01, 0.01, 0.01),
                Matrix.of(3, 3, (i, j) -> i == j ? 1 : i + j == 1 ? correlation : 0)),
            new Measure(clock, Vector.of(0, 0, 0)))
        .withSurface(
            Surface.of(
                clock,
                CARRY,
                IntStream.range(0, 3)
                    .mapToObj(
                        j ->
                            List.of(
                                new Surface.Slice(
                                    0.5,
                                    skew * sigma(j),
                                    sigma(j),
                                    Optional.of(new Interval(0.8, 1.2)))))
                    .toList()));
  }

  private static double sigma(int asset) {
    return VOLS.get(asset) * Math.sqrt(0.5);
  }

  private static Model gamma(double correlation) {
    return model(Models.clock("gamma", SHAPE, SHAPE), -0.4, correlation);
  }

  /** Draws the log-returns of that model over half a year, with nothing of Esscher's. */
  private static List<Vector> simulated(double correlation) {
    Well19937c random = new Well19937c(1);
    GammaDistribution clock = new GammaDistribution(random, SHAPE, 1 / SHAPE);
    Vector drift =
        Vector.of(
            3,
            j ->
                CARRY.growth(j) / 2
                    + SHAPE * Math.log1p(-(-0.4 + sigma(j) / 2) * sigma(j) / SHAPE));
    return Stream.generate(
            () -> {
              double time = clock.sample();
              double first = random.nextGaussian();
              double[] z = {
                first,
                correlation * first
                    + Math.sqrt(1 - correlation * correlation) * random.nextGaussian(),
                random.nextGaussian()
              };
              return Vector.of(
                  3, j -> drift.get(j) + sigma(j) * (-0.4 * time + Math.sqrt(time) * z[j]));
            })
        .limit(PATHS)
        .toList();
  }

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

  /** With a correlation of -0.9, the sum falls and then rises along its main direction. */
  @ParameterizedTest
  @ValueSource(doubles = {0.5, -0.9})
  void aBasketIsPricedOnTheSumOfPrices(double correlation) {
    double[] sums =
        simulated(correlation).stream()
            .mapToDouble(y -> Vector.of(3, j -> Math.exp(y.get(j))).dot(Models.WEIGHTS))
            .toArray();

    for (Valuation.Line line :
        ESSCHER
            .valueBasket(gamma(correlation), BASKET, 1, 0.5, Vector.of(0.75, 0.9, 1, 1.15), 1)
            .lines()) {
      Vector puts =
          Vector.of(PATHS, k -> Math.exp(-0.02) * Math.max(0, line.price().strike() - sums[k]));
      double mean = puts.sum() / PATHS;
      double noise = Math.sqrt((puts.dot(puts) / PATHS - mean * mean) / PATHS);
      assertThat(line.price().put()).isCloseTo(mean, within(3.5 * noise));
      assertThat(line.standardError().orElseThrow() / line.vega()).isLessThan(2e-4);
    }
  }

  @Test
  void aBasketsStandardErrorIsTheScatterOverSeeds() {
    Map<String, Double> pair = Map.of("A", 0.9, "C", 0.1);
    List<Valuation.Line> lines =
        IntStream.range(0, 30)
            .mapToObj(
                seed ->
                    ESSCHER
                        .valueBasket(gamma(0.5), pair, 1, 0.5, Vector.of(1), seed)
                        .lines()
                        .get(0))
            .toList();

    double mean = lines.stream().mapToDouble(line -> line.price().put()).average().orElseThrow();
    double scatter =
        Math.sqrt(
            lines.stream().mapToDouble(line -> Math.pow(line.price().put() - mean, 2)).sum() / 29);
    assertThat(scatter / lines.get(0).standardError().orElseThrow()).isBetween(0.65, 1.45);
    assertThat(
            ESSCHER
                .withThreads(1)
                .valueBasket(gamma(0.5), pair, 1, 0.5, Vector.of(0.5, 1), 0)
                .lines()
                .get(1))
        .isEqualTo(lines.get(0));
  }

  @Test
  void aBasketOfOneAssetIsThatAssetUnderEitherLaw() {
    for (Model model : List.of(gamma(0), Models.market("mnts", 2, 10, 0).truth())) {
      String name = model.assets().get(1);
      for (double strike : new double[] {80, 100, 120}) {
        assertThat(
                ESSCHER
                    .valueBasket(model, Map.of(name, 1.0), 100, 0.3, Vector.of(strike), 1)
                    .lines()
                    .get(0)
                    .price()
                    .call())
            .isCloseTo(
                ESSCHER.price(model, name, 100, 0.3, Vector.of(strike)).get(0).call(),
                within(1e-6));
      }
    }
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

  @ParameterizedTest
  @ValueSource(doubles = {-0.4, 0.3})
  void anIndexsSmileGivesBackTheShiftThatMadeIt(double shift) {
    Path file = folder.resolve("surface.json");
    Run.of("calibrate --calibrator surface", DATA, "--out", file).succeeded();
    Model plain = ModelFile.read(file);
    Model moved =
        plain.withSurface(
            plain
                .surface()
                .orElseThrow()
                .withImpliedCorrelation(new Surface.ImpliedCorrelation(shift, 0, 0)));
    String smile =
        ESSCHER
            .valueBasket(
                moved,
                Map.of("SIM01", 0.5, "SIM02", 0.3, "SIM03", 0.2),
                1,
                0.25,
                Vector.of(0.9, 1, 1.1),
                5)
            .lines()
            .stream()
            .map(
                line ->
                    "2025-12-31,INDEX,0.25,"
                        + line.price().strike()
                        + ","
                        + line.price().impliedVol().orElseThrow()
                        + "\n")
            .collect(Collectors.joining());
    List<String> index =
        Run.split(
            "--index-vols",
            Project.write(
                folder.resolve("index.csv"), "date,ticker,maturity,moneyness,iv\n" + smile),
            "--index-weights",
            Project.write(
                folder.resolve("members.csv"), "asset,weight\nSIM01,0.5\nSIM02,0.3\nSIM03,0.2"));

    JsonNode fitted =
        Run.of("calibrate --json --calibrator surface", DATA, index)
            .json()
            .at("/surface/impliedCorrelation");

    assertThat(fitted.get("shift").doubleValue()).isCloseTo(shift, within(5e-3));
    assertThat(fitted.get("arpeAfter").doubleValue()).isLessThan(2e-3);
    assertThat(fitted.get("arpeBefore").doubleValue()).isGreaterThan(0.03);
    Run.of("calibrate", DATA, index).refused(2, "--calibrator surface");
    Run.of("calibrate --calibrator surface --date 2025-12-24", DATA, index)
        .refused(2, "2025-12-24");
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

  @Test
  void aBasketNeedsLongPositionsInKnownAssets() {
    String price = "price --spot 1 --maturity 1 --strikes 1";
    Path model = saved(gamma(0));

    Run.of(price, model).refused(2, "--asset NAME or --basket FILE");
    Run.of(price, model, "--basket", Project.write(folder.resolve("short.csv"), "A,1.2\nB,-0.2"))
        .refused(2, "no short position");
    Run.of(price, model, "--basket", Project.write(folder.resolve("other.csv"), "A,0.5\nZ,0.5"))
        .refused(2, "no asset Z");
  }
}
