package org.esscher.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.esscher.io.BacktestTables;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A backtest on a real cluster, with a stranger's clock, writes what it writes on one machine. */
class SparkIT {
  private static final Path JAR = Path.of("target/esscher-spark.jar").toAbsolutePath();
  private static final Path EXAMPLE = Path.of("../../examples/floored-gamma");

  @TempDir private static Path folder;
  private static StandaloneCluster cluster;

  @BeforeAll
  static void start() throws Exception {
    cluster = new StandaloneCluster(folder.resolve("spark"));
    Path classes = folder.resolve("classes");
    tool(
        "javac",
        "-proc:none",
        "-cp",
        JAR,
        "-d",
        classes,
        EXAMPLE.resolve("src/example/FlooredGamma.java"));
    tool(
        "jar",
        "-cf",
        Files.createDirectory(folder.resolve("plugins")).resolve("clock.jar"),
        "-C",
        classes,
        ".",
        "-C",
        EXAMPLE.resolve("resources"),
        ".");
    tool("esscher", "simulate", "--assets", 4, "--out", folder.resolve("market"));
  }

  @AfterAll
  static void stop() {
    cluster.close();
  }

  private static void tool(String name, Object... arguments) {
    StringWriter said = new StringWriter();
    int status =
        ToolProvider.findFirst(name)
            .orElseThrow()
            .run(
                new PrintWriter(said),
                new PrintWriter(said),
                Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new));
    assertThat(status).as("%s", said).isZero();
  }

  private static List<String> study(String flags, Path out) {
    Path market = folder.resolve("market");
    return Stream.concat(
            Stream.of(
                "backtest",
                "--prices",
                market.resolve("prices.csv"),
                "--vols",
                market.resolve("vols.csv"),
                "--plugins",
                folder.resolve("plugins"),
                "--out",
                out),
            Arrays.stream(
                ("--rate 0.03 --window 300 --benchmark equal --set ewma.decay=0.97 " + flags)
                    .split(" ")))
        .map(String::valueOf)
        .toList();
  }

  private static long blocks(Path out) {
    String[] names = out.resolve("work").toFile().list((dir, name) -> name.matches("\\d.*json"));
    return names == null ? 0 : names.length;
  }

  private static void expectAsOnOneMachine(Process driver, String flags, Path out)
      throws Exception {
    StandaloneCluster.await(() -> !driver.isAlive());
    assertThat(driver.exitValue()).as(cluster.log()).isZero();
    Path local = out.resolveSibling(out.getFileName() + "-local");
    tool("esscher", study(flags, local).toArray());
    for (String name :
        Stream.concat(BacktestTables.FILES.stream(), Stream.of("backtest.json", "report.html"))
            .toList()) {
      assertThat(out.resolve(name)).hasSameBinaryContentAs(local.resolve(name));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "com/fasterxml/jackson/",
        "com/fasterxml/aalto/",
        "org/codehaus/stax2/",
        "org/apache/commons/codec/",
        "org/apache/commons/compress/",
        "org/apache/commons/io/",
        "org/apache/commons/lang3/"
      })
  void aLibraryThatAClusterHasTooIsInTheJarUnderAnotherName(String library) throws Exception {
    try (JarFile jar = new JarFile(JAR.toFile())) {
      assertThat(jar.stream().map(JarEntry::getName).filter(name -> name.endsWith(".class")))
          .anyMatch(name -> name.startsWith("org/esscher/shaded/" + library))
          .noneMatch(name -> name.startsWith(library));
    }
  }

  @Test
  void aLostExecutorChangesNothing() throws Exception {
    String flags = "--start 2024-01-03 --strategies ew,mv+dynamic,ma:floored-gamma+ewma";
    Path out = folder.resolve("free");
    Process driver = cluster.submit(JAR, study(flags, out));
    StandaloneCluster.await(() -> blocks(out) > 0 || !driver.isAlive());

    List<ProcessHandle> executors = cluster.executors();
    assertThat(executors).as(cluster.log()).hasSize(2);
    ProcessHandle.of(executors.get(0).pid()).orElseThrow().destroyForcibly();
    expectAsOnOneMachine(driver, flags, out);
    assertThat(cluster.log()).contains("Lost task");
  }

  @Test
  void tiedDatesGoOnAfterALostDriver() throws Exception {
    String flags =
        "--start 2025-03-05 --max-turnover 0.05 --strategies ma:floored-gamma+ewma,ma:mnig:double";
    Path out = folder.resolve("tied");
    Process lost = cluster.submit(JAR, study(flags, out));
    StandaloneCluster.await(() -> blocks(out) > 0 || !lost.isAlive());
    lost.destroyForcibly().waitFor();

    expectAsOnOneMachine(cluster.submit(JAR, study(flags, out)), flags, out);
    assertThat(cluster.log()).contains("dates were taken from saved work");
  }
}
