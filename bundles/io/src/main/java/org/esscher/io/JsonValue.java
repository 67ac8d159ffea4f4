package org.esscher.io;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Matrix;
import org.esscher.api.Vector;

/**
 * A parsed JSON value that knows where it stands, so that a wrong one is refused by name.
 *
 * @param path the keys that lead to it
 * @param value a map, list, string, double or boolean; null is read as NaN
 */
record JsonValue(String path, Object value) {
  private static final int DEEPEST = 32;

  static JsonValue parse(InputStream text) throws IOException {
    JsonFactory factory =
        JsonFactory.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .streamReadConstraints(StreamReadConstraints.builder().maxNestingDepth(DEEPEST).build())
            .build();
    try (JsonParser parser = factory.createParser(text)) {
      if (parser.nextToken() != JsonToken.START_OBJECT) {
        throw new InvalidInputException(
            "It is not a JSON object. Give a file that 'calibrate --out' wrote.");
      }
      Object root = read(parser);
      if (parser.nextToken() != null) {
        throw new InvalidInputException("Text follows the JSON object. Remove it.");
      }
      return new JsonValue("", root);
    } catch (JsonProcessingException malformed) {
      JsonLocation at = malformed.getLocation();
      String place =
          at == null ? "" : " at line " + at.getLineNr() + ", column " + at.getColumnNr();
      throw new InvalidInputException(
          "It is not valid JSON"
              + place
              + ": "
              + malformed.getOriginalMessage().split("[:(\n]", 2)[0].strip()
              + ". Correct it, or give a file that 'calibrate --out' wrote.",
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

  String text() {
    return as(String.class, "a string");
  }

  boolean flag() {
    return as(Boolean.class, "true or false");
  }

  Vector vector() {
    return Vector.of(elements(JsonValue::number).stream().mapToDouble(each -> each).toArray());
  }

  Matrix matrix() {
    return Matrix.of(elements(row -> row.vector().toArray()).toArray(double[][]::new));
  }

  private List<String> keys() {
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
