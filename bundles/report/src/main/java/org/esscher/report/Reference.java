package org.esscher.report;

import static org.esscher.report.internal.Format.decimals;
import static org.esscher.report.internal.Format.inPercent;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.esscher.api.Interval;
import org.esscher.backtest.Difference;
import org.esscher.backtest.Evaluation;
import org.esscher.backtest.Outcome;
import org.esscher.report.internal.EvaluationTables;
import org.esscher.report.internal.Format;
import org.esscher.report.internal.Table;

/**
 * Each strategy of a backtest against one of them: the index, or else the first.
 *
 * @param results what the backtest shows
 */
record Reference(Evaluation results, String name) {
  static Reference of(Evaluation results) {
    List<Outcome> all = results.outcomes();
    Stream<Outcome> invested = all.stream().filter(each -> !Double.isNaN(each.net().totalReturn()));
    String first = invested.findFirst().orElse(all.get(0)).name();
    return new Reference(results, results.index().isPresent() ? Evaluation.INDEX : first);
  }

  /**
   * Returns a strategy's differences from the reference, by figure. They may have been worked out
   * the other way round.
   */
  private Map<String, Difference> differences(String strategy) {
    Map<String, Difference> byFigure = new LinkedHashMap<>();
    for (Difference each : results.allDifferences()) {
      if (each.first().equals(strategy) && each.second().equals(name)) {
        byFigure.put(each.figureId(), each);
      } else if (each.first().equals(name) && each.second().equals(strategy)) {
        Interval reversed = new Interval(-each.interval().upper(), -each.interval().lower());
        byFigure.put(
            each.figureId(),
            new Difference(each.figureId(), strategy, name, -each.value(), reversed));
      }
    }
    return byFigure;
  }

  /** Returns a row for each strategy that can be compared. */
  Table<?> table() {
    Map<String, Map<String, Difference>> rows = new LinkedHashMap<>();
    results.backtest().strategies().forEach(strategy -> rows.put(strategy, differences(strategy)));
    rows.values().removeIf(Map::isEmpty);
    Table<Map<String, Difference>> table = Table.of("Strategy less " + name, rows);
    for (String id : EvaluationTables.FIGURES) {
      table
          .number(EvaluationTables.name(id), row -> row.containsKey(id) ? cell(row.get(id)) : "-")
          .starring(row -> row.containsKey(id) && row.get(id).isBeyondNoise());
    }
    return table;
  }

  private static String cell(Difference each) {
    Format format =
        each.figureId().equals(Difference.Figure.SHARPE.id()) ? decimals(2) : inPercent(2);
    return format.of(each.value()) + " \u00b1 " + format.of(each.interval().upper() - each.value());
  }

  /** Returns what is beyond noise, in sentences. */
  Optional<String> verdict() {
    if (results.allDifferences().isEmpty()) {
      return Optional.of("The period is too short to tell any difference from noise.")
          .filter(any -> results.performances().size() > 1);
    }
    Map<String, List<String>> byFinding = new LinkedHashMap<>();
    for (String strategy : results.backtest().strategies()) {
      for (Difference each : differences(strategy).values()) {
        if (each.isBeyondNoise()) {
          String finding = noun(each.figureId()) + (each.value() > 0 ? " is higher" : " is lower");
          byFinding.computeIfAbsent(finding, key -> new ArrayList<>()).add(strategy);
        }
      }
    }
    if (byFinding.isEmpty()) {
      return Optional.of(
          "No strategy differs from " + inWords() + " by more than noise, in return or in risk.");
    }
    StringJoiner text =
        new StringJoiner("; ", "Against " + inWords() + ", and beyond noise, ", ".");
    byFinding.forEach(
        (finding, names) -> text.add("the " + finding + " for " + Summaries.listed(names)));
    return Optional.of(text + " No other difference from it is beyond noise.");
  }

  String inWords() {
    return name.equals(Evaluation.INDEX) ? "the index" : name;
  }

  private static String noun(String figure) {
    String heading = EvaluationTables.name(figure);
    return heading.startsWith("Sharpe")
        ? heading
        : Character.toLowerCase(heading.charAt(0)) + heading.substring(1);
  }
}
