package org.esscher.report;

import java.time.LocalDate;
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

/** How well the models fitted, date by date and asset by asset. */
final class FitSection {
  private static final int MOST_BOXES = 50;
  private static final int AVERAGED_DATES = 10;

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
      Chart overTime =
          new Chart(
                  "Median ARPE over the assets, averaged over the last "
                      + AVERAGED_DATES
                      + " dates",
                  Chart.Scale.TIME,
                  Chart.Scale.PERCENT)
              .along(dates);
      for (String method : priced) {
        double[] medians =
            onDates(method, fit -> Chart.quantile(finite(Arrays.stream(arpe(fit).toArray())), 0.5))
                .toArray();
        overTime.add(
            method,
            Chart.Mark.LINE,
            colour(method),
            Vector.of(
                medians.length,
                k ->
                    Arrays.stream(medians, Math.max(0, k + 1 - AVERAGED_DATES), k + 1)
                        .filter(Double::isFinite)
                        .average()
                        .orElse(Double.NaN)));
      }
      page.section("Fit to option prices");
      if (priced.stream()
          .flatMap(this::fits)
          .allMatch(
              fit -> Chart.quantile(finite(Arrays.stream(arpe(fit).toArray())), 0.5) < 1e-4)) {
        page.text(
            "The quotes are matched exactly, as happens with one or two for each asset. What follows is the solver's tolerance, and says nothing of the models.");
      }
      page.chart(overTime)
          .charts(1, byAsset("ARPE", Chart.Scale.PERCENT, priced, FitSection::arpe));
    }
    if (methods.isEmpty()) {
      return;
    }
    Chart likelihood =
        new Chart("Log-likelihood", Chart.Scale.TIME, Chart.Scale.NUMBER).along(dates);
    methods.forEach(
        method ->
            likelihood.add(
                method,
                Chart.Mark.LINE,
                colour(method),
                onDates(method, fit -> fit.returns().logLikelihood())));
    page.section("Fit to returns")
        .chart(likelihood)
        .charts(
            3,
            List.of(
                byMethod("AIC", fit -> DoubleStream.of(fit.returns().aic())),
                byMethod("BIC", fit -> DoubleStream.of(fit.returns().bic())),
                byMethod(
                    "Mean KS distance",
                    fit -> DoubleStream.of(fit.returns().ks().sum() / fit.returns().ks().size()))))
        .aside(
            "Each box spans the middle half of the dates, with a line at the median. Whiskers reach 1.5 box lengths, and dates beyond them are drawn singly.")
        .charts(1, byAsset("KS distance", Chart.Scale.NUMBER, methods, fit -> fit.returns().ks()));
  }

  private Chart byMethod(String title, Function<Fit, DoubleStream> values) {
    return new Chart(title, Chart.Scale.NAMES, Chart.Scale.NUMBER)
        .along(methods)
        .boxes(
            title,
            0,
            methods.stream().map(method -> finite(fits(method).flatMapToDouble(values))).toList());
  }

  /** Draws each method's boxes with its rivals' medians, worst assets first. */
  private List<Chart> byAsset(
      String figure, Chart.Scale scale, List<String> shown, Function<Fit, Vector> values) {
    List<Map<String, double[]>> samples =
        shown.stream().map(method -> samples(method, values)).toList();
    Map<String, Double> medians = new TreeMap<>();
    samples.forEach(
        each ->
            each.forEach(
                (asset, sample) -> medians.merge(asset, Chart.quantile(sample, 0.5), Double::sum)));
    List<String> assets =
        medians.entrySet().stream()
            .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
            .limit(MOST_BOXES)
            .map(Map.Entry::getKey)
            .toList();
    String scope =
        assets.size() < medians.size()
            ? " (the worst " + assets.size() + " of " + medians.size() + ")"
            : "";
    List<List<double[]>> columns =
        samples.stream()
            .map(
                each ->
                    assets.stream().map(asset -> each.getOrDefault(asset, new double[0])).toList())
            .toList();
    return IntStream.range(0, shown.size())
        .mapToObj(
            own -> {
              Chart chart =
                  new Chart(
                          figure
                              + " by asset"
                              + scope
                              + ": "
                              + shown.get(own)
                              + (shown.size() > 1 ? ", with the others' medians" : ""),
                          Chart.Scale.NAMES,
                          scale)
                      .along(assets)
                      .boxes(shown.get(own), colour(shown.get(own)), columns.get(own));
              IntStream.range(0, shown.size())
                  .filter(other -> other != own)
                  .forEach(
                      other ->
                          chart.add(
                              shown.get(other),
                              Chart.Mark.DOTS,
                              colour(shown.get(other)),
                              Vector.of(
                                  assets.size(),
                                  k -> Chart.quantile(columns.get(other).get(k), 0.5))));
              return chart;
            })
        .toList();
  }

  private Map<String, double[]> samples(String method, Function<Fit, Vector> values) {
    Map<String, DoubleStream.Builder> builders = new HashMap<>();
    for (Rebalance day : rebalances) {
      Vector row = Optional.ofNullable(day.fits().get(method)).map(values).orElse(Vector.of());
      IntStream.range(0, row.size())
          .filter(j -> Double.isFinite(row.get(j)))
          .forEach(
              j ->
                  builders
                      .computeIfAbsent(day.assets().get(j), asset -> DoubleStream.builder())
                      .add(row.get(j)));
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
