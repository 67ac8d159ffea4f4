package org.esscher.cli.internal.host;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.function.LongSupplier;

/**
 * Standard error. Progress takes one line on a terminal, and comes at growing intervals in a log.
 */
public final class Console {
  /** Work that ends sooner shows no progress. */
  private static final Duration FIRST_PAUSE = Duration.ofSeconds(3);

  private static final Duration TERMINAL_PAUSE = Duration.ofMillis(200);
  private static final Duration LONGEST_PAUSE = Duration.ofMinutes(10);

  /** A longer line would wrap on the narrowest terminal, and could not be overwritten. */
  private static final int WIDEST = 79;

  private final PrintWriter err;

  private final boolean terminal;
  private final LongSupplier nanos;
  private final long began;
  private Duration due = FIRST_PAUSE;
  private int shown;

  public Console(PrintWriter err) {
    this(err, Boolean.getBoolean("esscher.terminal"), System::nanoTime);
  }

  Console(PrintWriter err, boolean terminal, LongSupplier nanos) {
    this.err = err;
    this.terminal = terminal;
    this.nanos = nanos;
    began = nanos.getAsLong();
  }

  public synchronized void progress(String state) {
    Duration now = Duration.ofNanos(nanos.getAsLong() - began);
    if (now.compareTo(due) < 0) {
      return;
    }
    due =
        now.plus(
            terminal
                ? TERMINAL_PAUSE
                : Collections.min(List.of(now.multipliedBy(2), LONGEST_PAUSE)));
    String line = "... " + state;
    if (terminal) {
      endProgress();
      shown = Math.min(line.length(), WIDEST);
      err.print(line.substring(0, shown));
      err.flush();
    } else {
      say(line);
    }
  }

  /** Wipes the line of progress, so that other text can take its place. */
  public synchronized void endProgress() {
    if (shown > 0) {
      err.print("\r" + " ".repeat(shown) + "\r");
      err.flush();
      shown = 0;
    }
  }

  public synchronized void say(String line) {
    endProgress();
    err.println(line);
    err.flush();
  }
}
