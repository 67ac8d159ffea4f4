package org.esscher.backtest;

import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Require;

/**
 * How often a portfolio is rebalanced.
 *
 * @param count the number of units between two dates
 * @param unit the unit
 */
public record Frequency(int count, Unit unit) {
  /** Each week, on the weekday of the start. */
  public static final Frequency WEEKLY = new Frequency(1, Unit.WEEK);

  private static final Map<String, String> WORDS =
      Map.of(
          "daily",
          "1d",
          "weekly",
          "1w",
          "monthly",
          "1m",
          "quarterly",
          "3m",
          "yearly",
          "12m",
          "never",
          "9999m");

  /** A unit of time. */
  public enum Unit {
    /** A trading day. */
    DAY,
    /** Seven calendar days. */
    WEEK,
    /** A calendar month. */
    MONTH
  }

  /** Checks the count. */
  public Frequency {
    Require.positive("The time between rebalances", count);
  }

  /**
   * Reads {@code daily}, {@code weekly}, {@code monthly}, {@code quarterly}, {@code yearly}, {@code
   * never}, or a count such as {@code 10d}, {@code 4w} or {@code 6m}.
   */
  public static Frequency parse(String text) {
    String word = text.strip().toLowerCase(Locale.ROOT);
    Matcher parts = Pattern.compile("(\\d{1,4})([dwm])").matcher(WORDS.getOrDefault(word, word));
    if (!parts.matches()) {
      throw new InvalidInputException(
          "'%s' is not a frequency. Write daily, weekly, monthly, quarterly, yearly or never, or a count of trading days, weeks or months: 10d, 4w, 6m."
              .formatted(text));
    }
    return new Frequency(
        Integer.parseInt(parts.group(1)), Unit.values()["dwm".indexOf(parts.group(2))]);
  }

  /** Returns the form that {@link #parse} reads. */
  @Override
  public String toString() {
    String brief = count + unit.name().substring(0, 1).toLowerCase(Locale.ROOT);
    return WORDS.entrySet().stream()
        .filter(word -> word.getValue().equals(brief))
        .map(Map.Entry::getKey)
        .findFirst()
        .orElse(brief);
  }
}
