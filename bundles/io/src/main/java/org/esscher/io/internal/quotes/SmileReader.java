package org.esscher.io.internal.quotes;

import static org.esscher.numerics.internal.Figures.brief;
import static org.esscher.numerics.internal.Figures.some;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.esscher.api.Hint;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Quote;
import org.esscher.api.Rates;
import org.esscher.api.Remark;
import org.esscher.api.SmileHistory;
import org.esscher.io.internal.shared.ReadContext;
import org.esscher.io.market.MarketFiles;
import org.esscher.io.market.QuoteRules;
import org.esscher.numerics.internal.Names;

/** Reads option quotes from any number of files into one history of smiles. */
public final class SmileReader {
  private final ReadContext context;
  private final QuoteRules rules;
  private final List<String> assets;
  private final Names tickers;
  private final Underlying.Inputs inputs;
  private final NavigableMap<LocalDate, Map<String, List<Quote>>> byDate = new TreeMap<>();
  private final Map<String, Integer> leftOut = new TreeMap<>();

  public SmileReader(
      ReadContext context,
      QuoteRules rules,
      List<String> assets,
      Optional<Rates> rates,
      Map<String, Rates> dividends) {
    this.context = context;
    this.rules = rules;
    this.assets = assets;
    tickers = new Names(assets);
    Map<String, Double> spots = new HashMap<>();
    rules.spots().forEach((asset, spot) -> spots.put(tickers.match(asset), spot));
    inputs = new Underlying.Inputs(rates, dividends, spots);
  }

  public MarketFiles.Smiles read(List<Path> files) {
    for (Path file : files) {
      context.forEach(file, table -> QuoteLayout.forEach(table, context, this::add));
    }
    if ((inputs.spots().containsKey(QuoteRules.ANY_ASSET)
            && byDate.values().stream().anyMatch(day -> day.size() > 1))
        || (!inputs.spots().isEmpty() && byDate.size() > 1)) {
      throw new InvalidInputException(
              "A spot is one price of one day, but the quotes are of several assets or dates. Give"
                  + " a spot for each asset, and set the date.")
          .hinting(Hint.of("spot", "ASSET=PRICE"), Hint.of("date", "DATE"));
    }
    String subject = some(files.stream().map(Path::toString).toList());
    tickers.report(remark -> context.remark(remark.on(subject)));
    if (!leftOut.isEmpty()) {
      context.remark(leftOutNote().on(subject));
    }
    return new MarketFiles.Smiles(new SmileHistory(byDate), leftOut);
  }

  private void add(QuoteLayout layout) {
    context.understood(layout.table(), layout.describe());
    String unnamed = assets.size() == 1 ? assets.get(0) : layout.table().stem();
    NavigableMap<LocalDate, Map<String, List<RawQuote>>> rawQuotes =
        new RawQuoteReader(layout, rules, unnamed, context).read();
    List<RawQuote> all = new ArrayList<>();
    rawQuotes.values().forEach(day -> day.values().forEach(all::addAll));
    tickers.matchAll(
        rawQuotes.values().stream().flatMap(day -> day.keySet().stream()).distinct().toList());
    SmileBuilder builder = new SmileBuilder(layout, rules, inputs, all, leftOut, context);
    for (Map.Entry<LocalDate, Map<String, List<RawQuote>>> dated : rawQuotes.entrySet()) {
      LocalDate date = dated.getKey();
      Map<String, List<Quote>> day = byDate.computeIfAbsent(date, key -> new LinkedHashMap<>());
      for (Map.Entry<String, List<RawQuote>> own : dated.getValue().entrySet()) {
        String asset = tickers.match(own.getKey());
        List<Quote> smile = builder.smile(date, asset, own.getValue());
        day.merge(
            asset,
            smile,
            (one, other) -> merged(one, other, layout.table().name(), own.getKey(), date));
      }
    }
    builder.report();
  }

  private Remark leftOutNote() {
    StringJoiner text = new StringJoiner(", ", "Option quotes left out: ", ".");
    leftOut.forEach((reason, count) -> text.add(count + " " + reason));
    Remark note = Remark.note("quotes-left-out", text.toString());
    return leftOut.containsKey(SmileBuilder.OUT_OF_RANGE)
        ? note.withText(text + " To take more, widen the ranges of maturity and moneyness.")
            .hinting(Hint.of("maturities").or("moneyness"))
        : note;
  }

  /**
   * Joins one asset's quotes from two files, such as its calls and its puts. At the spot itself
   * both may have one; the first stays.
   */
  private static List<Quote> merged(
      List<Quote> one, List<Quote> other, String file, String asset, LocalDate date) {
    Map<Quote, Quote> all = new TreeMap<>(SmileBuilder.BY_PLACE);
    for (Quote quote : Stream.concat(one.stream(), other.stream()).toList()) {
      Quote earlier = all.putIfAbsent(quote, quote);
      if (earlier != null && !earlier.equals(quote) && quote.moneyness() != 1) {
        throw new InvalidInputException(
            "%s: the option of %s on %s at moneyness %s is given twice, with different vols. Keep one."
                .formatted(file, asset, date, brief(quote.moneyness())));
      }
    }
    return List.copyOf(all.values());
  }
}
