package org.esscher.backtest.internal.evaluation;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.esscher.api.Remark;
import org.esscher.api.Vector;
import org.esscher.backtest.Backtest;
import org.esscher.backtest.Outcome;
import org.esscher.backtest.Rebalance;

/** Says each kind of remark once, however many dates it concerns. */
public final class Digest {
  private Digest() {}

  /** Returns the dates' notes and then their warnings, but for the notes that the study has too. */
  public static List<Remark> ofDates(Backtest backtest) {
    Map<Kind, Map<LocalDate, Remark>> kinds = new LinkedHashMap<>();
    for (Rebalance day : backtest.rebalances()) {
      ProseMigration prose = new ProseMigration();
      for (Remark each : day.remarks()) {
        Kind kind = new Kind(each.severity(), each.code(), prose.subjectOf(each));
        kinds.computeIfAbsent(kind, any -> new LinkedHashMap<>()).putIfAbsent(day.date(), each);
      }
    }
    Remark.of(backtest.warnings(), List.of())
        .forEach(each -> kinds.remove(new Kind(Remark.Severity.NOTE, each.code(), each.subject())));
    int dates = backtest.rebalances().size();
    List<Remark> digest = new ArrayList<>();
    kinds.forEach(
        (kind, dated) -> {
          if (kind.severity() == Remark.Severity.WARNING) {
            digest.add(
                counted(dated, dates, kinds.getOrDefault(kind.as(Remark.Severity.NOTE), Map.of())));
          } else if (!kinds.containsKey(kind.as(Remark.Severity.WARNING))) {
            digest.add(counted(dated, dates, Map.of()));
          }
        });
    return digest.stream().sorted(Comparator.comparing(Remark::severity)).toList();
  }

  private record Kind(Remark.Severity severity, String code, String subject) {
    Kind as(Remark.Severity other) {
      return new Kind(other, code, subject);
    }
  }

  /** A warning also counts the dates on which its kind was only a note. */
  private static Remark counted(
      Map<LocalDate, Remark> dated, int dates, Map<LocalDate, Remark> noted) {
    Map.Entry<LocalDate, Remark> first = dated.entrySet().iterator().next();
    long milder = noted.keySet().stream().filter(date -> !dated.containsKey(date)).count();
    String besides = milder == 0 ? "" : " (and as a note on %s more)".formatted(milder);
    String count =
        "On %s of %s dates%s, first %s".formatted(dated.size(), dates, besides, first.getKey());
    return first.getValue().withText(count + ": " + first.getValue().text());
  }

  /** Returns the warnings on how one strategy did. */
  public static List<Remark> ofOutcome(Backtest backtest, Outcome outcome) {
    List<Remark> warnings = new ArrayList<>();
    BiConsumer<String, String> warn =
        (code, deed) ->
            warnings.add(Remark.warning(code, outcome.name() + " " + deed).on(outcome.name()));
    Vector wealth = outcome.net().wealth();
    for (int day = 0; day < wealth.size(); day++) {
      if (wealth.get(day) == 0) {
        LocalDate date = backtest.prices().dates().get(day);
        warn.accept("ruin", "lost all its wealth on " + date + ". Its other figures mean little.");
        break;
      }
    }
    if (outcome.staleTrades() > 0) {
      warn.accept(
          "stale-trades",
          "traded an asset at its last known price, for want of one that day: %s in all."
              .formatted(outcome.staleTrades()));
    }
    if (outcome.failures() > 0) {
      String text = "found no weights on %s of %s dates, and did not trade on those.%s";
      String idle = idleStart(backtest, outcome.name());
      warn.accept(
          "failed-dates", text.formatted(outcome.failures(), backtest.rebalances().size(), idle));
    }
    return warnings;
  }

  private static String idleStart(Backtest backtest, String strategy) {
    List<Target> targets = Target.of(backtest.rebalances(), strategy);
    if (targets.isEmpty()) {
      return " It never invested, and so has no figures.";
    }
    LocalDate first = targets.get(0).date();
    return first.equals(backtest.rebalances().get(0).date())
        ? ""
        : " It holds cash until its first decision, on %s, and its figures include that time."
            .formatted(first);
  }
}
