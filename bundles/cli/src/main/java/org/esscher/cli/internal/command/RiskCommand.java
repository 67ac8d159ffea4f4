package org.esscher.cli.internal.command;

import java.nio.file.Path;
import java.util.Map;
import org.esscher.Esscher;
import org.esscher.Portfolio;
import org.esscher.api.Model;
import org.esscher.api.Vector;
import org.esscher.cli.internal.host.ExitStatus;
import org.esscher.cli.internal.option.FileOptions;
import org.esscher.cli.internal.option.OutlookOptions;
import org.esscher.cli.internal.option.ScalingOptions;
import org.esscher.cli.internal.view.ModelView;
import org.esscher.cli.internal.view.PortfolioView;
import org.esscher.io.market.MarketFiles;
import org.esscher.report.Documents;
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
  @Mixin private ScalingOptions scaling;
  @Mixin private FileOptions reading;

  @Override
  int run(Esscher esscher) {
    Model model = scaling.applyTo(loadModel(modelFile));
    int n = model.assets().size();
    Portfolio portfolio =
        weights.equals("equal")
            ? esscher.risk(model, Vector.of(n, j -> 1.0 / n), outlook.outlook())
            : esscher.risk(model, read(model), outlook.outlook());
    transcript().tell(portfolio.notes(), portfolio.warnings());
    print(
        Documents.risk(portfolio, model),
        () ->
            ModelView.summary(model, esscher.catalogue())
                + "\n"
                + PortfolioView.risks(portfolio, esscher.catalogue())
                + "\n"
                + PortfolioView.contributions(portfolio));
    return ExitStatus.DONE;
  }

  private Map<String, Double> read(Model model) {
    MarketFiles files = reading.open(transcript());
    Map<String, Double> named = files.weights(Path.of(weights), model.assets());
    files.requireAllColumnsFound();
    return named;
  }
}
