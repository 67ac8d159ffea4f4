package org.esscher.report.internal;

import static org.esscher.numerics.internal.Figures.fixed;
import static org.esscher.numerics.internal.Figures.percent;
import static org.esscher.numerics.internal.Figures.some;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.esscher.backtest.Backtest;
import org.esscher.backtest.Difference;
import org.esscher.backtest.Evaluation;
import org.esscher.backtest.Forecast;
import org.esscher.backtest.Outcome;
import org.esscher.backtest.Performance;
import org.esscher.backtest.Score;
import org.esscher.backtest.Trading;

/**
 * A backtest's main tables and conclusions as plain text, for the page and the terminal alike. The
 * first row of a table is its header.
 */
public final class Findings {

  /** The ids of the figures that strategies are compared by. */
  public static final List<String> FIGURES =
      Stream.concat(
              Arrays.stream(Difference.Figure.values()).map(Difference.Figure::id),
              Stream.of(Difference.REALISED_AVAR))
          .toList();

  /** A year with more rows has daily ones. */
  public static final int MOST_WEEKS = 53;

  private Findings() {}

  /** Returns one line on what was run. */
  public static String period(Evaluation results) {
    Backtest backtest = results.backtest();
    List<LocalDate> days = backtest.prices().dates();
    Trading trading = backtest.trading();
    return backtest.prices().assets().size()
        + " assets, "
        + days.get(0)
        + " to "
        + days.get(days.size() - 1)
        + ", "
        + backtest.rebalances().size()
        + (backtest.rebalances().size() == 1 ? " rebalance (" : " rebalances (")
        + backtest.frequency()
        + "), "
        + (trading.cost() > 0 ? "after costs of " + percent(trading.cost()) : "no costs")
        + (trading.lag() > 0 ? ", lag " + trading.lag() : "")
        + (backtest.simulated() ? " (simulated data)" : "");
  }

  /** Returns each strategy's performance, before or after costs. */
  public static List<List<String>> performance(Evaluation results, boolean gross) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        List.of(
            "Strategy",
            "Total return",
            "Annual return",
            "Volatility",
            "Sharpe",
            "Max drawdown",
            "Realised AVaR",
            "Concentration",
            "Turnover",
            "Failed dates"));
    results
        .outcomes()
        .forEach(
            each ->
                rows.add(
                    row(
                        each.name(),
                        gross ? each.gross() : each.net(),
                        percent(each.realisedAvar(), 3),
                        fixed(each.concentration(), 1),
                        percent(each.turnover(), 2),
                        String.valueOf(each.failures()))));
    results.index().ifPresent(index -> rows.add(row(Evaluation.INDEX, index, "-", "-", "-", "-")));
    // The realised AVaR is after costs.
    int avar = rows.get(0).indexOf("Realised AVaR");
    return rows.stream()
        .map(
            row ->
                IntStream.range(0, row.size())
                    .filter(k -> !gross || k != avar)
                    .mapToObj(row::get)
                    .toList())
        .toList();
  }

  private static List<String> row(
      String name,
      Performance figures,
      String avar,
      String concentration,
      String turnover,
      String failures) {
    return List.of(
        name,
        percent(figures.totalReturn(), 1),
        percent(figures.annualReturn(), 2),
        percent(figures.volatility(), 2),
        fixed(figures.sharpe(), 2),
        percent(figures.maxDrawdown(), 1),
        avar,
        concentration,
        turnover,
        failures);
  }

  /** Returns how each strategy tracked the benchmark or the index, if there is one. */
  public static Optional<List<List<String>>> tracking(Evaluation results) {
    List<List<String>> rows =
        new ArrayList<>(
            List.of(
                List.of(
                    "Against the "
                        + (results.backtest().benchmark().isPresent() ? "benchmark" : "index"),
                    "Tracking error",
                    "Information ratio")));
    for (Outcome outcome : results.outcomes()) {
      results
          .tracking(outcome)
          .ifPresent(
              tracking ->
                  rows.add(
                      List.of(
                          outcome.name(),
                          percent(tracking.error(), 2),
                          fixed(tracking.informationRatio(), 2))));
    }
    return Optional.of(rows).filter(all -> all.size() > 1);
  }

  /** Returns the scores of each model's forecasts, and of their rivals. */
  public static List<List<String>> forecasts(
      Evaluation results, Function<Outcome, Map<Forecast.Source, Score>> scores) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        List.of(
            "Strategy",
            "Forecast",
            "Days",
            "Breaches",
            "Kupiec",
            "Christoffersen",
            "Shortfall",
            "FZ0 loss",
            "Against model"));
    for (Outcome outcome : results.outcomes()) {
      scores
          .apply(outcome)
          .forEach(
              (source, score) ->
                  rows.add(
                      List.of(
                          source == Forecast.Source.MODEL ? outcome.name() : "",
                          source.label(),
                          String.valueOf(score.days()),
                          percent(score.breachRate(), 2),
                          fixed(score.kupiec(), 3),
                          fixed(score.christoffersen(), 3),
                          fixed(score.shortfall(), 3),
                          fixed(score.fz0(), 3),
                          fixed(score.dieboldMariano(), 3))));
    }
    return rows;
  }

  /** Returns, for each figure, what the bootstrap supports and no more. */
  public static List<String> differences(Evaluation results) {
    if (results.differences().isEmpty()) {
      return results.performances().size() < 2
          ? List.of()
          : List.of("The period is too short to tell any difference from noise.");
    }
    return FIGURES.stream().map(figure -> verdict(results, figure)).toList();
  }

  private static String verdict(Evaluation results, String figure) {
    List<Difference> all =
        results.allDifferences().stream().filter(each -> each.figureId().equals(figure)).toList();
    Map<String, List<String>> below = new LinkedHashMap<>();
    for (Difference each : all) {
      if (each.isBeyondNoise()) {
        boolean firstAbove = each.value() > 0;
        below
            .computeIfAbsent(firstAbove ? each.first() : each.second(), name -> new ArrayList<>())
            .add(firstAbove ? each.second() : each.first());
      }
    }
    if (below.isEmpty()) {
      return name(figure) + ": no difference is more than noise.";
    }
    StringJoiner text = new StringJoiner("; ", name(figure) + ", beyond noise: ", ".");
    below.forEach((name, others) -> text.add(name + " is above " + some(others)));
    return text
        + (all.stream().allMatch(Difference::isBeyondNoise)
            ? ""
            : " The other differences are within noise.");
  }

  /** Returns a figure's name in headings. */
  public static String name(String figureId) {
    return switch (figureId) {
      case "annualReturn" -> "Annual return";
      case "volatility" -> "Volatility";
      case "sharpe" -> "Sharpe ratio";
      case Difference.REALISED_AVAR -> "Realised AVaR";
      default -> figureId;
    };
  }

  /** Returns the heading of the forecasts over some of a backtest's rows. */
  public static String forecastsOver(int rows, Backtest backtest) {
    return "Risk forecasts over "
        + rows
        + (backtest.periodsPerYear() > MOST_WEEKS ? " day" : " period")
        + (rows == 1 ? "" : "s");
  }
}
