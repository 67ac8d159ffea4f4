package org.esscher.api;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A failure that the user can act on. Its message gives the cause and the remedy. */
public abstract sealed class EsscherException extends RuntimeException
    permits InvalidInputException, NoSolutionException {
  private List<Remedy> remedies = List.of();
  private transient @Nullable List<Hint> hints;

  EsscherException(String message, @Nullable Throwable cause) {
    super(message, cause);
    hints = cause instanceof EsscherException earlier ? earlier.hints : null;
  }

  /** Names the steps that mend this failure, and returns it to be thrown. */
  public EsscherException mendedBy(Remedy... steps) {
    remedies = List.of(steps);
    return this;
  }

  /** Returns the steps that the message asks for, as far as they have names. */
  public List<Remedy> remedies() {
    return remedies;
  }

  /** Names the settings that the message advises, and returns this failure to be thrown. */
  public EsscherException hinting(Hint... advised) {
    hints = List.of(advised);
    return this;
  }

  /** Returns the settings that the message advises; by default, those of its cause. */
  public List<Hint> hints() {
    return hints == null ? List.of() : hints;
  }
}
