package org.esscher.run.internal;

import java.util.List;
import java.util.function.BinaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.esscher.api.EsscherException;
import org.esscher.api.Hint;
import org.esscher.api.Remark;
import org.esscher.api.Remedy;

/**
 * How a door's users write a setting, and so how it words hints, remedies and help.
 *
 * @param setting spells a key with its value, which may be empty
 * @param command spells a command with its settings, which are spelt already
 */
public record Spelling(BinaryOperator<String> setting, BinaryOperator<String> command) {
  /** As in a run file. */
  public static final Spelling KEYS =
      new Spelling(
          (key, value) -> value.isEmpty() ? key : key + " = " + value,
          (name, settings) -> name + " with " + settings);

  private static final Pattern MENTION = Pattern.compile("\\{([a-z-]+) ?([^}]*)}");

  public String of(String key) {
    return setting.apply(key, "");
  }

  /** Spells the settings that one of our own texts has in braces, as {key} or {key value}. */
  public String fill(String template) {
    return MENTION
        .matcher(template)
        .replaceAll(
            found -> Matcher.quoteReplacement(setting.apply(found.group(1), found.group(2))));
  }

  public String word(Remark remark) {
    return remark.text() + advice(remark.hints());
  }

  public String word(EsscherException failure) {
    String remedies =
        failure.remedies().stream().map(this::step).collect(Collectors.joining(" and "));
    return failure.getMessage()
        + (remedies.isEmpty() ? "" : " Use " + remedies + ".")
        + advice(failure.hints());
  }

  private String advice(List<Hint> hints) {
    return hints.stream()
        .map(hint -> " Use " + hint.spell(setting) + ".")
        .collect(Collectors.joining());
  }

  private String step(Remedy remedy) {
    return switch (remedy) {
      case GIVE_RATE -> fill("{rate NUMBER|FILE}");
      case GIVE_QUOTES -> fill("{vols FILE}");
      case GIVE_HOLDINGS -> fill("{holdings FILE}");
      case GIVE_START -> fill("{window N} or {start DATE}");
      case FIT_SURFACE -> fill("{calibrator surface}");
      case GIVE_CAPITAL -> fill("{capital X}");
      case GIVE_BENCHMARK -> fill("{benchmark FILE|equal}");
      case GIVE_SECTORS -> fill("{sectors FILE}");
      case GIVE_PRICES -> fill("{prices FILE}");
      case GIVE_POSITIONS -> fill("{positions FILE}");
      case ALLOW_SHORT_HISTORIES -> fill("{min-history N}");
      case SHRINK -> fill("{shrinkage 0.05}, for example");
      case ADD_PLUGIN -> fill("{plugins DIR}");
      case LIST_OPTIONS -> "'esscher plugins' to list them";
      case ADD_HISTORICAL -> command.apply("transform", fill("{to historical}"));
      case ADD_RISK_NEUTRAL -> command.apply("transform", fill("{rate R}"));
      case USE_UNCONVERGED ->
          command.apply("calibrate", fill("{out}"))
              + " and pass that file, if you want the model anyway";
    };
  }
}
