package org.esscher.io;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Matrix;
import org.esscher.api.PriceHistory;
import org.esscher.api.Quote;
import org.esscher.api.Rates;
import org.esscher.api.SmileHistory;
import org.esscher.api.Vector;

/** Reads market data and weights from comma-separated files. Rows may come in any order. */
public final class MarketFiles {
  /** Values above these are percentages or days in all but the wildest markets. */
  private static final double LARGEST_VOL = 5;

  private static final double LARGEST_RATE = 1;
  private static final double LARGEST_MONEYNESS = 20;
  private static final double LARGEST_MATURITY = 15;

  private MarketFiles() {}

  /**
   * Reads adjusted closes under the header {@code date,AAPL,IBM,...}. An empty cell is a missing
   * price.
   */
  public static PriceHistory prices(Path file) {
    List<String> assets = new ArrayList<>();
    Map<LocalDate, double[]> rows = new TreeMap<>();
    CsvTable.read(
        file,
        "date,AAPL,IBM,...",
        table -> {
          int date = table.column("date");
          int[] columns =
              IntStream.range(0, table.header().size()).filter(column -> column != date).toArray();
          Arrays.stream(columns).forEach(column -> assets.add(table.header().get(column)));
          return row -> {
            double[] prices = new double[columns.length];
            for (int j = 0; j < prices.length; j++) {
              prices[j] = row.text(columns[j]).isEmpty() ? Double.NaN : row.positive(columns[j]);
            }
            double[] earlier = rows.put(row.date(date), prices);
            if (earlier != null && !Arrays.equals(earlier, prices)) {
              throw row.refuse(
                  date, row.text(date) + " appears twice, with different prices. Keep one row");
            }
          };
        });
    try {
      return new PriceHistory(
          List.copyOf(rows.keySet()), assets, Matrix.of(rows.values().toArray(double[][]::new)));
    } catch (InvalidInputException wrong) {
      throw new InvalidInputException(file + ": " + wrong.getMessage(), wrong);
    }
  }

  /**
   * Reads implied volatilities under the header {@code date,ticker,maturity,moneyness,iv}: years,
   * strike over spot, and a decimal.
   */
  public static SmileHistory smiles(Path file) {
    NavigableMap<LocalDate, Map<String, List<Quote>>> byDate = new TreeMap<>();
    CsvTable.read(
        file,
        "date,ticker,maturity,moneyness,iv",
        table -> {
          int date = table.column("date");
          int ticker = table.column("ticker", "asset");
          int maturity = table.column("maturity");
          int moneyness = table.column("moneyness");
          int vol = table.column("iv");
          return row -> {
            Quote quote =
                new Quote(
                    atMost(row, maturity, LARGEST_MATURITY, "in years"),
                    atMost(row, moneyness, LARGEST_MONEYNESS, "as strike / spot"),
                    atMost(row, vol, LARGEST_VOL, "as a decimal, such as 0.25"));
            List<Quote> smile =
                byDate
                    .computeIfAbsent(row.date(date), day -> new LinkedHashMap<>())
                    .computeIfAbsent(row.name(ticker), name -> new ArrayList<>());
            for (Quote other : smile) {
              if (other.equals(quote)) {
                return;
              }
              if (other.maturity() == quote.maturity() && other.moneyness() == quote.moneyness()) {
                throw row.refuse(
                    vol, "this option appears twice, with different vols. Keep one row");
              }
            }
            smile.add(quote);
          };
        });
    return new SmileHistory(byDate);
  }

  /** Reads continuous yearly rates, as decimals, under the header {@code date,rate}. */
  public static Rates rates(Path file) {
    NavigableMap<LocalDate, Double> byDate = new TreeMap<>();
    CsvTable.read(
        file,
        "date,rate",
        table -> {
          int date = table.column("date");
          int rate = table.column("rate");
          return row -> putOnce(byDate, row.date(date), rate(row, rate), row, date);
        });
    return new Rates(byDate);
  }

  /**
   * Reads continuous yearly dividend yields, as decimals, under the header {@code asset,yield} or
   * {@code date,asset,yield}.
   */
  public static Map<String, Rates> dividends(Path file) {
    Map<String, NavigableMap<LocalDate, Double>> byAsset = new TreeMap<>();
    CsvTable.read(
        file,
        "asset,yield",
        table -> {
          OptionalInt date = table.find("date");
          int asset = table.column("asset", "ticker");
          int value = table.column("yield", "dividend", "dividends", "rate");
          return row ->
              putOnce(
                  byAsset.computeIfAbsent(row.name(asset), name -> new TreeMap<>()),
                  date.isPresent() ? row.date(date.getAsInt()) : LocalDate.MIN,
                  rate(row, value),
                  row,
                  asset);
        });
    return byAsset.entrySet().stream()
        .collect(
            Collectors.toUnmodifiableMap(Map.Entry::getKey, entry -> new Rates(entry.getValue())));
  }

  /**
   * Reads weights under the header {@code asset,weight}, in the order of the given assets. One that
   * the file does not name has weight 0.
   */
  public static Vector weights(Path file, List<String> assets) {
    Map<String, Double> weights = new HashMap<>();
    CsvTable.read(
        file,
        "asset,weight",
        table -> {
          int asset = table.column("asset", "ticker");
          int weight = table.column("weight");
          return row -> {
            if (!assets.contains(row.name(asset))) {
              throw row.refuse(
                  asset,
                  "the model has no asset "
                      + row.text(asset)
                      + ". Its assets are "
                      + String.join(", ", assets));
            }
            if (weights.put(row.text(asset), row.number(weight)) != null) {
              throw row.refuse(asset, row.text(asset) + " appears twice. Keep one row");
            }
          };
        });
    return Vector.of(assets.size(), j -> weights.getOrDefault(assets.get(j), 0.0));
  }

  private static double atMost(CsvTable.Row row, int column, double limit, String unit) {
    double value = row.positive(column);
    if (value > limit) {
      throw row.refuse(column, row.text(column) + " is too large. Write it " + unit);
    }
    return value;
  }

  private static double rate(CsvTable.Row row, int column) {
    double value = row.number(column);
    if (Math.abs(value) >= LARGEST_RATE) {
      throw row.refuse(
          column,
          row.text(column) + " is 100% a year or more. Write it as a decimal, such as 0.04");
    }
    return value;
  }

  private static <K> void putOnce(
      Map<K, Double> values, K key, double value, CsvTable.Row row, int column) {
    Double earlier = values.put(key, value);
    if (earlier != null && earlier != value) {
      throw row.refuse(
          column, row.text(column) + " appears twice, with different values. Keep one row");
    }
  }
}
