package org.esscher.backtest.internal.evaluation;

import java.util.ArrayList;
import java.util.List;
import org.esscher.api.Vector;
import org.esscher.backtest.Backtest;
import org.esscher.backtest.ForecastDay;
import org.esscher.backtest.Frequency;
import org.esscher.backtest.Outcome;
import org.esscher.backtest.Performance;
import org.esscher.backtest.Rebalance;
import org.esscher.spi.Workers;

/** Follows one strategy through a backtest. */
public final class Outcomes {
  /** The paper's frequencies, in weeks. */
  private static final int[] STRIDES = {1, 4, 13, 26, 52, 104, 208};

  private Outcomes() {}

  public static Outcome of(Backtest backtest, String strategy) {
    Workers.stopIfInterrupted();
    List<Rebalance> all = backtest.rebalances();
    List<Target> targets = Target.of(all, strategy);
    Ledger ledger = new Ledger(backtest.prices(), targets, backtest.trading());
    List<Vector> weights = targets.stream().map(Target::weights).toList();
    List<ForecastDay> days = Scoring.days(backtest, strategy);
    List<ForecastDay> ends = Scoring.horizons(backtest, strategy);
    Frequency base = backtest.frequency();
    List<Outcome.Thinned> sweep = new ArrayList<>();
    for (int stride : STRIDES) {
      if (stride < all.size()) {
        Frequency rarer = new Frequency(stride * base.count(), base.unit());
        sweep.add(new Outcome.Thinned(rarer.toString(), thinned(backtest, strategy, stride)));
      }
    }
    sweep.add(new Outcome.Thinned("never", thinned(backtest, strategy, all.size())));
    return new Outcome(
        strategy,
        Performances.of(ledger.gross(), backtest),
        Performances.of(ledger.net(), backtest),
        weights.stream().mapToDouble(each -> 1 / each.dot(each)).average().orElse(Double.NaN),
        ledger.turnover(),
        all.size() - weights.size(),
        ledger.staleTrades(),
        days,
        Scoring.scores(days, backtest.tail(), 1),
        sweep,
        new DailyReturns(ledger.net(), backtest).asTheyCame().avar(),
        ends,
        Scoring.scores(ends, backtest.tail(), Scoring.stride(ends, backtest)));
  }

  /** Follows the first decision that did not fail in each run of dates. */
  private static Performance thinned(Backtest backtest, String strategy, int stride) {
    List<Rebalance> all = backtest.rebalances();
    List<Target> kept = new ArrayList<>();
    for (int from = 0; from < all.size(); from += stride) {
      List<Rebalance> run = all.subList(from, Math.min(all.size(), from + stride));
      Target.of(run, strategy).stream().findFirst().ifPresent(kept::add);
    }
    return Performances.of(new Ledger(backtest.prices(), kept, backtest.trading()).net(), backtest);
  }
}
