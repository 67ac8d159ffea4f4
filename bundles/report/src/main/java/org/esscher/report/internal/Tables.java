package org.esscher.report.internal;

import static org.esscher.numerics.internal.Figures.brief;
import static org.esscher.numerics.internal.Figures.fixed;
import static org.esscher.numerics.internal.Figures.percent;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.esscher.Appraisal;
import org.esscher.Catalogue;
import org.esscher.Law;
import org.esscher.Outlook;
import org.esscher.Portfolio;
import org.esscher.Selection;
import org.esscher.Trades;
import org.esscher.api.ClockSpec;
import org.esscher.api.Filter;
import org.esscher.api.Fit;
import org.esscher.api.Matrix;
import org.esscher.api.Measure;
import org.esscher.api.Model;
import org.esscher.api.ReturnLaw;
import org.esscher.api.RiskNeutral;
import org.esscher.api.Scaling;
import org.esscher.api.Surface;
import org.esscher.api.Vector;
import org.esscher.spi.AllocationRule;
import org.esscher.spi.RiskMeasure;
import org.esscher.spi.Subordinator;

/**
 * A model's and a portfolio's tables as plain text, for the page and the terminal alike. The first
 * row of each is its header.
 */
public final class Tables {
  private Tables() {}

  /** Returns each installed measure's value, and the moments of the return. */
  public static List<List<String>> risks(Portfolio portfolio, Catalogue catalogue) {
    Outlook outlook = portfolio.outlook();
    ReturnLaw law = portfolio.law();
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        List.of(
            "Log-return over "
                + brief(outlook.horizon())
                + (outlook.horizon() == 1 ? " period" : " periods")
                + ", tail "
                + percent(outlook.tail()),
            outlook.law() == Law.IMPLIED ? "Implied" : ""));
    portfolio
        .risks()
        .forEach(
            (id, risk) ->
                rows.add(
                    List.of(
                        label(catalogue.get(RiskMeasure.class, id)),
                        risk == Double.POSITIVE_INFINITY ? "infinite" : percent(risk, 4),
                        doubt(portfolio, id, seen -> percent(seen, 2)))));
    rows.add(List.of("Mean", percent(law.mean(), 4)));
    rows.add(List.of("Mean, for a year", percent(portfolio.yearlyReturn(), 2)));
    rows.add(List.of("Skewness", fixed(law.skewness(), 3)));
    rows.add(
        List.of(
            "Excess kurtosis",
            fixed(law.excessKurtosis(), 3),
            doubt(portfolio, Portfolio.EXCESS_KURTOSIS, seen -> fixed(seen, 1))));
    int columns = portfolio.unsupported().isEmpty() ? 2 : 3;
    return rows.stream()
        .map(
            row ->
                Stream.concat(row.stream().map(String::strip), Stream.of(""))
                    .limit(columns)
                    .toList())
        .toList();
  }

  /** Returns an appraisal's risks, with the historical ones beside those that options price. */
  public static List<List<String>> risks(Appraisal appraisal, Catalogue catalogue) {
    return appraisal
        .historical()
        .map(past -> risks(appraisal.portfolio(), past, catalogue))
        .orElseGet(() -> risks(appraisal.portfolio(), catalogue));
  }

  private static List<List<String>> risks(
      Portfolio implied, Portfolio historical, Catalogue catalogue) {
    List<List<String>> left = risks(implied, catalogue);
    List<List<String>> right = risks(historical, catalogue);
    return IntStream.range(0, left.size())
        .mapToObj(
            k ->
                List.of(
                    left.get(k).get(0),
                    left.get(k).get(1),
                    k == 0
                        ? "Historical"
                        : String.join(" ", right.get(k).subList(1, right.get(k).size())).strip()))
        .toList();
  }

  /** Returns the name of a model's family of clocks. */
  public static String nameOf(Model model, Catalogue catalogue) {
    ClockSpec clock =
        model
            .historical()
            .or(() -> model.riskNeutral().map(RiskNeutral::measure))
            .map(Measure::clock)
            .orElseGet(() -> model.surface().orElseThrow().clock());
    return catalogue.get(Subordinator.class, clock.id()).modelName();
  }

  /** Returns each of a model's clocks in words, and its implied correlation, by a label. */
  public static Map<String, String> clocks(Model model) {
    Map<String, String> parts = new LinkedHashMap<>();
    model.historical().ifPresent(side -> parts.put("Historical clock", side.clock().describe()));
    model
        .riskNeutral()
        .ifPresent(
            side ->
                parts.put(
                    "Risk-neutral clock",
                    side.measure().clock().describe() + "; rate " + percent(side.carry().rate())));
    model
        .surface()
        .ifPresent(
            surface ->
                parts.put(
                    "Surface's clock",
                    surface.clock().describe() + "; rate " + percent(surface.carry().rate())));
    model
        .surface()
        .flatMap(Surface::impliedCorrelation)
        .ifPresent(
            fitted ->
                parts.put("Implied correlation", words(fitted, model.diffusion().correlation())));
    return parts;
  }

  private static String words(Surface.ImpliedCorrelation fitted, Matrix correlation) {
    int n = correlation.rows();
    double mean = (Vector.of(n, j -> correlation.row(j).sum()).sum() - n) / (n * (n - 1.0));
    return "moved "
        + percent(Math.abs(fitted.shift()), 1)
        + " of the way to "
        + (fitted.shift() < 0 ? 0 : 1)
        + ", from a mean of "
        + fixed(mean, 3)
        + " to "
        + fixed(fitted.moved(mean), 3)
        + "; the index's ARPE goes from "
        + percent(fitted.errorBefore(), 2)
        + " to "
        + percent(fitted.errorAfter(), 2);
  }

  /** Returns the slices of a model's surface. */
  public static List<List<String>> slices(Surface surface, List<String> assets) {
    List<List<String>> rows =
        new ArrayList<>(
            List.of(List.of("Slice of", "Years", "theta", "sigma", "Quoted strikes over spot")));
    for (int j = 0; j < assets.size(); j++) {
      for (Surface.Slice slice : surface.slices().get(j)) {
        rows.add(
            List.of(
                assets.get(j),
                fixed(slice.maturity(), 4),
                fixed(slice.theta(), 5),
                fixed(slice.sigma(), 5),
                slice
                    .moneyness()
                    .map(range -> fixed(range.lower(), 3) + " to " + fixed(range.upper(), 3))
                    .orElse("none")));
      }
    }
    return rows;
  }

  /** Returns what must stand beside a figure that the data does not support. */
  public static String doubt(Portfolio portfolio, String figure, DoubleFunction<String> shown) {
    return Optional.ofNullable(portfolio.unsupported().get(figure))
        .map(
            seen ->
                Double.isNaN(seen) || portfolio.outlook().horizon() != 1
                    ? " (unsupported)"
                    : " (unsupported; sample " + shown.apply(seen) + ")")
        .orElse("");
  }

  private static String label(RiskMeasure measure) {
    return measure.description().isBlank()
        ? measure.id()
        : measure.description() + " (" + measure.id() + ")";
  }

  /** Returns the sales, and then the purchases. */
  public static List<List<String>> trades(Trades trades) {
    List<List<String>> rows =
        new ArrayList<>(List.of(List.of("Trade", "Asset", "Share of wealth")));
    trades.changes().entrySet().stream()
        .sorted(Map.Entry.comparingByValue())
        .forEach(
            each ->
                rows.add(
                    List.of(
                        each.getValue() < 0 ? "Sell" : "Buy",
                        each.getKey(),
                        percent(Math.abs(each.getValue()), 2))));
    return rows;
  }

  /** Returns each asset's parameters, per period, and its fit. */
  public static List<List<String>> byAsset(Model model) {
    Map<String, IntFunction<String>> columns = new LinkedHashMap<>();
    columns.put("Asset", model.assets()::get);
    model.mu().ifPresent(mu -> columns.put("mu", j -> fixed(mu.get(j), 6)));
    columns.put("sigma", j -> fixed(model.diffusion().sigma().get(j), 6));
    model.historical().ifPresent(side -> columns.put("theta", j -> fixed(side.theta().get(j), 6)));
    model
        .riskNeutral()
        .ifPresent(side -> columns.put("thetaQ", j -> fixed(side.measure().theta().get(j), 6)));
    model.h().ifPresent(h -> columns.put("h", j -> fixed(h.get(j), 3)));
    model
        .fit()
        .flatMap(Fit::smiles)
        .ifPresent(smiles -> columns.put("ARPE", j -> percent(smiles.arpe().get(j), 2)));
    model
        .fit()
        .map(Fit::returns)
        .ifPresent(
            fit -> {
              if (fit.history().stream().anyMatch(count -> count < fit.observations())) {
                columns.put("Returns", j -> String.valueOf(fit.historyOf(j)));
              }
              columns.put("KS", j -> fixed(fit.ks().get(j), 4));
              columns.put("p-value", j -> fixed(fit.ksPValue().get(j), 3));
            });
    return Stream.concat(
            Stream.of(List.copyOf(columns.keySet())),
            IntStream.range(0, model.assets().size())
                .mapToObj(j -> columns.values().stream().map(column -> column.apply(j)).toList()))
        .toList();
  }

  /** Returns the id of the measure whose contributions are shown: the one that the rule saw. */
  public static String shownMeasure(Selection selection, Catalogue catalogue) {
    return catalogue.get(AllocationRule.class, selection.mandate().ruleId()).basis()
                == AllocationRule.Basis.COVARIANCE
            && selection.portfolio().risks().containsKey("std")
        ? "std"
        : catalogue.choose(RiskMeasure.class, selection.mandate().measure()).id();
  }

  /**
   * Returns the end of a line that describes a model: its filter and its scaling, unless they are
   * the paper's.
   */
  public static String variantOf(Model model) {
    return (model.filterId().equals(Filter.NONE.label()) ? "" : ", " + model.filterId() + " filter")
        + (model.scaling() == Scaling.LEVY ? "" : ", " + model.scaling().label() + " scaling")
        + (model.surface().isEmpty() ? "" : ", with a smile surface");
  }

  /**
   * Returns assets, largest weight first, each with its share of one risk and the volatilities that
   * are known.
   */
  public static List<List<String>> weights(
      Portfolio portfolio,
      String measure,
      Map<String, Selection.Volatility> vols,
      boolean heldOnly) {
    Map<String, Double> weights = portfolio.weightsByAsset();
    Map<String, Double> parts = portfolio.contributionsByAsset(measure);
    Map<String, Function<String, String>> columns = new LinkedHashMap<>();
    columns.put("Asset", asset -> asset);
    columns.put("Weight", asset -> percent(weights.getOrDefault(asset, Double.NaN), 2));
    columns.put(
        "Share of " + measure,
        asset -> percent(parts.getOrDefault(asset, Double.NaN) / portfolio.risk(measure), 2));
    addVols(columns, "Window vol", vols, each -> each.window().orElse(Double.NaN));
    addVols(columns, "Forecast vol", vols, Selection.Volatility::forecast);
    addVols(columns, "Implied vol", vols, each -> each.implied().orElse(Double.NaN));
    if (vols.values().stream().anyMatch(each -> each.shortHistory().isPresent())) {
      columns.put(
          "Short history",
          asset ->
              Objects.requireNonNull(vols.get(asset)).shortHistory().stream()
                  .mapToObj(count -> count + " returns")
                  .findAny()
                  .orElse(""));
    }
    return Stream.concat(
            Stream.of(List.copyOf(columns.keySet())),
            weights.entrySet().stream()
                .filter(each -> !heldOnly || each.getValue() != 0)
                .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
                .map(
                    each ->
                        columns.values().stream()
                            .map(column -> column.apply(each.getKey()))
                            .toList()))
        .toList();
  }

  private static void addVols(
      Map<String, Function<String, String>> columns,
      String heading,
      Map<String, Selection.Volatility> vols,
      ToDoubleFunction<Selection.Volatility> view) {
    if (vols.values().stream().mapToDouble(view).anyMatch(Double::isFinite)) {
      columns.put(
          heading,
          asset -> percent(view.applyAsDouble(Objects.requireNonNull(vols.get(asset))), 1));
    }
  }

  /** Returns the mean of the entries that are known. */
  public static double mean(Vector values) {
    return Arrays.stream(values.toArray()).filter(Double::isFinite).average().orElse(Double.NaN);
  }
}
