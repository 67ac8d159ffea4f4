package org.esscher.cli.internal.host;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.LongSupplier;
import org.esscher.api.Remark;
import org.esscher.api.Warning;
import org.esscher.io.market.MarketFiles;

/**
 * Tells the user each note and warning once, and keeps them for the result. Progress takes one line
 * on a terminal, and comes at growing intervals in a log.
 */
public final class Transcript implements MarketFiles.Listener {
  /** Work that ends sooner shows no progress. */
  private static final Duration FIRST_PAUSE = Duration.ofSeconds(3);

  private static final Duration TERMINAL_PAUSE = Duration.ofMillis(200);
  private static final Duration LONGEST_PAUSE = Duration.ofMinutes(10);

  /** A longer line would wrap on the narrowest terminal, and could not be overwritten. */
  private static final int WIDEST = 79;

  private final PrintWriter err;
  private final Set<String> told = new LinkedHashSet<>();
  private final Set<Warning> warnings = new LinkedHashSet<>();

  private final List<String> layouts = new ArrayList<>();
  private final boolean terminal;
  private final LongSupplier nanos;
  private final long began;
  private Duration due = FIRST_PAUSE;
  private int shown;

  public Transcript(PrintWriter err) {
    this(err, Boolean.getBoolean("esscher.terminal"), System::nanoTime);
  }

  Transcript(PrintWriter err, boolean terminal, LongSupplier nanos) {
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

  @Override
  public void remark(Remark remark) {
    MarketFiles.Listener.super.remark(
        remark.withText(remark.text() + Remedies.flags(remark.hints())));
  }

  @Override
  public void notice(String text) {
    note(text);
  }

  @Override
  public synchronized void understood(String text) {
    layouts.add(text);
  }

  /** Returns how the files that were read are laid out. */
  public synchronized List<String> layouts() {
    return List.copyOf(layouts);
  }

  public synchronized void note(String text) {
    if (told.add(text)) {
      say("Note: " + text);
    }
  }

  @Override
  public synchronized void warn(Warning warning) {
    told.add(warning.message());
    if (warnings.add(warning)) {
      say("Warning [" + warning.code() + "]: " + warning.message());
    }
  }

  /** Tells the notes that are no warnings, and then the warnings. */
  public void tell(List<String> notes, List<Warning> doubts) {
    notes.stream()
        .filter(note -> doubts.stream().noneMatch(each -> each.message().equals(note)))
        .forEach(this::note);
    doubts.forEach(this::warn);
  }

  public synchronized List<String> notes() {
    return List.copyOf(told);
  }

  public synchronized List<Warning> warnings() {
    return List.copyOf(warnings);
  }

  private void say(String line) {
    endProgress();
    err.println(line);
    err.flush();
  }
}
