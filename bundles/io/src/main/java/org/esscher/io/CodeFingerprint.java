package org.esscher.io;

import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.esscher.Catalogue;
import org.esscher.Esscher;

/**
 * A hash of the contents of all the code that could bear on a result. Where the jars lie does not
 * count.
 */
final class CodeFingerprint {
  private CodeFingerprint() {}

  static String of(Catalogue plugins, List<Path> jars, Consumer<String> notices) {
    try {
      Set<Path> places = new TreeSet<>(jars);
      Stream.of("java.class.path", "jdk.module.path")
          .flatMap(key -> Arrays.stream(System.getProperty(key, "").split(File.pathSeparator)))
          .filter(entry -> !entry.isEmpty())
          .map(Path::of)
          .filter(Files::exists)
          .forEach(places::add);
      Set<String> names =
          places.stream()
              .map(place -> String.valueOf(place.getFileName()))
              .collect(Collectors.toSet());
      for (Catalogue.Entry entry : plugins.entries()) {
        if (!names.contains(entry.source())) {
          places.add(origin(entry.plugin().getClass()));
          places.add(origin(Esscher.class));
        }
      }
      Set<String> hashes = new TreeSet<>(List.of(Runtime.version().toString()));
      for (Path place : places) {
        try (Stream<Path> files = Files.walk(place, FileVisitOption.FOLLOW_LINKS)) {
          for (Path file : files.filter(Files::isRegularFile).toList()) {
            if (file.equals(place) || file.toString().matches(".*\\.(class|jar)")) {
              hashes.add(hash(Files.newInputStream(file)));
            }
          }
        }
      }
      return hash(new ByteArrayInputStream(hashes.toString().getBytes(StandardCharsets.UTF_8)));
    } catch (IOException | URISyntaxException | RuntimeException unreadable) {
      notices.accept(
          "A plug-in's jar cannot be read (%s), so no saved work is reused."
              .formatted(unreadable.getMessage()));
      return UUID.randomUUID().toString();
    }
  }

  private static Path origin(Class<?> type) throws URISyntaxException {
    return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
  }

  private static String hash(InputStream bytes) throws IOException {
    try (DigestInputStream stream =
        new DigestInputStream(bytes, MessageDigest.getInstance("SHA-256"))) {
      stream.transferTo(OutputStream.nullOutputStream());
      return HexFormat.of().formatHex(stream.getMessageDigest().digest(), 0, 8);
    } catch (NoSuchAlgorithmException impossible) {
      throw new IllegalStateException(impossible);
    }
  }
}
