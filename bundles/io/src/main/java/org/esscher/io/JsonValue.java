package org.esscher.io;

import static org.esscher.numerics.internal.Figures.brief;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Matrix;
import org.esscher.api.Vector;
import org.esscher.api.Warning;
import org.esscher.io.internal.FileAccess;

/**
 * A parsed JSON value that knows where it stands, so that a wrong one is refused by name.
 *
 * <p>Jackson's databind would do this, but its start-up makes a cold {@code risk} command a fifth
 * slower.
 *
 * @param path the keys that lead to it
 * @param value a map, list, string, double or boolean; null is read as NaN
 */
record JsonValue(String path, Object value) {
  private static final int DEEPEST = 32;
  private static final int LONGEST_TEXT = 1_000_000;
  private static final int VALUES_IN_A_MEGABYTE = 60_000;

  /**
   * Reads a file of one of our formats, with a limit on its megabytes. Every refusal names the
   * file.
   */
  static <T> T read(Path file, String format, int megabytes, Function<JsonValue, T> reader) {
    return read(file, format, Json.VERSION, megabytes, reader);
  }

  /** Does the same for a format that has later versions. */
  static <T> T read(
      Path file, String format, int latest, int megabytes, Function<JsonValue, T> reader) {
    try (InputStream text = Files.newInputStream(file)) {
      if (Files.size(file) > (long) megabytes << 20) {
        throw new InvalidInputException(
            "It is larger than %s MB, the limit for its kind. Check that it is the right file."
                .formatted(megabytes));
      }
      return reader.apply(parse(text, megabytes).requireFormat(format, latest));
    } catch (IOException failure) {
      throw FileAccess.cannot("read", file, failure);
    } catch (InvalidInputException wrong) {
      throw new InvalidInputException(file + ": " + wrong.getMessage(), wrong);
    }
  }

  private JsonValue requireFormat(String format, int latest) {
    if (format.isEmpty()) {
      return this;
    }
    if (!find("format").map(JsonValue::value).equals(Optional.of(format))) {
      throw new InvalidInputException(
          "It lacks \"format\": \"" + format + "\". Give a file that Esscher saved.");
    }
    double version = get("version").number();
    if (version < Json.VERSION || version > latest || version != Math.rint(version)) {
      throw new InvalidInputException(
          "It has format version %s, but this Esscher reads only %sversion %s. Upgrade Esscher."
              .formatted(brief(version), latest > Json.VERSION ? "up to " : "", latest));
    }
    return this;
  }

  private static JsonValue parse(InputStream text, int megabytes) throws IOException {
    JsonFactory factory =
        JsonFactory.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .streamReadConstraints(
                StreamReadConstraints.builder()
                    .maxNestingDepth(DEEPEST)
                    .maxStringLength(LONGEST_TEXT)
                    .maxDocumentLength((long) megabytes << 20)
                    .maxTokenCount((long) megabytes * VALUES_IN_A_MEGABYTE)
                    .build())
            .build();
    try (JsonParser parser = factory.createParser(text)) {
      if (parser.nextToken() != JsonToken.START_OBJECT) {
        throw new InvalidInputException(
            "It is not a JSON object, which begins with a curly bracket. Check that it is the right"
                + " file.");
      }
      Object root = read(parser);
      if (parser.nextToken() != null) {
        throw new InvalidInputException("Text follows the JSON object. Remove it.");
      }
      return new JsonValue("", root);
    } catch (StreamConstraintsException large) {
      throw new InvalidInputException(
          "It is nested over %s deep, or holds over %s values or an enormous one. Check that it is the right file."
              .formatted(DEEPEST, (long) megabytes * VALUES_IN_A_MEGABYTE),
          large);
    } catch (JsonProcessingException malformed) {
      JsonLocation at = malformed.getLocation();
      String place =
          at == null ? "" : " at line " + at.getLineNr() + ", column " + at.getColumnNr();
      throw new InvalidInputException(
          "It is not valid JSON%s: %s. Correct it."
              .formatted(place, malformed.getOriginalMessage().split("[:(\n]", 2)[0].strip()),
          malformed);
    }
  }

