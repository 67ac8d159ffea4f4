package org.esscher.api;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Argument checks that reject NaN and throw {@link InvalidInputException}. */
public final class Require {
  private Require() {}

  /** Returns a value that is finite. */
  public static double finite(String name, double value) {
    if (!Double.isFinite(value)) {
      throw new InvalidInputException(name + " must be a finite number, but is " + value + ".");
    }
    return value;
  }

  /** Returns a value that is finite and above zero. */
  public static double positive(String name, double value) {
    if (!(finite(name, value) > 0)) {
      throw new InvalidInputException(name + " must be above 0, but is " + value + ".");
    }
    return value;
  }

  /** Returns a value that is finite and not below zero. */
  public static double nonNegative(String name, double value) {
    if (!(finite(name, value) >= 0)) {
      throw new InvalidInputException(name + " must be 0 or more, but is " + value + ".");
    }
    return value;
  }

  /** Returns a tail probability, which lies in (0, 0.5]. */
  public static double tail(double value) {
    if (value > 0 && value <= 0.5) {
      return value;
    }
    double meant = value > 50 ? 1 - value / 100 : value >= 1 ? value / 100 : 1 - value;
    String example =
        meant > 0 && meant <= 0.5
            ? new BigDecimal(meant, new MathContext(6)).stripTrailingZeros().toPlainString()
            : "0.05";
    throw new InvalidInputException(
        "The tail is the probability of the worst outcomes, above 0 and at most 0.5, but is %s. Did you mean %s?"
            .formatted(value, example));
  }

  /** Returns a proportional cost of trading, which lies in [0, 0.2). */
  public static double cost(double value) {
    if (nonNegative("The cost", value) >= 0.2) {
      throw new InvalidInputException(
          "The cost is a share of the amount traded, below 0.2, but is %s. Write 10 basis points as 0.001."
              .formatted(value));
    }
    return value;
  }

  /** Returns a yearly rate of return, which lies in (-1, 1). */
  public static double yearly(String name, double value) {
    if (!(Math.abs(value) < 1)) {
      throw new InvalidInputException(
          name + " must be a decimal below 1, but is " + value + ". Write 4% a year as 0.04.");
    }
    return value;
  }

  /** Checks that a vector holds one finite number for each asset. */
  public static Vector perAsset(String name, Vector values, int assets) {
    if (values.size() != assets) {
      throw new InvalidInputException(
          "%s has %s entries for %s assets. Give one for each."
              .formatted(name, values.size(), assets));
    }
    for (int i = 0; i < assets; i++) {
      finite(name, values.get(i));
    }
    return values;
  }

  /** Returns an immutable copy of at least one distinct asset name. */
  public static List<String> assets(List<String> names) {
    if (names.isEmpty()) {
      throw new InvalidInputException("There are no assets. Give at least one.");
    }
    Set<String> seen = new HashSet<>();
    for (String name : names) {
      if (name.isBlank()) {
        throw new InvalidInputException("An asset has no name. Give each one.");
      }
      if (!seen.add(name)) {
        throw new InvalidInputException("The asset " + name + " appears twice. Name it once.");
      }
    }
    return List.copyOf(names);
  }
}
