package org.esscher.report.internal;

import static org.esscher.numerics.internal.Figures.percent;
import static org.esscher.numerics.internal.Figures.some;
import static org.esscher.report.internal.Format.count;
import static org.esscher.report.internal.Format.decimals;
import static org.esscher.report.internal.Format.inPercent;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.esscher.backtest.Backtest;
import org.esscher.backtest.Difference;
import org.esscher.backtest.Evaluation;
import org.esscher.backtest.Forecast;
import org.esscher.backtest.Outcome;
import org.esscher.backtest.Performance;
import org.esscher.backtest.Score;
import org.esscher.backtest.Tracking;
import org.esscher.backtest.Trading;

/** A backtest's main tables and conclusions. */
public final class EvaluationTables {

  /** The ids of the figures that strategies are compared by. */
  public static final List<String> FIGURES =
      Stream.concat(
              Arrays.stream(Difference.Figure.values()).map(Difference.Figure::id),
              Stream.of(Difference.REALISED_AVAR))
          .toList();

  /** A year with more rows has daily ones. */
  public static final int MOST_WEEKS = 53;

  private EvaluationTables() {}

  /** Returns one line on what was run. */
  public static String period(Evaluation results) {
    Backtest backtest = results.backtest();
    List<LocalDate> days = backtest.prices().dates();
    Trading trading = backtest.trading();
    String span = days.get(0) + " to " + days.get(days.size() - 1);
    String rebalances = count(backtest.rebalances().size(), "rebalance");
    return "%s assets, %s, %s (%s), "
            .formatted(backtest.prices().assets().size(), span, rebalances, backtest.frequency())
        + (trading.cost() > 0 ? "after costs of " + percent(trading.cost()) : "no costs")
        + (trading.lag() > 0 ? ", lag " + trading.lag() : "")
        + (backtest.simulated() ? " (simulated data)" : "");
  }

  /** Returns each strategy's performance, before or after costs. */
  public static Table<?> performance(Evaluation results, boolean gross) {
    Map<String, Performance> rows = new LinkedHashMap<>(results.performances());
    if (gross) {
      results.outcomes().forEach(each -> rows.put(each.name(), each.gross()));
    }
    Table<Performance> table =
        Table.of("Strategy", rows)
            .number("Total return", inPercent(1), Performance::totalReturn)
            .number("Annual return", inPercent(2), Performance::annualReturn)
            .number("Volatility", inPercent(2), Performance::volatility)
            .number("Sharpe", decimals(2), Performance::sharpe)
            .number("Max drawdown", inPercent(1), Performance::maxDrawdown);
    // The realised AVaR is after costs.
    if (!gross) {
      table.number("Realised AVaR", inPercent(3), byName(results, Outcome::realisedAvar));
    }
    return table
        .number("Concentration", decimals(1), byName(results, Outcome::concentration))
        .number("Turnover", inPercent(2), byName(results, Outcome::turnover))
        .number("Failed dates", decimals(0), byName(results, Outcome::failures));
  }

  private static Map<String, Double> byName(Evaluation results, ToDoubleFunction<Outcome> figure) {
    return results.outcomes().stream()
        .collect(Collectors.toMap(Outcome::name, figure::applyAsDouble));
  }

  /** Returns how each strategy tracked the benchmark or the index; empty if there is neither. */
  public static Table<?> tracking(Evaluation results) {
    Map<String, Tracking> rows = new LinkedHashMap<>();
    for (Outcome outcome : results.outcomes()) {
      results.tracking(outcome).ifPresent(tracking -> rows.put(outcome.name(), tracking));
    }
    String against = results.backtest().benchmark().isPresent() ? "benchmark" : "index";
    return Table.of("Against the " + against, rows)
        .number("Tracking error", inPercent(2), Tracking::error)
        .number("Information ratio", decimals(2), Tracking::informationRatio);
  }

  /** Returns the scores of each model's forecasts, and of their rivals. */
  public static Table<?> forecasts(
      Evaluation results, Function<Outcome, Map<Forecast.Source, Score>> scores) {
    record Row(String strategy, Forecast.Source source, Score score) {}
    List<Row> rows = new ArrayList<>();
    for (Outcome each : results.outcomes()) {
      scores.apply(each).forEach((source, score) -> rows.add(new Row(each.name(), source, score)));
    }
    return Table.of(
            "Strategy", rows, row -> row.source() == Forecast.Source.MODEL ? row.strategy() : "")
        .text("Forecast", row -> row.source().label())
        .number("Days", decimals(0), row -> row.score().days())
        .number("Breaches", inPercent(2), row -> row.score().breachRate())
        .number("Kupiec", decimals(3), row -> row.score().kupiec())
        .number("Christoffersen", decimals(3), row -> row.score().christoffersen())
        .number("Shortfall", decimals(3), row -> row.score().shortfall())
        .number("FZ0 loss", decimals(3), row -> row.score().fz0())
        .number("Against model", decimals(3), row -> row.score().dieboldMariano());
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
    String unit = backtest.periodsPerYear() > MOST_WEEKS ? "day" : "period";
    return "Risk forecasts over " + count(rows, unit);
  }
}
