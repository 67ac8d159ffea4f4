package org.esscher.cli.internal.scaffold;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.esscher.PluginKind;
import org.esscher.api.InvalidInputException;
import org.esscher.io.internal.FileAccess;

/** A Maven project with one working plug-in. Its templates are this package's resources. */
public enum Scaffold {
  CLOCK(PluginKind.SUBORDINATOR, "MyClock", "--model"),
  PRICER(PluginKind.PRICER, "MyPricer", "--pricer"),
  MEASURE(PluginKind.RISK_MEASURE, "MyMeasure", "--measure"),
  OPTIMIZER(PluginKind.OPTIMIZER, "MyOptimizer", "--optimizer"),
  FILTER(PluginKind.FILTER, "MyFilter", "--filter"),
  RULE(PluginKind.RULE, "MyRule", "--objective");

  private final PluginKind kind;
  private final String className;
  private final String flag;

  Scaffold(PluginKind kind, String className, String flag) {
    this.kind = kind;
    this.className = className;
    this.flag = flag;
  }

  public static Scaffold of(String word) {
    List<String> known = Arrays.stream(values()).map(Scaffold::word).toList();
    if (!known.contains(word)) {
      throw new InvalidInputException(
          "There is no template for '" + word + "'. Known: " + String.join(", ", known) + ".");
    }
    return values()[known.indexOf(word)];
  }

  public String id() {
    return "my-" + word();
  }

  private String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Writes the project into a new or empty folder, and returns its files but for the jars. */
  public List<Path> writeTo(Path folder) {
    try {
      requireEmpty(folder);
      Library library = Library.installed();
      List<Path> written = new ArrayList<>();
      for (Map.Entry<String, String> each : templatesByFile().entrySet()) {
        Path file = folder.resolve(each.getKey());
        Files.createDirectories(Objects.requireNonNull(file.getParent()));
        written.add(Files.writeString(file, filled(each.getValue(), library.version())));
      }
      library.copyTo(folder.resolve("lib"));
      return written;
    } catch (IOException failure) {
      throw FileAccess.cannot("write", folder, failure);
    }
  }

  private static void requireEmpty(Path folder) throws IOException {
    if (Files.isDirectory(folder)) {
      try (Stream<Path> entries = Files.list(folder)) {
        if (entries.findAny().isPresent()) {
          throw new InvalidInputException(
              "The folder " + folder + " is not empty. Name a new or an empty one.");
        }
      }
    } else if (Files.exists(folder)) {
      throw new InvalidInputException(folder + " is a file. Name a new or an empty folder.");
    }
  }

  private Map<String, String> templatesByFile() {
    String source = "/java/my/" + word() + "/" + className;
    Map<String, String> templates =
        new TreeMap<>(
            Map.of("pom.xml", "pom.xml", "README.md", "README.md", ".gitignore", "gitignore"));
    templates.put("src/main" + source + ".java", className + ".java");
    templates.put("src/test" + source + "Test.java", "Test.java");
    templates.put("src/main/resources/" + kind.servicesFile(), "services");
    return templates;
  }

  private String filled(String template, String version) throws IOException {
    try (InputStream bytes =
        Objects.requireNonNull(Scaffold.class.getResourceAsStream(template + ".txt"), template)) {
      return new String(bytes.readAllBytes(), StandardCharsets.UTF_8)
          .replace("@kind@", word())
          .replace("@id@", id())
          .replace("@class@", className)
          .replace("@flag@", flag)
          .replace("@services@", kind.servicesFile())
          .replace("@version@", version);
    }
  }
}
