package org.esscher.cli.internal.option;

import static org.esscher.numerics.internal.Figures.some;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.esscher.Esscher;
import org.esscher.Simulation;
import org.esscher.Window;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Market;
import org.esscher.api.PriceHistory;
import org.esscher.api.Rates;
import org.esscher.io.market.MarketFiles;
import org.esscher.io.market.PriceAudit;
import org.esscher.io.market.QuoteRules;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Which market to read, and which part of it. */
public final class DataOptions {
  private static final String INSTEAD_OF_PRICES = "";

  @Option(names = "--sample", description = "Use the built-in simulated market.")
  private boolean sample;

  @Option(
      names = "--prices",
      paramLabel = "FILE",
      arity = "1..*",
      description =
          "Adjusted closes: CSV, Excel or Parquet files, a folder or an archive, or - for standard input. FILE#SHEET names a sheet.")
  private List<Path> prices = new ArrayList<>();

  @Option(
      names = "--returns",
      paramLabel = "FILE",
      arity = "0..*",
      fallbackValue = INSTEAD_OF_PRICES,
      description =
          "Files of returns in place of prices; alone, it says that --prices holds returns.")
  private List<String> returns = new ArrayList<>();

  @Mixin private QuoteOptions quotes;
  @Mixin private CarryOptions carry;

  @Option(
      names = "--date",
      paramLabel = "DATE",
      description = "The last day of the window (default: the last with data).")
  private @Nullable LocalDate date;

  @Option(
      names = "--window",
      paramLabel = "N",
      description = "The number of returns (default: 1500).")
  private int size = Window.LATEST.size();

  @Option(
      names = "--assets",
      paramLabel = "NAME",
      split = ",",
      description = "The assets to use (default: all).")
  private List<String> assets = new ArrayList<>();

  @Option(
      names = "--min-history",
      paramLabel = "N",
      description =
          "Keep every asset that has N of the window's returns, and take the others as missing (default: drop assets and days until none is missing).")
  private @Nullable Integer minHistory;

  @Option(
      names = "--stale",
      paramLabel = "DAYS",
      description =
          "Treat a price as missing once it has stood still for this many days (default: never).")
  private @Nullable Integer stale;

  public Window window() {
    Window window =
        new Window(Optional.ofNullable(date), size, assets.stream().map(String::strip).toList());
    return minHistory == null ? window : window.withMinHistory(minHistory);
  }

  public boolean isSample() {
    return sample;
  }

  public QuoteOptions quotes() {
    return quotes;
  }

  public CarryOptions carry() {
    return carry;
  }

  public Market forOneDate(Esscher esscher, MarketFiles files, Consumer<String> notes) {
    Market market = market(esscher, files, notes, true);

    if (market.smiles().byDate().isEmpty() && carry.files().findAny().isPresent()) {
      notes.accept("Without --vols, the rate and dividends are not used.");
    }
    return market;
  }

  public Market market(
      Esscher esscher, MarketFiles files, Consumer<String> notes, boolean oneDate) {
    Optional<Rates> rates = carry.rates(files);
    if (!quotes.paths().isEmpty() && rates.isEmpty() && !sample) {
      throw new InvalidInputException(
          "--vols needs the risk-free rate. Give it as a decimal, such as --rate 0.04.");
    }
    Market market =
        sample
            ? sample(esscher, notes)
            : Market.of(
                prices(files)
                    .orElseThrow(
                        () ->
                            new InvalidInputException(
                                "There is no data. Give --prices FILE, or try --sample.")));
    List<String> names = market.prices().assets();
    market =
        rates.map(market::withRates).orElse(market).withDividends(carry.dividends(files, names));
    if (quotes.paths().isEmpty()) {
      return market;
    }
    List<LocalDate> days = market.prices().dates();
    QuoteRules rules =
        quotes.rules(
            window().date(),
            window()
                .date()
                .or(() -> Optional.of(days.get(days.size() - 1)))
                .filter(last -> oneDate));
    return market.withSmiles(
        files.smiles(quotes.paths(), rules, names, rates, market.dividends()).history());
  }

  public Optional<PriceHistory> prices(MarketFiles files) {
    Path[] paths = series().toArray(Path[]::new);
    if (!prices.isEmpty() && paths.length > prices.size()) {
      throw new InvalidInputException("Both prices and returns are given. Give one kind.");
    }
    if (paths.length == 0) {
      return Optional.empty();
    }
    PriceHistory read = returns.isEmpty() ? files.prices(paths) : files.returns(paths);
    PriceHistory history = stale == null ? read : PriceAudit.withoutStale(read, stale);
    return Optional.of(history);
  }

  /** Returns the prices of the assets that were asked for. */
  public PriceHistory chosen(PriceHistory all) {
    return assets.isEmpty() ? all : all.withAssets(window().assets());
  }

  public Stream<Path> files() {
    return Stream.concat(
        MarketFiles.filesOf(Stream.concat(series(), quotes.paths().stream()).toList()).stream(),
        carry.files());
  }

  /** Names what was given, for a report. */
  public String describe() {
    return sample
        ? "the built-in simulated market"
        : some(
            Stream.of(series(), quotes.paths().stream(), carry.files())
                .flatMap(paths -> paths)
                .map(Path::toString)
                .toList());
  }

  private Stream<Path> series() {
    return Stream.concat(
        prices.stream(),
        returns.stream().filter(name -> !name.equals(INSTEAD_OF_PRICES)).map(Path::of));
  }

  private Market sample(Esscher esscher, Consumer<String> notes) {
    if (series().findAny().isPresent() || !quotes.paths().isEmpty()) {
      throw new InvalidInputException(
          "--sample brings its own prices and smiles. Give either it or your files.");
    }
    notes.accept("The sample market is simulated.");
    // The default pricer makes it, so that it is the same market whatever solvers are being tried.
    return Esscher.of(esscher.catalogue()).withThreads(1).simulate(Simulation.SAMPLE).market();
  }
}
