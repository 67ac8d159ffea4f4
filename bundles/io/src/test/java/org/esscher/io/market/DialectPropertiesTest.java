package org.esscher.io.market;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.lifecycle.AfterProperty;
import net.jqwik.api.lifecycle.BeforeProperty;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Matrix;
import org.esscher.api.PriceHistory;
import org.esscher.api.Rates;
import org.esscher.api.Vector;

/** Random tables in random dialects. Each try draws all its choices from one seed. */
class DialectPropertiesTest {
  private static final List<String> DATE_FORMS =
      List.of(
          "yyyy-MM-dd",
          "dd.MM.yyyy",
          "M/d/yyyy",
          "dd/MM/yy",
          "yy-MM-dd",
          "yyyyMMdd",
          "d-MMM-yy",
          "MMMM d, yyyy",
          "EEE, d MMM yyyy",
          "yyyy/M/d' 16:00'",
          "yyyy-MM-dd'T00:00:00+09:00'",
          "serial");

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

  @Property(seed = "21", tries = 1500)
  void whatIsWrittenIsReadBack(@ForAll long seed) {
    Random random = new Random(seed);
    PriceHistory prices = prices(random);
    Reader reader = new Reader(folder);
    assertThat(reader.files().prices(reader.file("table", written(prices, random))))
        .isEqualTo(prices);
  }

  @Property(seed = "22", tries = 3000)
  void aMutatedFileGivesAResultOrAClearError(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    List<String> quotes = QuotesTest.layouts().toList();
    int kind = random.nextInt(5);
    byte[] bytes =
        switch (kind) {
          case 0 ->
              quotes
                  .get(random.nextInt(quotes.size()))
                  .replace('~', '\n')
                  .getBytes(StandardCharsets.UTF_8);
          case 1 -> "asset,weight\nA,0.5\nB,25%\nTotal,1\n".getBytes(StandardCharsets.UTF_8);
          case 2 -> workbook(prices(random));
          default -> written(prices(random), random);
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
    for (Runnable reading : readings) {
      Throwable thrown = catchThrowable(reading::run);
      if (thrown != null) {
        assertThat(thrown).isInstanceOf(InvalidInputException.class).hasMessageContaining("table");
      }
    }
  }

  private static PriceHistory prices(Random random) {
    LocalDate first = LocalDate.of(1990, 1, 1).plusDays(random.nextInt(13_000));
    List<LocalDate> dates =
        first
            .datesUntil(first.plusDays(70))
            .filter(day -> day.getDayOfWeek().getValue() < 6)
            .toList();
    List<String> assets =
        List.of("AAA", "Société", "7203", "BRK.B", "LOW", "NA").subList(0, 2 + random.nextInt(5));
    double[] sizes =
        random.doubles(assets.size()).map(power -> Math.pow(10, 1 + 6 * power)).toArray();
    return new PriceHistory(
        dates,
        assets,
        Matrix.of(
            dates.size(),
            assets.size(),
            (day, j) ->
                day > 0 && random.nextInt(20) == 0
                    ? Double.NaN
                    : Math.ceil(sizes[j] * (1 + random.nextDouble())) / 100));
  }

  private static byte[] written(PriceHistory prices, Random random) {
    String separator = pick(random, List.of(",", ";", "\t", "|"));
    boolean quoteAll = random.nextInt(4) == 0;
    String missing = pick(random, List.of("", "#N/A", "null", "-"));
    DecimalFormat numbers =
        new DecimalFormat(
            pick(random, List.of("0.##", "0.00", "#,##0.00", "0.0000000E0")),
            DecimalFormatSymbols.getInstance(
                Locale.forLanguageTag(pick(random, List.of("en", "de", "de-CH", "pl")))));
    String form = pick(random, DATE_FORMS);
    Function<LocalDate, String> dates =
        form.equals("serial")
            ? day -> String.valueOf(day.toEpochDay() + 25_569)
            : DateTimeFormatter.ofPattern(form, Locale.ENGLISH)::format;
    DoubleFunction<String> price = value -> Double.isNaN(value) ? missing : numbers.format(value);
    boolean wide = random.nextBoolean();
    boolean newestFirst = random.nextBoolean();
    List<List<String>> rows = new ArrayList<>();
    for (int day = 0; day < prices.dates().size(); day++) {
      String date = dates.apply(prices.dates().get(day));
      Vector row = prices.prices().row(day);
      rows.addAll(
          newestFirst ? 0 : rows.size(),
          wide
              ? List.of(
                  Stream.concat(Stream.of(date), Arrays.stream(row.toArray()).mapToObj(price))
                      .toList())
              : IntStream.range(0, row.size())
                  .mapToObj(j -> List.of(date, prices.assets().get(j), price.apply(row.get(j))))
                  .toList());
    }
    rows.add(
        0,
        Stream.concat(
                Stream.of(pick(random, List.of("date", "DATE", "Datum"))),
                wide ? prices.assets().stream() : Stream.of("Ticker", "Adj Close"))
            .toList());
    if (random.nextBoolean()) {
      rows.add(1 + random.nextInt(rows.size()), List.of("", ""));
      rows.addAll(0, List.of(List.of("Prices, as of 2024"), List.of()));
      rows.add(List.of("Source: our desk"));
    }
    String text =
        rows.stream()
            .map(
                row ->
                    row.stream()
                        .map(cell -> quoteAll || cell.contains(separator) ? '"' + cell + '"' : cell)
                        .collect(Collectors.joining(separator)))
            .collect(Collectors.joining(pick(random, List.of("\n", "\r\n", "\r"))));
    Charset charset =
        Charset.forName(pick(random, List.of("UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252")));
    return (charset.name().startsWith("UTF") && random.nextBoolean() ? "\ufeff" + text : text)
        .getBytes(charset);
  }

  private static byte[] workbook(PriceHistory prices) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (org.dhatim.fastexcel.Workbook book =
        new org.dhatim.fastexcel.Workbook(bytes, "test", "1.0")) {
      org.dhatim.fastexcel.Worksheet sheet = book.newWorksheet("Prices");
      sheet.value(0, 1, "AAA");
      for (int day = 0; day < prices.dates().size(); day++) {
        sheet.value(day + 1, 0, prices.dates().get(day));
        sheet.value(day + 1, 1, prices.prices().get(0, 0) + day);
      }
    }
    return bytes.toByteArray();
  }

  private static String pick(Random random, List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
