package org.esscher.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.stat.StatUtils;
import org.esscher.PluginKind;
import org.esscher.Simulation;
import org.esscher.Window;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Matrix;
import org.esscher.api.Model;
import org.esscher.api.Vector;
import org.esscher.io.BacktestFile;
import org.esscher.io.ModelFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The example filter and rule work wherever ours do. */
class ExamplesTest {
  private static final String DATA =
      "--sample --assets SIM01,SIM02,SIM03 --calibrator em --model normal --json";
  private static final String OPTIONS =
      "--filter clip --set clip.limit=0.01 --set inverse-vol.power=2";

  @TempDir private static Path plugins;
  @TempDir private Path folder;

  @BeforeAll
  static void build() throws IOException {
    PluginJar.example("clip", "Clip", PluginKind.FILTER).writeTo(plugins.resolve("clip.jar"));
    PluginJar.example("inverse-vol", "InverseVol", PluginKind.RULE)
        .writeTo(plugins.resolve("inverse-vol.jar"));
  }

  @Test
  void theyPickTheWeightsThatTheirFormulasGive() {
    LocalDate date = LocalDate.of(2025, 12, 24);
    Matrix returns =
        Window.endingOn(date)
            .withAssets(List.of("SIM01", "SIM02", "SIM03"))
            .of(Models.ESSCHER.simulate(Simulation.SAMPLE).market())
            .returns();
    Vector precisions =
        Vector.of(
            3,
            j ->
                1
                    / StatUtils.populationVariance(
                        Arrays.stream(returns.column(j).toArray())
                            .map(y -> Math.max(-0.01, Math.min(0.01, y)))
                            .toArray()));
    double[] expected = Vector.of(3, j -> precisions.get(j) / precisions.sum()).toArray();

    JsonNode picked =
        Run.of(
                "portfolio",
                DATA,
                OPTIONS,
                "--objective inverse-vol --date",
                date,
                "--plugins",
                plugins)
            .json();
    assertThat(Run.numbers(picked.get("weights"))).containsExactly(expected, within(1e-12));
    assertThat(picked.get("options").get("inverse-vol.power").intValue()).isEqualTo(2);
    Run.of(
            "backtest",
            DATA,
            OPTIONS,
            "--strategies inverse-vol --start",
            date,
            "--plugins",
            plugins,
            "--out",
            folder)
        .succeeded();
    assertThat(
            BacktestFile.read(folder.resolve("backtest.json"))
                .rebalances()
                .get(0)
                .decision("inverse-vol")
                .weights()
                .orElseThrow()
                .toArray())
        .containsExactly(expected, within(1e-12));
  }

  @Test
  void aRulesWeightsAreHeldToTheLimits() {
    Run run =
        Run.of("portfolio", DATA, "--objective inverse-vol --bound SIM01=:0.05 --plugins", plugins);
    assertThat(run.json().get("weights").get("SIM01").doubleValue()).isEqualTo(0.05);
    assertThat(run.err()).contains("break a limit");
  }

  @Test
  void optionsAreListedCheckedAndRecorded() {
    assertThat(Run.of("plugins --plugins", plugins).succeeded().out())
        .contains("clip.limit", "inverse-vol.power", "ewma.decay");
    Run.of("calibrate", DATA, "--set clip.limit=2 --plugins", plugins)
        .refused(2, "from 0.001 to 1");
    Run.of("calibrate", DATA, "--set clip.limt=0.1 --plugins", plugins)
        .refused(2, "Known: clip.limit");
    Path file = folder.resolve("model.json");
    assertThat(
            Run.of("calibrate", DATA, OPTIONS, "--plugins", plugins, "--out", file)
                .succeeded()
                .err())
        .contains("inverse-vol.power has no effect");
    Model model = ModelFile.read(file);
    assertThat(model.filterId()).isEqualTo("clip");
    assertThat(model.provenance().options()).isEqualTo(Map.of("clip.limit", "0.01"));
    assertThatThrownBy(model::filter).isInstanceOf(InvalidInputException.class);
    // The filter has done its work, so the model serves where it is not installed.
    assertThat(Run.of("portfolio --set ewma.decay=0.9", file).succeeded().err())
        .contains("no effect");
    Run.of(
            "portfolio",
            Project.write(file, Project.read(file).replace("\"options\"", "\"option\"")))
        .refused(2, "Did you mean options?");
  }
}
