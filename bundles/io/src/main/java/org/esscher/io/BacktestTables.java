package org.esscher.io;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;
import org.esscher.api.Matrix;
import org.esscher.api.Vector;
import org.esscher.backtest.Backtest;
import org.esscher.backtest.Difference;
import org.esscher.backtest.Evaluation;
import org.esscher.backtest.Forecast;
import org.esscher.backtest.ForecastDay;
import org.esscher.backtest.Outcome;
import org.esscher.backtest.Performance;
import org.esscher.backtest.Rebalance;
import org.esscher.backtest.Score;
import org.esscher.backtest.Tracking;
import org.esscher.io.CsvOutput.Rows;
import org.esscher.io.internal.FileAccess;

/** A backtest's results as JSON and as CSV files. */
public final class BacktestTables {
  /** The files that {@link #write} makes. */
  public static final List<String> FILES =
      List.of(
          "summary.csv",
          "wealth.csv",
          "weights.csv",
          "forecasts.csv",
          "failures.csv",
          "horizon-forecasts.csv");

  private BacktestTables() {}

  /** Returns the summary. A strategy's own return keys are after costs. */
  public static Json toJson(Evaluation results) {
    Backtest backtest = results.backtest();
    List<LocalDate> days = backtest.prices().dates();
    return new Json()
        .put("start", days.get(0))
        .put("end", days.get(days.size() - 1))
        .put("rebalances", backtest.rebalances().size())
        .put("horizon", backtest.horizon())
        .put("simulated", backtest.simulated())
        .put("strategies", results.outcomes().stream().map(each -> toJson(each, results)).toList())
        .put("index", results.index().map(BacktestTables::figures))
        .put("differences", results.allDifferences().stream().map(BacktestTables::toJson).toList())
        .put(
            "notes",
            Stream.concat(backtest.warnings().stream(), backtest.notes().stream()).toList())
        .put("warnings", results.warnings());
  }

  private static Json toJson(Outcome outcome, Evaluation results) {
    Json json = new Json().put("name", outcome.name());
    summary(outcome, results).forEach(json::put);

    return json.put("gross", figures(outcome.gross()))
        .put("net", figures(outcome.net()))
        .put("forecasts", scores(outcome.scores()))
        .putIf(
            results.backtest().horizon() > 1, "horizonForecasts", scores(outcome.horizonScores()))
        .put("sweep", outcome.sweep().stream().map(BacktestTables::toJson).toList());
  }

  private static Json scores(Map<Forecast.Source, Score> scores) {
    Json json = new Json();
    scores.forEach((source, score) -> json.put(source.label(), toJson(score)));
    return json;
  }

  private static Json toJson(Outcome.Thinned point) {
    return new Json().put("frequency", point.frequency()).put("net", figures(point.net()));
  }

  private static Json toJson(Score score) {
    return new Json()
        .put("days", score.days())
        .put("breaches", score.breaches())
        .put("breachRate", score.breachRate())
        .put("kupiec", score.kupiec())
        .put("christoffersen", score.christoffersen())
        .put("conditionalCoverage", score.conditionalCoverage())
        .put("shortfallZ", score.shortfallZ())
        .put("shortfall", score.shortfall())
        .put("fz0", score.fz0())
        .put("dieboldMariano", score.dieboldMariano());
  }

  private static Json toJson(Difference difference) {
    return new Json()
        .put("figure", difference.figureId())
        .put("first", difference.first())
        .put("second", difference.second())
        .put("value", difference.value())
        .put("lower", difference.interval().lower())
        .put("upper", difference.interval().upper())
        .put("beyondNoise", difference.isBeyondNoise());
  }

  private static Map<String, Object> summary(Outcome outcome, Evaluation results) {
    Optional<Score> score = Optional.ofNullable(outcome.scores().get(Forecast.Source.MODEL));
    Map<String, Object> row = figures(outcome.net());
    row.put("grossTotalReturn", outcome.gross().totalReturn());
    row.put("concentration", outcome.concentration());
    row.put("turnover", outcome.turnover());
    row.put("breachRate", score.map(Score::breachRate).orElse(Double.NaN));
    row.put("fz0", score.map(Score::fz0).orElse(Double.NaN));
    row.put("failures", outcome.failures());
    row.put("realisedAvar", outcome.realisedAvar());
    Optional<Tracking> tracking = results.tracking(outcome);
    tracking.ifPresent(known -> row.put("trackingError", known.error()));
    tracking.ifPresent(known -> row.put("informationRatio", known.informationRatio()));
    return row;
  }

