package org.esscher.launcher;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import org.osgi.framework.Constants;

/** Makes bundles, in memory, of jars that were built with {@code javac} and {@code jar} alone. */
public final class PlainJars {
  private PlainJars() {}

  /**
   * Opens a jar. If it is not a bundle, it gets a manifest that imports whatever it asks for, and
   * exports it all if it is a library.
   */
  public static InputStream asBundle(Path path) throws IOException {
    try (JarFile jar = new JarFile(path.toFile())) {
      Manifest manifest = Objects.requireNonNullElseGet(jar.getManifest(), Manifest::new);
      Attributes headers = manifest.getMainAttributes();
      if (headers.getValue(Constants.BUNDLE_SYMBOLICNAME) != null) {
        return Files.newInputStream(path);
      }
      List<JarEntry> entries =
          jar.stream()
              .filter(
                  entry ->
                      !entry
                          .getName()
                          .matches("(?i)META-INF/(MANIFEST\\.MF|[^/]*\\.(SF|RSA|DSA|EC))"))
              .toList();
      headers.put(Attributes.Name.MANIFEST_VERSION, "1.0");
      headers.putValue(Constants.BUNDLE_MANIFESTVERSION, "2");
      headers.putValue(
          Constants.BUNDLE_SYMBOLICNAME,
          path.getFileName().toString().replaceAll("[^A-Za-z0-9_-]", "_"));
      headers.putValue(Constants.DYNAMICIMPORT_PACKAGE, "*");
      String packages = packages(entries);
      if (!packages.isEmpty()
          && entries.stream()
              .noneMatch(
                  entry -> entry.getName().startsWith("META-INF/services/org.esscher.spi."))) {
        headers.putValue(Constants.EXPORT_PACKAGE, packages);
      }
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      try (JarOutputStream bundle = new JarOutputStream(bytes, manifest)) {
        for (JarEntry entry : entries) {
          bundle.putNextEntry(new JarEntry(entry.getName()));
          try (InputStream content = jar.getInputStream(entry)) {
            content.transferTo(bundle);
          }
        }
      }
      return new ByteArrayInputStream(bytes.toByteArray());
    }
  }

  private static String packages(List<JarEntry> entries) {
    return entries.stream()
        .map(JarEntry::getName)
        .filter(
            name -> name.endsWith(".class") && name.contains("/") && !name.startsWith("META-INF/"))
        .map(name -> name.substring(0, name.lastIndexOf('/')).replace('/', '.'))
        .distinct()
        .collect(Collectors.joining(","));
  }
}
