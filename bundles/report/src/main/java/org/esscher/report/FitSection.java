package org.esscher.report;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.esscher.api.Fit;
import org.esscher.api.Vector;
import org.esscher.backtest.Rebalance;
import org.esscher.report.internal.ModelTables;
import org.esscher.report.internal.Ranking;

/** How well the models fitted, date by date and asset by asset. */
final class FitSection {
  private static final int MOST_BOXES = 50;
  private static final int AVERAGED_DATES = 10;

  /** A smaller pricing error is the solver's tolerance. */
  private static final double EXACT = 1e-4;

  private final List<Rebalance> rebalances;
  private final List<LocalDate> dates;
  private final List<String> methods;

  private final List<String> strategies;

  FitSection(List<Rebalance> rebalances, List<String> strategies) {
    this.strategies = strategies;
    this.rebalances = rebalances;
    dates = rebalances.stream().map(Rebalance::date).toList();
    methods = rebalances.stream().flatMap(day -> day.fits().keySet().stream()).distinct().toList();
  }

  void addTo(Page page) {
    List<String> priced =
        methods.stream()
            .filter(method -> fits(method).anyMatch(fit -> fit.smiles().isPresent()))
            .toList();
    if (!priced.isEmpty()) {
      addPrices(page, priced);
    }
    if (!methods.isEmpty()) {
      addReturns(page);
    }
  }

  private void addPrices(Page page, List<String> priced) {
    String title =
        "Median ARPE over the assets, averaged over the last " + AVERAGED_DATES + " dates";
    Chart overTime = Chart.overTime(title, Chart.Scale.PERCENT, dates);
    for (String method : priced) {
      Vector medians = onDates(method, FitSection::medianArpe);
      overTime.add(method, Chart.Mark.LINE, colour(method), movingAverage(medians));
    }
    page.section("Fit to option prices");
    if (priced.stream().flatMap(this::fits).allMatch(fit -> medianArpe(fit) < EXACT)) {
      page.text(
          "The quotes are matched exactly, as happens with one or two for each asset. What follows is the solver's tolerance, and says nothing of the models.");
    }
    page.chart(overTime).charts(1, byAsset("ARPE", Chart.Scale.PERCENT, priced, FitSection::arpe));
  }

  private void addReturns(Page page) {
    Chart likelihood = Chart.overTime("Log-likelihood", Chart.Scale.NUMBER, dates);
    for (String method : methods) {
      Vector values = onDates(method, fit -> fit.returns().logLikelihood());
      likelihood.add(method, Chart.Mark.LINE, colour(method), values);
    }
    Chart ks = byMethod("Mean KS distance", fit -> fit.ks().sum() / fit.ks().size());
    page.section("Fit to returns")
        .chart(likelihood)
        .charts(
            3, List.of(byMethod("AIC", Fit.Returns::aic), byMethod("BIC", Fit.Returns::bic), ks))
        .aside(
            "Each box spans the middle half of the dates, with a line at the median. Whiskers reach 1.5 box lengths, and dates beyond them are drawn singly.")
        .charts(1, byAsset("KS distance", Chart.Scale.NUMBER, methods, fit -> fit.returns().ks()));
  }

  private Chart byMethod(String title, ToDoubleFunction<Fit.Returns> figure) {
    List<double[]> samples =
        methods.stream()
            .map(method -> finite(fits(method).map(Fit::returns).mapToDouble(figure)))
            .toList();
    return Chart.byName(title, Chart.Scale.NUMBER, methods).boxes(title, 0, samples);
  }

  /** Draws each method's boxes with its rivals' medians, worst assets first. */
  private List<Chart> byAsset(
      String figure, Chart.Scale scale, List<String> shown, Function<Fit, Vector> values) {
    Map<String, Double> medians = new TreeMap<>();
    List<Map<String, double[]>> samples =
        shown.stream().map(method -> samples(method, values)).toList();
    for (Map<String, double[]> own : samples) {
      own.forEach((asset, box) -> medians.merge(asset, Chart.quantile(box, 0.5), Double::sum));
    }
    List<String> assets = Ranking.highestFirst(medians).stream().limit(MOST_BOXES).toList();
    String scope =
        assets.size() < medians.size()
            ? " (the worst " + assets.size() + " of " + medians.size() + ")"
            : "";
    String rivals = shown.size() > 1 ? ", with the others' medians" : "";
    List<List<double[]>> boxes = new ArrayList<>();
    for (Map<String, double[]> own : samples) {
      boxes.add(assets.stream().map(asset -> own.getOrDefault(asset, new double[0])).toList());
    }
    List<Chart> charts = new ArrayList<>();
    for (String method : shown) {
      Chart chart =
          Chart.byName(figure + " by asset" + scope + ": " + method + rivals, scale, assets);
      chart.boxes(method, colour(method), boxes.get(shown.indexOf(method)));
      for (String other : shown) {
        if (!other.equals(method)) {
          List<double[]> theirs = boxes.get(shown.indexOf(other));
          chart.add(other, Chart.Mark.DOTS, colour(other), theirs, box -> Chart.quantile(box, 0.5));
        }
      }
      charts.add(chart);
    }
    return charts;
  }

  private Map<String, double[]> samples(String method, Function<Fit, Vector> values) {
    Map<String, DoubleStream.Builder> builders = new HashMap<>();
    for (Rebalance day : rebalances) {
      Vector row = Optional.ofNullable(day.fits().get(method)).map(values).orElse(Vector.of());
      for (int j = 0; j < row.size(); j++) {
        if (Double.isFinite(row.get(j))) {
          builders
              .computeIfAbsent(day.assets().get(j), any -> DoubleStream.builder())
              .add(row.get(j));
        }
      }
    }
    return builders.entrySet().stream()
        .collect(Collectors.toMap(Map.Entry::getKey, each -> each.getValue().build().toArray()));
  }

  private Stream<Fit> fits(String method) {
    return rebalances.stream().map(day -> day.fits().get(method)).filter(Objects::nonNull);
  }

  private Vector onDates(String method, ToDoubleFunction<Fit> value) {
    return Vector.of(
        rebalances.stream()
            .map(day -> day.fits().get(method))
            .mapToDouble(fit -> fit == null ? Double.NaN : value.applyAsDouble(fit))
            .toArray());
  }

  private static Vector arpe(Fit fit) {
    return fit.smiles().map(Fit.Smiles::arpe).orElse(Vector.of());
  }

  private static double medianArpe(Fit fit) {
    return Chart.quantile(finite(Arrays.stream(arpe(fit).toArray())), 0.5);
  }

  private static Vector movingAverage(Vector values) {
    double[] all = values.toArray();
    return Vector.of(
        all.length,
        k ->
            ModelTables.mean(
                Vector.of(Arrays.copyOfRange(all, Math.max(0, k + 1 - AVERAGED_DATES), k + 1))));
  }

  private static double[] finite(DoubleStream values) {
    return values.filter(Double::isFinite).toArray();
  }

  /**
   * Returns the colour of the first strategy that names a fit, or else one that no strategy has.
   */
  private int colour(String method) {
    return IntStream.range(0, strategies.size())
        .filter(k -> plain(strategies.get(k).replaceFirst("^[^:+]*:", "")).equals(plain(method)))
        .findFirst()
        .orElse(strategies.size() + methods.indexOf(method));
  }

  private static String plain(String fit) {
    return fit.replace(":historical", "");
  }
}
