package org.esscher.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The projects of {@code plugins new} build outside the reactor, and work in the main job. */
@Tag("slow")
class ScaffoldIT {
  private static final String JOB = "portfolio --sample --assets SIM01,SIM02,SIM03,SIM04 --json";

  @TempDir private Path folder;

  @Test
  void mavenBuildsAndTestsAProjectWhoseJarRunsTheMainJob() {
    Path project = start("rule");
    Run.script(project, "mvn --batch-mode package").succeeded();
    assertThat(Project.read(project.resolve("target/surefire-reports/my.rule.MyRuleTest.txt")))
        .contains("Tests run: 1, Failures: 0, Errors: 0, Skipped: 0");
    double[] safest = weights(Run.of(JOB).json());
    double[] mixed =
        weights(
            Run.packaged(JOB, "--objective my-rule --plugins", project.resolve("target")).json());
    for (int j = 0; j < 4; j++) {
      assertThat(mixed[j]).isCloseTo(safest[j] / 2 + 0.125, within(1e-9));
    }
  }

  @ParameterizedTest
  @CsvSource({"clock,MyClock,--model", "measure,MyMeasure,--measure", "filter,MyFilter,--filter"})
  void aModellingPluginConformsAndChangesThePortfolio(String kind, String name, String flag) {
    assertThat(weights(mainJob(kind, name, flag))).isNotEqualTo(weights(Run.of(JOB).json()));
  }

  @ParameterizedTest
  @CsvSource({"pricer,MyPricer,--pricer", "optimizer,MyOptimizer,--optimizer"})
  void aSolverConformsAndAgreesWithOurs(String kind, String name, String flag) {
    JsonNode portfolio = mainJob(kind, name, flag);
    assertThat(portfolio.toString()).contains("my-" + kind);
    assertThat(weights(portfolio)).containsExactly(weights(Run.of(JOB).json()), within(1e-3));
  }

  @Test
  void theTemplatePinsTheVersionsOfOurOwnBuild() {
    String ours = Project.read(Project.ROOT.resolve("pom.xml")).replaceAll("\\s", "");
    List<String> pinned =
        Pattern.compile("<artifactId>maven-[a-z]+-plugin</artifactId><version>[^<]+<")
            .matcher(Project.read(start("clock").resolve("pom.xml")).replaceAll("\\s", ""))
            .results()
            .map(match -> match.group())
            .toList();
    assertThat(pinned).hasSize(5).allMatch(ours::contains, "in our own pom.xml");
  }

  @Test
  void whatIsThereIsLeftAlone() throws IOException {
    Path file = Files.writeString(folder.resolve("pom.xml"), "mine");
    Run.of("plugins new clock", folder).refused(2, "is not empty");
    Run.of("plugins new clock", file).refused(2, "is a file");
    Run.of("plugins new watch", folder.resolve("a")).refused(2, "Known: clock, pricer");
    Run.of("plugins new clock", folder.resolve("a")).refused(2, "esscher.home");
    Run.of("plugins new clock").refused(2, "new KIND DIR");
    assertThat(folder.toFile().list()).containsExactly("pom.xml");
    assertThat(file).hasContent("mine");
  }

  private Path start(String kind) {
    Path project = folder.resolve("a new " + kind);
    assertThat(Run.packaged("plugins new", kind, project, "--json").json().get("id").asText())
        .isEqualTo("my-" + kind);
    return project;
  }

  private JsonNode mainJob(String kind, String name, String flag) {
    Path project = start(kind);
    Path classes = project.resolve("classes");
    Path jar = project.resolve("plugin.jar");
    tool(
        "javac",
        "--release 17 -proc:none -cp",
        project.resolve("lib/class-path.jar"),
        "-d",
        classes,
        project.resolve("src/main/java/my/" + kind + "/" + name + ".java"));
    tool("jar", "cf", jar, "-C", classes, ". -C", project.resolve("src/main/resources"), ".");
    Run.of("plugins verify", jar).succeeded();
    return Run.of(JOB, flag, "my-" + kind, "--plugins", project).json();
  }

  private static void tool(String name, Object... words) {
    Run.with(ToolProvider.findFirst(name).orElseThrow(), words).succeeded();
  }

  private static double[] weights(JsonNode portfolio) {
    return Run.numbers(portfolio.get("weights"));
  }
}
