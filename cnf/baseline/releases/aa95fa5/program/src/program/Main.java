package program;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.esscher.Calibration;
import org.esscher.Catalogue;
import org.esscher.Esscher;
import org.esscher.Limits;
import org.esscher.Mandate;
import org.esscher.Outlook;
import org.esscher.PluginKind;
import org.esscher.Portfolio;
import org.esscher.Simulation;
import org.esscher.Trades;
import org.esscher.Window;
import org.esscher.api.Carry;
import org.esscher.api.Filter;
import org.esscher.api.Market;
import org.esscher.api.Model;
import org.esscher.api.Snapshot;
import org.esscher.api.Vector;
import org.esscher.backtest.Backtest;
import org.esscher.backtest.Checkpoints;
import org.esscher.backtest.Evaluation;
import org.esscher.backtest.Frequency;
import org.esscher.backtest.Monitor;
import org.esscher.backtest.Strategy;
import org.esscher.backtest.Study;
import org.esscher.backtest.Trading;
import org.esscher.io.BacktestFile;
import org.esscher.io.BacktestTables;
import org.esscher.io.Json;
import org.esscher.io.MandateFile;
import org.esscher.io.ModelFile;
import org.esscher.report.BacktestReport;
import org.esscher.report.ModelReport;

/** Uses the released API on the simulated sample, and prints its figures as one JSON document. */
public final class Main {
  private static final int ASSETS = 6;

  private final Esscher esscher = Esscher.of(Relays.addTo(Esscher.load().catalogue()));
  private final Market market = Copies.of(esscher.simulate(Simulation.SAMPLE).market());
  private final List<String> assets = market.prices().assets().subList(0, ASSETS);
  private final Window window = new Window(Window.LATEST.date(), Window.LATEST.size(), assets);
  private final Snapshot data = Copies.of(window.of(market));
  private final Model model =
      Copies.of(
          esscher.calibrate(data, Copies.of(Calibration.of("mnts").withCalibrator(Relays.ID))));
  private final Path folder;

  private Main(Path folder) {
    this.folder = folder;
  }

  /** Takes a folder in which to write files. */
  public static void main(String[] arguments) throws IOException {
    Main program = new Main(Path.of(arguments[0]));
    StringWriter text = new StringWriter();
    new Json()
        .put("defaults", defaults())
        .put("plugins", program.plugins())
        .put("model", program.savedModel())
        .put("filters", program.filters())
        .put("options", program.options())
        .put("rules", program.rules())
        .put("mandate", program.mandateFromFile())
        .put("backtest", program.backtest())
        .writeTo(text);
    System.out.println(text);
  }

  private static Json defaults() {
    return new Json()
        .put("periodsPerYear", Calibration.DEFAULT.periodsPerYear())
        .put("ksWeight", Calibration.DEFAULT.ksWeight())
        .put("filter", Calibration.DEFAULT.filter())
        .put("rule", Mandate.DEFAULT.rule())
        .put("cap", Limits.DEFAULT.cap(ASSETS))
        .put("calibrationOfItsCopy", Copies.of(Calibration.DEFAULT).describe())
        .put("mandateEqualsItsCopy", Mandate.DEFAULT.equals(Copies.of(Mandate.DEFAULT)));
  }

  private Json plugins() {
    Json plugins = new Json();
    for (Catalogue.Entry entry : esscher.catalogue().entries()) {
      PluginKind kind = entry.kind();
      plugins.put(
          kind.label() + " " + entry.plugin().id(),
          List.of(kind.name(), kind.ordinal(), kind.servicesFile(), entry.plugin().isDefault()));
    }
    return plugins.put("rejections", esscher.catalogue().rejections().size());
  }

  private Json savedModel() {
    Path file = folder.resolve("model.json");
    ModelFile.write(model, file);
    return ModelFile.toJson(ModelFile.read(file));
  }

  private Json filters() {
    Json filters = new Json();
    for (Filter filter : Filter.values()) {
      // With no default branch, a new constant would make this throw.
      String name =
          switch (filter) {
            case NONE -> "none";
            case EWMA -> "ewma";
            case GARCH -> "garch";
          };
      Model fitted =
          Copies.of(
              esscher.calibrate(
                  data,
                  Copies.of(
                      Calibration.of("mgh")
                          .withCalibrator("em")
                          .withFilter(Filter.named(name))
                          .withShrinkage(0.05))));
      filters.put(
          name,
          new Json()
              .put("filter", fitted.filter().label())
              .put("firstReturns", esscher.filtered(data, filter).returns().row(0))
              .put("fit", ModelFile.toJson(fitted.fit().orElseThrow()))
              .put(
                  "equalWeights",
                  figures(
                      esscher.risk(
                          fitted,
                          esscher.equalWeights(assets, Mandate.DEFAULT),
                          new Outlook(0.01, 10)))));
    }
    return filters;
  }

