package org.esscher.backtest.internal.evaluation;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.esscher.api.Vector;
import org.esscher.api.Warning;
import org.esscher.backtest.Backtest;
import org.esscher.backtest.Outcome;
import org.esscher.backtest.Rebalance;

/** Says each kind of remark once, however many dates it concerns. */
public final class Digest {
  private static final Pattern NUMBER = Pattern.compile("(?<= )-?\\d[\\d.E-]*");

  /** A list of assets, each with its number of returns, which changes from week to week. */
  private static final Pattern NAMED_COUNTS =
      Pattern.compile("(?<=(left out|returns): ).* \\([^()]*\\)( and \\d+ more)?");

  /** The name of the strategy or calibration before a message. */
  private static final Pattern SUBJECT = Pattern.compile("^\\S+(?=: )");

  private Digest() {}

  /** Returns the dates' notes, and then the messages of their warnings. */
  public static List<String> notes(List<Rebalance> rebalances) {
    Map<List<Object>, List<String>> kinds = new LinkedHashMap<>();
    for (Rebalance day : rebalances) {
      // Two notes of one date that differ only in a number, such as a ticker, are of two kinds.
      Map<String, Integer> repeats = new HashMap<>();
      for (String note : day.notes()) {
        if (day.warnings().stream().noneMatch(each -> each.message().equals(note))) {
          String form = NUMBER.matcher(NAMED_COUNTS.matcher(note).replaceAll("")).replaceAll("");
          kinds
              .computeIfAbsent(
                  List.of(form, repeats.merge(form, 1, Integer::sum)), kind -> new ArrayList<>())
              .add(day.date() + ": " + note);
        }
      }
    }
    return Stream.concat(
            kinds.values().stream().map(dated -> counted(dated, rebalances)),
            ofDates(rebalances).stream().map(Warning::message))
        .toList();
  }

  /** Returns the warnings on a study, on its dates and on its outcomes. */
  public static List<Warning> warnings(Backtest backtest, List<Outcome> outcomes) {
    List<Warning> warnings = new ArrayList<>(backtest.codedWarnings());
    warnings.addAll(ofDates(backtest.rebalances()));
    for (Outcome each : outcomes) {
      Vector wealth = each.net().wealth();
      IntStream.range(0, wealth.size())
          .filter(day -> wealth.get(day) == 0)
          .findFirst()
          .ifPresent(
              day ->
                  warnings.add(
                      new Warning(
                          "ruin",
                          each.name()
                              + " lost all its wealth on "
                              + backtest.prices().dates().get(day)
                              + ". Its other figures mean little.")));
      if (each.staleTrades() > 0) {
        warnings.add(
            new Warning(
                "stale-trades",
                each.name()
                    + " traded an asset at its last known price, for want of one that day: "
                    + each.staleTrades()
                    + " in all."));
      }
      if (each.failures() > 0) {
        warnings.add(
            new Warning(
                "failed-dates",
                each.name()
                    + " found no weights on "
                    + each.failures()
                    + " of "
                    + backtest.rebalances().size()
                    + " dates, and did not trade on those."
                    + idleStart(backtest, each.name())));
      }
    }
    return List.copyOf(warnings);
  }

  private static String idleStart(Backtest backtest, String strategy) {
    Optional<Rebalance> first =
        backtest.rebalances().stream()
            .filter(day -> day.decision(strategy).weights().isPresent())
            .findFirst();
    return first
        .map(
            day ->
                day.date().equals(backtest.rebalances().get(0).date())
                    ? ""
                    : " It holds cash until its first decision, on "
                        + day.date()
                        + ", and its figures include that time.")
        .orElse(" It never invested, and so has no figures.");
  }

  /** Warnings are of one kind if they share their code and their subject. */
  private static List<Warning> ofDates(List<Rebalance> rebalances) {
    Map<List<String>, Map<LocalDate, String>> kinds = new LinkedHashMap<>();
    for (Rebalance day : rebalances) {
      for (Warning each : day.warnings()) {
        Matcher subject = SUBJECT.matcher(each.message());
        kinds
            .computeIfAbsent(
                List.of(each.code(), subject.find() ? subject.group() : ""),
                kind -> new LinkedHashMap<>())
            .putIfAbsent(day.date(), day.date() + ": " + each.message());
      }
    }
    return kinds.entrySet().stream()
        .map(
            kind ->
                new Warning(
                    kind.getKey().get(0),
                    counted(List.copyOf(kind.getValue().values()), rebalances)))
        .toList();
  }

  private static String counted(List<String> dated, List<Rebalance> all) {
    return "On " + dated.size() + " of " + all.size() + " dates, first " + dated.get(0);
  }
}
