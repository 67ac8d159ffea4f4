package org.esscher.cli;

import java.nio.file.Path;
import org.esscher.Esscher;
import org.esscher.Portfolio;
import org.esscher.api.Model;
import org.esscher.api.Vector;
import org.esscher.io.MarketFiles;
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

  @Override
  int run(Esscher esscher) {
    Model model = readModel(modelFile);
    int n = model.assets().size();
    Vector held =
        weights.equals("equal")
            ? Vector.of(n, j -> 1.0 / n)
            : MarketFiles.weights(Path.of(weights), model.assets());
    if (Math.abs(held.sum() - 1) > 1e-6) {
      notice(
          "The weights add up to "
              + TextTable.brief(held.sum())
              + ", not 1. They are used as given.");
    }
    Portfolio portfolio = esscher.risk(model, held, outlook.outlook());
    print(
        PortfolioView.json(portfolio, model),
        () ->
            ModelView.summary(model, esscher.catalogue())
                + "\n"
                + PortfolioView.risks(portfolio, esscher.catalogue()));
    return 0;
  }
}
