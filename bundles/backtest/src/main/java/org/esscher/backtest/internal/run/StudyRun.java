package org.esscher.backtest.internal.run;

import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.esscher.backtest.Backtest;
import org.esscher.backtest.Checkpoints;
import org.esscher.backtest.Monitor;
import org.esscher.backtest.Rebalance;
import org.esscher.backtest.internal.plan.Plan;

/**
 * Works through a plan's dates in fixed blocks. They share nothing and run in any order, unless
 * turnover or costs tie each date to the one before.
 */
public final class StudyRun {
  /** Dates in a block: few enough that little is lost with one, and enough that files are few. */
  private static final int BLOCK = 8;

  private final Plan plan;
  private final Checkpoints saved;
  private final Monitor monitor;
  private final long began = System.nanoTime();
  private final AtomicInteger computed = new AtomicInteger();
  private final AtomicInteger loaded = new AtomicInteger();

  public StudyRun(Plan plan, Checkpoints saved, Monitor monitor) {
    this.plan = plan;
    this.saved = saved;
    this.monitor = monitor;
  }

  public Backtest run() {
    List<LocalDate> dates = plan.dates();
    List<List<LocalDate>> blocks =
        IntStream.iterate(0, from -> from < dates.size(), from -> from + BLOCK)
            .mapToObj(from -> dates.subList(from, Math.min(dates.size(), from + BLOCK)))
            .toList();
    List<Rebalance> rebalances = new ArrayList<>();
    if (plan.study().mandate().needsHoldings()) {
      String key = "";
      for (List<LocalDate> block : blocks) {
        key = BlockKey.of(plan, block, key);
        rebalances.addAll(block(key, block, rebalances));
      }
    } else {
      plan.esscher()
          .workers()
          .map(
              blocks.size(),
              k -> block(BlockKey.of(plan, blocks.get(k), ""), blocks.get(k), List.of()))
          .forEach(rebalances::addAll);
    }
    if (loaded.get() > 0) {
      monitor.resumed(loaded.get());
    }
    return plan.record(rebalances);
  }

  private List<Rebalance> block(String key, List<LocalDate> dates, List<Rebalance> earlier) {
    Optional<List<Rebalance>> known = saved.load(key);
    if (known.isPresent()) {
      known.get().forEach(rebalance -> report(rebalance, loaded));
      return known.get();
    }
    List<Rebalance> block = new ArrayList<>();
    for (LocalDate date : dates) {
      Rebalance rebalance =
          new DateRun(plan, date).decide(Stream.concat(earlier.stream(), block.stream()).toList());
      report(rebalance, computed);
      block.add(rebalance);
    }
    saved.save(key, block);
    return block;
  }

  private void report(Rebalance rebalance, AtomicInteger counter) {
    rebalance
        .decisions()
        .forEach(
            (name, decision) ->
                decision
                    .failure()
                    .ifPresent(reason -> monitor.failed(rebalance.date(), name, reason)));
    counter.incrementAndGet();
    int fresh = computed.get();
    int done = fresh + loaded.get();
    if (fresh > 0) {
      monitor.progressed(
          done,
          plan.dates().size(),
          Duration.ofNanos((System.nanoTime() - began) / fresh * (plan.dates().size() - done)));
    }
  }
}
