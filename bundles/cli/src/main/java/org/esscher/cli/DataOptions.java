package org.esscher.cli;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.esscher.Esscher;
import org.esscher.Simulation;
import org.esscher.Window;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Market;
import org.esscher.api.Rates;
import org.esscher.api.Snapshot;
import org.esscher.io.MarketFiles;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Which market to read, and which part of it. */
final class DataOptions {
  @Option(names = "--sample", description = "Use the built-in simulated market.")
  private boolean sample;

  @Option(
      names = "--prices",
      paramLabel = "FILE",
      description = "Adjusted closes: date,AAPL,IBM,...")
  private @Nullable Path prices;

  @Option(
      names = "--vols",
      paramLabel = "FILE",
      description = "Option smiles: date,ticker,maturity,moneyness,iv. Needs --rate.")
  private @Nullable Path vols;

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

  Window window() {
    return new Window(Optional.ofNullable(date), size, assets.stream().map(String::strip).toList());
  }

  Snapshot snapshot(Esscher esscher, Job job) {
    return window().of(market(esscher, job));
  }

  Market market(Esscher esscher, Job job) {
    Optional<Rates> rates = carry.rates();
    Market market = sample ? sample(esscher, job) : read(rates.isPresent());
    Map<String, Rates> dividends = carry.dividends(market.prices().assets());
    if (market.smiles().byDate().isEmpty() && (rates.isPresent() || !dividends.isEmpty())) {
      job.notice("Without --vols, the rate and dividends are not used.");
    }
    return rates.map(market::withRates).orElse(market).withDividends(dividends);
  }

  List<Path> files() {
    return Stream.concat(Stream.of(prices, vols).filter(Objects::nonNull), carry.files().stream())
        .toList();
  }

  private Market sample(Esscher esscher, Job job) {
    if (prices != null || vols != null) {
      throw new InvalidInputException(
          "--sample brings its own prices and smiles. Give either it or your files.");
    }
    job.notice("The sample market is simulated.");
    // The default pricer makes it, so that it is the same market whatever solvers are being tried.
    return Esscher.of(esscher.catalogue()).withThreads(1).simulate(Simulation.SAMPLE).market();
  }

  private Market read(boolean hasRate) {
    if (prices == null) {
      throw new InvalidInputException("There is no data. Give --prices FILE, or try --sample.");
    }
    if (vols != null && !hasRate) {
      throw new InvalidInputException(
          "--vols needs the risk-free rate. Give it as a decimal, such as --rate 0.04.");
    }
    Market market = Market.of(MarketFiles.prices(prices));
    return vols == null ? market : market.withSmiles(MarketFiles.smiles(vols));
  }
}
