package org.esscher.cli;

import static org.esscher.numerics.internal.Figures.brief;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.esscher.Esscher;
import org.esscher.Window;
import org.esscher.api.Carry;
import org.esscher.api.Fit;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Market;
import org.esscher.api.Model;
import org.esscher.api.PriceHistory;
import org.esscher.api.Rates;
import org.esscher.api.Snapshot;
import org.esscher.api.Vector;
import org.esscher.io.ModelFile;
import org.esscher.io.market.MarketFiles;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The Esscher transform and its inverse. */
@Command(
    name = "transform",
    description = "Adds the other measure to a model, by the Esscher transform or its inverse.",
    footer = {
      "  esscher transform model.json --rate 0.04 --out both.json",
      "  esscher transform options.json --to historical --prices prices.csv"
    })
final class TransformCommand extends Job {
  @Parameters(paramLabel = "MODEL.json", description = "The model.")
  private Path modelFile;

  @Option(
      names = "--to",
      paramLabel = "MEASURE",
      description =
          "risk-neutral (default), which needs --rate; or historical, which needs --prices.")
  private String to = "risk-neutral";

  @Mixin private CarryOptions carry;

  @Option(
      names = "--prices",
      paramLabel = "FILE",
      description = "The prices whose mean returns the historical measure takes.")
  private List<Path> prices = new ArrayList<>();

  @Option(
      names = "--date",
      paramLabel = "DATE",
      description =
          "The day of the rate, or the window's last (default: the model's, or else the last with data).")
  private @Nullable LocalDate date;

  @Option(
      names = "--window",
      paramLabel = "N",
      description = "The number of returns (default: 1500).")
  private int size = Window.LATEST.size();

  @Option(names = "--out", paramLabel = "FILE", description = "Save the model file.")
  private @Nullable Path out;

  @Mixin private FileOptions reading;

  @Override
  int run(Esscher esscher) {
    protect(
        Stream.of(Stream.of(modelFile), MarketFiles.filesOf(prices).stream(), carry.files())
            .flatMap(paths -> paths),
        out);
    Model model = readModel(modelFile);
    Optional<LocalDate> day = Optional.ofNullable(date).or(() -> model.fit().map(Fit::date));
    Model linked =
        switch (to) {
          case "risk-neutral", "riskNeutral" ->
              esscher.toRiskNeutral(model, carry(model, day.orElse(LocalDate.MAX)));
          case "historical" -> esscher.toHistorical(model, means(model, day));
          default ->
              throw new InvalidInputException(
                  "There is no measure '" + to + "'. Known: risk-neutral, historical.");
        };
    print(ModelFile.toJson(linked), () -> ModelView.whole(linked, esscher.catalogue()));
    if (out != null) {
      ModelFile.write(linked, out);
    }
    return 0;
  }

  private Carry carry(Model model, LocalDate day) {
    MarketFiles files = reading.open(this);
    if (!prices.isEmpty()) {
      throw new InvalidInputException(
          "--prices serves only the inverse transform. Add --to historical, or leave it out.");
    }
    Rates rates =
        carry
            .rates(files)
            .orElseThrow(
                () ->
                    new InvalidInputException(
                        "The transform needs the risk-free rate. Give it as a decimal, such as --rate 0.04."));
    Map<String, Rates> yields = carry.dividends(files, model.assets());
    files.requireAllColumnsFound();
    Optional<Vector> earlier =
        model
            .riskNeutral()
            .map(side -> side.carry().dividends())
            .filter(known -> yields.isEmpty() && known.dot(known) > 0);
    earlier.ifPresent(
        known -> notice("The model's dividend yields are kept. --dividends replaces them."));
    model.assets().stream()
        .filter(asset -> !yields.isEmpty() && !yields.containsKey(asset))
        .forEach(asset -> notice("No dividend yield for " + asset + ": taken as 0."));
    return new Carry(
        rates.on(day),
        earlier.orElseGet(
            () ->
                Vector.of(
                    model.assets().size(),
                    j -> yields.getOrDefault(model.assets().get(j), Rates.constant(0)).on(day))));
  }

  private Vector means(Model model, Optional<LocalDate> day) {
    if (prices.isEmpty()) {
      throw new InvalidInputException(
          "The inverse transform takes its mean returns from prices. Give --prices FILE.");
    }
    if (!given("carry").isEmpty()) {
      throw new InvalidInputException(
          "The inverse transform uses the model's own rate and dividends. Leave out "
              + String.join(" and ", given("carry"))
              + ".");
    }
    MarketFiles files = reading.open(this);
    PriceHistory history = files.prices(prices.toArray(Path[]::new));
    if (Math.abs(Math.log(history.periodsPerYear() / model.periodsPerYear())) > 0.5) {
      throw new InvalidInputException(
          "The model has "
              + brief(model.periodsPerYear())
              + " periods in a year, but the prices about "
              + history.periodsPerYear()
              + ". Give prices with a row for each of its periods.");
    }
    Snapshot window = new Window(day, size, model.assets()).of(Market.of(history));
    files.requireAllColumnsFound();
    window.notes().forEach(this::notice);
    notice(
        "The means are those of the "
            + window.returns().rows()
            + " returns to "
            + window.date()
            + ".");
    return window.meanReturns();
  }
}
