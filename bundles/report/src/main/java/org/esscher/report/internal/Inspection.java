package org.esscher.report.internal;

import static org.esscher.numerics.internal.Figures.fixed;
import static org.esscher.numerics.internal.Figures.percent;
import static org.esscher.numerics.internal.Figures.some;
import static org.esscher.report.internal.Format.decimals;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.esscher.api.PriceHistory;
import org.esscher.api.Quote;
import org.esscher.api.Rates;
import org.esscher.api.Snapshot;
import org.esscher.api.Vector;
import org.esscher.io.CsvOutput;
import org.esscher.io.Json;
import org.esscher.io.market.MarketFiles;
import org.esscher.io.market.QuoteRules;
import org.esscher.numerics.internal.Figures;

/** All that {@code inspect} read. */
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
      Optional<LocalDate> from = Optional.of(history.dates().get(days[0]));
      Optional<LocalDate> to = Optional.of(history.dates().get(last));
      return new Series(asset, from, to, days.length, prices.get(last), used);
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
    return Stream.concat(
            lacking("Option quotes but no prices: ", quoted, priced),
            lacking("Prices but no option quotes: ", priced, quoted))
        .toList();
  }

  private static Stream<String> lacking(
      String what, Collection<String> all, Collection<String> found) {
    List<String> lone = all.stream().filter(name -> !found.contains(name)).toList();
    return lone.isEmpty() ? Stream.empty() : Stream.of(what + some(lone) + ".");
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
    Map<String, Double> yields = new TreeMap<>();
    dividends.forEach(
        (asset, series) -> yields.put(asset.isEmpty() ? "all" : asset, latest(series)));
    return drawn(priceTable(series(window)))
        + drawn(smileTable())
        + rates.map(Inspection::rateLine).orElse("")
        + drawn(Table.of("Asset", yields).number("Dividend yield", Figures::percent, yields))
        + drawn(Table.of("Asset", weights).number("Weight", Figures::percent, weights));
  }

  private static String drawn(Table<?> table) {
    return table.isEmpty() ? "" : "\n" + table;
  }

  private static Table<?> priceTable(List<Series> series) {
    return Table.of("Asset", series, Series::asset)
        .number("First", each -> each.first().map(String::valueOf).orElse("-"))
        .number("Last", each -> each.last().map(String::valueOf).orElse("-"))
        .number("Prices", decimals(0), Series::count)
        .number("Last price", Inspection::price, Series::lastPrice)
        .number("Returns in the window", decimals(0), Series::used);
  }

  /** Six digits would end a large price in zeros that the file does not have. */
  private static String price(double price) {
    return price >= 1e6 ? Figures.fixed(price, 0) : Figures.brief(price);
  }

  private Table<?> smileTable() {
    Map<String, Smile> latest = new LinkedHashMap<>();
    Map<String, Double> dates = new HashMap<>();
    for (Smile smile : smileList()) {
      latest.put(smile.asset(), smile);
      dates.merge(smile.asset(), 1.0, Double::sum);
    }
    return Table.of("Asset", latest)
        .number("Dates", decimals(0), dates)
        .number("Last date", smile -> smile.date().toString())
        .number("Quotes then", decimals(0), smile -> smile.quotes().size())
        .text("Years", smile -> span(smile, Quote::maturity))
        .text("Moneyness", smile -> span(smile, Quote::moneyness))
        .text("Implied vol", smile -> span(smile, Quote::impliedVol));
  }

  private static String rateLine(Rates all) {
    String history = ", the last of " + all.byDate().size() + " from " + all.byDate().firstKey();
    return "\nRate: "
        + percent(latest(all))
        + dated(all.byDate().lastKey()).map(last -> " on " + last + history).orElse("")
        + "\n";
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
    int count = prices.map(history -> history.assets().size()).orElse(0);
    return IntStream.range(0, count)
        .mapToObj(j -> Series.of(prices.orElseThrow(), j, window))
        .toList();
  }

  private List<Smile> smileList() {
    List<Smile> all = new ArrayList<>();
    NavigableMap<LocalDate, Map<String, List<Quote>>> byDate = smiles.history().byDate();
    byDate.forEach(
        (date, day) -> day.forEach((asset, quotes) -> all.add(new Smile(asset, date, quotes))));
    return all;
  }

  private static String span(Smile smile, ToDoubleFunction<Quote> part) {
    DoubleSummaryStatistics values = smile.quotes().stream().mapToDouble(part).summaryStatistics();
    return values.getCount() == 0
        ? "-"
        : fixed(values.getMin(), 3) + " to " + fixed(values.getMax(), 3);
  }

  private static double latest(Rates rates) {
    return rates.on(LocalDate.MAX);
  }

  private static Optional<LocalDate> dated(LocalDate key) {
    return Optional.of(key).filter(date -> !date.equals(LocalDate.MIN));
  }
}
