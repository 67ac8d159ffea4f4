package org.esscher.backtest.internal.evaluation;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.esscher.api.Vector;
import org.esscher.backtest.Rebalance;

/** The weights that are to be held from a date on. They follow that date's assets. */
public record Target(LocalDate date, List<String> assets, Vector weights) {
  /** Returns a strategy's targets. A date on which it failed has none. */
  public static List<Target> of(List<Rebalance> rebalances, String strategy) {
    List<Target> targets = new ArrayList<>();
    for (Rebalance day : rebalances) {
      Optional<Vector> decided = day.decision(strategy).weights();
      decided.ifPresent(weights -> targets.add(new Target(day.date(), day.assets(), weights)));
    }
    return targets;
  }
}
