package org.esscher.backtest.internal.run;

import java.io.Serializable;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.esscher.Esscher;
import org.esscher.api.Market;
import org.esscher.api.Model;
import org.esscher.backtest.Backtest;
import org.esscher.backtest.Checkpoints;
import org.esscher.backtest.Cluster;
import org.esscher.backtest.Monitor;
import org.esscher.backtest.Rebalance;
import org.esscher.backtest.internal.plan.Plan;
import org.esscher.backtest.internal.setting.StudySettings;
import org.esscher.spi.Workers;

/**
 * Works through a plan's dates, and keeps them in fixed blocks. Dates share nothing and run in any
 * order. If turnover or costs tie each to the one before, they are still calibrated side by side,
 * and only their weights are picked in turn.
 */
public final class StudyRun {
  /** Dates in a block: few enough that little is lost with one, and enough that files are few. */
  private static final int BLOCK = 8;

  /**
   * Tied dates are calibrated so many for each processor at a time, and wait in memory for their
   * turn.
   */
  private static final int DATES_FOR_ONE = 4;

  private final Plan plan;
  private final Checkpoints saved;
  private final Monitor monitor;
  private final Optional<Cluster> cluster;
  private final Workers workers;
  private final List<List<LocalDate>> blocks = new ArrayList<>();
  private final List<String> keys = new ArrayList<>();
  private final NavigableMap<LocalDate, Rebalance> done = new TreeMap<>();
  private long began;
  private int loaded;

  public StudyRun(Plan plan, Checkpoints saved, Monitor monitor, Optional<Cluster> cluster) {
    this.plan = plan;
    this.saved = saved;
    this.monitor = monitor;
    this.cluster = cluster;
    workers = plan.esscher().workers();
    List<LocalDate> dates = plan.dates();
    for (int from = 0; from < dates.size(); from += BLOCK) {
      blocks.add(List.copyOf(dates.subList(from, Math.min(dates.size(), from + BLOCK))));
    }
  }

  /** Decides some dates that are not tied. */
  private record Decide(Map<String, Object> study, List<LocalDate> dates)
      implements Cluster.Job<List<Rebalance>>, Serializable {
    @Override
    public List<Rebalance> run(Esscher esscher, Market market) {
      Plan plan = new Plan(StudySettings.design(study), esscher, market);
      return dates.stream().map(date -> new DateRun(plan, date).decide(List.of())).toList();
    }
  }

  /** Fits one date's models. */
  private record Calibrate(Map<String, Object> study, LocalDate date)
      implements Cluster.Job<Map<String, Model>>, Serializable {
    @Override
    public Map<String, Model> run(Esscher esscher, Market market) {
      return new DateRun(new Plan(StudySettings.design(study), esscher, market), date).calibrate();
    }
  }

  public Backtest run() {
    boolean tied = plan.mandate().needsHoldings();
    resume(tied);
    began = System.nanoTime();
    List<LocalDate> open = plan.dates().stream().filter(date -> !done.containsKey(date)).toList();
    if (tied) {
      int from = 0;
      while (from < open.size()) {
        // A cluster's executors may still be arriving.
        int slots =
            cluster.map(Cluster::slots).orElseGet(Runtime.getRuntime()::availableProcessors);
        int to = Math.min(open.size(), from + DATES_FOR_ONE * slots);
        decideInTurn(open.subList(from, to));
        from = to;
      }
    } else if (cluster.isPresent()) {
      List<Decide> jobs =
          blocks.stream()
              .filter(block -> !done.containsKey(block.get(0)))
              .map(block -> new Decide(StudySettings.describe(plan.study()), block))
              .toList();
      cluster.get().run(jobs, (block, index) -> block.forEach(this::finish));
    } else {
      workers.forEach(open.size(), k -> finish(new DateRun(plan, open.get(k)).decide(List.of())));
    }
    if (loaded > 0) {
      monitor.resumed(loaded);
    }
    return plan.record(List.copyOf(done.values()));
  }

  private void resume(boolean tied) {
    // Naming a block cuts all its windows, which is wasted where nothing is kept.
    if (saved.equals(Checkpoints.NONE)) {
      return;
    }
    for (String own : workers.map(blocks.size(), k -> BlockKey.of(plan, blocks.get(k)))) {
      String key = tied && !keys.isEmpty() ? BlockKey.after(keys.get(keys.size() - 1), own) : own;
      keys.add(key);
      saved.load(key).ifPresent(block -> block.forEach(this::take));
    }
    loaded = done.size();
  }

  private void decideInTurn(List<LocalDate> dates) {
    Map<Integer, Map<String, Model>> fitted = new HashMap<>();
    if (cluster.isPresent()) {
      Map<String, Object> study = StudySettings.describe(plan.study());
      List<Calibrate> jobs = dates.stream().map(date -> new Calibrate(study, date)).toList();
      cluster.get().run(jobs, (models, index) -> fitted.put(index, models));
    }
    List<DateRun> runs = dates.stream().map(date -> new DateRun(plan, date)).toList();
    workers.forEach(
        runs.size(), k -> runs.get(k).with(fitted.getOrDefault(k, Map.of())).calibrate());
    for (int k = 0; k < dates.size(); k++) {
      Workers.stopIfInterrupted();
      finish(runs.get(k).decide(List.copyOf(done.headMap(dates.get(k)).values())));
    }
  }

  private void take(Rebalance rebalance) {
    done.put(rebalance.date(), rebalance);
    for (String name : rebalance.decisions().keySet()) {
      Optional<String> failure = rebalance.decision(name).failure();
      failure.ifPresent(reason -> monitor.failed(rebalance.date(), name, reason));
    }
  }

  private synchronized void finish(Rebalance rebalance) {
    take(rebalance);
    int total = plan.dates().size();
    long nanosEach = (System.nanoTime() - began) / (done.size() - loaded);
    monitor.progressed(done.size(), total, Duration.ofNanos(nanosEach * (total - done.size())));
    int block = Collections.binarySearch(plan.dates(), rebalance.date()) / BLOCK;
    if (!keys.isEmpty() && done.keySet().containsAll(blocks.get(block))) {
      saved.save(
          keys.get(block),
          blocks.get(block).stream().map(date -> Objects.requireNonNull(done.get(date))).toList());
    }
  }
}
