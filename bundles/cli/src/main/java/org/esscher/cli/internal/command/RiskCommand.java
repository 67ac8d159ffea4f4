package org.esscher.cli.internal.command;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.esscher.Catalogue;
import org.esscher.Esscher;
import org.esscher.Law;
import org.esscher.Outlook;
import org.esscher.Portfolio;
import org.esscher.api.Model;
import org.esscher.cli.internal.host.ExitStatus;
import org.esscher.cli.internal.option.Converters;
import org.esscher.cli.internal.option.FileOptions;
import org.esscher.cli.internal.option.LawOptions;
import org.esscher.cli.internal.option.OutlookOptions;
import org.esscher.cli.internal.option.ScalingOptions;
import org.esscher.cli.internal.view.ModelView;
import org.esscher.cli.internal.view.PortfolioView;
import org.esscher.io.market.MarketFiles;
import org.esscher.report.Documents;
import org.esscher.report.internal.Tables;
import org.esscher.report.internal.TextTable;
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
  @Mixin private LawOptions law;
  @Mixin private ScalingOptions scaling;
  @Mixin private FileOptions reading;

  @Override
  int run(Esscher esscher) {
    Model model = scaling.applyTo(loadModel(modelFile));
    MarketFiles files = reading.open(transcript());
    Map<String, Double> named = Converters.weights(weights, files, model.assets());
    files.requireAllColumnsFound();
    Outlook wanted = law.applyTo(outlook.outlook());
    Portfolio portfolio = esscher.risk(model, named, wanted);
    Optional<Portfolio> historical =
        model
            .historical()
            .filter(side -> wanted.law() == Law.IMPLIED)
            .map(side -> esscher.risk(model, named, outlook.outlook()));
    Stream.concat(Stream.of(portfolio), historical.stream())
        .forEach(each -> transcript().tell(each.notes(), each.warnings()));
    Catalogue catalogue = esscher.catalogue();
    print(
        historical
            .map(past -> Documents.risk(portfolio, past, model))
            .orElseGet(() -> Documents.risk(portfolio, model)),
        () ->
            ModelView.summary(model, catalogue)
                + "\n"
                + TextTable.of(
                    historical
                        .map(past -> Tables.risks(portfolio, past, catalogue))
                        .orElseGet(() -> Tables.risks(portfolio, catalogue)))
                + "\n"
                + PortfolioView.contributions(portfolio));
    return ExitStatus.DONE;
  }
}
