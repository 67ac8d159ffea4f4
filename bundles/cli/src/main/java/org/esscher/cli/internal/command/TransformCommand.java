package org.esscher.cli.internal.command;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.esscher.Esscher;
import org.esscher.Window;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Model;
import org.esscher.api.PriceHistory;
import org.esscher.api.Rates;
import org.esscher.cli.internal.host.ExitStatus;
import org.esscher.cli.internal.option.CarryOptions;
import org.esscher.cli.internal.option.FileOptions;
import org.esscher.cli.internal.view.ModelView;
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

    Model linked =
        switch (to) {
          case "risk-neutral", "riskNeutral" -> toRiskNeutral(esscher, model);
          case "historical" -> toHistorical(esscher, model);
          default ->
              throw new InvalidInputException(
                  "There is no measure '" + to + "'. Known: risk-neutral, historical.");
        };
    print(ModelFile.toJson(linked), () -> ModelView.whole(linked, esscher.catalogue()));
    offer("model", out, file -> ModelFile.write(linked, file));
    return ExitStatus.DONE;
  }

  private Model toRiskNeutral(Esscher esscher, Model model) {
    MarketFiles files = reading.open(transcript(), esscher);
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
    return esscher.toRiskNeutral(model, rates, yields, Optional.ofNullable(date), this::notice);
  }

  private Model toHistorical(Esscher esscher, Model model) {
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
    MarketFiles files = reading.open(transcript(), esscher);
    PriceHistory history = files.prices(prices.toArray(Path[]::new));
    files.requireAllColumnsFound();
    return esscher.toHistorical(
        model, history, new Window(Optional.ofNullable(date), size, List.of()), this::notice);
  }
}
