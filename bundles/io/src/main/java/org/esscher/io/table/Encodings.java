package org.esscher.io.table;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.mozilla.universalchardet.UniversalDetector;

/** Finds the character set of text that is not Unicode. */
final class Encodings {
  static final Charset WESTERN = Charset.forName("windows-1252");

  /** What the detector may say, each with the superset that Windows writes under that name. */
  private static final Map<String, String> SUPERSETS =
      new TreeMap<>(
          Map.of(
              "SHIFT_JIS",
              "windows-31j",
              "GB18030",
              "GB18030",
              "BIG5",
              "x-windows-950",
              "EUC-KR",
              "x-windows-949",
              "WINDOWS-1251",
              "windows-1251",
              "EUC-JP",
              "EUC-JP",
              "KOI8-R",
              "KOI8-R"));

  private static final Map<String, String> USUAL_NAMES =
      Map.of(
          "windows-31j",
          "Shift-JIS",
          "GB18030",
          "GBK",
          "x-windows-950",
          "Big5",
          "x-windows-949",
          "EUC-KR",
          "windows-1251",
          "Windows-1251",
          "windows-1252",
          "Windows-1252");

  /** An accent stands alone in its word, and other scripts come in runs. */
  private static final Pattern OTHER_SCRIPT =
      Pattern.compile("[\\x80-\\xff]{3}|([\\x81-\\xfe][\\x40-\\xfe]){2}");

  private static final int LINES = 30;

  private Encodings() {}

  /** A header alone is little for a detector to go by, so headings that we know outweigh it. */
  static Charset of(byte[] head) {
    String bytes = new String(head, StandardCharsets.ISO_8859_1);
    if (!OTHER_SCRIPT.matcher(bytes).find()) {
      return WESTERN;
    }
    UniversalDetector detector = new UniversalDetector();
    detector.handleData(
        bytes.replaceAll("[\\x00-\\x3f]+", " ").getBytes(StandardCharsets.ISO_8859_1));
    detector.dataEnd();
    String detected =
        SUPERSETS.getOrDefault(String.valueOf(detector.getDetectedCharset()), WESTERN.name());
    return Stream.concat(Stream.of(detected), SUPERSETS.values().stream())
        .filter(Charset::isSupported)
        .map(Charset::forName)
        .max(Comparator.comparingLong(charset -> knownHeadings(new String(head, charset))))
        .orElse(WESTERN);
  }

  private static long knownHeadings(String text) {
    return text.lines()
        .limit(LINES)
        .flatMap(line -> Pattern.compile("[,;\t|\"()]").splitAsStream(line).limit(LINES))
        .filter(cell -> Vocabulary.key(cell).chars().anyMatch(letter -> letter > 'z'))
        .filter(cell -> cell.indexOf('\ufffd') < 0 && Vocabulary.knows(cell))
        .count();
  }

  static String name(Charset charset) {
    return USUAL_NAMES.getOrDefault(charset.name(), charset.name());
  }
}
