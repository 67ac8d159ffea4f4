package org.esscher.io.market;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.esscher.api.InvalidInputException;
import org.esscher.io.internal.shared.Packing;
import org.esscher.io.internal.shared.Reader;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ContainersTest {
  private static final byte[] CLOSES =
      "Date,Close\n2024-03-13,1.5\n2024-03-14,2\n".getBytes(StandardCharsets.UTF_8);

  @TempDir private Path folder;
  private Reader reader;

  @BeforeEach
  void open() {
    reader = new Reader(folder);
  }

  @Test
  void anArchiveIsAFolderAndAMemberCanBeNamed() throws IOException {
    Path archive =
        reader.file(
            "all.zip",
            Packing.zip(
                Map.of(
                    "d/AAA.csv",
                    CLOSES,
                    "d/BBB.csv.gz",
                    Packing.gzip(CLOSES),
                    "readme.pdf",
                    CLOSES,
                    "__MACOSX/._AAA.csv",
                    new byte[9])));

    assertThat(reader.files().prices(archive).assets()).containsExactly("AAA", "BBB");
    assertThat(reader.said()).contains("are left out: readme.pdf");
    assertThat(reader.files().prices(Path.of(archive + "#BBB")).assets()).containsExactly("BBB");
    assertThatThrownBy(() -> reader.files().rates(archive.toString()))
        .hasMessageContaining("FILE#MEMBER");
  }

  @Test
  void aPackedFileThatIsCutShortIsRefused() throws IOException {
    byte[] packed = Packing.gzip(CLOSES);
    assertThat(reader.files().prices(reader.file("AAA.csv.gz", packed)).assets())
        .containsExactly("AAA");
    assertThatThrownBy(
            () ->
                reader
                    .files()
                    .prices(reader.file("cut.gz", Arrays.copyOf(packed, packed.length - 6))))
        .hasMessageContaining("damaged");
  }

  @Test
  void theLimitHoldsForTheUnpackedSize() throws IOException {
    byte[] member = Packing.gzip(new byte[1 << 24]);
    ByteArrayOutputStream joined = new ByteArrayOutputStream();
    IntStream.range(0, 129).forEach(k -> joined.writeBytes(member));

    assertThatThrownBy(() -> reader.files().prices(reader.file("large.gz", joined.toByteArray())))
        .hasMessageContaining("larger than 2 GB, unpacked");
  }

  @ParameterizedTest
  @CsvSource({
    "255044462d312e37, a PDF document",
    "377abcaf271c0004, a 7z archive",
    "4152524f57310000, an Arrow or Feather file",
    "800495ff, a Python pickle",
    "3c68746d6c3e, a web page",
    "504152311500, no plug-in is installed",
    "01020000ff07, binary file of an unknown kind"
  })
  void anyOtherFileIsRefusedByItsName(String start, String name) {
    assertThatThrownBy(
            () -> reader.files().prices(reader.file("prices.csv", HexFormat.of().parseHex(start))))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(name);
  }

  @ParameterizedTest
  @CsvSource({"ticker=AAA, ticker=B%2FB, B/B", "year=2024/symbol=AAA, year=2024/symbol=B+, B+"})
  void aPartitionNamesItsAsset(String one, String other, String asset) {
    reader.file("run=7/" + one + "/part-0.csv", CLOSES);
    reader.file("run=7/" + other + "/part-0.csv", CLOSES);
    assertThat(reader.files().prices(folder.resolve("run=7")).assets())
        .containsExactly("AAA", asset);
    assertThat(MarketFiles.filesOf(List.of(folder.resolve("run=7")))).hasSize(2);
  }

  @Test
  void aPartitionGivesItsDate() {
    reader.file("date=2024-03-13/part-0.csv", "ticker,close~AAA,1.5~BBB,3");
    reader.file("date=2024-03-14/part-0.csv", "ticker,close~AAA,2~BBB,4");
    assertThat(reader.files().prices(folder))
        .isEqualTo(reader.prices("date,AAA,BBB~2024-03-13,1.5,3~2024-03-14,2,4"));
  }

  @Test
  void emptyPartsArePassedOverButNoEmptyAsset() {
    reader.file("part-00000-c000.csv", "date,ticker,close");
    assertThat(Reader.refusal(() -> reader.files().prices(folder))).contains("no rows");
    reader.file("part-00001-c000.csv", "");
    reader.file("part-00002-c000.csv", "date,ticker,close~2024-03-13,AAA,1.5~2024-03-14,AAA,2");
    assertThat(reader.files().prices(folder).assets()).containsExactly("AAA");
    reader.file("BBB.csv", "date,close");
    assertThat(Reader.refusal(() -> reader.files().prices(folder))).contains("BBB.csv");
  }
}
