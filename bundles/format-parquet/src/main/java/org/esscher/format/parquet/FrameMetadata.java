package org.esscher.format.parquet;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Base64;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.arrow.flatbuf.Field;
import org.apache.arrow.flatbuf.Message;
import org.apache.arrow.flatbuf.Schema;
import org.apache.arrow.flatbuf.Timestamp;
import org.apache.arrow.flatbuf.Type;
import shaded.parquet.com.fasterxml.jackson.databind.JsonNode;
import shaded.parquet.com.fasterxml.jackson.databind.ObjectMapper;

/** What Arrow and pandas note of a table's columns, since Parquet's types cannot say it. */
final class FrameMetadata {
  /** What pandas calls an index that has no name. */
  private static final String UNNAMED = "__index_level_";

  private static final String PERIOD = "period[";

  private final Map<String, String> zones = new HashMap<>();
  private final Map<String, String> frequencies = new HashMap<>();
  private final Set<String> index = new HashSet<>();

  FrameMetadata(Map<String, String> metadata) throws IOException {
    String pandas = metadata.get("pandas");
    if (pandas != null) {
      readPandas(new ObjectMapper().readTree(pandas));
    }
    String arrow = metadata.get("ARROW:schema");
    if (arrow != null) {
      readArrow(ByteBuffer.wrap(Base64.getMimeDecoder().decode(arrow)));
    }
  }

  private void readPandas(JsonNode pandas) {
    pandas.path("index_columns").forEach(name -> index.add(name.asText()));
    for (JsonNode column : pandas.path("columns")) {
      String name = column.path("field_name").asText();
      String type = column.path("numpy_type").asText();
      if (type.startsWith(PERIOD)) {
        frequencies.put(name, type.substring(PERIOD.length(), type.length() - 1));
      }
      JsonNode zone = column.path("metadata").path("timezone");
      if (zone.isTextual()) {
        zones.put(name, zone.asText());
      }
    }
  }

  /** The message follows its length, and in all but the oldest files a mark of -1 before that. */
  private void readArrow(ByteBuffer bytes) {
    if (bytes.order(ByteOrder.LITTLE_ENDIAN).getInt() == -1) {
      bytes.getInt();
    }
    Schema schema = (Schema) Message.getRootAsMessage(bytes).header(new Schema());
    for (int k = 0; k < schema.fieldsLength(); k++) {
      Field field = schema.fields(k);
      if (field.typeType() == Type.Timestamp) {
        String zone = ((Timestamp) field.type(new Timestamp())).timezone();
        if (zone != null && !zone.isEmpty()) {
          zones.put(field.name(), zone);
        }
      }
    }
  }

  static boolean isUnnamed(String column) {
    return column.startsWith(UNNAMED);
  }

  boolean isIndex(String column) {
    return index.contains(column);
  }

  /** Instants are stored in UTC, in which Tokyo's midnight is a day early. */
  ZoneId zone(String column) throws IOException {
    String zone = zones.get(column);
    try {
      return zone == null ? ZoneOffset.UTC : ZoneId.of(zone, ZoneId.SHORT_IDS);
    } catch (DateTimeException unknown) {
      throw new IOException(
          "its column %s is in the unknown time zone %s; save it without a zone"
              .formatted(column, zone),
          unknown);
    }
  }

  /** Returns the frequency of a column of pandas' periods, such as {@code Q-DEC}. */
  Optional<String> frequency(String column) {
    return Optional.ofNullable(frequencies.get(column));
  }
}
