package org.esscher.api;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * A reason to doubt a result. It travels with the value that it concerns. Mere information is a
 * note instead.
 *
 * @param code its kind, which programs may rely on: lower-case letters, digits and hyphens
 * @param message the cause and the remedy, for people
 */
public record Warning(String code, String message) {
  /** The code of a calibration that did not converge. */
  public static final String NOT_CONVERGED = "not-converged";

  /** Checks the code. */
  public Warning {
    if (!code.matches("[a-z0-9][a-z0-9-]*")) {
      throw new InvalidInputException(
          "A warning's code holds only lower-case letters, digits and hyphens, but is '%s'."
              .formatted(code));
    }
  }

  /** Returns this warning with the name of what it concerns before its message. */
  public Warning about(String subject) {
    return new Warning(code, subject + ": " + message);
  }

  /** Returns those of some notes that are not the messages of some warnings. */
  public static List<String> besides(List<String> notes, List<Warning> warnings) {
    Set<String> messages = warnings.stream().map(Warning::message).collect(Collectors.toSet());
    return notes.stream().filter(note -> !messages.contains(note)).toList();
  }
}
