import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Compares two folders of JSON documents. The newer may have more keys, but no other values, except
 * those that a list names as corrected.
 */
final class Figures {
  /** Room for sums in another order, and none for another method. */
  private static final double RELATIVE = 1e-8;

  /** A weight on a bound is zero only to the solver's precision. */
  private static final double ABSOLUTE = 1e-11;

  /** Wording is no promise, and nor is the effort of a search. */
  private static final Pattern FREE =
      Pattern.compile("/(notes|warnings|iterations|evaluations)(/|$)");

  private Figures() {}

  /** Takes the older folder, the newer one, and the list of corrections. */
  public static void main(String[] arguments) throws IOException {
    Map<String, Object> older = values(Path.of(arguments[0]));
    Map<String, Object> newer = values(Path.of(arguments[1]));
    List<Correction> corrections = Correction.listedIn(Path.of(arguments[2]));
    List<String> changed =
        older.keySet().stream().filter(path -> !agree(older.get(path), newer.get(path))).toList();

    List<String> faults = new ArrayList<>();
    for (String path : changed) {
      if (corrections.stream().noneMatch(correction -> correction.covers(path))) {
        faults.add(
            path + " was " + older.get(path) + ", and is " + newer.getOrDefault(path, "gone"));
      }
    }
    for (Correction correction : corrections) {
      long count = changed.stream().filter(correction::covers).count();
      if (count == 0) {
        faults.add(correction.path() + " is listed as corrected, but has not changed");
      } else {
        System.out.println(
            count + " corrected in " + correction.path() + ": " + correction.reason());
      }
    }
    faults.forEach(System.out::println);
    System.out.printf(
        "%d values compared, %d changed, %d faults.%n",
        older.size(), changed.size(), faults.size());
    System.exit(older.isEmpty() || !faults.isEmpty() ? 1 : 0);
  }

  private static boolean agree(Object older, Object newer) {
    return older instanceof Double was && newer instanceof Double is
        ? Math.abs(is - was) <= RELATIVE * Math.abs(was) + ABSOLUTE
        : older.equals(newer);
  }

  /** Reads the documents that lie in a folder for each release. */
  private static Map<String, Object> values(Path folder) throws IOException {
    Map<String, Object> values = new LinkedHashMap<>();
    try (Stream<Path> files = Files.walk(folder, 2)) {
      for (Path file : files.filter(each -> each.toString().endsWith(".json")).sorted().toList()) {
        read(file, folder.relativize(file).toString(), values);
      }
    }
    values.keySet().removeIf(FREE.asPredicate());
    return values;
  }

  private static void read(Path document, String name, Map<String, Object> values)
      throws IOException {
    try (JsonParser parser = new JsonFactory().createParser(document.toFile())) {
      int entries = 0;
      for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
        String path = name + parser.getParsingContext().pathAsPointer();
        if (token.isScalarValue()) {
          values.put(path, token.isNumeric() ? parser.getDoubleValue() : parser.getText());
        } else if (token == JsonToken.END_ARRAY) {
          // A list that has grown, as by one more order, is a change too.
          values.put(path + "/length", entries);
        }
        entries = parser.getParsingContext().getEntryCount();
      }
    }
  }

  /** A line {@code PATH: reason}, where {@code *} stands for any one key or index. */
  private record Correction(String path, String reason) {
    static List<Correction> listedIn(Path file) throws IOException {
      return Files.readAllLines(file).stream()
          .filter(line -> !line.isBlank() && !line.startsWith("#"))
          .map(Correction::of)
          .toList();
    }

    private static Correction of(String line) {
      String[] parts = line.strip().split(": +", 2);
      if (parts.length < 2) {
        throw new IllegalArgumentException("Write the correction as \"PATH: reason\": " + line);
      }
      return new Correction(parts[0], parts[1]);
    }

    boolean covers(String figure) {
      return figure.matches(Pattern.quote(path).replace("*", "\\E[^/]*\\Q") + "(/.*)?");
    }
  }
}
