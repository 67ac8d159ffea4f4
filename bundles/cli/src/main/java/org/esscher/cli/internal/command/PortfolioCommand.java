package org.esscher.cli.internal.command;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.esscher.Esscher;
import org.esscher.Mandate;
import org.esscher.Request;
import org.esscher.Selection;
import org.esscher.Workflow;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Market;
import org.esscher.api.Model;
import org.esscher.cli.internal.host.ExitStatus;
import org.esscher.cli.internal.option.CalibrationOptions;
import org.esscher.cli.internal.option.DataOptions;
import org.esscher.cli.internal.option.FileOptions;
import org.esscher.cli.internal.option.IndexOptions;
import org.esscher.cli.internal.option.LawOptions;
import org.esscher.cli.internal.option.MandateOptions;
import org.esscher.cli.internal.option.ScalingOptions;
import org.esscher.cli.internal.view.PortfolioView;
import org.esscher.io.market.MarketFiles;
import org.esscher.report.Documents;
import org.esscher.report.ModelReport;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The main job. */
@Command(
    name = "portfolio",
    description = "Calibrates if given data, and picks the portfolio of least AVaR, or another.",
    footer = {
      "  esscher portfolio --sample",
      "  esscher portfolio --prices prices.csv --vols vols.csv --rate 0.04 --model mnts",
      "  esscher portfolio model.json --tail 0.01 --max-weight 0.2",
      "  esscher portfolio model.json --holdings now.csv --max-turnover 0.2",
      "  esscher portfolio model.json --frontier 20 --report frontier.html"
    })
final class PortfolioCommand extends Job {
  @Parameters(
      arity = "0..1",
      paramLabel = "MODEL.json",
      description = "A saved model, in place of data.")
  private @Nullable Path modelFile;

  @Mixin private DataOptions data;
  @Mixin private CalibrationOptions calibration;
  @Mixin private IndexOptions index;

  @Option(
      names = "--objective",
      paramLabel = "ID",
      description =
          "min-risk (default), min-variance, equal-weight, max-ratio, risk-parity or a plug-in's id.")
  private String objective = Mandate.DEFAULT.ruleId();

  @Mixin private MandateOptions terms;
  @Mixin private LawOptions law;
  @Mixin private ScalingOptions scaling;

  @Option(
      names = "--holdings",
      paramLabel = "FILE",
      description = "The present weights, asset,weight. The trades are printed.")
  private @Nullable Path holdings;

  @Option(
      names = "--cost",
      paramLabel = "X",
      description =
          "The share of each trade that is lost, weighed against the risk over --horizon.")
  private @Nullable Double cost;

  @Option(
      names = "--frontier",
      paramLabel = "POINTS",
      description = "Add the efficient frontier, with this many points.")
  private @Nullable Integer points;

  @Option(
      names = "--report",
      paramLabel = "FILE",
      description = "Write an HTML page with the weights, smiles and QQ plots.")
  private @Nullable Path report;

  @Mixin private FileOptions reading;

  @Override
  int run(Esscher esscher) {
    protect(
        Stream.of(
                data.files(),
                terms.files(),
                index.files(),
                Stream.ofNullable(modelFile),
                Stream.ofNullable(holdings))
            .flatMap(paths -> paths),
        report);
    MarketFiles files = reading.open(transcript());
    Selection selection =
        modelFile == null ? fromData(esscher, files) : fromModel(esscher, files, modelFile);
    transcript().tell(selection.notes(), selection.warnings());
    print(Documents.portfolio(selection), () -> PortfolioView.of(selection, esscher.catalogue()));
    if (report != null) {
      ModelReport.of(esscher, selection).withWarnings(transcript().warnings()).write(report);
    }
    return ExitStatus.DONE;
  }

  private Selection fromData(Esscher esscher, MarketFiles files) {
    Market market = data.forOneDate(esscher, files, this::notice);
    Workflow workflow = esscher.workflow(market);
    Request request =
        index.applyTo(
            request(files, market.prices().assets())
                .withWindow(data.window())
                .withCalibration(calibration.settings()),
            workflow,
            market,
            files);
    files.requireAllColumnsFound();
    announce(workflow, request);
    Selection selection = workflow.select(request);
    workflow.notesOnIdleOptions().forEach(this::notice);
    return selection;
  }

  private Selection fromModel(Esscher esscher, MarketFiles files, Path file) {
    List<String> unused = given("data", "calibration", "index");
    if (!unused.isEmpty()) {
      throw new InvalidInputException(
          String.join(", ", unused)
              + " cannot change the saved model "
              + file
              + ". Give either a model file or data.");
    }
    // The portfolio carries the warnings of its model, weighed by what it holds.
    Model model = loadModel(file);
    Request request = request(files, model.assets());
    files.requireAllColumnsFound();
    return esscher.select(model, request);
  }

  private Request request(MarketFiles files, List<String> assets) {
    Mandate mandate = terms.mandate(transcript()::warn).withRule(objective);
    mandate = holdings == null ? mandate : mandate.withHoldings(files.weights(holdings, assets));
    mandate = mandate.withOutlook(law.applyTo(mandate.outlook()));
    Request request =
        scaling
            .applyTo(Request.DEFAULT)
            .withMandate(cost == null ? mandate : mandate.withCost(cost));
    return points == null ? request : request.withFrontier(points);
  }
}
