package org.esscher.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The packaged jars, each time in a JVM of their own. */
@Tag("slow")
class RuntimesIT {
  @TempDir private Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--model mgh",
        "--model mnts --pricer fft --assets SIM01,SIM02",
        "--model mnig --optimizer nelder-mead --assets SIM01,SIM02"
      })
  void everyRuntimeGivesTheSameNumbers(String options) {
    String command = "portfolio --sample --json " + options;
    String plain = Run.of(command).succeeded().out();
    assertThat(Run.packaged(command).succeeded().out()).isEqualTo(plain);
    assertThat(Run.packaged(command, "--runtime equinox").succeeded().out()).isEqualTo(plain);
    assertThat(Run.packaged(command, "--runtime felix").succeeded().out()).isEqualTo(plain);
    assertThat(Run.java("-p", Project.LIB, "-m org.esscher.cli", command).succeeded().out())
        .isEqualTo(plain);
  }

  @Test
  void theManualsLinkedImageRunsTheMainJobAndTakesPlugins() throws IOException {
    Run.script(folder, Manual.page("docs/osgi.md").blocks("sh").get(0)).succeeded();
    PluginJar.example().writeTo(folder.resolve("plugins/floored.jar"));
    String command = "portfolio --sample --json --model mnts --pricer fft --assets SIM01,SIM02";
    assertThat(Run.script(folder, "image/bin/esscher " + command).succeeded().out())
        .isEqualTo(Run.of(command).succeeded().out());
    JsonNode listing =
        Run.script(folder, "image/bin/esscher plugins --json --plugins plugins").json();
    assertThat(listing.get("plugins")).hasSize(Models.ESSCHER.catalogue().entries().size() + 1);
    Run.script(folder, "image/bin/esscher plugins --runtime felix").refused(2, "--runtime plain");
  }

  @Test
  void aPlainJarOnTheModulePathIsAPlugin() throws IOException {
    Path jar = PluginJar.example().writeTo(folder.resolve("floored.jar"));
    assertThat(
            Run.java(
                    "-p",
                    List.of(Project.LIB + File.pathSeparator + jar),
                    "-m org.esscher.cli plugins")
                .succeeded()
                .out())
        .contains("floored-gamma");
  }

  @ParameterizedTest
  @CsvSource({"plain, plain", "equinox, org.eclipse.osgi", "felix, org.apache.felix.framework"})
  void brokenJarsAreNamedAndTheRestGoOn(String runtime, String framework) throws IOException {
    PluginJar.constantRisk("sound", 1).writeTo(folder.resolve("sound.jar"));
    Project.write(folder.resolve("corrupt.jar"), "not a zip");
    PluginJar.constantRisk("future", 1)
        .writeTo(
            folder.resolve("newer-java.jar"), files -> files.get("stranger/Spread.class")[7] = 120);
    PluginJar.constantRisk("later", 1)
        .asBundle("later", "org.esscher.api,org.esscher.spi;version=\"[9.0,10)\"")
        .writeTo(folder.resolve("newer-api.jar"));
    String body = "public double of(ReturnLaw law, double tail) { return 1; }";
    PluginJar.riskMeasure("needy", "Object helper = new Helper();" + body)
        .withClass("Helper", "class Helper {}")
        .writeTo(folder.resolve("needy.jar"), files -> files.remove("stranger/Helper.class"));
    PluginJar.riskMeasure("angry", "static int broken = Integer.parseInt(\"no licence\");" + body)
        .writeTo(folder.resolve("throws.jar"));
    PluginJar.constantRisk("avar", 1).writeTo(folder.resolve("twin.jar"));

    Run run = Run.packaged("plugins --json --plugins", folder, "--runtime", runtime);
    JsonNode listing = run.json();
    assertThat(listing.get("runtime").asText()).isEqualTo(framework);
    assertThat(listing.get("plugins"))
        .extracting(each -> each.get("id").asText())
        .contains("sound")
        .containsOnlyOnce("avar");
    assertThat(listing.get("rejected")).hasSize(6);
    Map.of(
            "corrupt.jar",
            "corrupt",
            "newer-java.jar",
            "newer Java",
            "newer-api.jar",
            "newer Esscher API",
            "needy.jar",
            "stranger.Helper is missing",
            "throws.jar",
            "no licence",
            "twin.jar",
            "duplicate")
        .forEach(
            (jar, cause) ->
                assertThat(run.err().lines())
                    .anyMatch(
                        line -> line.contains(jar + " was not loaded") && line.contains(cause),
                        jar));
  }

  @Test
  void pluginsComeFromTheEnvironmentButNotFromTheCurrentFolder() throws IOException {
    PluginJar.constantRisk("lurking", 1).writeTo(folder.resolve("plugins/lurking.jar"));
    Files.copy(folder.resolve("plugins/lurking.jar"), folder.resolve("lurking.jar"));
    assertThat(Run.script(folder, "export ESSCHER_PLUGINS=:; esscher plugins").succeeded().out())
        .doesNotContain("lurking");
    assertThat(
            Run.script(folder, "export ESSCHER_PLUGINS=plugins; esscher plugins").succeeded().out())
        .contains("lurking");
  }

  @Test
  void theTutorialWorksAsWritten() {
    Path example = Project.ROOT.resolve("examples/floored-gamma");
    Manual page = Manual.page("docs/plugins.md");
    assertThat(example.resolve("src/example/FlooredGamma.java"))
        .hasContent(page.blocks("java").get(0));
    Run.script(folder, "cp -R '" + example + "/.' .\n" + page.blocks("sh").get(0)).succeeded();

    Path model = folder.resolve("model.json");
    Path market = folder.resolve("market");
    for (List<String> command :
        List.of(
            Run.split("transform", model, "--rate 0.02"),
            Run.split(
                "price",
                model,
                "--asset SIM01 --spot 100 --maturity 0.1 --strikes 95 --pricer fft"),
            Run.split("risk", model, "--weights equal --horizon 10"),
            Run.split("simulate --assets 3 --model floored-gamma --out", market),
            Run.split("transform", model, "--to historical --prices", Project.samplePrices(folder)),
            Run.split("calibrate --model floored-gamma --prices", market.resolve("prices.csv")))) {
      Run.of(command, "--plugins", folder.resolve("plugins")).succeeded();
    }
  }

  @Test
  void verifyFailsOnAFaultyJar() throws IOException {
    Run run =
        Run.of(
            "plugins verify",
            PluginJar.riskMeasure(
                    "flat",
                    """
                    public double of(ReturnLaw law, double tail) { return 1; }
                    public boolean promisesHomogeneity() { return true; }""")
                .writeTo(folder.resolve("flat.jar")));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).contains("FAIL  homogeneity: Tripling the return must triple the risk");
  }
}
