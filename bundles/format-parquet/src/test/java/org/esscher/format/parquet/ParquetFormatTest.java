package org.esscher.format.parquet;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.NanoTime;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.api.Binary;
import org.esscher.spi.TableFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The cells of files that the tests write, read through the plug-in's private library. */
class ParquetFormatTest {
  private static final TableFormat FORMAT = new ParquetFormat();
  private static final List<Double> CLOSES = List.of(10.5, 11.25, 12.1, 9.75, 10.125);
  private static final Instant EVENING = Instant.parse("2024-03-12T15:00:00Z");
  private static final LocalDateTime IN_UTC = LocalDateTime.of(2024, 3, 12, 15, 0);

  @TempDir private Path folder;

  private Path closes(CompressionCodecName codec) throws IOException {
    return new ParquetFiles(codec, Map.of())
        .write(
            folder.resolve("closes"),
            "required double close;",
            CLOSES.stream().<Consumer<Group>>map(close -> row -> row.add(0, close)).toList());
  }

  private Path oneRow(ParquetFiles writer, String fields, Consumer<Group> row) throws IOException {
    return writer.write(folder.resolve("row"), fields, List.of(row));
  }

  private static List<List<Object>> rows(Path file) throws IOException {
    List<List<Object>> rows = new ArrayList<>();
    FORMAT.scan(file, "", rows::add);
    return rows;
  }

  @Test
  void recognisesItsFilesAndNotATextThatStartsAlike() throws IOException {
    assertThat(FORMAT.recognises(Files.readAllBytes(closes(CompressionCodecName.SNAPPY)))).isTrue();
    assertThat(FORMAT.recognises("PAR1,PAR2\n1,2".getBytes(ISO_8859_1))).isFalse();
    assertThat(FORMAT.recognises(new byte[0])).isFalse();
  }

