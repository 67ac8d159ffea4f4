package org.esscher.report;

import static org.esscher.numerics.internal.Figures.fixed;
import static org.esscher.numerics.internal.Figures.percent;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.esscher.api.Interval;
import org.esscher.backtest.Difference;
import org.esscher.backtest.Evaluation;
import org.esscher.report.internal.Findings;

/**
 * Each strategy of a backtest against one of them: the index, or else the first.
 *
 * @param results what the backtest shows
 * @param name the reference
 */
record Reference(Evaluation results, String name) {
  static Reference of(Evaluation results) {
    return new Reference(
        results,
        results.index().isPresent()
            ? Evaluation.INDEX
            : results.outcomes().stream()
                .filter(each -> !Double.isNaN(each.net().totalReturn()))
                .findFirst()
                .orElse(results.outcomes().get(0))
                .name());
  }

  /**
   * Returns a strategy's differences from the reference, which may have been worked out the other
   * way round.
   */
  private List<Difference> differences(String strategy) {
    return results.allDifferences().stream()
        .filter(
            each ->
                Set.of(each.first(), each.second()).equals(new HashSet<>(List.of(strategy, name))))
        .map(
            each ->
                each.first().equals(strategy)
                    ? each
                    : new Difference(
                        each.figureId(),
                        strategy,
                        name,
                        -each.value(),
                        new Interval(-each.interval().upper(), -each.interval().lower())))
        .toList();
  }

  /** Returns a header, and a row for each strategy that can be compared. */
  List<List<String>> table() {
    List<List<String>> rows =
        new ArrayList<>(
            List.of(
                Stream.concat(
                        Stream.of("Strategy less " + name),
                        Findings.FIGURES.stream().map(Findings::name))
                    .toList()));
    for (String strategy : results.backtest().strategies()) {
      Map<String, String> cells =
          differences(strategy).stream()
              .collect(Collectors.toMap(Difference::figureId, Reference::cell));
      if (!cells.isEmpty()) {
        rows.add(
            Stream.concat(
                    Stream.of(strategy),
                    Findings.FIGURES.stream().map(figure -> cells.getOrDefault(figure, "-")))
                .toList());
      }
    }
    return rows;
  }

  private static String cell(Difference each) {
    DoubleFunction<String> shown =
        value ->
            each.figureId().equals(Difference.Figure.SHARPE.id())
                ? fixed(value, 2)
                : percent(value, 2);
    return shown.apply(each.value())
        + " \u00b1 "
        + shown.apply(each.interval().upper() - each.value())
        + (each.isBeyondNoise() ? " *" : "");
  }

  /** Returns what is beyond noise, in sentences. */
  Optional<String> verdict() {
    if (results.allDifferences().isEmpty()) {
      return Optional.of("The period is too short to tell any difference from noise.")
          .filter(any -> results.performances().size() > 1);
    }
    Map<String, List<String>> byFinding = new LinkedHashMap<>();
    results
        .backtest()
        .strategies()
        .forEach(
            strategy ->
                differences(strategy).stream()
                    .filter(Difference::isBeyondNoise)
                    .forEach(
                        each ->
                            byFinding
                                .computeIfAbsent(
                                    noun(each.figureId())
                                        + " is "
                                        + (each.value() > 0 ? "higher" : "lower"),
                                    key -> new ArrayList<>())
                                .add(strategy)));
    return Optional.of(
        byFinding.isEmpty()
            ? "No strategy differs from " + inWords() + " by more than noise, in return or in risk."
            : "Against "
                + inWords()
                + ", and beyond noise, "
                + byFinding.entrySet().stream()
                    .map(
                        each ->
                            "the " + each.getKey() + " for " + Summaries.listed(each.getValue()))
                    .collect(Collectors.joining("; "))
                + ". No other difference from it is beyond noise.");
  }

  String inWords() {
    return name.equals(Evaluation.INDEX) ? "the index" : name;
  }

  private static String noun(String figure) {
    String heading = Findings.name(figure);
    return heading.startsWith("Sharpe")
        ? heading
        : Character.toLowerCase(heading.charAt(0)) + heading.substring(1);
  }
}
