package org.esscher.report;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.esscher.Appraisal;
import org.esscher.Catalogue;
import org.esscher.Comparison;
import org.esscher.Mandate;
import org.esscher.OptionPrice;
import org.esscher.Portfolio;
import org.esscher.Selection;
import org.esscher.Trades;
import org.esscher.Valuation;
import org.esscher.api.Interval;
import org.esscher.api.Model;
import org.esscher.api.Remark;
import org.esscher.api.ReturnLaw;
import org.esscher.api.Snapshot;
import org.esscher.api.Warning;
import org.esscher.io.BacktestTables;
import org.esscher.io.Json;
import org.esscher.io.ModelFile;
import org.esscher.report.internal.RunFigures;
import org.esscher.spi.Configurable;
import org.esscher.spi.Option;
import org.esscher.spi.Plugin;
import org.esscher.spi.Subordinator;

/**
 * Results as JSON, the same through every front end. A model's document is its {@link ModelFile},
 * and a backtest's comes from {@link BacktestTables}.
 */
public final class Documents {
  private Documents() {}

  /**
   * Sets a document's {@code notes}, {@code warnings} and {@code remarks}, and returns it. The
   * notes hold the warnings' texts too.
   *
   * @param all every remark of the run, in place of those that the document had
   * @param wording words each remark, and may spell its hints
   */
  public static Json withRemarks(
      Json document, List<Remark> all, Function<Remark, String> wording) {
    List<Remark> worded =
        all.stream().map(each -> each.withText(wording.apply(each))).distinct().toList();
    return document
        .put("notes", Remark.notes(worded))
        .put("warnings", Remark.warnings(worded))
        .put("remarks", worded.stream().map(Documents::remark).toList());
  }

  private static Json withRemarks(Json document, List<Remark> all) {
    return withRemarks(document, all, Remark::text);
  }

  private static Json remark(Remark remark) {
    return new Json()
        .put("severity", remark.isWarning() ? "warning" : "note")
        .put("code", remark.code())
        .put("subject", remark.subject())
        .put("text", remark.text());
  }

  /** Returns the document of a portfolio that was picked. */
  public static Json portfolio(Selection selection) {
    Mandate mandate = selection.mandate();
    List<Json> frontier = selection.frontier().stream().map(Documents::point).toList();
    Json volatilities = new Json();
    selection.volatilities().forEach((asset, vols) -> volatilities.put(asset, volatility(vols)));
    Map<String, Object> book = BookJson.of(selection);
    return risk(selection.portfolio(), selection.model(), selection.remarks(), book)
        .put("volatilities", volatilities)
        .put("objective", mandate.ruleId())
        .put("options", ModelFile.optionsToJson(selection.options()))
        .put("maxWeight", mandate.limits().cap(selection.model().assets().size()))
        .put("frontier", frontier.isEmpty() ? Optional.empty() : frontier);
  }

  /** Returns the document of given weights' risk. */
  public static Json risk(Portfolio portfolio, Model model) {
    return risk(portfolio, model, portfolio.remarks(), Map.of());
  }

  /** Returns the document of an appraisal, which has the same keys and more. */
  public static Json risk(Appraisal appraisal) {
    return risk(
        appraisal.portfolio(), appraisal.model(), appraisal.remarks(), BookJson.of(appraisal));
  }

  private static Json risk(
      Portfolio portfolio, Model model, List<Remark> remarks, Map<String, Object> more) {
    ReturnLaw law = portfolio.law();
    Json moments =
        new Json()
            .put("mean", law.mean())
            .put("deviation", Math.sqrt(law.variance()))
            .put("skewness", law.skewness())
            .put("excessKurtosis", law.excessKurtosis());
    Map<String, Object> own = new LinkedHashMap<>();
    own.put("weights", portfolio.weightsByAsset());
    own.put("tail", portfolio.outlook().tail());
    own.put("horizon", portfolio.outlook().horizon());
    own.put("scaling", model.scaling().label());
    own.put("law", portfolio.outlook().law().label());
    own.put("moments", moments);
    own.put("yearlyReturn", portfolio.yearlyReturn());
    Json contributions = new Json();
    for (String id : portfolio.risks().keySet()) {
      Map<String, Double> parts = portfolio.contributionsByAsset(id);
      if (!Double.isFinite(portfolio.risk(id)) || !parts.containsValue(Double.NaN)) {
        contributions.put(id, parts);
      }
    }
    own.put("contributions", contributions);
    own.put("trades", portfolio.trades().map(Trades::changes));
    own.put("turnover", portfolio.trades().map(Trades::turnover));
    own.put("cost", portfolio.trades().map(Trades::cost));
    // The remarks come last, but their keys keep these places.
    own.put("notes", List.of());
    own.put("unsupported", portfolio.unsupported());
    own.put("warnings", List.of());
    own.put("remarks", List.of());
    own.put("simulated", model.simulated());
    own.put("fit", model.fit().map(ModelFile::toJson));
    own.putAll(more);
    Json json = new Json();
    // A plug-in whose id is one of our keys must not replace it.
    portfolio
        .risks()
        .forEach((id, risk) -> json.put(own.containsKey(id) ? "risk-" + id : id, risk));
    own.forEach(json::put);
    return withRemarks(json, remarks);
  }

