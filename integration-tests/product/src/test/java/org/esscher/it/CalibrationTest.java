package org.esscher.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.stream.Stream;
import org.esscher.Calibration;
import org.esscher.Esscher;
import org.esscher.Simulation;
import org.esscher.Window;
import org.esscher.api.Fit;
import org.esscher.api.Market;
import org.esscher.api.Model;
import org.esscher.api.Snapshot;
import org.esscher.api.Vector;
import org.esscher.io.ModelFile;
import org.esscher.law.JointLaw;
import org.esscher.spi.Workers;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Calibrations on simulated markets, whose true model is known. */
@Tag("slow")
class CalibrationTest {
  private static final Esscher ESSCHER = Models.ESSCHER;

  @ParameterizedTest
  @ValueSource(strings = {"mgh", "mnts", "mnig", "mvg", "normal"})
  void emRecoversTheTrueModel(String name) {
    Simulation.Result world = Models.market(name, 6, 20_000, 0);
    Snapshot data = Window.LATEST.withSize(20_000).of(Market.of(world.market().prices()));
    Model model = ESSCHER.calibrate(data, Calibration.of(name));
    JointLaw truth = ESSCHER.historicalLaw(world.truth());
    JointLaw fitted = ESSCHER.historicalLaw(model);
    Fit fit = model.fit().orElseThrow();

    assertThat(fit.search().converged()).isTrue();
    // Twice the gain over the truth is chi-squared, with a degree of freedom for each parameter.
    int freedom = fit.returns().parameters();
    assertThat(
            2
                * (fit.returns().logLikelihood()
                    - truth.logDensities(data.returns(), Workers.SERIAL).sum()))
        .isBetween(0.0, freedom + 4 * Math.sqrt(2.0 * freedom));
    // Each tolerance is about four standard errors.
    assertThat(fitted.clock().exponent(-3))
        .isCloseTo(truth.clock().exponent(-3), withinPercentage(2.5));
    assertThat(fitted.theta().toArray()).containsExactly(truth.theta().toArray(), within(1e-3));
    assertThat(model.diffusion().sigma().toArray())
        .containsExactly(world.truth().diffusion().sigma().toArray(), within(7e-4));
  }

  @ParameterizedTest
  @ValueSource(strings = {"mgh", "mnts", "mnig", "mvg", "normal"})
  void theDoubleCalibrationRecoversTheSmilesAndVolatilities(String name) {
    Simulation.Result world = Models.market(name, 6, 5000, 0);
    Model model =
        ESSCHER.calibrate(Window.LATEST.withSize(5000).of(world.market()), Calibration.of(name));
    Fit fit = model.fit().orElseThrow();

    assertThat(fit.search().converged()).isTrue();
    assertThat(fit.smiles().orElseThrow().arpe().sum() / 6).isLessThan(0.003);
    assertThat(model.diffusion().sigma().toArray())
        .containsExactly(world.truth().diffusion().sigma().toArray(), within(5e-4));
    Model again = ESSCHER.toRiskNeutral(model, model.riskNeutral().orElseThrow().carry());
    assertThat(again.h().orElseThrow().toArray())
        .containsExactly(model.h().orElseThrow().toArray(), within(1e-6));
  }

  @ParameterizedTest
  @ValueSource(strings = {"mgh", "mnts"})
  void resultsDoNotDependOnTheThreads(String name) {
    List<String> outputs =
        Stream.of(1, 2, 5)
            .map(
                threads ->
                    Run.of("portfolio --sample --json --model", name, "--threads", threads)
                        .succeeded()
                        .out())
            .toList();
    assertThat(outputs).containsOnly(outputs.get(0));
  }

  @Test
  void aStartFromLastWeekEndsAsLowInFewerSteps() {
    Market market = Models.market("mnts", 10, 1600, 0.01).market();
    Snapshot today = Window.LATEST.of(market);
    Model earlier =
        ESSCHER.calibrate(
            Window.endingOn(today.date().minusWeeks(1)).of(market), Calibration.of("mnts"));
    Fit fresh = ESSCHER.calibrate(today, Calibration.of("mnts")).fit().orElseThrow();
    Fit resumed = ESSCHER.calibrate(today, Calibration.of("mnts"), earlier).fit().orElseThrow();
    assertThat(resumed.smiles().orElseThrow().objective())
        .isLessThan(1.005 * fresh.smiles().orElseThrow().objective());
    assertThat(resumed.search().evaluations()).isLessThan(fresh.search().evaluations());
  }

  @Test
  void rangesAndTheKsWeightAreObeyed() {
    JsonNode model =
        Run.of(
                "calibrate --sample --json --assets SIM01,SIM02 --model mnts --ks-weight 1 --range omega=0.8:0.9")
            .json();
    assertThat(model.at("/historical/subordinator/parameters/omega").doubleValue())
        .isBetween(0.8 - 1e-12, 0.9 + 1e-12);
    assertThat(model.at("/fit/objective").doubleValue())
        .isCloseTo(
            Vector.of(Run.numbers(model.at("/fit/arpe"))).sum()
                + Vector.of(Run.numbers(model.at("/fit/ks"))).sum(),
            within(1e-12));
  }

  @Test
  void theJavaSettingsAreThoseOfTheFlags() {
    Snapshot data =
        Window.LATEST
            .withAssets(List.of("SIM01", "SIM02"))
            .of(ESSCHER.simulate(Simulation.SAMPLE).market());
    Model model =
        ESSCHER.calibrate(
            data,
            Calibration.of("mnig").withKsWeight(1).withRange("eta", 2, 3).withPeriodsPerYear(260));
    ObjectNode printed =
        (ObjectNode)
            Run.of(
                    "calibrate --sample --json --assets SIM01,SIM02 --model mnig --ks-weight 1 --range eta=2:3 --periods-per-year 260")
                .json();
    // The run's remarks stand beside the model.
    assertThat(printed.remove(List.of("notes", "remarks")))
        .isEqualTo(Run.parse(ModelFile.toJson(model).toString()));
  }

  @Test
  void everyPricerWorksWithEveryOptimizer() {
    JsonNode runs =
        Run.of(
                "compare --sample --json --assets SIM01,SIM02,SIM03 --model mnig --pricer quadrature,fft --optimizer sqp,nelder-mead")
            .json()
            .get("runs");
    assertThat(runs)
        .extracting(run -> run.get("pricer").asText() + " " + run.get("optimizer").asText())
        .containsExactly("quadrature sqp", "quadrature nelder-mead", "fft sqp", "fft nelder-mead");
    assertThat(runs)
        .allSatisfy(
            run ->
                assertThat(run.get("objective").doubleValue())
                    .isCloseTo(runs.at("/0/objective").doubleValue(), withinPercentage(1)));
  }
}
