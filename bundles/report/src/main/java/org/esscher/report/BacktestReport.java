package org.esscher.report;

import static org.esscher.numerics.internal.Figures.fixed;
import static org.esscher.numerics.internal.Figures.percent;
import static org.esscher.numerics.internal.Figures.some;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.esscher.api.Vector;
import org.esscher.backtest.Backtest;
import org.esscher.backtest.Difference;
import org.esscher.backtest.Evaluation;
import org.esscher.backtest.Forecast;
import org.esscher.backtest.ForecastDay;
import org.esscher.backtest.Outcome;
import org.esscher.backtest.Performance;
import org.esscher.backtest.Rebalance;
import org.esscher.report.internal.Findings;

/** The page of a backtest. */
public final class BacktestReport {
  private static final int NAMED_HOLDINGS = 9;
  private static final int LISTED_FAILURES = 40;

  private final Evaluation results;
  private final Backtest backtest;
  private final List<LocalDate> dates;
  private final Page page;

  private BacktestReport(Evaluation results) {
    this.results = results;
    backtest = results.backtest();
    dates = backtest.rebalances().stream().map(Rebalance::date).toList();
    page = new Page("Backtest", Findings.period(results), backtest.simulated());
  }

  /** Writes it atomically. */
  public static void write(Evaluation results, Path file) {
    BacktestReport report = new BacktestReport(results);
    report.performance();
    report.noise();
    report.sweep();
    report.forecasts();
    new FitSection(report.backtest.rebalances()).addTo(report.page);
    report.weights();
    report.settings();
    report.page.section("Definitions").table(Definitions.ROWS).write(file);
  }

  private void performance() {

    Findings.warnings(results).forEach(page::warning);
    page.section("Performance")
        .table(Findings.performance(results, false))
        .list(Findings.differences(results))
        .aside(
            "ew: equal weights. mv: least variance. ma: least risk. mr: best ratio. rp: risk parity. Then come the model, and whether it saw returns alone (historical) or option prices too (double), and after a plus its filter. A backtest is one path of the past, and no forecast of returns.")
        .chart(
            byStrategy("Wealth, from 100", Chart.Scale.NUMBER, each -> scaled(each.wealth(), 100)))
        .chart(byStrategy("Drawdown", Chart.Scale.PERCENT, each -> scaled(each.drawdowns(), -1)));
    Findings.tracking(results).ifPresent(page::table);
    if (backtest.trading().cost() > 0) {
      page.text("Before costs:").table(Findings.performance(results, true));
    }
    List<List<String>> rows =
        new ArrayList<>(
            List.of(List.of("Strategy", "Total return over years", "Weekly Sharpe ratio")));
    results
        .performances()
        .forEach(
            (name, each) ->
                rows.add(
                    List.of(
                        name,
                        percent(each.paperAnnualReturn(), 1),
                        percent(each.paperSharpe(), 1))));
    page.text(
            "Bianchi and Tassinari define two of these figures otherwise. As they would print them:")
        .table(rows);
  }

  private Chart byStrategy(String title, Chart.Scale scale, Function<Performance, Vector> values) {
    Chart chart = new Chart(title, Chart.Scale.TIME, scale).along(backtest.prices().dates());
    results
        .performances()
        .forEach(
            (name, each) -> chart.add(name, Chart.Mark.LINE, colour(name), values.apply(each)));
    return chart;
  }

  private void noise() {
    Map<List<String>, List<String>> rows = new LinkedHashMap<>();
    rows.put(
        List.of(),
        Stream.concat(Stream.of("Strategy", "Less"), Findings.FIGURES.stream().map(Findings::name))
            .toList());
    for (Difference each : results.allDifferences()) {
      DoubleFunction<String> shown =
          value ->
              each.figureId().equals(Difference.Figure.SHARPE.id())
                  ? fixed(value, 2)
                  : percent(value, 2);
      rows.computeIfAbsent(List.of(each.first(), each.second()), pair -> new ArrayList<>(pair))
          .add(
              shown.apply(each.value())
                  + " \u00b1 "
                  + shown.apply(each.interval().upper() - each.value())
                  + (each.isBeyondNoise() ? " *" : ""));
    }
    rows.values().removeIf(row -> row.size() < 2 + Findings.FIGURES.size());
    if (rows.size() > 1) {
      page.section("More than noise?")
          .text(
              "Each difference has a 95% interval from a block bootstrap of the daily returns. In each column the intervals hold for all pairs at once, so the best of many strategies gets no credit for luck. A star marks one that leaves out zero.")
          .table(List.copyOf(rows.values()));
    }
  }

