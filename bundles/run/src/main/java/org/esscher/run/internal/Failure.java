package org.esscher.run.internal;

import java.util.concurrent.CancellationException;
import org.esscher.api.EsscherException;
import org.esscher.api.NoSolutionException;

/**
 * Why a run ended without a result.
 *
 * @param kind whose fault it is
 * @param message the cause and the remedy, in a door's spelling
 */
public record Failure(Kind kind, String message) {
  /** Whose fault a failure is. */
  public enum Kind {
    BAD_INPUT,
    NO_SOLUTION,
    BUG
  }

  public static Failure of(Throwable thrown, Spelling spelling) {
    if (thrown instanceof EsscherException known) {
      return new Failure(
          known instanceof NoSolutionException ? Kind.NO_SOLUTION : Kind.BAD_INPUT,
          spelling.word(known));
    } else if (thrown instanceof CancellationException) {
      return new Failure(Kind.NO_SOLUTION, String.valueOf(thrown.getMessage()));
    } else if (thrown instanceof OutOfMemoryError) {
      return new Failure(
          Kind.BAD_INPUT,
          "Java ran out of memory. Give it more, such as ESSCHER_OPTS=-Xmx4g, or take fewer assets.");
    }
    return new Failure(
        Kind.BUG,
        "This is a bug in Esscher or in a plug-in. Please report it with the lines below.");
  }
}
