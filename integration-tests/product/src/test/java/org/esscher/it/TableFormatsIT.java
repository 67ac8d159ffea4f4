package org.esscher.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Matrix;
import org.esscher.api.PriceHistory;
import org.esscher.io.market.MarketFiles;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Parquet and xls files from other writers, through the packed plug-ins. */
@Tag("slow")
class TableFormatsIT {
  private static final Path FORMATS = Path.of("src/test/resources/formats").toAbsolutePath();
  private static final PriceHistory WRITTEN =
      new PriceHistory(
          LocalDate.of(2024, 3, 13).datesUntil(LocalDate.of(2024, 3, 16)).toList(),
          List.of("AAA", "Ünï"),
          Matrix.of(new double[][] {{10.5, 1200}, {Double.NaN, 1210.25}, {12.1, 1190}}));

  private final MarketFiles files = new MarketFiles(notice -> {});

  @TempDir private Path folder;

  static Stream<String> names() {
    return Stream.of(
        "pandas-tokyo-snappy.parquet",
        "pandas-float-gzip.parquet",
        "pandas-two-levels.parquet",
        "polars-long-zstd.parquet",
        "arrow-decimal-int96-lz4.parquet",
        "xlwt.xls");
  }

  @ParameterizedTest
  @MethodSource("names")
  void eachFileHasThePricesThatWereWritten(String name) {
    assertThat(files.prices(FORMATS.resolve(name))).isEqualTo(WRITTEN);
  }

  @Test
  void aSheetCanBeNamedAndAnUnknownCodecIs() {
    assertThat(files.weights(FORMATS.resolve("xlwt.xls#weights"), List.of()))
        .isEqualTo(Map.of("AAA", 0.125, "BBB", 0.875));
    assertThatThrownBy(() -> files.prices(FORMATS.resolve("refused-brotli.parquet")))
        .hasMessageContaining("packed with BROTLI");
  }

  @ParameterizedTest
  @MethodSource("names")
  void aDamagedFileGivesAResultOrAClearError(String name) throws IOException {
    Random random = new Random(1);
    int refused = 0;
    for (int round = 0; round < 100; round++) {
      byte[] bytes = Files.readAllBytes(FORMATS.resolve(name));
      random
          .ints(1 + random.nextInt(3), 8, bytes.length)
          .forEach(at -> bytes[at] = (byte) random.nextInt());
      Path file =
          Files.write(
              folder.resolve("damaged"),
              round % 10 == 0 ? Arrays.copyOf(bytes, bytes.length / 2) : bytes);
      Throwable thrown = catchThrowable(() -> files.prices(file));
      if (thrown != null) {
        assertThat(thrown).isInstanceOf(InvalidInputException.class);
        refused++;
      }
    }
    assertThat(refused).as("refusals of 100, which must leave both ends tried").isBetween(20, 90);
  }

  @ParameterizedTest
  @ValueSource(strings = {"plain", "felix", "equinox"})
  void everyRuntimeReadsThemFromPipesAndTheirLibrariesSayNothing(String runtime) {
    Run run =
        Run.script(
                folder,
                "gzip -c '"
                    + FORMATS
                    + "/polars-long-zstd.parquet' | esscher inspect --out . --runtime "
                    + runtime
                    + " --prices - '"
                    + FORMATS
                    + "/xlwt.xls'")
            .succeeded();

    assertThat(run.err().lines()).allMatch(line -> line.startsWith("Note: "));
    assertThat(files.prices(folder.resolve("prices.csv"))).isEqualTo(WRITTEN);
  }

  @Test
  void theLibrariesLoadOnlyWhenSuchAFileIsMet() {
    Function<Path, String> loaded =
        file ->
            Run.java("-verbose:class -p", Project.LIB, "-m org.esscher.cli inspect --prices", file)
                .succeeded()
                .out();

    assertThat(loaded.apply(FORMATS.resolve("xlwt.xls")))
        .contains("org.apache.poi")
        .doesNotContain("org.apache.parquet");
    assertThat(loaded.apply(FORMATS.resolve("polars-long-zstd.parquet")))
        .contains("org.apache.parquet")
        .doesNotContain("org.apache.poi");
  }
}
