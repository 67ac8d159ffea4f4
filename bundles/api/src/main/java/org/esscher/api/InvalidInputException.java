package org.esscher.api;

/** The data or the settings are wrong. */
public final class InvalidInputException extends EsscherException {
  /** Takes a message that gives the cause and the remedy. */
  public InvalidInputException(String message) {
    super(message, null);
  }

  /** Keeps the failure that revealed the bad input. */
  public InvalidInputException(String message, Throwable cause) {
    super(message, cause);
  }
}
