package org.esscher.format.parquet;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.time.temporal.Temporal;
import java.util.Optional;
import java.util.function.LongFunction;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DateLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.Float16LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimeLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;
import org.jspecify.annotations.Nullable;

/** Turns the values of one of Parquet's columns into cells. */
final class Cells {

  private static final long JULIAN_DAY_OF_1970 = 2_440_588;

  private final PrimitiveType type;
  private final @Nullable LogicalTypeAnnotation meaning;
  private final ZoneId zone;
  private final @Nullable LongFunction<Temporal> periods;

  Cells(PrimitiveType type, FrameMetadata frame) throws IOException {
    this.type = type;
    meaning = type.getLogicalTypeAnnotation();
    zone = frame.zone(type.getName());
    Optional<String> frequency = frame.frequency(type.getName());
    periods = frequency.isPresent() ? Periods.of(frequency.get()) : null;
  }

  String name() {
    return type.getName();
  }

  boolean holdsDates() {
    return periods != null
        || meaning instanceof DateLogicalTypeAnnotation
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

    return switch (type.getPrimitiveTypeName()) {
      case DOUBLE -> column.getDouble();
      case FLOAT -> column.getFloat();
      case BOOLEAN -> String.valueOf(column.getBoolean());
      case INT32 ->
          whole(isUnsigned() ? Integer.toUnsignedLong(column.getInteger()) : column.getInteger());
      case INT64 -> whole(column.getLong());
      case INT96 -> julian(column.getBinary().toByteBuffer().order(ByteOrder.LITTLE_ENDIAN));
      case BINARY, FIXED_LEN_BYTE_ARRAY -> bytes(column.getBinary());
    };
  }

  private boolean isUnsigned() {
    return meaning instanceof IntLogicalTypeAnnotation integer && !integer.isSigned();
  }

  private Object bytes(Binary value) {
    if (meaning instanceof DecimalLogicalTypeAnnotation decimal) {
      return new BigDecimal(new BigInteger(value.getBytes()), decimal.getScale());
    }
    if (meaning instanceof Float16LogicalTypeAnnotation) {
      return half(value.toByteBuffer().order(ByteOrder.LITTLE_ENDIAN).getShort());
    }
    return value.toStringUsingUTF8();
  }

  /** IEEE 754's binary16 has a sign, five bits of exponent and ten of fraction. */
  private static double half(short bits) {
    int exponent = (bits >> 10) & 0x1f;
    int fraction = bits & 0x3ff;
    double size =
        switch (exponent) {
          case 0 -> Math.scalb((double) fraction, -24);
          case 0x1f -> fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
          default -> Math.scalb((double) (0x400 + fraction), exponent - 25);
        };
    return bits < 0 ? -size : size;
  }

  private Object whole(long count) {
    if (periods != null) {
      return periods.apply(count);
    }
    if (count < 0 && isUnsigned()) {
      return new BigDecimal(Long.toUnsignedString(count));
    }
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
