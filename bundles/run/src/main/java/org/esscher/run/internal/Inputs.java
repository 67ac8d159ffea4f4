package org.esscher.run.internal;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.esscher.api.InvalidInputException;
import org.esscher.internal.setting.Setting;
import org.esscher.internal.setting.Source;
import org.esscher.internal.setting.Type.Kind;
import org.esscher.internal.setting.Values;
import org.esscher.io.MandateFile;
import org.esscher.io.internal.FileAccess;
import org.esscher.io.market.MarketFiles;
import org.esscher.report.internal.Program;

/**
 * The files that a run reads, so that no output replaces one and a report can give their hashes.
 */
public final class Inputs {
  /** The one input that names others. */
  public static final Setting<Path> MANDATE =
      Setting.of("mandate", CommonSettings.DOCUMENT, "FILE")
          .means("Limits and any other part of a mandate, as JSON. Flags win over it.");

  private Inputs() {}

  static List<Path> of(List<Setting<?>> settings, Values values) {
    return settings.stream()
        .flatMap(setting -> values.map(setting, value -> files(setting, value, values)).stream())
        .flatMap(List::stream)
        .toList();
  }

  private static List<Path> files(Setting<?> setting, Object value, Values values) {
    Kind kind = setting.type().kind();
    if (!kind.isTable() && kind != Kind.DOCUMENT) {
      return List.of();
    }
    List<Path> named = paths(value).toList();
    List<Path> files = kind.isTable() ? MarketFiles.filesOf(named) : named;
    for (Path file : files) {
      if (values.place(setting).isPresent() && !exists(file)) {
        throw new InvalidInputException(
            "There is no file " + file + ". A path is relative to the run file.");
      }
    }
    return setting.equals(MANDATE) ? MarketFiles.filesOf(MandateFile.filesOf(files.get(0))) : files;
  }

  private static Stream<Path> paths(Object value) {
    if (value instanceof List<?> all) {
      return all.stream().flatMap(Inputs::paths);
    } else if (value instanceof Source<?> source) {
      return source.file().stream();
    }
    return value instanceof Path path ? Stream.of(path) : Stream.empty();
  }

  /** Tells whether a name is that of a table, and so was meant as data. */
  public static boolean looksLikeTable(String name) {
    return name.toLowerCase(Locale.ROOT).matches(".*\\.(csv|tsv|txt|xlsx?)(#.*)?");
  }

  private static boolean exists(Path file) {
    return Files.exists(file) || file.toString().equals("-");
  }

  /** Returns what is needed to make a result again: the program, the command, and the hashes. */
  static Map<String, String> origin(String command, List<Path> inputs) {
    Map<String, String> origin = new LinkedHashMap<>();
    origin.put("Program", Program.VERSION);
    origin.put("Command", command);
    for (Path input : inputs.stream().filter(Inputs::exists).toList()) {
      boolean file = Files.isRegularFile(input);
      origin.put("Input " + input, file ? "SHA-256 " + hash(input) : "A stream, which has no hash");
    }
    return origin;
  }

  private static String hash(Path file) {
    try (DigestInputStream bytes =
        new DigestInputStream(Files.newInputStream(file), MessageDigest.getInstance("SHA-256"))) {
      bytes.transferTo(OutputStream.nullOutputStream());
      return HexFormat.of().formatHex(bytes.getMessageDigest().digest());
    } catch (IOException failure) {
      throw FileAccess.cannot("read", file, failure);
    } catch (NoSuchAlgorithmException impossible) {
      throw new IllegalStateException(impossible);
    }
  }
}
