package org.esscher.cli.internal.host;

import java.io.PrintWriter;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.esscher.api.Warning;

/** Tells the user each note and warning once, and keeps them for the result. */
public final class Transcript {
  private final PrintWriter err;
  private final Set<String> told = new LinkedHashSet<>();
  private final Set<Warning> warnings = new LinkedHashSet<>();

  public Transcript(PrintWriter err) {
    this.err = err;
  }

  public synchronized void note(String text) {
    if (told.add(text)) {
      say("Note: " + text);
    }
  }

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
    err.println(line);
    err.flush();
  }
}
