package org.esscher.cli.internal.command;

import java.util.Arrays;
import java.util.Locale;
import java.util.Set;
import org.esscher.cli.internal.host.Host;
import org.esscher.io.Json;
import picocli.CommandLine;

/** Prints the commands' flags as JSON, from which the Python package makes its signatures. */
public final class Flags {
  private static final Set<String> FOR_SHELLS = Set.of("--help", "--json", "--runtime");

  private Flags() {}

  public static void main(String[] arguments) {
    Json commands = new Json();
    RootCommand.parserFor(Host.plain())
        .getSubcommands()
        .forEach(
            (name, command) ->
                commands.put(
                    name,
                    command.getCommandSpec().options().stream()
                        .filter(flag -> !FOR_SHELLS.contains(flag.longestName()) && !flag.hidden())
                        .flatMap(
                            flag -> Arrays.stream(flag.names()).map(alias -> describe(flag, alias)))
                        .toList()));
    System.out.println(commands);
  }

  private static Json describe(CommandLine.Model.OptionSpec flag, String name) {
    String kind = kind(flag);
    return new Json()
        .put("name", name)
        .put("kind", kind)
        .put("label", kind.equals("switch") ? "" : flag.paramLabel())
        .put("repeats", flag.isMultiValue())
        .put("description", String.join(" ", flag.description()));
  }

  private static String kind(CommandLine.Model.OptionSpec flag) {
    if (flag.paramLabel().matches(".*(FILE|WEIGHTS).*")) {
      return "table";
    }
    return switch (flag.type().getSimpleName().toLowerCase(Locale.ROOT)) {
      case "boolean" -> "switch";
      case "int", "integer", "long" -> "integer";
      case "double" -> "number";
      default -> "text";
    };
  }
}
