package org.esscher.internal;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.esscher.api.Fit;
import org.esscher.api.Model;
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

  public Notebook add(Notebook other) {
    return add(other.notes(), other.warnings());
  }

  public synchronized List<String> notes() {
    return List.copyOf(notes);
  }

  public synchronized List<Warning> warnings() {
    return List.copyOf(warnings);
  }

  /** Returns the notes on a model's fit that are not the messages of its warnings. */
  public static List<String> notesOf(Model model) {
    return Warning.besides(model.fit().map(Fit::notes).orElse(List.of()), model.warnings());
  }

  /** Hands the warnings to one listener, and the other notes to another. */
  public void tell(Consumer<String> information, Consumer<Warning> doubts) {
    List<Warning> all = warnings();
    Warning.besides(notes(), all).forEach(information);
    all.forEach(doubts);
  }
}
