package org.esscher.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;
import org.esscher.Calibration;
import org.esscher.Window;
import org.esscher.api.Model;
import org.esscher.io.ModelFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class CommandLineTest {
  @TempDir private static Path folder;
  private static Path model;

  @BeforeAll
  static void saveAModel() {
    model = folder.resolve("model.json");
    Run.of("calibrate --sample --assets SIM01,SIM02,SIM03 --out", model).succeeded();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      portfolio                                   | Give --prices FILE, or try --sample
      portfolio --sample --tail 0.95              | Did you mean 0.05?
      portfolio --sample --max-weight 0.04        | add up to 0.8
      portfolio --sample --model nig              | mnig or ig
      portfolio --sample --pricer cos             | Known: fft, quadrature
      portfolio --sample --measure var            | is not convex
      portfolio --sample --window 10              | 10 returns
      portfolio --sample --date 1999-01-01        | The prices run from
      portfolio --sample --date 21.1.2026         | Write it as 2026-01-21
      portfolio --sample --assets SIM01,NOPE      | no prices for NOPE
      portfolio --sample --threads 0              | from 1 to 1024
      portfolio --sample --runtime tomcat         | Known: plain, equinox, felix
      portfolio --prices nowhere.csv              | no such file
      calibrate --sample --range lambda=1:2       | has no range to set
      portfolo                                    | portfolio
      """)
  void badInputGetsItsCauseAndRemedy(String command, String phrase) {
    Run.of(command).refused(2, phrase);
  }

  @Test
  void aSavedModelGivesTheSamePortfolio() {
    ObjectNode saved = (ObjectNode) Run.of("portfolio --json", model).json();
    ObjectNode fresh =
        (ObjectNode) Run.of("portfolio --json --sample --assets SIM01,SIM02,SIM03").json();
    // Only the data knows the window's and the implied volatilities.
    assertThat(saved.remove("volatilities").findValues("forecast"))
        .isEqualTo(fresh.remove("volatilities").findValues("forecast"));
    // Only the run that made the sample says that it is simulated.
    List<String> said = List.of("notes", "remarks");
    assertThat(saved.remove(said)).isEqualTo(fresh.remove(said));
  }

  @Test
  void everyNumberSurvivesASaveAndLoad() {
    Model fitted =
        Models.ESSCHER.calibrate(
            Window.LATEST.of(Models.market("mnts", 4, 600, 0.01).market()), Calibration.of("mnts"));
    ModelFile.write(fitted, folder.resolve("copy.json"));
    assertThat(ModelFile.read(folder.resolve("copy.json"))).isEqualTo(fitted);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      "version": 1 | "version": 3 | format version 3
      "gig"        | "weibull"    | No subordinator 'weibull' is installed
      "theta"      | "thetas"     | historical.thetas is unknown
      "sigma"      | sigma        | not valid JSON at line
      """)
  void aDamagedModelFileIsRefusedByName(String text, String damaged, String phrase) {
    Path file =
        Project.write(folder.resolve("damaged.json"), Project.read(model).replace(text, damaged));
    Run.of("portfolio", file).refused(2, phrase);
  }

  @Test
  void simulatedDataIsLabelledWhereverItIsShown() {
    for (List<String> command :
        List.of(
            Run.split("portfolio", model),
            Run.split("risk", model, "--weights equal"),
            Run.split("transform", model, "--rate 0.03"),
            Run.split(
                "price", model, "--asset SIM01 --spot 100 --maturity 0.5 --strikes 90,110"))) {
      assertThat(Run.of(command).succeeded().out()).contains("(simulated data)");
      assertThat(Run.of(command, "--json").json().get("simulated").booleanValue()).isTrue();
    }
  }

  @Test
  void aMissingTransformHasItsOwnExitStatus() {
    Path file = folder.resolve("student.json");
    ModelFile.write(Models.threeAssets(Models.clock("gig", -2.5, 3, 0), 0), file);
    Run.of("transform", file, "--rate 0.2").refused(3, "no Esscher transform");
  }

  @Test
  void aPriceLostInRoundingHasNoImpliedVol() {
    Run run =
        Run.of(
            "price",
            model,
            "--json --pricer fft --asset SIM01 --spot 100 --maturity 0.004 --strikes 100,900");
    assertThat(run.json().at("/quotes/0/impliedVol").isNumber()).isTrue();
    assertThat(run.json().at("/quotes/1/impliedVol").isNull()).isTrue();
    assertThat(run.err()).contains("Strike 900 has no implied vol");
  }

  @Test
  void anInputIsNeverOverwritten() {
    String before = Project.read(model);
    Run.of("transform", model, "--rate 0.05 --out", model).refused(2, "is also an input");
    assertThat(model).hasContent(before);
  }

  @ParameterizedTest
  @MethodSource("org.esscher.it.Run#commands")
  void helpHasExamples(String command) {
    assertThat(Run.of(command, "--help").succeeded().out())
        .contains("Examples:", "  esscher " + command);
  }

  @Test
  void flagsWinOverARunFile() {
    Path file =
        Project.write(
            folder.resolve("run.toml"),
            "model-file = '" + model + "'\ntail = 0.01\nhorizon = 5\njson = true\n");

    assertThat(Run.of("portfolio --tail 0.1 --config", file).json())
        .isEqualTo(Run.of("portfolio --tail 0.1 --horizon 5 --json", model).json());
    assertThat(Run.of("portfolio --json=false --config", file).succeeded().out())
        .startsWith("Model");
  }

  @Test
  void returnsAloneSaysThatThePricesAreReturns() {
    Path file =
        Project.write(
            folder.resolve("returns.csv"),
            "date,A\n2024-01-02,0.01\n2024-01-03,-0.02\n2024-01-04,0.01\n");

    assertThat(Run.of("inspect --returns --prices", file).succeeded().err())
        .contains("Returns are read as");
  }
}