  private List<List<Double>> options() {
    Model transformed = esscher.toRiskNeutral(model, Carry.of(0.03, ASSETS));
    return esscher
        .withPricer(Relays.ID)
        .price(transformed, assets.get(0), 100, 0.25, Vector.of(90, 100, 110))
        .stream()
        .map(
            each ->
                List.of(each.strike(), each.call(), each.put(), each.impliedVol().orElseThrow()))
        .toList();
  }

  private Json rules() {
    Json rules = new Json();
    Mandate base = Mandate.DEFAULT.withMaxWeight(0.4);
    for (Mandate.Rule rule : Mandate.Rule.values()) {
      Mandate mandate =
          switch (rule) {
            case MIN_RISK -> base.withMeasure("evar");
            case MAX_RATIO -> base.withRiskFree(-0.05);
            case MIN_VARIANCE, EQUAL_WEIGHT, RISK_PARITY -> base;
          };
      rules.put(
          rule.label(),
          figures(
              esscher
                  .withOptimizer(Relays.ID)
                  .portfolio(
                      model, Copies.of(mandate.withRule(Mandate.Rule.named(rule.label()))))));
    }
    return rules;
  }

  private Json mandateFromFile() throws IOException {
    Json group = new Json().put("assets", assets.subList(0, 2)).put("max", 0.2);
    Path file =
        Files.writeString(
            folder.resolve("mandate.json"),
            new Json()
                .put("maxWeight", 0.35)
                .put("cost", 0.001)
                .put("groups", Map.of("first", group))
                .toString());
    Mandate mandate =
        Copies.of(
            MandateFile.read(
                file,
                Mandate.DEFAULT.withHoldings(Map.of(assets.get(0), 0.5, assets.get(3), 0.5))));
    Portfolio picked = Copies.of(esscher.portfolio(model, mandate));
    List<Portfolio> frontier = esscher.frontier(model, mandate.forFirstPurchase(), 3);
    Path page = folder.resolve("model.html");
    ModelReport.of(esscher, model)
        .withData(data)
        .withPortfolio(picked, mandate, "avar", frontier)
        .write(page);
    return figures(picked)
        .put("frontier", frontier.stream().map(Main::figures).toList())
        .put("pageNamesTheAssets", assets.stream().allMatch(Files.readString(page)::contains));
  }

  private Json backtest() throws IOException {
    List<LocalDate> dates = market.prices().dates();
    Path file = folder.resolve("backtest.json");
    BacktestFile.write(
        Copies.of(
            Study.DEFAULT
                .withStrategies("ew", "mv", "ma:mnts", "rp:mgh:historical")
                .withStart(dates.get(dates.size() - 40))
                .withFrequency(Frequency.parse("2w"))
                .withWindow(window.withSize(500))
                .withCalibration(Copies.of(Calibration.DEFAULT.withFilter(Filter.EWMA)))
                .withMandate(Copies.of(Mandate.DEFAULT.withMaxWeight(0.4)))
                .withTrading(new Trading(1, 0.001))
                .run(esscher, market, Checkpoints.NONE, new Monitor() {})),
        file);
    Backtest backtest = Copies.of(BacktestFile.read(file));
    Evaluation results = Evaluation.of(backtest);
    Path page = folder.resolve("backtest.html");
    BacktestReport.write(results, page);
    Json figures =
        new Json()
            .put("tables", BacktestTables.toJson(results))
            .put(
                "pageNamesTheStrategies",
                backtest.strategies().stream().allMatch(Files.readString(page)::contains));
    for (String name : backtest.strategies()) {
      Strategy strategy = new Strategy(name);
      figures.put(
          strategy.name(),
          new Json()
              .put("rule", strategy.rule())
              .put("model", strategy.model())
              .put("calibration", strategy.calibration())
              .put("wealth", results.performances().get(name).wealth())
              .put(
                  "weights",
                  backtest.rebalances().stream()
                      .map(each -> each.decision(name).weights().orElseThrow())
                      .toList()));
    }
    return figures;
  }

  private static Json figures(Portfolio original) {
    Portfolio portfolio = Copies.of(original);
    return new Json()
        .put("weights", portfolio.weightsByAsset())
        .put("risks", portfolio.risks())
        .put("contributions", portfolio.contributionsByAsset("avar"))
        .put("yearlyReturn", portfolio.yearlyReturn())
        .put("skewness", portfolio.law().skewness())
        .put("turnover", portfolio.trades().map(Trades::turnover));
  }
}
