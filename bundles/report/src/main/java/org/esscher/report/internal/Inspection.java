package org.esscher.report.internal;

import static org.esscher.numerics.internal.Figures.brief;
import static org.esscher.numerics.internal.Figures.fixed;
import static org.esscher.numerics.internal.Figures.percent;
import static org.esscher.numerics.internal.Figures.some;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.esscher.api.PriceHistory;
import org.esscher.api.Quote;
import org.esscher.api.Rates;
import org.esscher.api.Snapshot;
import org.esscher.api.Vector;
import org.esscher.io.CsvOutput;
import org.esscher.io.Json;
import org.esscher.io.market.MarketFiles;
import org.esscher.io.market.QuoteRules;

/**
 * All that {@code inspect} read.
 *
 * @param prices the prices
 * @param smiles the option quotes
 * @param rates the risk-free rate
 * @param dividends the dividend yields
 * @param weights the weights
 */
public record Inspection(
    Optional<PriceHistory> prices,
    MarketFiles.Smiles smiles,
    Optional<Rates> rates,
    Map<String, Rates> dividends,
    Map<String, Double> weights) {
  private record Series(
      String asset,
      Optional<LocalDate> first,
      Optional<LocalDate> last,
      int count,
      double lastPrice,
      int used) {
    static Series of(PriceHistory history, int column, Optional<Snapshot> window) {
      String asset = history.assets().get(column);
      Vector prices = history.prices().column(column);
      int[] days =
          IntStream.range(0, prices.size()).filter(day -> !Double.isNaN(prices.get(day))).toArray();
      if (days.length == 0) {
        return new Series(asset, Optional.empty(), Optional.empty(), 0, Double.NaN, 0);
      }
      int last = days[days.length - 1];
      int used =
          window
              .filter(data -> data.assets().contains(asset))
              .map(data -> data.returnsOf(data.assets().indexOf(asset)).size())
              .orElse(0);
      return new Series(
          asset,
          Optional.of(history.dates().get(days[0])),
          Optional.of(history.dates().get(last)),
          days.length,
          prices.get(last),
          used);
    }

    Json json() {
      return new Json()
          .put("asset", asset)
          .put("first", first)
          .put("last", last)
          .put("count", count)
          .put("lastPrice", lastPrice)
          .put("returnsUsed", used);
    }

    List<String> cells() {
      return List.of(
          asset,
          first.map(String::valueOf).orElse("-"),
          last.map(String::valueOf).orElse("-"),
          String.valueOf(count),
          brief(lastPrice),
          String.valueOf(used));
    }
  }

  private record Smile(String asset, LocalDate date, List<Quote> quotes) {
    Json json() {
      return new Json().put("asset", asset).put("date", date).put("quotes", quotes.size());
    }
  }

  /** Names the tickers that only one of the files has. */
  public List<String> notes() {
    Set<String> quoted =
        smileList().stream().map(Smile::asset).collect(Collectors.toCollection(LinkedHashSet::new));
    if (prices.isEmpty() || quoted.isEmpty()) {
      return List.of();
    }
    List<String> priced = prices.get().assets();
    Map<String, List<String>> lone =
        new TreeMap<>(
            Map.of(
                "Option quotes but no prices: ",
                    quoted.stream().filter(name -> !priced.contains(name)).toList(),
                "Prices but no option quotes: ",
                    priced.stream().filter(name -> !quoted.contains(name)).toList()));
    return lone.entrySet().stream()
        .filter(each -> !each.getValue().isEmpty())
        .map(each -> each.getKey() + some(each.getValue()) + ".")
        .toList();
  }

  public Json json(
      Optional<Snapshot> window, boolean simulated, List<String> layouts, List<String> notes) {
    Json yields = new Json();
    new TreeMap<>(dividends).forEach((asset, series) -> yields.put(asset, latest(series)));
    return new Json()
        .put("prices", series(window).stream().map(Series::json).toList())
        .put("smiles", smileList().stream().map(Smile::json).toList())
        .put("leftOut", smiles.leftOut())
        .put(
            "rates",
            rates.map(
                all ->
                    new Json()
                        .put("first", dated(all.byDate().firstKey()))
                        .put("last", dated(all.byDate().lastKey()))
                        .put("count", all.byDate().size())
                        .put("lastRate", latest(all))))
        .put("dividends", yields)
        .put("weights", weights)
        .put("simulated", simulated)
        .put("files", layouts)
        .put("notes", notes)
        .put("warnings", window.map(Snapshot::warnings).orElse(List.of()));
  }

  public String text(Optional<Snapshot> window) {
    StringBuilder text = new StringBuilder();
    if (prices.isPresent()) {
      TextTable table =
          new TextTable("Asset", "First", "Last", "Prices", "Last price", "Returns in the window");
      series(window).forEach(each -> table.row(each.cells()));
      text.append('\n').append(table);
    }
    if (!smiles.history().byDate().isEmpty()) {
      TextTable table =
          new TextTable(
              "Asset", "Dates", "Last date", "Quotes then", "Years", "Moneyness", "Implied vol");
      smileList().stream()
          .collect(Collectors.groupingBy(Smile::asset, LinkedHashMap::new, Collectors.toList()))
          .forEach(
              (asset, days) -> {
                Smile last = days.get(days.size() - 1);
                table.row(
                    asset,
                    String.valueOf(days.size()),
                    last.date().toString(),
                    String.valueOf(last.quotes().size()),
                    span(last, Quote::maturity),
                    span(last, Quote::moneyness),
                    span(last, Quote::impliedVol));
              });
      text.append('\n').append(table);
    }
    rates.ifPresent(
        all ->
            text.append("\nRate: ")
                .append(percent(latest(all)))
                .append(
                    dated(all.byDate().lastKey())
                        .map(
                            last ->
                                " on "
                                    + last
                                    + ", the last of "
                                    + all.byDate().size()
                                    + " from "
                                    + all.byDate().firstKey())
                        .orElse(""))
                .append('\n'));
    Map<String, Double> yields = new TreeMap<>();
    dividends.forEach(
        (asset, series) -> yields.put(asset.isEmpty() ? "all" : asset, latest(series)));
    return text + shares("Dividend yield", yields) + shares("Weight", weights);
  }

  public void write(Path folder) {
    prices.ifPresent(history -> CsvOutput.prices(history, folder.resolve("prices.csv")));
    if (!smiles.history().byDate().isEmpty()) {
      CsvOutput.smiles(smiles.history(), folder.resolve("vols.csv"));
    }
    rates
        .filter(all -> dated(all.byDate().firstKey()).isPresent())
        .ifPresent(all -> CsvOutput.rates(all, folder.resolve("rates.csv")));
    if (!dividends.isEmpty() && !dividends.containsKey(QuoteRules.ANY_ASSET)) {
      CsvOutput.dividends(dividends, folder.resolve("dividends.csv"));
    }
    if (!weights.isEmpty()) {
      CsvOutput.weights(weights, folder.resolve("weights.csv"));
    }
  }

  private List<Series> series(Optional<Snapshot> window) {
    return prices.stream()
        .flatMap(
            history ->
                IntStream.range(0, history.assets().size())
                    .mapToObj(j -> Series.of(history, j, window)))
        .toList();
  }

  private List<Smile> smileList() {
    List<Smile> all = new ArrayList<>();
    smiles
        .history()
        .byDate()
        .forEach(
            (date, day) -> day.forEach((asset, quotes) -> all.add(new Smile(asset, date, quotes))));
    return all;
  }

  private static String span(Smile smile, ToDoubleFunction<Quote> part) {
    DoubleSummaryStatistics values = smile.quotes().stream().mapToDouble(part).summaryStatistics();
    return values.getCount() == 0
        ? "-"
        : fixed(values.getMin(), 3) + " to " + fixed(values.getMax(), 3);
  }

  private static String shares(String heading, Map<String, Double> byAsset) {
    TextTable table = new TextTable("Asset", heading);
    byAsset.forEach((asset, share) -> table.row(asset, percent(share)));
    return byAsset.isEmpty() ? "" : "\n" + table;
  }

  private static double latest(Rates rates) {
    return rates.on(LocalDate.MAX);
  }

  private static Optional<LocalDate> dated(LocalDate key) {
    return Optional.of(key).filter(date -> !date.equals(LocalDate.MIN));
  }
}