  private static Object read(JsonParser parser) throws IOException {
    JsonToken token = parser.currentToken();
    if (token == JsonToken.START_OBJECT) {
      Map<String, Object> members = new LinkedHashMap<>();
      while (parser.nextToken() != JsonToken.END_OBJECT) {
        String key = parser.currentName();
        parser.nextToken();
        members.put(key, read(parser));
      }
      return members;
    }
    if (token == JsonToken.START_ARRAY) {
      List<Object> elements = new ArrayList<>();
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        elements.add(read(parser));
      }
      return elements;
    }
    if (token == JsonToken.VALUE_STRING) {
      return parser.getText();
    }
    if (token.isBoolean()) {
      return parser.getBooleanValue();
    }
    return token.isNumeric() ? parser.getDoubleValue() : Double.NaN;
  }

  Optional<JsonValue> find(String key) {
    Object member = as(Map.class, "an object").get(key);
    return member == null || member.equals(Double.NaN)
        ? Optional.empty()
        : Optional.of(new JsonValue(child(key), member));
  }

  JsonValue get(String key) {
    return find(key)
        .orElseThrow(
            () -> new InvalidInputException("The key " + child(key) + " is missing. Add it."));
  }

  /** Refuses other keys, since a misspelt one would otherwise change the numbers in silence. */
  JsonValue withOnly(String... keys) {
    for (String key : keys()) {
      if (!List.of(keys).contains(key)) {
        throw new InvalidInputException(
            "The key " + child(key) + " is unknown. Known here: " + String.join(", ", keys) + ".");
      }
    }
    return this;
  }

  <T> Map<String, T> members(Function<JsonValue, T> reader) {
    Map<String, T> members = new LinkedHashMap<>();
    keys().forEach(key -> members.put(key, reader.apply(get(key))));
    return members;
  }

  <T> List<T> elements(Function<JsonValue, T> reader) {
    List<?> elements = as(List.class, "an array");
    return elements.stream()
        .map(element -> reader.apply(new JsonValue("an entry of " + path, element)))
        .toList();
  }

  double number() {
    return as(Double.class, "a number");
  }

  /** Returns the number under a key, or a default if the key is missing. */
  double number(String key, double absent) {
    return find(key).map(JsonValue::number).orElse(absent);
  }

  LocalDate date() {
    try {
      return LocalDate.parse(text());
    } catch (DateTimeParseException wrong) {
      throw new InvalidInputException(path + " must be a date such as 2026-01-21.", wrong);
    }
  }

  String text() {
    return as(String.class, "a string");
  }

  boolean flag() {
    return as(Boolean.class, "true or false");
  }

  Warning warning() {
    return new Warning(get("code").text(), get("message").text());
  }

  /** Returns the elements under a key, or none if the key is missing, as it is from older files. */
  <T> List<T> list(String key, Function<JsonValue, T> reader) {
    return find(key).map(all -> all.elements(reader)).orElse(List.of());
  }

  Vector vector() {
    return Vector.of(elements(JsonValue::number).stream().mapToDouble(each -> each).toArray());
  }

  Matrix matrix() {
    return Matrix.of(elements(row -> row.vector().toArray()).toArray(double[][]::new));
  }

  /** Returns the paths of the members that are null, at any depth of objects. */
  List<String> nulls() {
    return value instanceof Map<?, ?>
        ? keys().stream()
            .flatMap(key -> find(key).map(JsonValue::nulls).orElse(List.of(child(key))).stream())
            .toList()
        : List.of();
  }

  List<String> keys() {
    Map<?, ?> members = as(Map.class, "an object");
    return members.keySet().stream().map(String::valueOf).toList();
  }

  private String child(String key) {
    return path.isEmpty() ? key : path + "." + key;
  }

  private <T> T as(Class<T> type, String description) {
    if (!type.isInstance(value)) {
      throw new InvalidInputException(path + " must be " + description + ".");
    }
    return type.cast(value);
  }
}
