package org.esscher.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.esscher.PluginKind;
import org.esscher.io.ModelFile;
import org.esscher.spi.RiskMeasure;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the jars in plug-in folders see. Each measure's value tells which class it was given. */
@Tag("slow")
class PluginFoldersIT {
  private static final String SERVICES = PluginKind.RISK_MEASURE.servicesFile();
  private static final String ROOT_OF_81 = "org.apache.commons.math3.util.FastMath.sqrt(81)";
  private static final String FAST_MATH =
      "package org.apache.commons.math3.util; public class FastMath { public static double sqrt(double x) { return %d; } }";

  @TempDir private static Path place;
  private static List<String> command;

  @BeforeAll
  static void build() throws IOException {
    ownVersion("first", 101);
    ownVersion("second", 102);
    measure("borrower", ROOT_OF_81).writeTo(place.resolve("borrower/plugin.jar"));

    measure("base", "20").writeTo(place.resolve("family/base.jar"));
    heir("stranger", "sibling", 1)
        .writeTo(place.resolve("family/sibling.jar"), PluginFoldersIT::dropBase);
    heir("other", "cousin", 2)
        .writeTo(place.resolve("family/cousin.jar"), PluginFoldersIT::dropBase);

    measure("provided", "30")
        .withClass(
            "Factory",
            """
            public class Factory {
              public static RiskMeasure provider() {
                return new Spread() { public String id() { return "made"; } };
              }
            }""")
        .withSource(
            "module-info",
            """
            module stranger {
              requires org.esscher.kernel;
              requires org.esscher.api;
              provides org.esscher.spi.RiskMeasure with stranger.Spread, stranger.Factory;
            }""")
        .writeTo(place.resolve("module/provided.jar"), files -> files.remove(SERVICES));

    new PluginJar()
        .withSource("Table", "package tables; public class Table { public static int value = 40; }")
        .writeTo(place.resolve("libraries/tables.jar"));
    measure("distant", "tables.Table.value")
        .withSource("Table", "package tables; public class Table { public static int value; }")
        .writeTo(
            place.resolve("borrower/distant.jar"), files -> files.remove("tables/Table.class"));

    Path model = place.resolve("model.json");
    ModelFile.write(Models.threeAssets(Models.clock("ig", 1.1, 1.1), -0.1), model);
    command = new ArrayList<>(Run.split("risk", model, "--weights equal --json"));
    for (String folder : List.of("first", "second", "borrower", "family", "module", "libraries")) {
      command.addAll(Run.split("--plugins", place.resolve(folder)));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"plain", "equinox", "felix"})
  void eachPluginGetsItsFoldersClassesAndElseEsschers(String runtime) {
    check(Run.packaged(command, "--runtime", runtime));
  }

  @Test
  void soItDoesWithEsscherOnTheModulePath() {
    check(Run.java("-p", Project.LIB, "-m org.esscher.cli", command));
  }

  private static void check(Run run) {
    JsonNode risks = run.json();
    assertThat(run.err()).doesNotContain("was not loaded");
    Map.of(
            "first",
            101,
            "second",
            102,
            "borrower",
            9,
            "base",
            20,
            "sibling",
            21,
            "cousin",
            22,
            "provided",
            30,
            "made",
            30,
            "distant",
            40)
        .forEach(
            (id, value) ->
                assertThat(risks.path(id).doubleValue()).as(id).isEqualTo(value.doubleValue()));
  }

  /** Writes a plug-in with a stray copy of its SPI, beside its own version of Commons Math. */
  private static void ownVersion(String id, int answer) throws IOException {
    byte[] api;
    try (InputStream code = RiskMeasure.class.getResourceAsStream("RiskMeasure.class")) {
      api = code.readAllBytes();
    }
    measure(id, ROOT_OF_81)
        .writeTo(
            place.resolve(id + "/" + id + ".jar"),
            files -> files.put("org/esscher/spi/RiskMeasure.class", api));
    new PluginJar()
        .withSource("FastMath", FAST_MATH.formatted(answer))
        .writeTo(place.resolve(id + "/math.jar"));
  }

  private static PluginJar measure(String id, String value) {
    return PluginJar.riskMeasure(
        id, "public double of(ReturnLaw law, double tail) { return " + value + "; }");
  }

  /** A plug-in that extends the class of the plug-in beside it. */
  private static PluginJar heir(String home, String id, int more) {
    return measure("base", "0")
        .withSource(
            "Heir",
            """
            package %s;
            public class Heir extends stranger.Spread {
              public String id() { return "%s"; }
              public double of(org.esscher.api.ReturnLaw law, double tail) { return super.of(law, tail) + %d; }
            }"""
                .formatted(home, id, more))
        .withFile(SERVICES, home + ".Heir");
  }

  private static void dropBase(Map<String, byte[]> files) {
    files.remove("stranger/Spread.class");
  }
}
