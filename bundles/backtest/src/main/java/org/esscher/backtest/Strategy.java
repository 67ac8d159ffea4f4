package org.esscher.backtest;

import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.esscher.Mandate;
import org.esscher.api.InvalidInputException;

/**
 * A way to pick weights, written {@code RULE[:MODEL[:CALIBRATION]]}, such as {@code
 * ma:mnts:double}.
 *
 * <p>The rules are {@code ew} (equal weights), {@code mv} (least variance), {@code ma} (least
 * risk), {@code mr} (best ratio of return to risk) and {@code rp} (risk parity). The calibration is
 * {@code historical}, which is the default, or a calibrator's id. A strategy with a model also
 * makes that model's risk forecasts.
 *
 * @param name the text
 */
public record Strategy(String name) {
  static final String HISTORICAL = "historical";

  private static final Map<String, Mandate.Rule> RULES =
      new TreeMap<>(
          Map.of(
              "ew",
              Mandate.Rule.EQUAL_WEIGHT,
              "mv",
              Mandate.Rule.MIN_VARIANCE,
              "ma",
              Mandate.Rule.MIN_RISK,
              "mr",
              Mandate.Rule.MAX_RATIO,
              "rp",
              Mandate.Rule.RISK_PARITY));

  /** Checks the form and the rule. */
  public Strategy {
    name = name.strip().toLowerCase(Locale.ROOT);
    if (!name.matches("[a-z]+(:[a-z0-9-]+){0,2}") || !RULES.containsKey(name.split(":", 2)[0])) {
      throw new InvalidInputException(
          "'"
              + name
              + "' is not a strategy. Write RULE[:MODEL[:CALIBRATION]], such as ma:mnts:double. The rules are "
              + String.join(", ", RULES.keySet())
              + ".");
    }
  }

  /** Returns what it aims for. */
  public Mandate.Rule rule() {
    return Objects.requireNonNull(RULES.get(part(0).orElseThrow()));
  }

  /** Returns the model that it names. */
  public Optional<String> model() {
    return part(1);
  }

  /** Returns the calibration that it names. */
  public Optional<String> calibration() {
    return part(2);
  }

  /** Tells whether it forecasts risk. Plain {@code ew} and {@code mv} do not. */
  boolean forecasts() {
    return model().isPresent()
        || (rule() != Mandate.Rule.EQUAL_WEIGHT && rule() != Mandate.Rule.MIN_VARIANCE);
  }

  private Optional<String> part(int index) {
    return Arrays.stream(name.split(":", -1)).skip(index).findFirst();
  }

  @Override
  public String toString() {
    return name;
  }
}