  private static Json volatility(Selection.Volatility vols) {
    return new Json()
        .put("window", vols.window().orElse(Double.NaN))
        .put("forecast", vols.forecast())
        .put("implied", vols.implied().orElse(Double.NaN));
  }

  private static Json point(Portfolio point) {
    return new Json()
        .put("yearlyReturn", point.yearlyReturn())
        .put("risks", point.risks())
        .put("weights", point.weightsByAsset());
  }

  /** Returns the document of some options' prices. */
  public static Json prices(
      Model model, String asset, double spot, double maturity, List<OptionPrice> prices) {
    List<Json> quotes = prices.stream().map(Documents::quote).toList();
    Json json = options(new Json().put("asset", asset), model, spot, maturity, quotes);
    return withRemarks(json, model.remarks());
  }

  /** Returns the document of options on one asset, with their sensitivities. */
  public static Json valuation(
      Model model, String asset, double spot, double maturity, Valuation valuation) {
    return valuation(new Json().put("asset", asset), model, spot, maturity, valuation);
  }

  /** Returns the document of options on a basket, which were simulated with a seed. */
  public static Json basket(
      Model model,
      Map<String, Double> weights,
      double spot,
      double maturity,
      long seed,
      Valuation valuation) {
    return valuation(
        new Json().put("basket", weights).put("seed", seed), model, spot, maturity, valuation);
  }

  private static Json valuation(
      Json underlying, Model model, double spot, double maturity, Valuation valuation) {
    List<Json> quotes = valuation.lines().stream().map(Documents::quote).toList();
    return withRemarks(
        options(underlying, model, spot, maturity, quotes),
        Remark.of(valuation.notes(), valuation.warnings()));
  }

  private static Json options(
      Json underlying, Model model, double spot, double maturity, List<Json> quotes) {
    return underlying
        .put("spot", spot)
        .put("maturity", maturity)
        .put("simulated", model.simulated())
        .put("quotes", quotes);
  }

  private static Json quote(Valuation.Line line) {
    Json json =
        quote(line.price())
            .put("delta", line.callDelta())
            .put("putDelta", line.putDelta())
            .put("gamma", line.gamma())
            .put("vega", line.vega());
    line.standardError()
        .ifPresent(
            error -> json.put("standardError", error).put("volStandardError", error / line.vega()));
    return json;
  }

  private static Json quote(OptionPrice price) {
    return new Json()
        .put("strike", price.strike())
        .put("call", price.call())
        .put("put", price.put())
        .put("impliedVol", price.impliedVol().orElse(Double.NaN));
  }

  /** Returns the document of a comparison on some data. */
  public static Json comparison(Comparison comparison, Snapshot data) {
    Json json =
        new Json()
            .put("date", data.date())
            .put("simulated", data.simulated())
            .put("runs", comparison.runs().stream().map(Documents::run).toList())
            .put("caveat", comparison.caveat());
    return withRemarks(json, comparison.remarks(data));
  }

  private static Json run(Comparison.Run run) {

    return new Json()
        .put("model", run.model())
        .put("pricer", run.pricer())
        .put("optimizer", run.optimizer())
        .put("filter", run.filter())
        .put("calibrator", run.calibrator())
        .put("objective", RunFigures.objective(run))
        .put("arpe", RunFigures.arpe(run))
        .put("ks", RunFigures.ks(run))
        .put("logLikelihood", RunFigures.logLikelihood(run))
        .put("aic", RunFigures.aic(run))
        .put("bic", RunFigures.bic(run))
        .put("evaluations", run.fit().map(fit -> fit.search().evaluations()))
        .put("seconds", RunFigures.seconds(run))
        .put("converged", run.converged())
        .put("failure", run.failure());
  }

  /** Returns the document of a simulation that wrote some files. */
  public static Json simulation(long seed, List<Path> files, List<Warning> warnings) {
    return withRemarks(
        new Json().put("simulated", true).put("seed", seed).put("files", files),
        Remark.of(List.of(), warnings));
  }

  /** Returns the document of what is installed in a runtime. */
  public static Json plugins(Catalogue catalogue, String runtime) {
    List<Json> rejected =
        catalogue.rejections().stream()
            .map(each -> new Json().put("jar", each.source()).put("cause", each.cause()))
            .toList();
    List<Json> plugins = catalogue.entries().stream().map(Documents::plugin).toList();
    return withRemarks(
        new Json().put("runtime", runtime).put("plugins", plugins).put("rejected", rejected),
        List.of());
  }

  private static Json plugin(Catalogue.Entry entry) {
    Plugin plugin = entry.plugin();
    Json json =
        new Json()
            .put("kind", entry.kind().label())
            .put("id", plugin.id())
            .put("description", plugin.description())
            .put("default", plugin.isDefault())
            .put("jar", entry.source());
    if (plugin instanceof Subordinator family) {
      json.put("model", family.modelName());
    }
    List<Option> options =
        plugin instanceof Configurable adjustable ? adjustable.options() : List.of();
    return json.put("options", options.stream().map(Documents::option).toList());
  }

  private static Json option(Option option) {
    Object standard =
        option.range().isPresent() ? new BigDecimal(option.standard()) : option.standard();
    return new Json()
        .put("key", option.key())
        .put("default", standard)
        .put("min", option.range().map(Interval::lower))
        .put("max", option.range().map(Interval::upper))
        .put("description", option.description());
  }
}
