package org.esscher.backtest;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.esscher.api.Remark;
import org.esscher.api.Vector;
import org.esscher.api.Warning;
import org.esscher.backtest.internal.evaluation.Bootstrap;
import org.esscher.backtest.internal.evaluation.Digest;
import org.esscher.backtest.internal.evaluation.Outcomes;
import org.esscher.backtest.internal.evaluation.Performances;

/**
 * What a backtest shows.
 *
 * @param backtest the record
 * @param outcomes one for each strategy
 * @param index the benchmark's performance
 * @param allDifferences for each figure and pair of strategies; empty if there are fewer than 60
 *     daily returns
 */
public record Evaluation(
    Backtest backtest,
    List<Outcome> outcomes,
    Optional<Performance> index,
    List<Difference> allDifferences) {
  /** The benchmark's name among the strategies. */
  public static final String INDEX = "index";

  /** Copies the lists. */
  public Evaluation {
    outcomes = List.copyOf(outcomes);
    allDifferences = List.copyOf(allDifferences);
  }

  /**
   * Values the holdings, scores the forecasts and compares the strategies. Its random numbers are
   * seeded.
   */
  public static Evaluation of(Backtest backtest) {
    List<Outcome> outcomes =
        backtest.strategies().stream().map(name -> Outcomes.of(backtest, name)).toList();
    Optional<Vector> growth =
        backtest.index().map(level -> Vector.of(level.size(), k -> level.get(k) / level.get(0)));
    Optional<Performance> index = growth.map(wealth -> Performances.of(wealth, backtest));
    Map<String, Performance> series = new LinkedHashMap<>();
    index.ifPresent(known -> series.put(INDEX, known));
    outcomes.stream()
        .filter(each -> !Double.isNaN(each.net().totalReturn()))
        .forEach(each -> series.put(each.name(), each.net()));
    return new Evaluation(backtest, outcomes, index, Bootstrap.differences(series, backtest));
  }

  /** Returns the net performance of each strategy, and last of the benchmark, by name. */
  public Map<String, Performance> performances() {
    Map<String, Performance> named = new LinkedHashMap<>();
    outcomes.forEach(each -> named.put(each.name(), each.net()));
    index.ifPresent(known -> named.put(INDEX, known));
    return Collections.unmodifiableMap(named);
  }

  /** Returns how a strategy tracked the mandate's benchmark, or else the index. */
  public Optional<Tracking> tracking(Outcome outcome) {
    Optional<Vector> followed = backtest.benchmark().or(backtest::index);
    return followed.map(
        level -> Performances.tracking(outcome.net().wealth(), level, backtest.periodsPerYear()));
  }

  /** Returns the backtest's remarks, and then the warnings on its outcomes. */
  public List<Remark> remarks() {
    return Stream.concat(
            backtest.remarks().stream(),
            outcomes.stream().flatMap(each -> Digest.ofOutcome(backtest, each).stream()))
        .toList();
  }

  /** Returns the reasons to doubt the results, each kind once. */
  public List<Warning> warnings() {
    return Remark.warnings(remarks());
  }

  /** Returns the differences in the figures that {@link Difference.Figure} names. */
  public List<Difference> differences() {
    return allDifferences.stream()
        .filter(each -> !each.figureId().equals(Difference.REALISED_AVAR))
        .toList();
  }
}
