package org.esscher.cli.internal.command;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.esscher.Esscher;
import org.esscher.Mandate;
import org.esscher.Request;
import org.esscher.Selection;
import org.esscher.Workflow;
import org.esscher.cli.internal.host.ExitStatus;
import org.esscher.cli.internal.option.MandateOptions;
import org.esscher.cli.internal.view.PortfolioView;
import org.esscher.io.CsvOutput;
import org.esscher.io.market.MarketFiles;
import org.esscher.report.Documents;
import org.esscher.report.ModelReport;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The main job. */
@Command(
    name = "portfolio",
    description = "Calibrates if given data, and picks the portfolio of least AVaR, or another.",
    footer = {
      "  esscher portfolio --sample",
      "  esscher portfolio --prices prices.csv --vols vols.csv --rate 0.04 --model mnts",
      "  esscher portfolio --prices prices.csv --positions book.csv --orders orders.csv",
      "  esscher portfolio model.json --tail 0.01 --max-weight 0.2",
      "  esscher portfolio model.json --benchmark index.csv --relative --max-assets 30",
      "  esscher portfolio model.json --frontier 20 --report frontier.html"
    })
final class PortfolioCommand extends ModelJob {
  @Option(
      names = "--objective",
      paramLabel = "ID",
      description =
          "min-risk (default), min-variance, equal-weight, max-ratio, risk-parity or a plug-in's id.")
  private @Nullable String objective;

  @Mixin private MandateOptions terms;

  @Option(
      names = "--holdings",
      paramLabel = "FILE",
      description =
          "The present weights, asset,weight, in place of --positions. The trades are printed.")
  private @Nullable Path holdings;

  @Option(
      names = "--cost",
      paramLabel = "X",
      description =
          "The share of each trade that is lost, weighed against the risk over --horizon.")
  private @Nullable Double cost;

  @Option(
      names = "--orders",
      paramLabel = "FILE",
      description = "Write the orders, in whole lots, that take --positions to the portfolio.")
  private @Nullable Path orders;

  @Option(
      names = "--min-trade",
      paramLabel = "X",
      description = "The least size of an order, in money.")
  private @Nullable Double minTrade;

  @Option(
      names = "--frontier",
      paramLabel = "POINTS",
      description = "Add the efficient frontier, with this many points.")
  private @Nullable Integer points;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "Write the weights, as 'risk --weights' reads them.")
  private @Nullable Path out;

  @Option(
      names = "--report",
      paramLabel = "FILE",
      description = "Write an HTML page with the weights, risks and fit.")
  private @Nullable Path report;

  @Override
  int run(Esscher esscher) {
    protect(inputs(Stream.concat(terms.files(), Stream.ofNullable(holdings))), report, orders, out);
    Selection selection = answer(esscher, Workflow::select, esscher::select);
    transcript().tell(selection.notes(), selection.warnings());
    print(Documents.portfolio(selection), () -> PortfolioView.of(selection, esscher.catalogue()));
    if (out != null) {
      Map<String, Double> weights = new LinkedHashMap<>(selection.portfolio().weightsByAsset());
      weights.putAll(selection.appraisal().unmeasured());
      CsvOutput.weights(weights, out);
    }
    if (orders != null) {
      CsvOutput.orders(selection.orders().orElseThrow(), orders);
    }
    offerReport(
        report,
        (origin, file) ->
            ModelReport.of(esscher, selection)
                .withWarnings(transcript().warnings())
                .withSettings(origin)
                .write(file));
    return ExitStatus.DONE;
  }

  @Override
  Request request(MarketFiles files, List<String> assets) {
    Mandate mandate = terms.mandate(transcript()::warn, files, assets);
    mandate = objective == null ? mandate : mandate.withRule(objective);
    mandate = holdings == null ? mandate : mandate.withHoldings(files.weights(holdings, assets));
    mandate = cost == null ? mandate : mandate.withCost(cost);
    Request request =
        Request.DEFAULT.withMandate(minTrade == null ? mandate : mandate.withMinTrade(minTrade));
    request = orders == null && minTrade == null ? request : request.withOrders();
    return points == null ? request : request.withFrontier(points);
  }
}
