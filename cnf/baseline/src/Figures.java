import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import java.io.File;
import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Compares two folders of JSON documents. The newer may have more keys, but no other values. */
final class Figures {
  /** Room for sums in another order, and none for another method. */
  private static final double RELATIVE = 1e-8;

  /** A weight on a bound is zero only to the solver's precision. */
  private static final double ABSOLUTE = 1e-11;

  /** Wording is no promise, and nor is the effort of a search. */
  private static final Pattern FREE =
      Pattern.compile("/(notes|warnings|iterations|evaluations)(/|$)");

  private Figures() {}

  public static void main(String[] folders) throws IOException {
    Map<String, Object> older = values(new File(folders[0]));
    Map<String, Object> newer = values(new File(folders[1]));
    List<String> changes =
        older.keySet().stream()
            .filter(path -> !agree(older.get(path), newer.get(path)))
            .map(
                path ->
                    path
                        + " was "
                        + older.get(path)
                        + ", and is "
                        + newer.getOrDefault(path, "gone"))
            .toList();
    changes.forEach(System.out::println);
    System.out.println(older.size() + " values compared, " + changes.size() + " changed.");
    System.exit(older.isEmpty() || !changes.isEmpty() ? 1 : 0);
  }

  private static boolean agree(Object older, Object newer) {
    return older instanceof Double was && newer instanceof Double is
        ? Math.abs(is - was) <= RELATIVE * Math.abs(was) + ABSOLUTE
        : older.equals(newer);
  }

  private static Map<String, Object> values(File folder) throws IOException {
    Map<String, Object> values = new LinkedHashMap<>();
    File[] documents = folder.listFiles((parent, name) -> name.endsWith(".json"));
    Arrays.sort(documents);
    for (File document : documents) {
      try (JsonParser parser = new JsonFactory().createParser(document)) {
        while (parser.nextToken() != null) {
          String path = document.getName() + parser.getParsingContext().pathAsPointer();
          if (parser.currentToken().isScalarValue() && !FREE.matcher(path).find()) {
            values.put(
                path,
                parser.currentToken().isNumeric() ? parser.getDoubleValue() : parser.getText());
          }
        }
      }
    }
    return values;
  }
}
