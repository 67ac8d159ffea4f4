package org.esscher.cli.internal.scaffold;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import org.esscher.api.InvalidInputException;

/**
 * The jars of the running installation. A new project gets copies, as no repository need have them.
 *
 * @param folder where they are
 * @param jars their file names
 * @param version Esscher's version, as those names have it
 */
record Library(Path folder, List<String> jars, String version) {
  private static final String API = "esscher-api-";
  private static final String JAR = ".jar";

  static Library installed() throws IOException {
    String home = System.getProperty("esscher.home");
    if (home == null || !Files.isDirectory(Path.of(home, "lib"))) {
      throw notFound();
    }
    Path folder = Path.of(home, "lib");
    try (Stream<Path> files = Files.list(folder)) {
      List<String> jars =
          files
              .map(file -> String.valueOf(file.getFileName()))
              .filter(name -> name.endsWith(JAR))
              .sorted()
              .toList();
      String api =
          jars.stream()
              .filter(name -> name.startsWith(API))
              .findFirst()
              .orElseThrow(Library::notFound);
      return new Library(folder, jars, api.substring(API.length(), api.length() - JAR.length()));
    }
  }

  private static InvalidInputException notFound() {
    return new InvalidInputException(
        "A new project needs the jars of an installation. Run this with the esscher launcher, or set the system property esscher.home to the folder that holds lib.");
  }

  /** Copies the jars, and adds one that only lists them, since Maven takes no wildcard. */
  void copyTo(Path target) throws IOException {
    Files.createDirectories(target);
    for (String jar : jars) {
      Files.copy(folder.resolve(jar), target.resolve(jar));
    }
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
    manifest.getMainAttributes().put(Attributes.Name.CLASS_PATH, String.join(" ", jars));
    new JarOutputStream(Files.newOutputStream(target.resolve("class-path.jar")), manifest).close();
  }
}
