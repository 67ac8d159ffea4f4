package org.esscher.cli.internal.host;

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
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.esscher.io.internal.FileAccess;
import org.esscher.report.internal.Program;

/** What is needed to make a result again: the program, the command, and the hash of each input. */
public final class Origin {
  /** These say where a result goes or how fast it comes, and not what it is. */
  private static final Set<String> IDLE = Set.of("--out", "--report", "--threads", "--runtime");

  private Origin() {}

  public static Map<String, String> of(List<String> arguments, List<Path> inputs) {
    Map<String, String> origin = new LinkedHashMap<>();
    origin.put("Program", Program.VERSION);
    origin.put(
        "Command",
        IntStream.range(0, arguments.size())
            .filter(
                k ->
                    !arguments.get(k).equals("--json")
                        && !IDLE.contains(arguments.get(k).split("=", 2)[0])
                        && (k == 0 || !IDLE.contains(arguments.get(k - 1))))
            .mapToObj(k -> quoted(arguments.get(k)))
            .collect(Collectors.joining(" ", "esscher ", "")));
    // A number or a word may stand in the place of a file.
    inputs.stream()
        .filter(input -> Files.exists(input) || input.toString().equals("-"))
        .forEach(
            input ->
                origin.put(
                    "Input " + input,
                    Files.isRegularFile(input)
                        ? "SHA-256 " + hash(input)
                        : "A stream, which has no hash"));
    return origin;
  }

  private static String quoted(String word) {
    return word.matches("[\\w@%+=:,./-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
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
