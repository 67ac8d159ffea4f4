package org.esscher.cli;

import static org.esscher.numerics.internal.Figures.brief;
import static org.esscher.numerics.internal.Figures.some;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.esscher.Esscher;
import org.esscher.Portfolio;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Model;
import org.esscher.api.Vector;
import org.esscher.io.market.MarketFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Measures the risk of given weights. */
@Command(
    name = "risk",
    description = "Measures a portfolio's risk with every installed risk measure.",
    footer = {
      "  esscher risk model.json --weights equal",
      "  esscher risk model.json --weights weights.csv --tail 0.01 --horizon 10"
    })
final class RiskCommand extends Job {
  @Parameters(paramLabel = "MODEL.json", description = "The model.")
  private Path modelFile;

  @Option(
      names = "--weights",
      paramLabel = "FILE|equal",
      required = true,
      description = "A file asset,weight, or the word equal.")
  private String weights;

  @Mixin private OutlookOptions outlook;
  @Mixin private FileOptions reading;

  @Override
  int run(Esscher esscher) {
    Model model = readModel(modelFile);
    int n = model.assets().size();
    Vector held = weights.equals("equal") ? Vector.of(n, j -> 1.0 / n) : read(model);
    if (Math.abs(held.sum() - 1) > 1e-6) {
      notice("The weights add up to " + brief(held.sum()) + ", not 1. They are used as given.");
    }
    Portfolio portfolio = esscher.risk(model, held, outlook.outlook());
    portfolio.notes().forEach(this::notice);
    print(
        PortfolioView.json(portfolio, model),
        () ->
            ModelView.summary(model, esscher.catalogue())
                + "\n"
                + PortfolioView.risks(portfolio, esscher.catalogue())
                + "\n"
                + PortfolioView.contributions(portfolio));
    return 0;
  }

  private Vector read(Model model) {
    MarketFiles files = reading.open(this);
    Map<String, Double> named = files.weights(Path.of(weights), model.assets());
    files.requireAllColumnsFound();
    List<String> unknown =
        named.keySet().stream().filter(name -> !model.assets().contains(name)).toList();
    if (!unknown.isEmpty()) {
      throw new InvalidInputException(
          weights
              + " names "
              + some(unknown)
              + ", but the model's assets are "
              + some(model.assets())
              + ". Correct the names.");
    }
    return Vector.of(model.assets().size(), j -> named.getOrDefault(model.assets().get(j), 0.0));
  }
}
