package org.esscher.api;

/** The input is valid, but the answer does not exist or could not be found accurately. */
public final class NoSolutionException extends EsscherException {
  /** Takes a message that says why there is no answer. */
  public NoSolutionException(String message) {
    super(message, null);
  }

  /** Keeps the failure that left no answer. */
  public NoSolutionException(String message, Throwable cause) {
    super(message, cause);
  }
}
