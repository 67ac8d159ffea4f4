package org.esscher.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.esscher.io.PluginJars;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Follows the manual with the zip, unpacked into a path with spaces. */
@Tag("slow")
class ManualIT {
  /** Commands that build or test the sources cannot run within their own build. */
  private static final Pattern BUILDS = Pattern.compile("(?m)^(mvn|cnf/|integration-tests/).*\n");

  @TempDir private static Path place;
  private static Path home;

  @TempDir private Path folder;

  @BeforeAll
  static void unpack() {
    Run.script(place, "unzip -q '" + Project.PRODUCT + "'/esscher-*.zip -d 'my tools'").succeeded();
    home = place.resolve("my tools/esscher-1.0.0");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "README.md",
        "docs/tutorial.md",
        "docs/choosing.md",
        "docs/data.md",
        "docs/commands.md",
        "docs/run-files.md",
        "docs/mandates.md",
        "docs/forecasts.md",
        "docs/books.md",
        "docs/surface.md",
        "docs/backtest.md"
      })
  void aPagesCommandsRunAndPrintWhatItShows(String name) {
    Manual page = Manual.page(name);
    assertThat(page.blocks("sh")).isNotEmpty();
    List<String> printed =
        unzipped(String.join("", page.blocks("sh"))).succeeded().out().lines().toList();
    assertThat(printed).isNotEmpty();
    page.blocks("text")
        .forEach(
            shown ->
                assertThat(printed)
                    .containsSubsequence(
                        shown.lines().filter(line -> !line.equals("...")).toList()));
  }

  @Test
  void eachJavaProgramRunsAsPrinted() {
    List<String> blocks = Manual.page("docs/java.md").blocks("java");
    assertThat(Project.ROOT.resolve("examples/main-job/src/main/java/example/MainJob.java"))
        .hasContent(blocks.get(0));
    unzipped("esscher simulate --assets 10 --out .").succeeded();
    String java =
        "'"
            + Path.of(System.getProperty("java.home"), "bin", "java")
            + "' -cp '"
            + home
            + "/lib/*' ";

    assertThat(
            blocks.stream()
                .map(
                    block ->
                        unzipped(
                                java
                                    + "'"
                                    + Project.write(folder.resolve("Page.java"), block)
                                    + "'")
                            .succeeded()
                            .out())
                .toList())
        .hasSize(6)
        .first()
        .asString()
        .contains("AVaR 0.02");
  }

  @Test
  void theZipLoadsItsPluginFolderAndHasItsPapers() throws IOException {
    Path jar = PluginJar.constantRisk("mine", 1).writeTo(home.resolve("plugins/mine.jar"));
    try {
      assertThat(unzipped("esscher plugins --runtime felix").succeeded().out())
          .contains("mine.jar");
    } finally {
      Files.delete(jar);
    }
    assertThat(List.of("LICENSE", "bin/esscher.cmd", "docs/plugins.md"))
        .allMatch(name -> Files.exists(home.resolve(name)));
    assertThat(Project.read(home.resolve("completion.bash"))).contains("backtest", "--max-weight");
    String notices = Project.read(home.resolve("THIRD-PARTY.md"));
    assertThat(PluginJars.in(home.resolve("lib")))
        .map(each -> each.getFileName().toString().replaceFirst("-\\d.*", ""))
        .allMatch(
            name ->
                name.startsWith("esscher-")
                    || name.startsWith("commons-")
                    || notices.contains("`" + name + "`"));
  }

  @Test
  void withoutJavaTheLaunchersSayWhatToInstall() {
    unzipped("JAVA_HOME=/nowhere; export JAVA_HOME; esscher plugins").refused(2, "Install Java 17");
    Run.script(folder, "JAVA_HOME=/nowhere '" + Project.ROOT.resolve("esscher") + "' plugins")
        .refused(2, "Install JDK 17");
  }

  @Test
  void everyLinkLeadsToAFile() throws IOException {
    try (Stream<Path> pages = Files.list(Project.ROOT.resolve("docs"))) {
      for (Path page :
          Stream.concat(
                  Stream.of(Project.ROOT.resolve("README.md")),
                  pages.filter(each -> each.toString().endsWith(".md")))
              .toList()) {
        Pattern.compile("]\\(([^)#:]+)(#[^)]*)?\\)")
            .matcher(Project.read(page))
            .results()
            .forEach(link -> assertThat(page.resolveSibling(link.group(1))).exists());
      }
    }
  }

  private Run unzipped(String commands) {
    return Run.script(
        folder,
        "unset -f esscher; PATH='"
            + home
            + "/bin':$PATH\n"
            + BUILDS.matcher(commands).replaceAll("").replace("./esscher ", "esscher "));
  }
}
