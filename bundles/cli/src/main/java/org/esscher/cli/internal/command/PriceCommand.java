package org.esscher.cli.internal.command;

import static org.esscher.numerics.internal.Figures.brief;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.esscher.Esscher;
import org.esscher.Simulation;
import org.esscher.Valuation;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Model;
import org.esscher.api.Vector;
import org.esscher.cli.internal.host.ExitStatus;
import org.esscher.cli.internal.option.Converters;
import org.esscher.cli.internal.option.FileOptions;
import org.esscher.cli.internal.view.ModelView;
import org.esscher.cli.internal.view.OptionView;
import org.esscher.io.Json;
import org.esscher.io.market.MarketFiles;
import org.esscher.report.Documents;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Prices options. */
@Command(
    name = "price",
    description =
        "Prices European calls and puts, on one asset or on a basket, with delta, gamma and vega.",
    footer = {
      "  esscher price model.json --asset SIM01 --spot 100 --maturity 0.25 --strikes 90,100,110",
      "  esscher price model.json --basket weights.csv --spot 100 --maturity 0.25 --strikes 90,100,110"
    })
final class PriceCommand extends Job {
  @Parameters(paramLabel = "MODEL.json", description = "The model.")
  private Path modelFile;

  @Option(names = "--asset", paramLabel = "NAME", description = "The underlying.")
  private @Nullable String asset;

  @Option(
      names = "--basket",
      paramLabel = "FILE|equal",
      description =
          "In place of --asset: the members' shares of a basket's value, asset,weight; or the word equal.")
  private @Nullable String basket;

  @Option(names = "--spot", paramLabel = "S", required = true, description = "Its price now.")
  private double spot;

  @Option(
      names = "--maturity",
      paramLabel = "YEARS",
      required = true,
      description = "Years to expiry.")
  private double maturity;

  @Option(
      names = "--strikes",
      paramLabel = "K",
      split = ",",
      required = true,
      description = "The strikes.")
  private List<Double> strikes;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "For a basket: the seed of the simulation (default: 2018).")
  private @Nullable Long seed;

  @Mixin private FileOptions reading;

  @Override
  int run(Esscher esscher) {
    Model model = loadModel(modelFile);
    Vector all = Vector.of(strikes.size(), strikes::get);
    if (asset != null && basket == null) {
      if (seed != null) {
        notice("--seed has no effect, because only a basket is simulated.");
      }
      Valuation valuation = esscher.value(model, asset, spot, maturity, all);
      return show(
          esscher,
          model,
          asset,
          valuation,
          Documents.valuation(model, asset, spot, maturity, valuation));
    }
    if (basket == null || asset != null) {
      throw new InvalidInputException(
          "The options need one underlying. Give either --asset NAME or --basket FILE.");
    }
    MarketFiles files = reading.open(transcript(), esscher);
    Map<String, Double> weights =
        Converters.weights(basket, files, model.assets()).over(model.assets());
    files.requireAllColumnsFound();
    long used = seed == null ? Simulation.SAMPLE.seed() : seed;
    Valuation valuation = esscher.valueBasket(model, weights, spot, maturity, all, used);
    return show(
        esscher,
        model,
        "The basket",
        valuation,
        Documents.basket(model, weights, spot, maturity, used, valuation));
  }

  private int show(
      Esscher esscher, Model model, String underlying, Valuation valuation, Json document) {
    transcript().tell(valuation.notes(), valuation.warnings());
    print(
        document,
        () ->
            ModelView.summary(model, esscher.catalogue())
                + underlying
                + " at "
                + brief(spot)
                + ", "
                + brief(maturity)
                + " years to expiry\n\n"
                + OptionView.of(valuation));
    return ExitStatus.DONE;
  }
}
