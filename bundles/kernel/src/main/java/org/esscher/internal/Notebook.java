package org.esscher.internal;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.esscher.api.Warning;
import org.esscher.spi.Remarks;

/** Collects notes and warnings, each once. A warning's message is among the notes too. */
public final class Notebook implements Remarks {
  private final Set<String> notes = new LinkedHashSet<>();
  private final Set<Warning> warnings = new LinkedHashSet<>();

  @Override
  public synchronized void note(String text) {
    notes.add(text);
  }

  @Override
  public synchronized void warn(String code, String message) {
    warnings.add(new Warning(code, message));
    notes.add(message);
  }

  /** Takes over what another value carries. */
  public Notebook add(List<String> moreNotes, List<Warning> moreWarnings) {
    moreNotes.forEach(this::note);
    moreWarnings.forEach(each -> warn(each.code(), each.message()));
    return this;
  }

  public synchronized List<String> notes() {
    return List.copyOf(notes);
  }

  public synchronized List<Warning> warnings() {
    return List.copyOf(warnings);
  }
}
