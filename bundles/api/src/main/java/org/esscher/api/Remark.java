package org.esscher.api;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Something that was noticed on the way to a result. Programs may rely on its severity, code and
 * subject; its text is for people, and may be reworded. It is immutable.
 */
public final class Remark {
  /** The code of a note that came as mere text, as from a plug-in or a model file. */
  public static final String PLAIN = "note";

  private final Severity severity;
  private final Warning coded;
  private final String subject;
  private final List<Hint> hints;

  /** How much a remark matters. */
  public enum Severity {
    /** Mere information. */
    NOTE,
    /** A reason to doubt a figure that was asked for. */
    WARNING
  }

  private Remark(Severity severity, Warning coded, String subject, List<Hint> hints) {
    this.severity = severity;
    this.coded = coded;
    this.subject = subject;
    this.hints = hints;
  }

  /** Makes a note, from a code of lower-case letters, digits and hyphens, and whole sentences. */
  public static Remark note(String code, String text) {
    return new Remark(Severity.NOTE, new Warning(code, text), "", List.of());
  }

  /** Makes a warning, from such a code and sentences that give the cause and the remedy. */
  public static Remark warning(String code, String text) {
    return new Remark(Severity.WARNING, new Warning(code, text), "", List.of());
  }

  /** Returns this remark as one on an asset, a file or another subject that its text names. */
  public Remark on(String named) {
    return new Remark(severity, coded, named, hints);
  }

  /** Returns this remark as one on a subject, such as a strategy, that leads its text. */
  public Remark about(String name) {
    return new Remark(
        severity, coded.about(name), subject.isEmpty() ? name : name + ": " + subject, hints);
  }

  /** Returns this remark in other words. */
  public Remark withText(String text) {
    return new Remark(severity, new Warning(code(), text), subject, hints);
  }

  /** Returns this remark with the settings that its text advises. */
  public Remark hinting(Hint... advised) {
    return new Remark(severity, coded, subject, List.of(advised));
  }

  /** Returns how much it matters. */
  public Severity severity() {
    return severity;
  }

  /** Tells whether it is a warning. */
  public boolean isWarning() {
    return severity == Severity.WARNING;
  }

  /** Returns its kind. */
  public String code() {
    return coded.code();
  }

  /** Returns what it concerns; empty if that is the whole result. */
  public String subject() {
    return subject;
  }

  /** Returns its sentences, which name no flag. */
  public String text() {
    return coded.message();
  }

  /** Returns the settings that it advises. */
  public List<Hint> hints() {
    return hints;
  }

  /**
   * Returns the texts of some remarks. The list remembers the remarks, so that a record whose notes
   * it becomes can give them back.
   */
  public static List<String> notes(List<Remark> remarks) {
    return new Texts(List.copyOf(remarks));
  }

  /** Returns the warnings among some remarks. */
  public static List<Warning> warnings(List<Remark> remarks) {
    return remarks.stream().filter(Remark::isWarning).map(each -> each.coded).distinct().toList();
  }

  /** Returns an immutable copy of some notes, which remembers their remarks if they do. */
  public static List<String> copyOf(List<String> notes) {
    return notes instanceof Texts ? notes : List.copyOf(notes);
  }

  /** Returns the remarks behind a value's notes and warnings. A warning may be among the notes. */
  public static List<Remark> of(List<String> notes, List<Warning> warnings) {
    List<Remark> all = new ArrayList<>();
    if (notes instanceof Texts texts) {
      all.addAll(texts.remarks);
    } else {
      notes.forEach(text -> all.add(note(PLAIN, text)));
    }
    for (Warning each : warnings) {
      Remark doubt = warning(each.code(), each.message());
      all.replaceAll(known -> known.equals(note(PLAIN, each.message())) ? doubt : known);
      if (all.stream().noneMatch(known -> known.isWarning() && known.coded.equals(each))) {
        all.add(doubt);
      }
    }
    return List.copyOf(all);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Remark that && parts().equals(that.parts());
  }

  @Override
  public int hashCode() {
    return parts().hashCode();
  }

  @Override
  public String toString() {
    return severity + " [" + code() + "] " + text();
  }

  private List<Object> parts() {
    return List.of(severity, coded, subject, hints);
  }

  private static final class Texts extends AbstractList<String> {
    private final List<Remark> remarks;

    Texts(List<Remark> remarks) {
      this.remarks = remarks;
    }

    @Override
    public String get(int index) {
      return remarks.get(index).text();
    }

    @Override
    public int size() {
      return remarks.size();
    }
  }
}
