package org.esscher.cli;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.OptionalDouble;
import picocli.CommandLine;

/** Reads option values, with messages that show the right spelling. */
final class Converters {
  private Converters() {}

  static LocalDate date(String text) {
    try {
      return LocalDate.parse(text);
    } catch (DateTimeParseException wrong) {
      throw new CommandLine.TypeConversionException(
          "'" + text + "' is not a date. Write it as 2026-01-21.");
    }
  }

  static double number(String text) {
    return decimal(text)
        .orElseThrow(
            () ->
                new CommandLine.TypeConversionException(
                    "'" + text + "' is not a number. Write it as a decimal, such as 0.05."));
  }

  static OptionalDouble decimal(String text) {
    try {
      return OptionalDouble.of(new BigDecimal(text.strip()).doubleValue());
    } catch (NumberFormatException wrong) {
      return OptionalDouble.empty();
    }
  }
}
