package org.esscher.api;

import org.jspecify.annotations.Nullable;

/** A failure that the user can act on. Its message gives the cause and the remedy. */
public abstract sealed class EsscherException extends RuntimeException
    permits InvalidInputException, NoSolutionException {
  EsscherException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
