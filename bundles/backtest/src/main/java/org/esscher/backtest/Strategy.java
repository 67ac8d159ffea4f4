package org.esscher.backtest;

import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.esscher.Mandate;
import org.esscher.api.InvalidInputException;

/**
 * A way to pick weights, written {@code RULE[:MODEL[:CALIBRATION]][+FILTER]}, such as {@code
 * ma:mnts:double}.
 *
 * <p>The rules are {@code ew} (equal weights), {@code mv} (least variance), {@code ma} (least
 * risk), {@code mr} (best ratio of return to risk) and {@code rp} (risk parity), or the id of any
 * rule plug-in. The calibration is {@code historical}, which is the default, or a calibrator's id.
 * A strategy with a model also makes that model's risk forecasts. If the calibrator fits a surface,
 * the weights and the forecasts are those of the law that options price.
 *
 * @param name the text
 */
public record Strategy(String name) {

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

  /** Checks the form. */
  public Strategy {
    name = name.strip().toLowerCase(Locale.ROOT);
    if (!name.matches("[a-z0-9-]+(:[a-z0-9-]+){0,2}(\\+[a-z0-9-]+)?")) {
      throw new InvalidInputException(
          "'%s' is not a strategy. Write RULE[:MODEL[:CALIBRATION]][+FILTER], such as ma:mnts:double or ma:mgh+dynamic. The rules are %s, or a plug-in's id."
              .formatted(name, String.join(", ", RULES.keySet())));
    }
  }

  /** Returns the id of its rule. */
  public String ruleId() {
    String written = part(0).orElseThrow();
    return Optional.ofNullable(RULES.get(written)).map(Mandate.Rule::label).orElse(written);
  }

  /**
   * Returns its rule as a constant.
   *
   * @throws InvalidInputException if it has none
   * @deprecated Use {@link #ruleId}, which serves every rule.
   */
  @Deprecated
  public Mandate.Rule rule() {
    return Mandate.Rule.named(ruleId());
  }

  /** Returns the model that it names. */
  public Optional<String> model() {
    return part(1);
  }

  /** Returns the calibration that it names. */
  public Optional<String> calibration() {
    return part(2);
  }

  /** Returns the id of the filter that it names. */
  public Optional<String> filter() {
    return Arrays.stream(name.split("\\+", 2)).skip(1).findFirst();
  }

  private Optional<String> part(int index) {
    return Arrays.stream(name.split("\\+", 2)[0].split(":", -1)).skip(index).findFirst();
  }

  @Override
  public String toString() {
    return name;
  }
}
