package org.esscher.report;

import static org.esscher.backtest.Forecast.Source.MODEL;
import static org.esscher.numerics.internal.Figures.brief;
import static org.esscher.numerics.internal.Figures.percent;
import static org.esscher.numerics.internal.Figures.some;
import static org.esscher.report.internal.Format.inPercent;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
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
import org.esscher.numerics.internal.Significance;
import org.esscher.report.internal.EvaluationTables;
import org.esscher.report.internal.Table;

/** The page of a backtest. */
public final class BacktestReport {

  private static final int WORST_FALLS = 3;
  private static final int LISTED_FAILURES = 40;

  private final Evaluation results;
  private final Backtest backtest;

  private final Map<String, Performance> performances;
  private final Page page;

  private BacktestReport(Evaluation results, List<String> warnings) {
    this.results = results;
    backtest = results.backtest();
    performances = results.performances();

    String period = EvaluationTables.period(results);
    page =
        new Page("Backtest", period, BacktestSummary.of(results), backtest.simulated(), warnings);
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
    List<Remark> all = Stream.concat(results.remarks().stream(), more.stream()).toList();
    // What concerns the study as a whole stands before the figures, even if it is a mere note.
    List<Remark> study = Remark.of(results.backtest().warnings(), List.of());
    Predicate<Remark> leads = each -> each.isWarning() || study.contains(each);
    BacktestReport report =
        new BacktestReport(results, all.stream().filter(leads).map(wording).distinct().toList());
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
    report.notes(all.stream().filter(leads.negate()).map(wording).distinct().toList());
    report.page.settings(report.settings()).write(file);
  }

  private void performance() {
    page.section("Performance")
        .chart(
            byStrategy("Wealth, from 100", Chart.Scale.NUMBER, each -> scaled(each.wealth(), 100)))
        .aside("A backtest is one path of the past, and no forecast of returns.")
        .table(EvaluationTables.performance(results, false))
        .tableIfAny(EvaluationTables.tracking(results));
  }

  private void months() {
    List<LocalDate> days = backtest.prices().dates();
    Map<String, Vector> drawdowns = new LinkedHashMap<>();
    performances.forEach((name, each) -> drawdowns.put(name, each.drawdowns()));
    page.section("Worst drawdowns")
        .chart(byStrategy("Drawdown", Chart.Scale.PERCENT, each -> scaled(each.drawdowns(), -1)))
        .table(WealthTables.worst(days, drawdowns, WORST_FALLS));
    page.section("Monthly returns")
        .aside("They are after costs. The first and the last month and year may be parts.");
    performances.forEach(
        (name, each) -> page.subheading(name).table(WealthTables.monthly(days, each.wealth())));
  }

  private void otherFigures() {
    page.section("Other figures").list(EvaluationTables.differences(results));
    if (backtest.trading().cost() > 0) {
      page.text("Before costs:").table(EvaluationTables.performance(results, true));
    }
    page.text(
            "Bianchi and Tassinari divide the total return by the years, and take a weekly Sharpe ratio with no rate. As they would print them:")
        .table(
            Table.of("Strategy", performances)
                .number("Total return over years", inPercent(1), Performance::paperAnnualReturn)
                .number("Weekly Sharpe ratio", inPercent(1), Performance::paperSharpe));
  }

  private Chart byStrategy(String title, Chart.Scale scale, Function<Performance, Vector> values) {
    Chart chart = Chart.overTime(title, scale, backtest.prices().dates());
    performances.forEach(
        (name, each) -> chart.add(name, Chart.Mark.LINE, colour(name), values.apply(each)));
    return chart;
  }

  private void noise() {
    Reference reference = Reference.of(results);
    Table<?> differences = reference.table();
    if (!differences.isEmpty()) {
      page.section("Against " + reference.inWords())
          .text(
              "Each difference has a 95% interval from resampling the daily returns in blocks. A star marks one that is beyond noise. The intervals allow for the number of strategies, so the best of many gets no credit for luck.")
          .table(differences);
    }
  }

  private List<Outcome> scored() {
    return results.outcomes().stream().filter(each -> !each.scores().isEmpty()).toList();
  }

  private void breaches() {
    if (!scored().isEmpty()) {
      page.section("Returns against forecast risk")
          .text(
              "The line is the value at risk that was forecast for each day, and the dots are the returns that followed. About %s of them should fall below it, spread evenly."
                  .formatted(percent(backtest.tail())))
          .charts(Math.min(2, scored().size()), scored().stream().map(this::breaches).toList());
    }
  }

