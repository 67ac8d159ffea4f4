package org.esscher.cli.internal.option;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.OptionalDouble;
import org.esscher.Weights;
import org.esscher.api.Interval;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Vector;
import org.esscher.io.market.MarketFiles;
import picocli.CommandLine;

/** Reads option values, with messages that show the right spelling. */
public final class Converters {
  private Converters() {}

  public static LocalDate date(String text) {
    try {
      return LocalDate.parse(text);
    } catch (DateTimeParseException wrong) {
      throw new CommandLine.TypeConversionException(
          "'" + text + "' is not a date. Write it as 2026-01-21.");
    }
  }

  public static double number(String text) {
    return decimal(text)
        .orElseThrow(
            () ->
                new CommandLine.TypeConversionException(
                    "'" + text + "' is not a number. Write it as a decimal, such as 0.05."));
  }

  /** Reads {@code LOW:HIGH}, of which either end may be left out. */
  public static Interval range(String option, String text) {
    String[] ends = text.split(":", -1);
    Vector values =
        Vector.of(
            ends.length,
            k ->
                ends[k].isBlank()
                    ? (k == 0 ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY)
                    : decimal(ends[k]).orElse(Double.NaN));
    if (ends.length != 2 || !(values.get(0) <= values.get(1)) || text.equals(":")) {
      throw new InvalidInputException(
          option + " has no range in '" + text + "'. Write it as LOW:HIGH, such as 0.1:0.9.");
    }
    return new Interval(values.get(0), values.get(1));
  }

  public static OptionalDouble decimal(String text) {
    try {
      return OptionalDouble.of(
          new BigDecimal(text.strip().replaceFirst("%$", "e-2")).doubleValue());
    } catch (NumberFormatException wrong) {
      return OptionalDouble.empty();
    }
  }

  /** Reads a file of weights, or the word {@code equal}. */
  public static Weights weights(String text, MarketFiles files, List<String> assets) {
    return text.equals("equal") ? Weights.EQUAL : Weights.of(files.weights(Path.of(text), assets));
  }
}
