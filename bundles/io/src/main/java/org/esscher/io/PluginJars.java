package org.esscher.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.esscher.Catalogue;
import org.esscher.PluginKind;
import org.esscher.api.InvalidInputException;
import org.esscher.internal.catalogue.Declarations;
import org.esscher.io.internal.FileAccess;

/**
 * Loads plug-ins from jars that are not on the class path. Their code runs with the caller's full
 * rights.
 */
public final class PluginJars {
  private PluginJars() {}

  /** Returns a folder's jars, by name. */
  public static List<Path> in(Path folder) {
    if (!Files.isDirectory(folder)) {
      throw new InvalidInputException(
          "The plug-in folder %s is not a folder. Name the folder that holds the jars."
              .formatted(folder));
    }
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(file -> file.getFileName().toString().toLowerCase(Locale.ROOT).endsWith(".jar"))
          .sorted()
          .toList();
    } catch (IOException failure) {
      throw FileAccess.cannot("read", folder, failure);
    }
  }

  /**
   * Adds the plug-ins of some jars, which can see each other's classes. Each prefers the libraries
   * in its own folder to Esscher's. A broken jar becomes a rejection, and the rest still load.
   */
  public static Catalogue add(Catalogue installed, List<Path> jars) {
    return add(installed, jars, jars);
  }

  /** Adds the plug-ins of some jars, which can also see the classes of some libraries. */
  public static Catalogue add(Catalogue installed, List<Path> jars, List<Path> libraries) {
    Catalogue catalogue = installed;
    for (Path jar : jars) {
      String source = jar.getFileName().toString();
      try (JarFile file = new JarFile(jar.toFile())) {
        catalogue = add(catalogue, source, file, PluginLoader.of(jar, libraries));
      } catch (IOException | SecurityException failure) {
        catalogue =
            catalogue.withRejection(
                source,
                "it is corrupt or not a jar (%s); build or copy it again"
                    .formatted(failure.getMessage()));
      }
    }
    return catalogue;
  }

  private static Catalogue add(Catalogue installed, String source, JarFile jar, ClassLoader loader)
      throws IOException {

    Optional<String> mismatch =
        Optional.ofNullable(jar.getManifest())
            .map(manifest -> manifest.getMainAttributes().getValue("Import-Package"))
            .flatMap(Catalogue::apiMismatch);
    if (mismatch.isPresent()) {
      return installed.withRejection(source, mismatch.get());
    }
    Declarations declared =
        new Declarations(
            name -> {
              JarEntry entry = jar.getJarEntry(name);
              return entry == null ? null : jar.getInputStream(entry);
            });
    if (declared.isEmpty() && mentionsSpi(jar)) {
      String cause = "it lists no plug-in; name its class in a file such as ";
      return installed.withRejection(source, cause + PluginKind.SUBORDINATOR.servicesFile());
    }
    return declared.addTo(installed, source, loader);
  }

  /** Tells a plug-in whose list was forgotten from a library. */
  private static boolean mentionsSpi(JarFile jar) throws IOException {
    for (JarEntry entry :
        jar.stream().filter(each -> each.getName().endsWith(".class")).limit(50).toList()) {
      try (InputStream code = jar.getInputStream(entry)) {
        if (new String(code.readNBytes(1 << 20), StandardCharsets.ISO_8859_1)
            .contains("org/esscher/spi/")) {
          return true;
        }
      }
    }
    return false;
  }
}
