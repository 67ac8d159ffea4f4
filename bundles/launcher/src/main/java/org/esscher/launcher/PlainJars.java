package org.esscher.launcher;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import org.osgi.framework.Constants;

/** Makes bundles, in memory, of jars that were built with {@code javac} and {@code jar} alone. */
public final class PlainJars {
  private static final Pattern SIGNATURE =
      Pattern.compile("(?i)META-INF/(MANIFEST\\.MF|[^/]*\\.(SF|RSA|DSA|EC))");

  private static final Pattern JAVA =
      Pattern.compile("(javax|jdk|sun|com\\.sun|org\\.(w3c|xml))\\..*");
  private static final Pattern HOST = Pattern.compile("org\\.(osgi|esscher)(\\..*)?");

  private PlainJars() {}

  /**
   * Opens a jar. If it is not a bundle, it gets a manifest that imports whatever it asks for, and
   * exports all its packages.
   */
  public static InputStream asBundle(Path path) throws IOException {
    return asBundle(path, List.of());
  }

  /**
   * Also puts a plug-in's neighbours on its own class path. Imports would not do: they prefer
   * Esscher's copy of a library, and cannot join a package that two jars share.
   */
  static InputStream asBundle(Path path, List<Path> neighbours) throws IOException {
    try (JarFile jar = new JarFile(path.toFile())) {
      Manifest manifest = Objects.requireNonNullElseGet(jar.getManifest(), Manifest::new);
      Attributes headers = manifest.getMainAttributes();
      if (headers.getValue(Constants.BUNDLE_SYMBOLICNAME) != null) {
        return Files.newInputStream(path);
      }
      Set<String> visible = new TreeSet<>(packages(jar));
      headers.put(Attributes.Name.MANIFEST_VERSION, "1.0");
      headers.putValue(Constants.BUNDLE_MANIFESTVERSION, "2");
      headers.putValue(
          Constants.BUNDLE_SYMBOLICNAME,
          path.getFileName().toString().replaceAll("[^A-Za-z0-9_-]", "_"));
      headers.putValue(Constants.DYNAMICIMPORT_PACKAGE, "*");
      putList(headers, Constants.EXPORT_PACKAGE, visible.stream());
      Map<String, Path> embedded = new LinkedHashMap<>();
      for (Path neighbour : declaresPlugins(jar) ? neighbours : List.<Path>of()) {
        Optional<List<String>> packages = packagesIfSound(neighbour);
        if (packages.isPresent()) {
          visible.addAll(packages.get());
          embedded.put("META-INF/neighbours/" + embedded.size() + ".jar", neighbour);
        }
      }
      putList(
          headers,
          Constants.BUNDLE_CLASSPATH,
          Stream.concat(Stream.of("."), embedded.keySet().stream()));
      putList(headers, Constants.IMPORT_PACKAGE, visible.stream().flatMap(PlainJars::sharedImport));
      return copy(jar, manifest, embedded);
    }
  }

  /** Java's and Esscher's types pass between bundles, so a folder's copy must not replace them. */
  private static Stream<String> sharedImport(String name) {
    if (HOST.matcher(name).matches()) {
      // What a plain jar exports has the version 0.
      return Stream.of(name + ";version=1;resolution:=optional");
    }
    return JAVA.matcher(name).matches() ? Stream.of(name + ";resolution:=optional") : Stream.of();
  }

  private static void putList(Attributes headers, String name, Stream<String> clauses) {
    String list = clauses.collect(Collectors.joining(","));
    if (!list.isEmpty()) {
      headers.putValue(name, list);
    }
  }

  private static InputStream copy(JarFile jar, Manifest manifest, Map<String, Path> embedded)
      throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (JarOutputStream bundle = new JarOutputStream(bytes, manifest)) {
      for (JarEntry entry :
          jar.stream().filter(each -> !SIGNATURE.matcher(each.getName()).matches()).toList()) {
        bundle.putNextEntry(new JarEntry(entry.getName()));
        try (InputStream content = jar.getInputStream(entry)) {
          content.transferTo(bundle);
        }
      }
      bundle.setLevel(Deflater.NO_COMPRESSION);
      for (Map.Entry<String, Path> neighbour : embedded.entrySet()) {
        bundle.putNextEntry(new JarEntry(neighbour.getKey()));
        Files.copy(neighbour.getValue(), bundle);
      }
    }
    return new ByteArrayInputStream(bytes.toByteArray());
  }

  private static boolean declaresPlugins(JarFile jar) throws IOException {
    for (JarEntry entry : jar.stream().toList()) {
      if (entry.getName().startsWith("META-INF/services/org.esscher.spi.")) {
        return true;
      }
      if (entry.getName().endsWith("module-info.class")) {
        try (InputStream code = jar.getInputStream(entry)) {
          if (new String(code.readAllBytes(), StandardCharsets.ISO_8859_1)
              .contains("org/esscher/spi/")) {
            return true;
          }
        }
      }
    }
    return false;
  }

  /** Returns a jar's packages, or nothing if it is corrupt, which its own installation reports. */
  private static Optional<List<String>> packagesIfSound(Path path) {
    try (JarFile jar = new JarFile(path.toFile())) {
      return Optional.of(packages(jar));
    } catch (IOException corrupt) {
      return Optional.empty();
    }
  }

  private static List<String> packages(JarFile jar) {
    return jar.stream()
        .map(JarEntry::getName)
        .filter(
            name -> name.endsWith(".class") && name.contains("/") && !name.startsWith("META-INF/"))
        .map(name -> name.substring(0, name.lastIndexOf('/')).replace('/', '.'))
        .distinct()
        .toList();
  }
}
