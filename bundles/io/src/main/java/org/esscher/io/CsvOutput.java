package org.esscher.io;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.esscher.Orders;
import org.esscher.api.PriceHistory;
import org.esscher.api.Quote;
import org.esscher.api.Rates;
import org.esscher.api.SmileHistory;
import org.esscher.io.internal.FileAccess;

/** Writes comma-separated files atomically. Numbers keep every digit. */
public final class CsvOutput {
  private CsvOutput() {}

  /**
   * Writes a table. NaN is an empty cell, and text that a spreadsheet would run as a formula gets a
   * leading apostrophe.
   */
  public static void write(Path file, List<String> header, Stream<? extends List<?>> rows) {
    FileAccess.write(file, text -> write(text, header, rows));
  }

  /** Streams a table in the same way to a writer, which stays open. */
  public static void write(Writer text, List<String> header, Stream<? extends List<?>> rows) {
    CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).bufferSize(0).build(text);
    csv.writeRecord(header.stream().map(CsvOutput::cell).toList());
    rows.forEachOrdered(row -> csv.writeRecord(row.stream().map(CsvOutput::cell).toList()));
  }

  /** Writes weights in the clean layout. */
  public static void weights(Map<String, Double> weights, Path file) {
    write(
        file,
        List.of("asset", "weight"),
        weights.entrySet().stream().map(each -> List.<Object>of(each.getKey(), each.getValue())));
  }

  /** Writes orders, with sales negative and numbers as a broker takes them. */
  public static void orders(Orders orders, Path file) {
    write(
        file,
        List.of("asset", "quantity", "price"),
        orders.lines().stream()
            .map(each -> List.of(each.asset(), plain(each.quantity()), plain(each.price()))));
  }

  private static BigDecimal plain(double value) {
    return new BigDecimal(BigDecimal.valueOf(value).stripTrailingZeros().toPlainString());
  }

  /** Writes dated rates in the clean layout. */
  public static void rates(Rates rates, Path file) {
    write(
        file,
        List.of("date", "rate"),
        rates.byDate().entrySet().stream()
            .map(day -> List.<Object>of(day.getKey(), day.getValue())));
  }

  /** Writes dividend yields in the clean layout, with dates unless all are constant. */
  public static void dividends(Map<String, Rates> yields, Path file) {
    int skipped =
        yields.values().stream().allMatch(series -> series.byDate().containsKey(LocalDate.MIN))
            ? 1
            : 0;
    List<List<Object>> rows = new ArrayList<>();
    for (Map.Entry<String, Rates> asset : new TreeMap<>(yields).entrySet()) {
      asset
          .getValue()
          .byDate()
          .forEach((date, value) -> rows.add(List.of(date, asset.getKey(), value)));
    }
    write(
        file,
        List.of("date", "asset", "yield").subList(skipped, 3),
        rows.stream().map(row -> row.subList(skipped, 3)));
  }

  /** Writes prices in the clean layout. */
  public static void prices(PriceHistory history, Path file) {
    write(
        file,
        Stream.concat(Stream.of("date"), history.assets().stream()).toList(),
        IntStream.range(0, history.dates().size())
            .mapToObj(
                day ->
                    Stream.<Object>concat(
                            Stream.of(history.dates().get(day)),
                            Arrays.stream(history.prices().row(day).toArray()).boxed())
                        .toList()));
  }

  /** Writes option quotes in the clean layout. */
  public static void smiles(SmileHistory history, Path file) {
    write(
        file,
        List.of("date", "ticker", "maturity", "moneyness", "iv"),
        history.byDate().entrySet().stream().mapMulti(CsvOutput::quoteRows));
  }

  private static void quoteRows(
      Map.Entry<LocalDate, Map<String, List<Quote>>> day, Consumer<List<Object>> rows) {
    for (Map.Entry<String, List<Quote>> smile : day.getValue().entrySet()) {
      for (Quote quote : smile.getValue()) {
        rows.accept(
            List.of(
                day.getKey(),
                smile.getKey(),
                quote.maturity(),
                quote.moneyness(),
                quote.impliedVol()));
      }
    }
  }

  private static String cell(Object value) {
    if (value instanceof String text
        && !text.isEmpty()
        && "=+-@\t\r".indexOf(text.charAt(0)) >= 0) {
      return "'" + text;
    }
    return value.equals(Double.NaN) ? "" : value.toString();
  }
}
