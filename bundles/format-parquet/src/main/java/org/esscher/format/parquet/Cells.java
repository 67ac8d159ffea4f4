package org.esscher.format.parquet;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Base64;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DateLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimeLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;
import org.jspecify.annotations.Nullable;

/** Turns Parquet's values into cells. */
final class Cells {
  private static final Pattern ZONE =
      Pattern.compile("[A-Z][A-Za-z]+/[A-Za-z_/+0-9-]+|[-+]\\d\\d:\\d\\d");
  private static final long JULIAN_DAY_OF_1970 = 2_440_588;

  private final ZoneId zone;

  /**
   * Instants are stored in UTC, in which Tokyo's midnight is a day early. Arrow's writers keep the
   * zone in a schema of their own.
   */
  Cells(Map<String, String> metadata) {
    String schema =
        new String(
            Base64.getMimeDecoder().decode(metadata.getOrDefault("ARROW:schema", "")),
            StandardCharsets.ISO_8859_1);
    zone =
        ZONE.matcher(schema)
            .results()
            .map(MatchResult::group)
            .filter(name -> !name.contains("/") || ZoneId.getAvailableZoneIds().contains(name))
            .findFirst()
            .map(ZoneId::of)
            .orElse(ZoneOffset.UTC);
  }

  static boolean isDate(PrimitiveType type) {
    LogicalTypeAnnotation meaning = type.getLogicalTypeAnnotation();
    return meaning instanceof DateLogicalTypeAnnotation
        || meaning instanceof TimestampLogicalTypeAnnotation
        || type.getPrimitiveTypeName() == PrimitiveType.PrimitiveTypeName.INT96;
  }

  Object next(ColumnReader column) {
    Object cell =
        column.getCurrentDefinitionLevel() < column.getDescriptor().getMaxDefinitionLevel()
            ? ""
            : current(column);
    column.consume();
    return cell;
  }

  private Object current(ColumnReader column) {
    PrimitiveType type = column.getDescriptor().getPrimitiveType();
    LogicalTypeAnnotation meaning = type.getLogicalTypeAnnotation();
    return switch (type.getPrimitiveTypeName()) {
      case DOUBLE -> column.getDouble();
      case FLOAT -> column.getFloat();
      case BOOLEAN -> String.valueOf(column.getBoolean());
      case INT32 -> whole(column.getInteger(), meaning);
      case INT64 -> whole(column.getLong(), meaning);
      case INT96 -> julian(column.getBinary().toByteBuffer().order(ByteOrder.LITTLE_ENDIAN));
      case BINARY, FIXED_LEN_BYTE_ARRAY ->
          meaning instanceof DecimalLogicalTypeAnnotation decimal
              ? new BigDecimal(new BigInteger(column.getBinary().getBytes()), decimal.getScale())
              : column.getBinary().toStringUsingUTF8();
    };
  }

  private Object whole(long count, @Nullable LogicalTypeAnnotation meaning) {
    if (meaning instanceof DecimalLogicalTypeAnnotation decimal) {
      return BigDecimal.valueOf(count, decimal.getScale());
    }
    if (meaning instanceof TimestampLogicalTypeAnnotation stamp) {
      return LocalDateTime.ofInstant(
          Instant.EPOCH.plus(count, ChronoUnit.valueOf(stamp.getUnit().name())),
          stamp.isAdjustedToUTC() ? zone : ZoneOffset.UTC);
    }
    if (meaning instanceof TimeLogicalTypeAnnotation time) {
      return LocalTime.MIDNIGHT.plus(count, ChronoUnit.valueOf(time.getUnit().name())).toString();
    }
    return meaning instanceof DateLogicalTypeAnnotation ? LocalDate.ofEpochDay(count) : count;
  }

  /** Spark's and Hive's instants: the nanoseconds of a day, and its Julian number. */
  private LocalDateTime julian(ByteBuffer bytes) {
    long nanoseconds = bytes.getLong();
    return LocalDateTime.ofInstant(
        Instant.EPOCH
            .plus(bytes.getInt() - JULIAN_DAY_OF_1970, ChronoUnit.DAYS)
            .plusNanos(nanoseconds),
        zone);
  }
}
