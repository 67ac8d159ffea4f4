package org.esscher.cli;

import static org.esscher.numerics.internal.Figures.some;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.esscher.Calibration;
import org.esscher.Esscher;
import org.esscher.Mandate;
import org.esscher.Portfolio;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Market;
import org.esscher.api.Model;
import org.esscher.api.NoSolutionException;
import org.esscher.api.Snapshot;
import org.esscher.io.market.MarketFiles;
import org.esscher.report.ModelReport;
import org.esscher.spi.RiskMeasure;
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

  @Option(
      names = "--objective",
      paramLabel = "NAME",
      description = "min-risk (default), min-variance, equal-weight, max-ratio or risk-parity.")
  private String objective = Mandate.DEFAULT.rule().label();

  @Mixin private MandateOptions terms;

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
                Stream.ofNullable(modelFile),
                Stream.ofNullable(holdings))
            .flatMap(paths -> paths),
        report);
    Mandate wanted = terms.mandate().withRule(Mandate.Rule.named(objective));
    MarketFiles files = reading.open(this);
    if (modelFile != null) {
      List<String> unused = given("data", "calibration");
      if (!unused.isEmpty()) {
        throw new InvalidInputException(
            String.join(", ", unused)
                + " cannot change the saved model "
                + modelFile
                + ". Give either a model file or data.");
      }
      Model model = readModel(modelFile);
      return pick(
          esscher,
          model,
          withHoldings(wanted, files, model.assets()),
          ModelReport.of(esscher, model));
    }
    Market market = data.forOneDate(esscher, files, this);
    Calibration settings = calibration.settings(market);
    wanted.limits().requireKnown(market.prices().assets());
    Snapshot snapshot = data.window().of(market);
    List<String> absent = wanted.limits().requiredBesides(snapshot.assets());
    if (!absent.isEmpty()) {
      throw new InvalidInputException(
          "The bounds demand a holding of "
              + some(absent)
              + ", which the window leaves out. Lift them, or take other assets or another date.");
    }
    Mandate mandate =
        withHoldings(
            wanted.withLimits(wanted.limits().forAssets(snapshot.assets())),
            files,
            market.prices().assets());
    if (mandate.riskFree().isEmpty() && market.rates().isPresent()) {
      mandate = mandate.withRiskFree(market.rates().get().on(snapshot.date()));
    }
    esscher.requireFeasible(mandate, snapshot.assets());
    Model model = calibrate(esscher, snapshot, settings);
    if (!model.fit().orElseThrow().search().converged()) {
      throw new NoSolutionException(
          "The calibration did not converge, so no portfolio was picked. To use the model anyway, save it with 'calibrate --out' and pass that file.");
    }
    return pick(esscher, model, mandate, ModelReport.of(esscher, model).withData(snapshot));
  }

  private Mandate withHoldings(Mandate mandate, MarketFiles files, List<String> assets) {
    Mandate held =
        holdings == null ? mandate : mandate.withHoldings(files.weights(holdings, assets));
    files.requireAllColumnsFound();
    return cost == null ? held : held.withCost(cost);
  }

  private int pick(Esscher esscher, Model model, Mandate mandate, ModelReport page) {
    Portfolio portfolio = esscher.portfolio(model, mandate);
    boolean byVariance = mandate.rule() == Mandate.Rule.MIN_VARIANCE;
    List<Portfolio> frontier =
        points == null
            ? List.of()
            : esscher.frontier(
                model, byVariance ? mandate : mandate.withRule(Mandate.Rule.MIN_RISK), points);
    String measure =
        byVariance && portfolio.risks().containsKey("std")
            ? "std"
            : esscher.catalogue().choose(RiskMeasure.class, mandate.measure()).id();
    portfolio.notes().forEach(this::notice);
    if (!frontier.isEmpty()) {
      notice(
          frontier.size() == 1
              ? "The frontier is one point: no allowed portfolio has a higher mean return than the least risky one."
              : "The frontier leans on estimated mean returns, which are far less sure than risks.");
    }
    int n = model.assets().size();
    print(
        PortfolioView.json(portfolio, model)
            .put("objective", mandate.rule().label())
            .put("maxWeight", mandate.limits().cap(n))
            .put(
                "frontier",
                Optional.of(frontier)
                    .filter(all -> !all.isEmpty())
                    .map(all -> all.stream().map(PortfolioView::point).toList())),
        () ->
            ModelView.summary(model, esscher.catalogue())
                + "Objective "
                + mandate.rule().label()
                + "; "
                + mandate.describe(n)
                + "\n\n"
                + PortfolioView.weights(portfolio, measure)
                + "\n"
                + PortfolioView.risks(portfolio, esscher.catalogue())
                + portfolio.trades().map(trades -> "\n" + PortfolioView.trades(trades)).orElse("")
                + (frontier.isEmpty() ? "" : "\n" + PortfolioView.frontier(frontier, measure)));
    if (report != null) {
      page.withPortfolio(portfolio, mandate, measure, frontier).write(report);
    }
    return 0;
  }
}