  private static Map<String, Object> figures(Performance performance) {
    Map<String, Object> row = new LinkedHashMap<>();
    row.put("totalReturn", performance.totalReturn());
    row.put("annualReturn", performance.annualReturn());
    row.put("volatility", performance.volatility());
    row.put("sharpe", performance.sharpe());
    row.put("maxDrawdown", performance.maxDrawdown());
    row.put("paperAnnualReturn", performance.paperAnnualReturn());
    row.put("paperSharpe", performance.paperSharpe());
    return row;
  }

  /**
   * Writes the {@link #FILES} into a folder. Any old ones stay until all the new ones are whole.
   */
  public static void write(Evaluation results, Path folder) {
    FileAccess.together(() -> writeEach(results, folder));
  }

  private static void writeEach(Evaluation results, Path folder) {
    writeSummary(results, folder.resolve("summary.csv"));
    writeWealth(results, folder.resolve("wealth.csv"));
    List<Rebalance> rebalances = results.backtest().rebalances();
    CsvOutput.fill(
        folder.resolve("weights.csv"),
        List.of("date", "strategy", "asset", "weight"),
        rows -> rebalances.forEach(day -> addWeights(rows, day)));
    writeForecasts(results, Outcome::forecastDays, folder.resolve("forecasts.csv"));
    writeForecasts(results, Outcome::horizonDays, folder.resolve("horizon-forecasts.csv"));
    CsvOutput.fill(
        folder.resolve("failures.csv"),
        List.of("date", "strategy", "reason"),
        rows -> rebalances.forEach(day -> addFailures(rows, day)));
  }

  private static void addWeights(Rows rows, Rebalance day) {
    for (String strategy : day.decisions().keySet()) {
      Vector weights = day.decision(strategy).weights().orElse(Vector.of());
      for (int j = 0; j < weights.size(); j++) {
        rows.add(day.date(), strategy, day.assets().get(j), weights.get(j));
      }
    }
  }

  private static void writeForecasts(
      Evaluation results, Function<Outcome, List<ForecastDay>> days, Path file) {
    CsvOutput.fill(
        file,
        List.of("date", "strategy", "source", "var", "avar", "logReturn"),
        rows ->
            results.outcomes().forEach(each -> addForecasts(rows, each.name(), days.apply(each))));
  }

  private static void addForecasts(Rows rows, String strategy, List<ForecastDay> days) {
    for (ForecastDay day : days) {
      for (Forecast.Source source : new TreeSet<>(day.forecasts().keySet())) {
        Forecast risk = day.forecast(source);
        rows.add(day.date(), strategy, source.label(), risk.var(), risk.avar(), day.logReturn());
      }
    }
  }

  private static void addFailures(Rows rows, Rebalance day) {
    for (String strategy : day.decisions().keySet()) {
      day.decision(strategy).failure().ifPresent(reason -> rows.add(day.date(), strategy, reason));
    }
  }

  private static void writeSummary(Evaluation results, Path file) {
    Map<String, Map<String, Object>> named = new LinkedHashMap<>();
    results.outcomes().forEach(outcome -> named.put(outcome.name(), summary(outcome, results)));
    results.index().ifPresent(index -> named.put(Evaluation.INDEX, figures(index)));
    List<String> keys = List.copyOf(named.values().iterator().next().keySet());
    named.values().forEach(row -> keys.forEach(key -> row.putIfAbsent(key, Double.NaN)));
    CsvOutput.fill(
        file,
        Stream.concat(Stream.of("strategy"), keys.stream()).toList(),
        rows -> named.forEach((name, row) -> rows.addNamed(name, keys.stream().map(row::get))));
  }

  private static void writeWealth(Evaluation results, Path file) {
    Map<String, Performance> columns = new LinkedHashMap<>(results.performances());
    if (results.backtest().trading().cost() > 0) {
      results.outcomes().forEach(each -> columns.put(each.name() + " gross", each.gross()));
    }
    List<LocalDate> days = results.backtest().prices().dates();
    List<Vector> wealth = columns.values().stream().map(Performance::wealth).toList();
    Matrix values = Matrix.of(days.size(), wealth.size(), (day, k) -> wealth.get(k).get(day));
    CsvOutput.series(file, days, List.copyOf(columns.keySet()), values);
  }
}
