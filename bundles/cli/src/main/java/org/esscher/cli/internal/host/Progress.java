package org.esscher.cli.internal.host;

import java.io.PrintWriter;
import java.util.function.Consumer;

/**
 * Shows that long work is alive: a line every few seconds, and nothing for work that ends sooner.
 */
public final class Progress implements Consumer<String> {
  private static final long PAUSE_NANOS = 3_000_000_000L;

  private final PrintWriter err;
  private long last = System.nanoTime();

  public Progress(PrintWriter err) {
    this.err = err;
  }

  @Override
  public synchronized void accept(String line) {
    long now = System.nanoTime();
    if (now - last >= PAUSE_NANOS) {
      last = now;
      err.println("... " + line);
    }
  }
}
