package org.esscher.cli.internal.command;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.esscher.internal.setting.Setting;
import org.esscher.internal.setting.Type.Arity;
import org.esscher.internal.setting.Type.Kind;
import org.esscher.run.internal.Command;
import org.esscher.run.internal.Spelling;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** Makes a command's flags from its settings, and reads the settings back from them. */
final class Flags {
  /** These settings stand on a command line without a flag. */
  private static final Set<String> OPERANDS = Set.of("model-file", "saved");

  static final Spelling SPELLING =
      new Spelling(
          (key, value) ->
              OPERANDS.contains(key) && !value.isEmpty()
                  ? value
                  : ("--" + key + " " + value).strip(),
          (command, flags) -> "'" + command + " " + flags + "'");

  private Flags() {}

  static void addTo(CommandSpec spec, Command command) {
    for (Setting<?> setting : command.settings()) {
      String help = SPELLING.fill(setting.help()).replace("%", "%%");
      if (OPERANDS.contains(setting.key())) {
        spec.addPositional(
            PositionalParamSpec.builder()
                .index("0")
                .arity("0..1")
                .type(Path.class)
                .paramLabel(setting.label())
                .description(help)
                .build());
      } else {
        spec.addOption(option(setting).description(help).build());
      }
    }
    spec.addOption(
        OptionSpec.builder("-h", "--help").usageHelp(true).description("Show this help.").build());
  }

  private static OptionSpec.Builder option(Setting<?> setting) {
    OptionSpec.Builder option =
        OptionSpec.builder(
            Command.keysOf(setting).stream().map(SPELLING::of).toArray(String[]::new));
    Kind kind = setting.type().kind();
    if (kind == Kind.SWITCH) {
      return option.type(boolean.class);
    }
    // A shell completes the names of files for a path. The setting's own type reads the text.
    Class<?> one =
        kind.isTable() || kind == Kind.PATH || kind == Kind.DOCUMENT ? Path.class : String.class;
    option.paramLabel(setting.label()).type(List.class).auxiliaryTypes(one);
    return switch (setting.type().arity()) {
      case ONE, ONE_OR_TRUE -> option.type(one);
      case REPEATED -> option;
      case COMMAS -> option.splitRegex(",");
      case SEVERAL -> option.arity("1..*");
      case SEVERAL_OR_TRUE -> option.arity("0..*");
    };
  }

  /** Returns what a parsed command line gives each setting, by key. */
  static Map<String, Object> given(CommandSpec spec, Command command) {
    CommandLine.ParseResult parsed = spec.commandLine().getParseResult();
    Map<String, Object> given = new LinkedHashMap<>();
    for (Setting<?> setting : command.settings()) {
      ArgSpec found =
          OPERANDS.contains(setting.key())
              ? parsed.matchedPositional(0)
              : parsed.matchedOption(SPELLING.of(setting.key()));
      if (found != null) {
        given.put(
            setting.key(),
            setting.type().kind() == Kind.SWITCH
                ? found.getValue()
                : value(setting.type().arity(), found.originalStringValues()));
      }
    }
    return given;
  }

  private static Object value(Arity arity, List<String> texts) {
    List<String> files = texts.stream().filter(text -> !text.isEmpty()).toList();
    return switch (arity) {
      case ONE, ONE_OR_TRUE, COMMAS -> String.join(",", texts);
      case REPEATED, SEVERAL -> texts;
      case SEVERAL_OR_TRUE -> files.isEmpty() ? true : files;
    };
  }
}
