package org.esscher.backtest.internal.evaluation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.esscher.api.Vector;
import org.esscher.backtest.Backtest;
import org.esscher.backtest.ForecastDay;
import org.esscher.backtest.Frequency;
import org.esscher.backtest.Outcome;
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
    Ledger ledger = new Ledger(backtest.prices(), all, strategy, backtest.trading());
    List<Vector> weights =
        all.stream().flatMap(each -> each.decision(strategy).weights().stream()).toList();
    List<ForecastDay> days = Scoring.days(backtest, strategy);
    List<ForecastDay> ends = Scoring.horizons(backtest, strategy);
    Frequency base = backtest.frequency();
    List<Outcome.Thinned> sweep = new ArrayList<>();
    Arrays.stream(STRIDES)
        .filter(stride -> stride < all.size())
        .forEach(
            stride ->
                sweep.add(
                    thinned(
                        backtest,
                        strategy,
                        stride,
                        new Frequency(stride * base.count(), base.unit()).toString())));
    sweep.add(thinned(backtest, strategy, all.size(), "never"));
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
  private static Outcome.Thinned thinned(
      Backtest backtest, String strategy, int stride, String name) {
    List<Rebalance> all = backtest.rebalances();
    List<Rebalance> kept =
        IntStream.iterate(0, from -> from < all.size(), from -> from + stride)
            .boxed()
            .flatMap(
                from ->
                    all.stream()
                        .skip(from)
                        .limit(stride)
                        .filter(each -> each.decision(strategy).weights().isPresent())
                        .limit(1))
            .toList();
    return new Outcome.Thinned(
        name,
        Performances.of(
            new Ledger(backtest.prices(), kept, strategy, backtest.trading()).net(), backtest));
  }
}
