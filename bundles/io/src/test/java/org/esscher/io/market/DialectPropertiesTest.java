package org.esscher.io.market;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.lifecycle.AfterProperty;
import net.jqwik.api.lifecycle.BeforeProperty;
import net.jqwik.api.statistics.Statistics;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Rates;
import org.esscher.io.internal.quotes.QuotesTest;
import org.esscher.io.internal.quotes.UntidyQuotesTest;
import org.esscher.io.internal.shared.Reader;

/** Random tables in random dialects. Each try draws all its choices from one seed. */
class DialectPropertiesTest {

  private Path folder;

  @BeforeProperty
  void open() throws IOException {
    folder = Files.createTempDirectory("dialects");
  }

  @AfterProperty
  void close() throws IOException {
    Files.deleteIfExists(folder.resolve("table"));
    Files.delete(folder);
  }

  @Property(seed = "21", tries = 400)
  void whatIsWrittenIsReadBack(@ForAll long seed) throws IOException {
    RandomExport export = new RandomExport(seed, false);
    Reader reader = new Reader(folder);
    assertThat(reader.files().prices(reader.file("table", export.bytes())))
        .isEqualTo(export.prices);
  }

  @Property(seed = "23", tries = 600, shrinking = ShrinkingMode.OFF)
  void anUntidyExportIsReadBackOrRefusedButNeverMisread(@ForAll long seed) throws IOException {
    RandomExport export = new RandomExport(seed, true);
    Reader reader = new Reader(folder);
    Path file = reader.file("table", export.bytes());
    boolean read = false;
    try {
      assertThat(reader.files().prices(file)).isEqualTo(export.prices);
      read = true;
    } catch (InvalidInputException refusal) {
      assertThat(refusal).hasMessageContaining("table");
    }
    Statistics.label("read")
        .collect(read)
        .coverage(share -> share.check(true).percentage(percent -> percent > 85));
  }

  @Property(seed = "22", tries = 600)
  void aMutatedFileGivesAResultOrAClearError(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    List<String> quotes = Stream.concat(QuotesTest.layouts(), UntidyQuotesTest.layouts()).toList();
    int kind = random.nextInt(5);
    byte[] bytes =
        switch (kind) {
          case 0 ->
              quotes
                  .get(random.nextInt(quotes.size()))
                  .replace('~', '\n')
                  .getBytes(StandardCharsets.UTF_8);
          case 1 ->
              "asset,weight,qty,price,sector\nA,0.5,2,3.5,X\nB,25%,1,9,Y\nTotal,1,,,\n"
                  .getBytes(StandardCharsets.UTF_8);
          case 2 -> new RandomExport(seed, false).workbook();
          default -> new RandomExport(seed, true).bytes();
        };
    byte[] likely = "0,;.\"\n\t-/%e9 (".getBytes(StandardCharsets.UTF_8);
    for (int edits = 1 + random.nextInt(4); edits > 0; edits--) {
      bytes[random.nextInt(bytes.length)] =
          random.nextBoolean() ? likely[random.nextInt(likely.length)] : (byte) random.nextInt();
    }
    Reader reader = new Reader(folder);
    Path file =
        reader.file(
            "table",
            random.nextInt(4) > 0 ? bytes : Arrays.copyOf(bytes, random.nextInt(bytes.length)));
    List<Runnable> readings =
        List.of(
            () -> reader.files().prices(file),
            () -> reader.files().returns(file),
            () -> reader.files().weights(file, List.of("A")),
            () -> reader.files().positions(file, List.of("A")),
            () -> reader.files().sectors(file, List.of("A")),
            () -> reader.files().rates(file.toString()),
            () -> reader.files().dividends(file.toString(), List.of("A")),
            () ->
                reader
                    .files()
                    .smiles(
                        List.of(file),
                        QuoteRules.DEFAULT,
                        List.of(),
                        Optional.of(Rates.constant(0.05)),
                        Map.of()));
    boolean read = false;
    for (Runnable reading : readings) {
      // No file of this size takes a hundredth of that, so it shows a hang and is no test of speed.
      Throwable thrown =
          assertTimeoutPreemptively(Duration.ofSeconds(30), () -> catchThrowable(reading::run));
      if (thrown != null) {
        assertThat(thrown).isInstanceOf(InvalidInputException.class).hasMessageContaining("table");
      }
      read |= thrown == null;
    }
    // About a quarter of the files survive, and so reach the later stages of a reader.
    Statistics.label("read as something")
        .collect(read)
        .coverage(share -> share.check(true).percentage(percent -> percent > 15));
  }
}
