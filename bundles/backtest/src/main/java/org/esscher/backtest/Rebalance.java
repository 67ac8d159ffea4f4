package org.esscher.backtest;

import java.time.LocalDate;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.esscher.api.Fit;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Remark;
import org.esscher.api.Require;
import org.esscher.api.Warning;

/**
 * All that was computed on one date.
 *
 * @param date the date
 * @param assets that date's universe
 * @param atmVol the mean over the assets of the implied volatility that is quoted nearest the spot
 *     at the shortest maturity; NaN without quotes
 * @param fits each calibration's fit, by a name such as {@code mgh:double}
 * @param decisions each strategy's decision, by its name
 * @param notes what was left out of the data, and what the calibrations reported, with the messages
 *     of the warnings
 * @param warnings the reasons to doubt the decisions
 */
public record Rebalance(
    LocalDate date,
    List<String> assets,
    double atmVol,
    Map<String, Fit> fits,
    Map<String, Decision> decisions,
    List<String> notes,
    List<Warning> warnings) {
  /** Copies the collections, and checks that the weights follow the assets. */
  public Rebalance {
    assets = List.copyOf(assets);
    fits = Collections.unmodifiableMap(new LinkedHashMap<>(fits));
    decisions = Collections.unmodifiableMap(new LinkedHashMap<>(decisions));
    notes = Remark.copyOf(notes);
    warnings = List.copyOf(warnings);
    for (Decision decision : decisions.values()) {
      if (decision.weights().isPresent()) {
        Require.perAsset("weights", decision.weights().get(), assets.size());
      }
    }
  }

  /** Makes a date with no warnings. */
  public Rebalance(
      LocalDate date,
      List<String> assets,
      double atmVol,
      Map<String, Fit> fits,
      Map<String, Decision> decisions,
      List<String> notes) {
    this(date, assets, atmVol, fits, decisions, notes, List.of());
  }

  /** Returns the notes and warnings, typed. */
  public List<Remark> remarks() {
    return Remark.of(notes, warnings);
  }

  /** Returns one strategy's decision. */
  public Decision decision(String strategy) {
    Decision decision = decisions.get(strategy);
    if (decision == null) {
      throw new InvalidInputException(
          "There is no strategy %s on %s. Known: %s."
              .formatted(strategy, date, decisions.keySet()));
    }
    return decision;
  }
}
