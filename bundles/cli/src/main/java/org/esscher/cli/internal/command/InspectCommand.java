package org.esscher.cli.internal.command;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.esscher.Esscher;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Market;
import org.esscher.api.PriceHistory;
import org.esscher.api.Rates;
import org.esscher.api.Snapshot;
import org.esscher.cli.internal.host.ExitStatus;
import org.esscher.cli.internal.option.DataOptions;
import org.esscher.cli.internal.option.FileOptions;
import org.esscher.io.market.MarketFiles;
import org.esscher.io.market.PriceAudit;
import org.esscher.report.internal.Inspection;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Shows what the readers make of the files. */
@Command(
    name = "inspect",
    description = "Shows what was read from your files, and what was left out and why.",
    footer = {
      "  esscher inspect --prices downloads",
      "  esscher inspect --vols chain.csv --rate 4.3%% --spot 196.5",
      "  esscher inspect --prices book.xlsx --vols surface.csv --rate rates.csv --out clean"
    })
final class InspectCommand extends Job {
  private static final List<String> FILES =
      List.of("prices.csv", "vols.csv", "rates.csv", "dividends.csv", "weights.csv");

  @Mixin private DataOptions data;

  @Option(names = "--weights", paramLabel = "FILE", description = "A file asset,weight.")
  private @Nullable Path weights;

  @Option(names = "--out", paramLabel = "DIR", description = "Write the clean files here.")
  private @Nullable Path out;

  @Mixin private FileOptions reading;

  @Override
  int run(Esscher esscher) {
    protect(
        Stream.concat(data.files(), Stream.ofNullable(weights)),
        Stream.ofNullable(out)
            .flatMap(folder -> FILES.stream().map(folder::resolve))
            .toArray(Path[]::new));
    MarketFiles files = reading.open(transcript(), esscher);
    Inspection found =
        data.isSample() ? ofSample(data.market(esscher, files, this::notice, false)) : read(files);
    files.requireAllColumnsFound();
    List<String> layouts = transcript().layouts();
    found.notes().forEach(this::notice);
    Optional<Snapshot> window = found.prices().flatMap(this::window);
    // After the window, so that what it has warned of is not said again.
    found
        .prices()
        .map(data::chosen)
        .map(PriceAudit::warnings)
        .ifPresent(all -> all.forEach(this::notice));
    print(
        found.json(window, data.isSample(), layouts, transcript().notes()),
        () ->
            layouts.stream().map(line -> line + "\n").collect(Collectors.joining())
                + found.text(window));
    if (out != null) {
      found.write(out);
    }
    return ExitStatus.DONE;
  }

  private static Inspection ofSample(Market market) {
    return new Inspection(
        Optional.of(market.prices()),
        new MarketFiles.Smiles(market.smiles(), Map.of()),
        market.rates(),
        market.dividends(),
        Map.of());
  }

  private Inspection read(MarketFiles files) {
    if (data.files().findAny().isEmpty() && weights == null) {
      throw new InvalidInputException(
          "There is nothing to inspect. Give --prices, --vols, --rate, --dividends or --weights.");
    }
    Optional<PriceHistory> prices = data.prices(files);

    List<String> assets = prices.map(PriceHistory::assets).orElse(List.of());
    Optional<Rates> rates = data.carry().rates(files);
    Map<String, Rates> dividends = data.carry().dividends(files, assets);
    Optional<LocalDate> date = data.window().date();
    // A first look should not need a rate; clean files must not rest on a made-up one.
    Optional<Rates> assumed =
        rates.or(() -> Optional.of(Rates.constant(0)).filter(zero -> out == null));
    MarketFiles.Smiles smiles =
        files.smiles(
            data.quotes().paths(), data.quotes().rules(date, date), assets, assumed, dividends);
    if (rates.isEmpty() && out == null && !data.quotes().paths().isEmpty()) {
      notice(
          "There is no --rate. For this look only, it is taken as 0 wherever prices or deltas need one.");
    }
    return new Inspection(
        prices,
        smiles,
        rates,
        dividends,
        weights == null ? Map.of() : files.weights(weights, assets));
  }

  private Optional<Snapshot> window(PriceHistory prices) {
    try {
      Snapshot snapshot = data.window().of(Market.of(prices));
      transcript().tell(snapshot.notes(), snapshot.warnings());
      return Optional.of(snapshot);
    } catch (InvalidInputException unusable) {
      notice("These prices cannot be calibrated as they are. " + unusable.getMessage());
      return Optional.empty();
    }
  }
}
