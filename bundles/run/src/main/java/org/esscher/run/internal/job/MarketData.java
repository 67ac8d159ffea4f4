package org.esscher.run.internal.job;

import static org.esscher.numerics.internal.Figures.some;
import static org.esscher.run.internal.job.DataSettings.DIVIDENDS;
import static org.esscher.run.internal.job.DataSettings.EXPIRY;
import static org.esscher.run.internal.job.DataSettings.INDEX_VOLS;
import static org.esscher.run.internal.job.DataSettings.INDEX_WEIGHTS;
import static org.esscher.run.internal.job.DataSettings.MATURITIES;
import static org.esscher.run.internal.job.DataSettings.MONEYNESS;
import static org.esscher.run.internal.job.DataSettings.PRICES;
import static org.esscher.run.internal.job.DataSettings.RATE;
import static org.esscher.run.internal.job.DataSettings.RETURNS;
import static org.esscher.run.internal.job.DataSettings.SAMPLE;
import static org.esscher.run.internal.job.DataSettings.SPOT;
import static org.esscher.run.internal.job.DataSettings.STALE;
import static org.esscher.run.internal.job.DataSettings.VOLS;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.esscher.Esscher;
import org.esscher.IndexSmiles;
import org.esscher.Request;
import org.esscher.Simulation;
import org.esscher.Window;
import org.esscher.Workflow;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Market;
import org.esscher.api.PriceHistory;
import org.esscher.api.Rates;
import org.esscher.internal.setting.Named;
import org.esscher.internal.setting.RequestSettings;
import org.esscher.internal.setting.Tables;
import org.esscher.internal.setting.Values;
import org.esscher.io.market.MarketFiles;
import org.esscher.io.market.PriceAudit;
import org.esscher.io.market.QuoteRules;
import org.esscher.run.internal.Run;

/** Reads the market that a run's settings name. */
final class MarketData {
  private final Run run;
  private final Values values;
  private final MarketFiles files;

  MarketData(Run run) {
    this.run = run;
    values = run.values();
    files = FileSettings.open(run);
    Stream.of(MATURITIES, MONEYNESS, SPOT, EXPIRY)
        .filter(setting -> values.has(setting) && !values.has(VOLS))
        .forEach(setting -> run.noteUnused(setting, "no file of option quotes is given"));
  }

  MarketFiles files() {
    return files;
  }

  Window window() {
    return values.applyTo(Request.DEFAULT, RequestSettings.WINDOW, Tables.NONE).window();
  }

  /** Reads the market, with the quotes of all dates or only those that one window can use. */
  Market market(boolean oneDate) {
    Optional<Rates> rates = rates();
    if (values.has(VOLS) && rates.isEmpty() && !values.has(SAMPLE)) {
      throw run.refusal(
          "{vols} needs the risk-free rate. Give it as a decimal, such as {rate 0.04}.");
    }
    String noData = "There is no data. Give {prices FILE}, or try {sample}.";
    Market market =
        values.has(SAMPLE) ? sample() : Market.of(prices().orElseThrow(() -> run.refusal(noData)));
    List<String> names = market.prices().assets();
    market = rates.map(market::withRates).orElse(market).withDividends(dividends(names));
    if (!values.has(VOLS)) {
      return market;
    }
    List<LocalDate> days = market.prices().dates();
    Optional<LocalDate> last = Optional.of(window().date().orElse(days.get(days.size() - 1)));
    return market.withSmiles(
        smiles(last.filter(day -> oneDate), names, rates, market.dividends()).history());
  }

  Optional<PriceHistory> prices() {
    if (values.has(PRICES) && !values.all(RETURNS).isEmpty()) {
      throw new InvalidInputException("Both prices and returns are given. Give one kind.");
    }
    Path[] paths = series().toArray(Path[]::new);
    if (paths.length == 0) {
      return Optional.empty();
    }
    PriceHistory read = values.has(RETURNS) ? files.returns(paths) : files.prices(paths);
    return Optional.of(values.map(STALE, days -> PriceAudit.withoutStale(read, days)).orElse(read));
  }

  Optional<Rates> rates() {
    return values.map(RATE, source -> files.rates(source.read(Path::toString)));
  }

  Map<String, Rates> dividends(List<String> assets) {
    return values
        .map(DIVIDENDS, source -> files.dividends(source.read(Path::toString), assets))
        .orElse(Map.of());
  }

  MarketFiles.Smiles smiles(
      Optional<LocalDate> latestUpTo,
      List<String> assets,
      Optional<Rates> rates,
      Map<String, Rates> dividends) {
    QuoteRules rules =
        new QuoteRules(
            values.get(MATURITIES),
            values.get(MONEYNESS),
            Named.toMap(values.all(SPOT)),
            window().date(),
            values.get(EXPIRY),
            latestUpTo);
    return files.smiles(values.all(VOLS), rules, assets, rates, dividends);
  }

  /**
   * Ends the reading for a request on one date, with the index's quotes of that day. It tells what
   * is known of the window, which should not wait for a long calibration.
   */
  Request completed(Request request, Workflow workflow, Market market) {
    if (values.has(INDEX_VOLS) != values.has(INDEX_WEIGHTS)) {
      throw run.refusal("{index-vols} and {index-weights} go together. Give both, or neither.");
    }
    Request whole =
        values.has(INDEX_VOLS)
            ? request.withIndex(index(workflow.snapshot(request).date(), market))
            : request;
    files.requireAllColumnsFound();
    run.remarks().addAll(workflow.snapshot(whole).remarks());
    return whole;
  }

  private IndexSmiles index(LocalDate day, Market market) {
    Optional<LocalDate> date = Optional.of(day);
    QuoteRules rules =
        new QuoteRules(Optional.empty(), Optional.empty(), Map.of(), date, Optional.empty(), date);
    return new IndexSmiles(
        files.weights(run.required(INDEX_WEIGHTS), market.prices().assets()),
        files
            .smiles(List.of(run.required(INDEX_VOLS)), rules, List.of(), market.rates(), Map.of())
            .history());
  }

  /** Names what was given, for a report. */
  String describe() {
    Stream<String> carry =
        Stream.of(RATE, DIVIDENDS)
            .flatMap(setting -> values.get(setting).stream())
            .map(source -> source.read(Path::toString));
    Stream<String> tables = Stream.concat(series(), values.all(VOLS).stream()).map(Path::toString);
    return values.has(SAMPLE)
        ? "the built-in simulated market"
        : some(Stream.concat(tables, carry).toList());
  }

  private Stream<Path> series() {
    return Stream.concat(values.all(PRICES).stream(), values.all(RETURNS).stream());
  }

  private Market sample() {
    if (series().findAny().isPresent() || values.has(VOLS)) {
      throw run.refusal("{sample} brings its own prices and smiles. Give either it or your files.");
    }
    run.note("sample", "The sample market is simulated.");
    // The default pricer makes it, so that it is the same market whatever solvers are being tried.
    return Esscher.of(run.esscher().catalogue())
        .withThreads(1)
        .simulate(Simulation.SAMPLE)
        .market();
  }
}
