package org.esscher.spi;

import java.math.BigDecimal;
import java.util.Optional;
import org.esscher.api.Interval;
import org.esscher.api.InvalidInputException;
import org.osgi.annotation.versioning.ProviderType;

/** One option of a {@link Configurable} plug-in: a number in a range, or a text. */
public final class Option {
  private final String key;
  private final String standard;
  private final Optional<Interval> range;
  private final String description;

  private Option(String key, String standard, Optional<Interval> range, String description) {
    if (!key.matches("[a-zA-Z0-9][a-zA-Z0-9-]*")) {
      throw new InvalidInputException(
          "An option's key holds only letters, digits and hyphens, but is '" + key + "'.");
    }
    this.key = key;
    this.range = range;
    this.description = description;
    this.standard = checked(standard);
  }

  /** Declares a number, with its default and the least and greatest values. */
  public static Option number(
      String key, double standard, double lower, double upper, String description) {
    return new Option(
        key, String.valueOf(standard), Optional.of(new Interval(lower, upper)), description);
  }

  /** Declares a text, with its default. */
  public static Option text(String key, String standard, String description) {
    return new Option(key, standard, Optional.empty(), description);
  }

  /** Returns its name among the plug-in's options. */
  public String key() {
    return key;
  }

  /** Returns its default. */
  public String standard() {
    return standard;
  }

  /** Returns the values that it allows, if it is a number. */
  public Optional<Interval> range() {
    return range;
  }

  /** Returns one line for listings. */
  public String description() {
    return description;
  }

  /** Returns a value in its plainest spelling, or refuses one that this option cannot have. */
  public String checked(String value) {
    if (range.isEmpty()) {
      return value;
    }
    Interval allowed = range.get();
    String refusal =
        "The option %s is a number from %s to %s, but is '%s'."
            .formatted(key, allowed.lower(), allowed.upper(), value);
    try {
      double number = new BigDecimal(value.strip()).doubleValue();
      if (!Double.isFinite(number) || !allowed.contains(number)) {
        throw new InvalidInputException(refusal);
      }
      return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    } catch (NumberFormatException wrong) {
      throw new InvalidInputException(refusal, wrong);
    }
  }

  /** The value of each option: the user's, or else its default. The kernel implements it. */
  @ProviderType
  @FunctionalInterface
  public interface Values {
    /** Returns the value of the option with a key. */
    String text(String key);

    /** Returns the value of a number. */
    default double number(String key) {
      return Double.parseDouble(text(key));
    }
  }
}