  private void sweep() {
    List<String> frequencies =
        results.outcomes().get(0).sweep().stream()
            .map(point -> point.frequency().equals("never") ? "hold" : point.frequency())
            .toList();
    Chart returns = Chart.byName("Annual return", Chart.Scale.PERCENT, frequencies);
    Chart sharpe = Chart.byName("Sharpe ratio", Chart.Scale.NUMBER, frequencies);
    for (Outcome each : results.outcomes()) {
      List<Performance> net = each.sweep().stream().map(point -> point.net()).toList();
      returns.add(
          each.name(), Chart.Mark.LINE, colour(each.name()), net, Performance::annualReturn);
      sharpe.add(each.name(), Chart.Mark.LINE, colour(each.name()), net, Performance::sharpe);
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
    List<Rebalance> days = backtest.rebalances();
    Chart avar =
        Chart.overTime(
            "One-day AVaR of each portfolio",
            Chart.Scale.PERCENT,
            days.stream().map(Rebalance::date).toList());
    for (Outcome each : scored) {
      avar.add(each.name(), Chart.Mark.LINE, colour(each.name()), days, day -> avar(day, each));
    }
    if (days.stream().anyMatch(day -> !Double.isNaN(day.atmVol()))) {
      avar.add("at-the-money vol (right)", Chart.Mark.DASHED, Chart.GREY, days, Rebalance::atmVol)
          .onTheRight();
    }
    page.section("Risk forecasts")
        .chart(avar)
        .text(
            "On each rebalance date a model forecasts one day's VaR and AVaR, which stand until the next. The VaR should be breached on %s of the days. The three tests are p-values: one below %s speaks against the forecast. A lower FZ0 loss is better, and the last column is the p-value that a rival's loss equals the model's."
                .formatted(percent(backtest.tail()), brief(Significance.LEVEL)))
        .table(EvaluationTables.forecasts(results, Outcome::scores))
        .aside(
            "The rivals forecast the same weights: historical is the window's own returns, and filtered is those rescaled to the present EWMA volatility. Losses compare only within a strategy.");
    if (scored.stream().anyMatch(each -> !each.horizonScores().isEmpty())) {
      page.section(EvaluationTables.forecastsOver(backtest.horizon(), backtest))
          .text(
              "Each date's forecast is held against the return of the days that follow. The rivals are scaled by the root of time, and the tests allow for horizons that overlap.")
          .table(EvaluationTables.forecasts(results, Outcome::horizonScores));
    }
  }

  private static double avar(Rebalance day, Outcome strategy) {
    Forecast forecast = day.decision(strategy.name()).forecasts().get(MODEL);
    return forecast == null ? Double.NaN : forecast.avar();
  }

  private Chart breaches(Outcome outcome) {
    List<ForecastDay> days = outcome.forecastDays();
    List<LocalDate> dates = days.stream().map(ForecastDay::date).toList();
    ToDoubleFunction<ForecastDay> within =
        day -> day.breaches(MODEL) ? Double.NaN : day.logReturn();
    ToDoubleFunction<ForecastDay> beyond =
        day -> day.breaches(MODEL) ? day.logReturn() : Double.NaN;
    ToDoubleFunction<ForecastDay> limit = day -> -day.forecast(MODEL).var();
    return Chart.overTime("Breaches of " + outcome.name(), Chart.Scale.PERCENT, dates)
        .add("daily return", Chart.Mark.SPECKS, Chart.GREY, days, within)
        .add("breach", Chart.Mark.SPECKS, Chart.ALARM, days, beyond)
        .add("VaR", Chart.Mark.STEP, colour(outcome.name()), days, limit);
  }

  private Map<String, String> settings() {
    Map<String, String> all = new LinkedHashMap<>();
    all.put("Run", EvaluationTables.period(results));
    all.put("Tail", percent(backtest.tail()));
    double rate = backtest.riskFree().sum() / backtest.riskFree().size();
    all.put("Mean risk-free rate", percent(rate, 2));
    all.put("Assets", some(backtest.prices().assets()));
    all.putAll(backtest.settings());
    return all;
  }

  private void notes(List<String> notes) {
    page.section("Notes on the data")
        .text(
            "On each date the universe is the assets with a recent price and enough of the window's returns. One without option quotes is fitted to its returns alone. One without a price is valued, and sold, at its last.")
        .list(notes);
    record Failure(LocalDate date, String strategy, String reason) {}
    List<Failure> failures = new ArrayList<>();
    for (Rebalance day : backtest.rebalances()) {
      for (String name : day.decisions().keySet()) {
        Optional<String> failure = day.decision(name).failure();
        failure.ifPresent(why -> failures.add(new Failure(day.date(), name, why)));
      }
    }
    List<Failure> listed = failures.stream().limit(LISTED_FAILURES).toList();
    page.tableIfAny(
        Table.of("Failed on", listed, each -> each.date().toString())
            .text("Strategy", Failure::strategy)
            .text("Reason", Failure::reason));
    if (listed.size() < failures.size()) {
      page.aside(
          "These are the first %s of %s. failures.csv has all."
              .formatted(listed.size(), failures.size()));
    }
  }

  private int colour(String strategy) {
    return strategy.equals(Evaluation.INDEX) ? Chart.INK : backtest.strategies().indexOf(strategy);
  }

  private static Vector scaled(Vector values, double factor) {
    return Vector.of(values.size(), k -> factor * values.get(k));
  }
}
