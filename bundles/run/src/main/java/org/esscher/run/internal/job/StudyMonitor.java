package org.esscher.run.internal.job;

import java.time.Duration;
import java.time.LocalDate;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.esscher.backtest.Monitor;
import org.esscher.run.internal.Run;

/** Tells a door how a study goes. */
final class StudyMonitor implements Monitor {
  private static final int TOLD_FAILURES = 10;

  private final Run run;
  private final Map<String, Integer> failures = new ConcurrentHashMap<>();

  StudyMonitor(Run run) {
    this.run = run;
  }

  @Override
  public void progressed(int done, int total, Duration remaining) {
    long seconds = remaining.toSeconds() + 1;
    String left = seconds < 100 ? seconds + " s" : (seconds + 30) / 60 + " min";
    run.door().progress(done + " of " + total + " dates, about " + left + " left");
  }

  @Override
  public void failed(LocalDate date, String strategy, String reason) {
    String text =
        failures.merge(strategy, 1, Integer::sum) <= TOLD_FAILURES
            ? strategy + " failed on " + date + ", and does not trade. " + reason
            : run.words(
                "%s fails on further dates. With {out}, failures.csv lists them all.", strategy);
    run.remarks().inPassing("failed-date", text);
  }

  @Override
  public void resumed(int dates) {
    run.remarks().inPassing("saved-work", dates + " dates were taken from saved work.");
  }
}
