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
import java.util.stream.Stream;
import org.esscher.Orders;
import org.esscher.api.Matrix;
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
    Rows table = new Rows(text, header);
    rows.forEachOrdered(row -> table.add(row.toArray()));
  }

  /** Writes a table whose rows are added one by one. */
  static void fill(Path file, List<String> header, Consumer<Rows> filler) {
    FileAccess.write(file, text -> filler.accept(new Rows(text, header)));
  }

  /** Writes a series of numbers under each of some names, with a row for each date. */
  static void series(Path file, List<LocalDate> dates, List<String> names, Matrix values) {
    List<String> header = Stream.concat(Stream.of("date"), names.stream()).toList();
    fill(
        file,
        header,
        rows -> {
          for (int day = 0; day < dates.size(); day++) {
            rows.addNamed(dates.get(day), Arrays.stream(values.row(day).toArray()).boxed());
          }
        });
  }

  /** Writes weights in the clean layout. */
  public static void weights(Map<String, Double> weights, Path file) {
    fill(file, List.of("asset", "weight"), rows -> weights.forEach(rows::add));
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
    fill(file, List.of("date", "rate"), rows -> rates.byDate().forEach(rows::add));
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
    series(file, history.dates(), history.assets(), history.prices());
  }

  /** Writes option quotes in the clean layout. */
  public static void smiles(SmileHistory history, Path file) {
    List<String> header = List.of("date", "ticker", "maturity", "moneyness", "iv");
    fill(file, header, rows -> history.byDate().forEach((date, day) -> addQuotes(rows, date, day)));
  }

  private static void addQuotes(Rows rows, LocalDate date, Map<String, List<Quote>> day) {
    for (Map.Entry<String, List<Quote>> smile : day.entrySet()) {
      for (Quote quote : smile.getValue()) {
        rows.add(date, smile.getKey(), quote.maturity(), quote.moneyness(), quote.impliedVol());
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

  /** The rows of a table that is being written. */
  static final class Rows {
    private final CsvWriter csv;

    private Rows(Writer text, List<String> header) {
      csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).bufferSize(0).build(text);
      add(header.toArray());
    }

    void add(Object... cells) {
      csv.writeRecord(Arrays.stream(cells).map(CsvOutput::cell).toList());
    }

    void addNamed(Object name, Stream<?> cells) {
      add(Stream.concat(Stream.of(name), cells).toArray());
    }
  }
}
