package org.esscher.report;

import static org.esscher.numerics.internal.Figures.percent;
import static org.esscher.numerics.internal.Figures.some;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.esscher.api.Remark;
import org.esscher.api.Vector;
import org.esscher.backtest.Backtest;
import org.esscher.backtest.Evaluation;
import org.esscher.backtest.Forecast;
import org.esscher.backtest.ForecastDay;
import org.esscher.backtest.Outcome;
import org.esscher.backtest.Performance;
import org.esscher.backtest.Rebalance;
import org.esscher.report.internal.Findings;

/** The page of a backtest. */
public final class BacktestReport {

  private static final int WORST_FALLS = 3;
  private static final int LISTED_FAILURES = 40;

  private final Evaluation results;
  private final Backtest backtest;
  private final List<LocalDate> dates;
  private final Page page;

  private BacktestReport(Evaluation results, List<String> warnings) {
    this.results = results;
    backtest = results.backtest();
    dates = backtest.rebalances().stream().map(Rebalance::date).toList();
    page =
        new Page(
            "Backtest",
            Findings.period(results),
            BacktestSummary.of(results),
            backtest.simulated(),
            warnings);
  }

  /** Writes it atomically. */
  public static void write(Evaluation results, Path file) {
    write(results, List.of(), Remark::text, file);
  }

  /**
   * Writes it with further remarks, such as those of the readers of files. A remark that the
   * backtest has too is shown once.
   *
   * @param wording words each remark on the page, and may spell its hints
   */
  public static void write(
      Evaluation results, List<Remark> more, Function<Remark, String> wording, Path file) {
    // What concerns the study as a whole stands before the figures, even if it is a mere note.
    List<Remark> leading = Remark.of(results.backtest().warnings(), results.warnings());
    RunDetails details =
        RunDetails.NONE.with(
            more.stream().filter(each -> !leading.contains(each)).toList(), wording);
    BacktestReport report =
        new BacktestReport(
            results,
            details.worded(
                Stream.concat(leading.stream(), more.stream().filter(Remark::isWarning))));
    report.performance();
    report.noise();
    report.months();
    report.breaches();
    new WeightsSection(report.backtest).addTo(report.page);
    report.page.forModellers();
    report.forecasts();
    report.sweep();
    new FitSection(report.backtest.rebalances(), report.backtest.strategies()).addTo(report.page);
    report.otherFigures();
    report.notes(details.notes(Remark.of(report.backtest.notes(), List.of())));
    report.page.settings(report.settings()).write(file);
  }

  private void performance() {
    page.section("Performance")
        .chart(
            byStrategy("Wealth, from 100", Chart.Scale.NUMBER, each -> scaled(each.wealth(), 100)))
        .aside("A backtest is one path of the past, and no forecast of returns.")
        .table(Findings.performance(results, false));
    Findings.tracking(results).ifPresent(page::table);
  }

  private void months() {
    List<LocalDate> days = backtest.prices().dates();
    List<List<String>> falls =
        new ArrayList<>(List.of(List.of("Strategy", "Depth", "Peak", "Trough", "Recovered")));
    results
        .performances()
        .forEach(
            (name, each) ->
                WealthTables.worst(days, each.drawdowns(), WORST_FALLS)
                    .forEach(
                        fall -> falls.add(Stream.concat(Stream.of(name), fall.stream()).toList())));
    page.section("Worst drawdowns")
        .chart(byStrategy("Drawdown", Chart.Scale.PERCENT, each -> scaled(each.drawdowns(), -1)))
        .table(falls);
    page.section("Monthly returns")
        .aside("They are after costs. The first and the last month and year may be parts.");
    results
        .performances()
        .forEach(
            (name, each) -> page.subheading(name).table(WealthTables.monthly(days, each.wealth())));
  }

  private void otherFigures() {
    page.section("Other figures").list(Findings.differences(results));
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
            "Bianchi and Tassinari divide the total return by the years, and take a weekly Sharpe ratio with no rate. As they would print them:")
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
    Reference reference = Reference.of(results);
    List<List<String>> rows = reference.table();
    if (rows.size() > 1) {
      page.section("Against " + reference.inWords())
          .text(
              "Each difference has a 95% interval from resampling the daily returns in blocks. A star marks one that is beyond noise. The intervals allow for the number of strategies, so the best of many gets no credit for luck.")
          .table(rows);
    }
  }

  private List<Outcome> scored() {
    return results.outcomes().stream().filter(each -> !each.scores().isEmpty()).toList();
  }

  private void breaches() {
    if (!scored().isEmpty()) {
      page.section("Returns against forecast risk")
          .text(
              "The line is the value at risk that was forecast for each day, and the dots are the returns that followed. About "
                  + percent(backtest.tail())
                  + " of them should fall below it, spread evenly.")
          .charts(Math.min(2, scored().size()), scored().stream().map(this::breaches).toList());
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
    List<Outcome> scored = scored();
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
            "The rivals forecast the same weights: historical is the window's own returns, and filtered is those rescaled to the present EWMA volatility. Losses compare only within a strategy.");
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
            colour(outcome.name()),
            Vector.of(days.size(), k -> -days.get(k).forecast(Forecast.Source.MODEL).var()));
  }

  private Map<String, String> settings() {
    Map<String, String> all = new LinkedHashMap<>();
    all.put("Run", Findings.period(results));
    all.put("Tail", percent(backtest.tail()));
    all.put(
        "Mean risk-free rate", percent(backtest.riskFree().sum() / backtest.riskFree().size(), 2));
    all.put("Assets", some(backtest.prices().assets()));
    all.putAll(backtest.settings());
    return all;
  }

  private void notes(List<String> notes) {
    page.section("Notes on the data")
        .text(
            "On each date the universe is the assets with a recent price and enough of the window's returns. One without option quotes is fitted to its returns alone. One without a price is valued, and sold, at its last.")
        .list(notes);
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