  private void sweep() {
    List<String> frequencies =
        results.outcomes().get(0).sweep().stream()
            .map(point -> point.frequency().equals("never") ? "hold" : point.frequency())
            .toList();
    Chart returns =
        new Chart("Annual return", Chart.Scale.NAMES, Chart.Scale.PERCENT).along(frequencies);
    Chart sharpe =
        new Chart("Sharpe ratio", Chart.Scale.NAMES, Chart.Scale.NUMBER).along(frequencies);
    for (Outcome each : results.outcomes()) {
      returns.add(
          each.name(),
          Chart.Mark.LINE,
          colour(each.name()),
          Vector.of(frequencies.size(), k -> each.sweep().get(k).net().annualReturn()));
      sharpe.add(
          each.name(),
          Chart.Mark.LINE,
          colour(each.name()),
          Vector.of(frequencies.size(), k -> each.sweep().get(k).net().sharpe()));
    }
    page.section("Rebalancing less often")
        .text(
            "The same decisions, followed only every so often, down to buy and hold. Towards the right each figure rests on very few decisions.")
        .charts(2, List.of(returns, sharpe));
  }

  private void forecasts() {
    List<Outcome> scored =
        results.outcomes().stream().filter(each -> !each.scores().isEmpty()).toList();
    if (scored.isEmpty()) {
      return;
    }
    Chart avar =
        new Chart("One-day AVaR of each portfolio", Chart.Scale.TIME, Chart.Scale.PERCENT)
            .along(dates);
    scored.forEach(
        each ->
            avar.add(
                each.name(),
                Chart.Mark.LINE,
                colour(each.name()),
                onDates(
                    day ->
                        Optional.ofNullable(
                                day.decision(each.name()).forecasts().get(Forecast.Source.MODEL))
                            .map(Forecast::avar)
                            .orElse(Double.NaN))));
    if (backtest.rebalances().stream().anyMatch(day -> !Double.isNaN(day.atmVol()))) {
      avar.add(
              "at-the-money vol (right)", Chart.Mark.DASHED, Chart.GREY, onDates(Rebalance::atmVol))
          .onTheRight();
    }
    page.section("Risk forecasts")
        .chart(avar)
        .text(
            "On each rebalance date a model forecasts one day's VaR and AVaR, which stand until the next. The VaR should be breached on "
                + percent(backtest.tail())
                + " of the days. The three tests are p-values: one below 0.05 speaks against the forecast. A lower FZ0 loss is better, and the last column is the p-value that a rival's loss equals the model's.")
        .table(Findings.forecasts(results, Outcome::scores))
        .aside(
            "The rivals forecast the same weights: historical is the window's own returns, and filtered is those rescaled to the present EWMA volatility. Losses compare only within a strategy.")
        .charts(2, scored.stream().map(this::breaches).toList());
    if (scored.stream().anyMatch(each -> !each.horizonScores().isEmpty())) {
      page.section(Findings.forecastsOver(backtest.horizon(), backtest))
          .text(
              "Each date's forecast is held against the return of the days that follow. The rivals are scaled by the root of time, and the tests allow for horizons that overlap.")
          .table(Findings.forecasts(results, Outcome::horizonScores));
    }
  }

  private Chart breaches(Outcome outcome) {
    List<ForecastDay> days = outcome.forecastDays();
    Function<Boolean, Vector> returns =
        breach ->
            Vector.of(
                days.size(),
                k ->
                    days.get(k).breaches(Forecast.Source.MODEL) == breach
                        ? days.get(k).logReturn()
                        : Double.NaN);
    return new Chart("Breaches of " + outcome.name(), Chart.Scale.TIME, Chart.Scale.PERCENT)
        .along(days.stream().map(ForecastDay::date).toList())
        .add("daily return", Chart.Mark.SPECKS, Chart.GREY, returns.apply(false))
        .add("breach", Chart.Mark.SPECKS, Chart.ALARM, returns.apply(true))
        .add(
            "VaR",
            Chart.Mark.STEP,
            Chart.INK,
            Vector.of(days.size(), k -> -days.get(k).forecast(Forecast.Source.MODEL).var()));
  }

