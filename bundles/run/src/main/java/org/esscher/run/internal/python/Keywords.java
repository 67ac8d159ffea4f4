package org.esscher.run.internal.python;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.esscher.internal.setting.Setting;
import org.esscher.io.Json;
import org.esscher.run.internal.Command;
import org.esscher.run.internal.Spelling;
import org.esscher.run.internal.spec.Commands;

/** The settings as Python's keyword arguments. */
public final class Keywords {
  static final Spelling SPELLING =
      new Spelling(Keywords::argument, (command, arguments) -> command + "(" + arguments + ")");

  /** A number, or a placeholder such as FILE, neither of which takes quotes. */
  private static final Pattern BARE = Pattern.compile("-?[\\d.]+|[A-Z]+([|:].*)?");

  /** These have a function's own argument, or no meaning in Python. */
  private static final Set<String> LEFT_OUT = Set.of("model-file", "saved", "json", "runtime");

  private Keywords() {}

  /** Prints the settings as JSON, from which the package makes its signatures. */
  public static void main(String[] arguments) {
    Json commands = new Json();
    for (String name : Commands.NAMES) {
      commands.put(
          name,
          Commands.named(name).settings().stream()
              .filter(setting -> !LEFT_OUT.contains(setting.key()))
              .flatMap(
                  setting -> Command.keysOf(setting).stream().map(key -> describe(setting, key)))
              .toList());
    }
    System.out.println(
        new Json().put("commands", commands).put("assetHeadings", FrameFormat.ASSET_HEADINGS));
  }

  private static Json describe(Setting<?> setting, String key) {
    return new Json()
        .put("key", key)
        .put("keyword", keyword(key))
        .put("kind", setting.type().kind().name().toLowerCase(Locale.ROOT))
        .put("table", setting.type().kind().isTable())
        .put("arity", setting.type().arity().name().toLowerCase(Locale.ROOT))
        .put("label", setting.label())
        .put("help", SPELLING.fill(setting.help()));
  }

  private static String keyword(String key) {
    return switch (key) {
      case "from" -> "from_";
      case "model-file" -> "model";
      default -> key.replace('-', '_');
    };
  }

  private static String argument(String key, String value) {
    return value.isEmpty() ? keyword(key) : keyword(key) + "=" + literal(value);
  }

  private static String literal(String value) {
    int sign = value.indexOf('=');
    if (sign > 0) {
      return "{"
          + literal(value.substring(0, sign))
          + ": "
          + literal(value.substring(sign + 1))
          + "}";
    }
    return BARE.matcher(value).matches() ? value : "'" + value + "'";
  }
}
