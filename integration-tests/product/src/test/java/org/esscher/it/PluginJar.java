package org.esscher.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.esscher.PluginKind;

/** Builds a stranger's jar with the plain compiler. */
final class PluginJar {
  private static final String IMPORTS =
      "import java.util.*; import org.esscher.*; import org.esscher.api.*; import org.esscher.api.Vector; import org.esscher.spi.*;\n";

  private final Map<String, String> sources = new TreeMap<>();
  private final Map<String, byte[]> entries = new TreeMap<>();
  private final Manifest manifest = new Manifest();

  /**
   * Starts a jar whose one plug-in, {@code stranger.Spread}, is a risk measure with a given body.
   */
  static PluginJar riskMeasure(String id, String body) {
    return new PluginJar()
        .withClass(
            "Spread",
            """
            public class Spread implements RiskMeasure {
              public String id() { return "%s"; }
              public boolean isConvex() { return false; }
              %s
            }"""
                .formatted(id, body))
        .withFile(PluginKind.RISK_MEASURE.servicesFile(), "stranger.Spread");
  }

  static PluginJar constantRisk(String id, double value) {
    return riskMeasure(
        id, "public double of(ReturnLaw law, double tail) { return " + value + "; }");
  }

  static PluginJar example() {
    return example("floored-gamma", "FlooredGamma", PluginKind.SUBORDINATOR);
  }

  static PluginJar example(String folder, String name, PluginKind kind) {
    Path example = Project.ROOT.resolve("examples").resolve(folder);
    PluginJar jar = new PluginJar();
    jar.sources.put(name, Project.read(example.resolve("src/example/" + name + ".java")));
    return jar.withFile(
        kind.servicesFile(),
        Project.read(example.resolve("resources").resolve(kind.servicesFile())));
  }

  PluginJar withClass(String name, String source) {
    sources.put(name, "package stranger; " + IMPORTS + source);
    return this;
  }

  /** Adds a source file as it is, such as a module's descriptor or a class of another package. */
  PluginJar withSource(String name, String source) {
    sources.put(name, source);
    return this;
  }

  PluginJar withFile(String name, String text) {
    entries.put(name, text.getBytes(StandardCharsets.UTF_8));
    return this;
  }

  PluginJar withHeader(String name, String value) {
    manifest.getMainAttributes().putValue(name, value);
    return this;
  }

  PluginJar asBundle(String name, String imports) {
    return withHeader("Bundle-ManifestVersion", "2")
        .withHeader("Bundle-SymbolicName", name)
        .withHeader("Import-Package", imports);
  }

  Path writeTo(Path jar) throws IOException {
    return writeTo(jar, files -> {});
  }

  /** Compiles, lets the caller damage the jar's files, and writes it. */
  Path writeTo(Path jar, Consumer<Map<String, byte[]>> damage) throws IOException {
    Files.createDirectories(jar.getParent());
    Path work = Files.createTempDirectory(jar.getParent(), "build");
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "--release",
                "17",
                "-proc:none",
                "-cp",
                System.getProperty("java.class.path"),
                "-d",
                work.toString()));
    if (sources.containsKey("module-info")) {
      arguments.addAll(List.of("-p", Project.LIB.toString()));
    }
    sources.forEach(
        (name, source) ->
            arguments.add(Project.write(work.resolve(name + ".java"), source).toString()));
    assertThat(
            ToolProvider.findFirst("javac")
                .orElseThrow()
                .run(System.out, System.err, arguments.toArray(String[]::new)))
        .isZero();
    try (Stream<Path> files = Files.walk(work)) {
      for (Path file : files.filter(each -> each.toString().endsWith(".class")).toList()) {
        entries.put(work.relativize(file).toString().replace('\\', '/'), Files.readAllBytes(file));
      }
    }
    damage.accept(entries);
    manifest.getMainAttributes().putValue("Manifest-Version", "1.0");
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar), manifest)) {
      for (Map.Entry<String, byte[]> file : entries.entrySet()) {
        out.putNextEntry(new JarEntry(file.getKey()));
        out.write(file.getValue());
      }
    }
    return jar;
  }
}