  @ParameterizedTest
  @EnumSource(names = {"UNCOMPRESSED", "SNAPPY", "GZIP", "ZSTD", "LZ4_RAW"})
  void readsEveryGroupOfRowsUnderEachCodec(CompressionCodecName codec) throws IOException {
    assertThat(rows(closes(codec)))
        .map(row -> row.get(0))
        .containsExactly("close", 10.5, 11.25, 12.1, 9.75, 10.125);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void stopsWhenTheReaderHasEnough(int wanted) throws IOException {
    List<List<Object>> rows = new ArrayList<>();

    FORMAT.scan(
        closes(CompressionCodecName.UNCOMPRESSED),
        "",
        row -> rows.add(row) && rows.size() < wanted);

    assertThat(rows).hasSize(wanted);
  }

  static Stream<Arguments> cells() {
    long millis = EVENING.toEpochMilli();
    return Stream.of(
        cell("double x", row -> {}, ""),
        cell("float x", row -> row.add(0, 12.1f), 12.1f),
        cell("boolean x", row -> row.add(0, true), "true"),
        cell("int32 x", row -> row.add(0, -7), -7L),
        cell("int64 x", row -> row.add(0, 1L << 40), 1L << 40),
        cell(
            "int32 x (INTEGER(32,false))", row -> row.add(0, (int) 3_000_000_050L), 3_000_000_050L),
        cell(
            "int64 x (INTEGER(64,false))",
            row -> row.add(0, -1L),
            new BigDecimal("18446744073709551615")),
        half(0x5670, 103),
        half(0xc000, -2),
        half(0x7bff, 65_504),
        half(0x0001, 0x1p-24),
        half(0x7e00, Double.NaN),
        cell("binary x (STRING)", row -> row.add(0, "Ünï"), "Ünï"),
        cell("int32 x (DECIMAL(9,2))", row -> row.add(0, 121025), new BigDecimal("1210.25")),
        cell(
            "fixed_len_byte_array(2) x (DECIMAL(4,3))",
            row -> row.add(0, Binary.fromConstantByteArray(new byte[] {-1, 0})),
            new BigDecimal("-0.256")),
        cell("int32 x (DATE)", row -> row.add(0, 365), LocalDate.of(1971, 1, 1)),
        cell("int32 x (TIME(MILLIS,false))", row -> row.add(0, 34_200_000), "09:30"),
        cell("int64 x (TIMESTAMP(MILLIS,true))", row -> row.add(0, millis), IN_UTC),
        cell("int64 x (TIMESTAMP(MICROS,false))", row -> row.add(0, millis * 1000), IN_UTC),
        cell("int64 x (TIMESTAMP(NANOS,false))", row -> row.add(0, millis * 1_000_000), IN_UTC),
        // The Julian day 2,451,545 is the first of 2000.
        cell(
            "int96 x",
            row -> row.add(0, new NanoTime(2_451_545, 3_600_000_000_000L)),
            LocalDateTime.of(2000, 1, 1, 1, 0)));
  }

  private static Arguments half(int bits, double read) {
    Binary bytes = Binary.fromConstantByteArray(new byte[] {(byte) bits, (byte) (bits >> 8)});
    return cell("fixed_len_byte_array(2) x (FLOAT16)", row -> row.add(0, bytes), read);
  }

  private static Arguments cell(String field, Consumer<Group> written, Object read) {
    return arguments(field, written, read);
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("cells")
  void eachTypeGivesItsCell(String field, Consumer<Group> written, Object read) throws IOException {
    assertThat(rows(oneRow(ParquetFiles.PLAIN, "optional " + field + ";", written)))
        .containsExactly(List.of("x"), List.of(read));
  }

  @ParameterizedTest
  @CsvSource({
    "Asia/Tokyo, true, 2024-03-13T00:00",
    "-05:00, true, 2024-03-12T10:00",
    "Asia/Tokyo, false, 2024-03-12T15:00",
    "CET, true, 2024-03-12T16:00",
    "EST, true, 2024-03-12T10:00"
  })
  void anInstantIsShownInTheZoneThatArrowKept(String zone, boolean instant, LocalDateTime shown)
      throws IOException {
    String schema = ParquetFiles.arrowSchema(Map.of("x", zone, "other", "Pacific/Auckland"));

    Path file =
        oneRow(
            new ParquetFiles(CompressionCodecName.UNCOMPRESSED, Map.of("ARROW:schema", schema)),
            "required int64 x (TIMESTAMP(MILLIS," + instant + "));",
            row -> row.add(0, EVENING.toEpochMilli()));

    assertThat(rows(file).get(1)).containsExactly(shown);
  }

  private static ParquetFiles pandas(String json) {
    return new ParquetFiles(
        CompressionCodecName.UNCOMPRESSED, Map.of("pandas", json.replace('\'', '"')));
  }

  @Test
  void eachColumnHasItsOwnZoneAndTheIndexIsTheFirstDate() throws IOException {
    String json =
        """
        {'index_columns': ['day'], 'columns': [
          {'field_name': 'fetched', 'metadata': {'timezone': 'America/New_York'}},
          {'field_name': 'day', 'metadata': {'timezone': 'Asia/Tokyo'}}]}
        """;
    long millis = EVENING.toEpochMilli();
    Path file =
        oneRow(
            pandas(json),
            "required int64 fetched (TIMESTAMP(MILLIS,true)); required int64 day (TIMESTAMP(MILLIS,true));",
            row -> row.append("fetched", millis).append("day", millis));
    assertThat(rows(file))
        .containsExactly(
            List.of("day", "fetched"), List.of(IN_UTC.plusHours(9), IN_UTC.minusHours(4)));
  }

  /** The numbers are those of pandas' periods that hold 2024-03-11. */
  @ParameterizedTest
  @CsvSource({
    "D, 19793, 2024-03-11",
    "B, 14137, 2024-03-11",
    "W-SUN, 2829, 2024-03-17",
    "W-FRI, 2828, 2024-03-15",
    "M, 650, 2024-03-31",
    "Q-DEC, 216, 2024-03-31",
    "Q-JAN, 220, 2024-04-30",
    "Y-DEC, 54, 2024-12-31",
    "A-JUN, 54, 2024-06-30",
    "h, 475041, 2024-03-11T09:00"
  })
  void aPeriodIsItsLastDay(String frequency, long number, String shown) throws IOException {
    String json = "{'columns': [{'field_name': 'x', 'numpy_type': 'period[%s]'}]}";
    Path file =
        oneRow(pandas(json.formatted(frequency)), "required int64 x;", row -> row.add(0, number));
    assertThat(rows(file).get(1).get(0)).hasToString(shown);
  }

  @Test
  void tooManyRowsAreRefusedBeforeAnyIsRead() throws IOException {
    Path file = ParquetFiles.claimingRows(closes(CompressionCodecName.UNCOMPRESSED), 10_000_000);
    assertThatIOException()
        .isThrownBy(() -> rows(file))
        .withMessageContaining("over 20 million rows");
  }

  @Test
  void anUnnamedIndexComesFirstAndThenTheDates() throws IOException {
    Path file =
        oneRow(
            ParquetFiles.PLAIN,
            "required double close; required int32 day (DATE); required binary __index_level_0__ (STRING);",
            row -> row.append("close", 10.5).append("day", 0).append("__index_level_0__", "AAA"));

    assertThat(rows(file))
        .containsExactly(List.of("", "day", "close"), List.of("AAA", LocalDate.EPOCH, 10.5));
  }

  @ParameterizedTest
  @ValueSource(strings = {"repeated double x;", "optional group x {required double y;}"})
  void aNestedColumnIsRefusedByName(String fields) throws IOException {
    Path file = oneRow(ParquetFiles.PLAIN, fields, row -> {});

    assertThatIOException()
        .isThrownBy(() -> rows(file))
        .withMessageContaining("column x is nested");
  }

  @Test
  void anUnknownCodecIsNamedWithThoseThatWork() throws IOException {
    Path file = closes(CompressionCodecName.BROTLI);

    assertThatIOException()
        .isThrownBy(() -> rows(file))
        .withMessageContainingAll("BROTLI", "Snappy");
  }

  @Test
  void aFileThatIsCutShortAnywhereIsRefused() throws IOException {
    byte[] whole = Files.readAllBytes(closes(CompressionCodecName.SNAPPY));

    for (int length = 0; length < whole.length; length += 7) {
      assertDamaged(Arrays.copyOf(whole, length));
    }
  }

  @Test
  void aPriceWithOneWrongBitIsRefusedAndNotMisread() throws IOException {
    byte[] bytes = Files.readAllBytes(closes(CompressionCodecName.UNCOMPRESSED));
    byte[] price = ByteBuffer.allocate(8).order(ByteOrder.LITTLE_ENDIAN).putDouble(12.1).array();

    bytes[new String(bytes, ISO_8859_1).indexOf(new String(price, ISO_8859_1))] ^= 1;

    assertDamaged(bytes);
  }

  private void assertDamaged(byte[] bytes) throws IOException {
    Path file = Files.write(folder.resolve("damaged"), bytes);
    assertThatIOException()
        .isThrownBy(() -> rows(file))
        .withMessageContainingAll("damaged", "save it again");
  }
}
