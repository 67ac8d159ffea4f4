package org.esscher.io;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.esscher.api.Matrix;
import org.esscher.api.Vector;
import org.esscher.api.Warning;

/**
 * A JSON object under construction. Keys keep their order, numbers keep every digit, and a number
 * that is not finite is written as null.
 *
 * <p>Jackson's databind would do this, but its start-up makes a cold {@code risk} command a fifth
 * slower.
 */
public final class Json {
  /** The first version of every format. */
  static final int VERSION = 1;

  private final Map<String, Object> members = new LinkedHashMap<>();

  /**
   * Adds a string, number, boolean, vector, matrix, warning, list, map or object. An empty optional
   * leaves the key out.
   */
  public Json put(String key, Object value) {
    if (value instanceof Optional<?> optional) {
      optional.ifPresent(present -> members.put(key, present));
    } else {
      members.put(key, value);
    }
    return this;
  }

  /** Adds a value only if a condition holds. */
  Json putIf(boolean wanted, String key, Object value) {
    return wanted ? put(key, value) : this;
  }

  /** Returns the indented text, with a final line break. */
  @Override
  public String toString() {
    StringWriter text = new StringWriter();
    try (JsonGenerator generator = new JsonFactory().createGenerator(text)) {
      generator.setPrettyPrinter(
          new DefaultPrettyPrinter(
                  Separators.createDefaultInstance()
                      .withObjectFieldValueSpacing(Separators.Spacing.AFTER))
              .withObjectIndenter(new DefaultIndenter("  ", "\n")));
      write(generator, members);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return text + "\n";
  }

  /** Writes the text without white space, and leaves the writer open. */
  public void writeTo(Writer text) throws IOException {
    try (JsonGenerator generator =
        new JsonFactory().createGenerator(text).disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET)) {
      write(generator, members);
    }
  }

  private static void write(JsonGenerator generator, Object value) throws IOException {
    if (value instanceof Json object) {
      write(generator, object.members);
    } else if (value instanceof Warning warning) {
      write(generator, new Json().put("code", warning.code()).put("message", warning.message()));
    } else if (value instanceof Map<?, ?> map) {
      generator.writeStartObject();
      for (Map.Entry<?, ?> member : map.entrySet()) {
        generator.writeFieldName(member.getKey().toString());
        write(generator, member.getValue());
      }
      generator.writeEndObject();
    } else if (value instanceof Matrix matrix) {
      write(generator, IntStream.range(0, matrix.rows()).mapToObj(matrix::row).toList());
    } else if (value instanceof Vector vector) {
      write(generator, Arrays.stream(vector.toArray()).boxed().toList());
    } else if (value instanceof List<?> list) {
      generator.writeStartArray();
      for (Object element : list) {
        write(generator, element);
      }
      generator.writeEndArray();
    } else {
      writeScalar(generator, value);
    }
  }

  private static void writeScalar(JsonGenerator generator, Object value) throws IOException {
    if (value instanceof Double number && !Double.isFinite(number)) {
      generator.writeNull();
    } else if (value instanceof Number number) {
      generator.writeNumber(number.toString());
    } else if (value instanceof Boolean flag) {
      generator.writeBoolean(flag);
    } else {
      generator.writeString(value.toString());
    }
  }
}