  private void weights() {
    Map<String, Map<String, double[]>> byStrategy = new LinkedHashMap<>();
    Map<String, Double> totals = new TreeMap<>();
    for (String strategy : backtest.strategies()) {
      Map<String, double[]> byAsset = new HashMap<>();
      Optional<Rebalance> held = Optional.empty();
      for (int k = 0; k < dates.size(); k++) {
        Rebalance day = backtest.rebalances().get(k);
        held = day.decision(strategy).weights().isPresent() ? Optional.of(day) : held;
        for (int j = 0; held.isPresent() && j < held.get().assets().size(); j++) {
          double weight = held.get().decision(strategy).weights().orElseThrow().get(j);
          byAsset.computeIfAbsent(held.get().assets().get(j), name -> new double[dates.size()])[k] =
              weight;
          totals.merge(held.get().assets().get(j), Math.abs(weight), Double::sum);
        }
      }
      byStrategy.put(strategy, byAsset);
    }
    List<String> named =
        totals.entrySet().stream()
            .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
            .limit(NAMED_HOLDINGS)
            .map(Map.Entry::getKey)
            .toList();
    page.section("Weights")
        .text(
            "The target weights on each date. The assets with the most weight over all strategies are named.")
        .charts(
            2,
            byStrategy.entrySet().stream()
                .map(each -> stack(each.getKey(), each.getValue(), named))
                .toList());
  }

  private Chart stack(String strategy, Map<String, double[]> byAsset, List<String> named) {
    Chart chart = new Chart(strategy, Chart.Scale.TIME, Chart.Scale.PERCENT).along(dates);
    named.forEach(
        asset ->
            chart.add(
                asset,
                Chart.Mark.AREA,
                named.indexOf(asset),
                Vector.of(byAsset.getOrDefault(asset, new double[dates.size()]))));
    List<double[]> others =
        byAsset.keySet().stream()
            .filter(asset -> !named.contains(asset))
            .sorted()
            .map(byAsset::get)
            .toList();
    return others.isEmpty()
        ? chart
        : chart.add(
            others.size() + " others",
            Chart.Mark.AREA,
            Chart.GREY,
            Vector.of(dates.size(), k -> others.stream().mapToDouble(weights -> weights[k]).sum()));
  }

  private void settings() {
    List<List<String>> rows =
        new ArrayList<>(
            List.of(
                List.of("Setting", "Value"),
                List.of("Run", Findings.period(results)),
                List.of("Tail", percent(backtest.tail())),
                List.of(
                    "Mean risk-free rate",
                    percent(backtest.riskFree().sum() / backtest.riskFree().size(), 2)),
                List.of("Assets", some(backtest.prices().assets()))));
    backtest.settings().forEach((name, value) -> rows.add(List.of(name, value)));
    page.section("Settings and data").table(rows).list(backtest.notes());
    List<List<String>> failures =
        new ArrayList<>(List.of(List.of("Failed on", "Strategy", "Reason")));
    backtest
        .rebalances()
        .forEach(
            day ->
                day.decisions()
                    .forEach(
                        (name, decision) ->
                            decision
                                .failure()
                                .ifPresent(
                                    reason ->
                                        failures.add(
                                            List.of(day.date().toString(), name, reason)))));
    if (failures.size() > 1) {
      page.table(failures.stream().limit(LISTED_FAILURES + 1).toList());
    }
    if (failures.size() > LISTED_FAILURES + 1) {
      page.aside(
          "These are the first "
              + LISTED_FAILURES
              + " of "
              + (failures.size() - 1)
              + ". failures.csv has all.");
    }
  }

  private int colour(String strategy) {
    return strategy.equals(Evaluation.INDEX) ? Chart.INK : backtest.strategies().indexOf(strategy);
  }

  private Vector onDates(ToDoubleFunction<Rebalance> value) {
    return Vector.of(backtest.rebalances().stream().mapToDouble(value).toArray());
  }

  private static Vector scaled(Vector values, double factor) {
    return Vector.of(values.size(), k -> factor * values.get(k));
  }
}
