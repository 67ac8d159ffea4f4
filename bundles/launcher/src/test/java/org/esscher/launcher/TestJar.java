package org.esscher.launcher;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.Constants;

/** Builds a jar of headers, text files and the tests' own classes. */
final class TestJar {
  private final Manifest manifest = new Manifest();
  private final Map<String, byte[]> files = new TreeMap<>();

  static TestJar bundle(String name) {
    return new TestJar()
        .header(Constants.BUNDLE_MANIFESTVERSION, "2")
        .header(Constants.BUNDLE_SYMBOLICNAME, name);
  }

  TestJar header(String name, String value) {
    manifest.getMainAttributes().putValue(name, value);
    return this;
  }

  TestJar file(String name, String text) {
    files.put(name, text.getBytes(StandardCharsets.UTF_8));
    return this;
  }

  TestJar activator(Class<? extends BundleActivator> type) throws IOException {
    String name = type.getName().replace('.', '/') + ".class";
    try (InputStream bytes = type.getResourceAsStream("/" + name)) {
      files.put(name, bytes.readAllBytes());
    }
    return header(Constants.BUNDLE_ACTIVATOR, type.getName())
        .header(Constants.IMPORT_PACKAGE, "org.osgi.framework");
  }

  Path writeTo(Path path) throws IOException {
    header("Manifest-Version", "1.0");
    try (JarOutputStream jar = new JarOutputStream(Files.newOutputStream(path), manifest)) {
      for (Map.Entry<String, byte[]> file : files.entrySet()) {
        jar.putNextEntry(new JarEntry(file.getKey()));
        jar.write(file.getValue());
      }
    }
    return path;
  }
}
