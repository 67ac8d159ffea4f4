package org.esscher.run.internal.spec;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Remark;
import org.esscher.internal.setting.Setting;
import org.esscher.internal.setting.Type.Arity;
import org.esscher.internal.setting.Values;
import org.esscher.io.internal.NearMiss;
import org.esscher.run.RunSpec;
import org.esscher.run.internal.Answer;
import org.esscher.run.internal.Command;
import org.esscher.run.internal.CommonSettings;
import org.esscher.run.internal.Door;
import org.esscher.run.internal.Host;
import org.esscher.run.internal.Run;
import org.esscher.run.internal.Spelling;

/**
 * The description of a run, which every door fills.
 *
 * @param command what is to be done
 * @param values the settings that were given
 * @param remarks what was noticed as they were read
 * @param spared the files that a run file names for other commands, which no output may replace
 */
public record Spec(Command command, Values values, List<Remark> remarks, List<Path> spared)
    implements RunSpec {
  private static final Path HERE = Path.of("");

  public static Spec of(Command command) {
    return new Spec(command, Values.NONE, List.of(), List.of());
  }

  /**
   * Takes what a door was given, by key. A run file among it comes first, so that the rest wins.
   */
  public static Spec of(Command command, Map<String, Object> given, Spelling spelling) {
    return of(command, given, spelling, HERE);
  }

  /** Does the same for a door whose paths are relative to another folder than Java's. */
  public static Spec of(
      Command command, Map<String, Object> given, Spelling spelling, Path folder) {
    Spec spec = of(command);
    Comparator<Map.Entry<String, Object>> fileFirst =
        Comparator.comparing(each -> !each.getKey().equals(CommonSettings.CONFIG.key()));
    for (Map.Entry<String, Object> each : given.entrySet().stream().sorted(fileFirst).toList()) {
      spec = spec.with(each.getKey(), each.getValue(), spelling, folder);
    }
    return spec;
  }

  public Answer run(Host host, Door door) {
    return Run.of(command, values, remarks, spared, host, door);
  }

  @Override
  public Spec with(String key, Object value) {
    return with(key, Objects.requireNonNull(value, "The value of " + key), Spelling.KEYS, HERE);
  }

  private Spec with(String key, Object value, Spelling spelling, Path folder) {
    Setting<?> setting =
        command
            .find(key)
            .orElseThrow(() -> new InvalidInputException(unknown(key, command.keys())));
    if (setting.equals(CommonSettings.CONFIG) && values.has(setting)) {
      throw new InvalidInputException("A run has one run file. Put all of its settings into that.");
    }
    Spec more = Values.at(spelling.of(key), () -> with(setting, value, folder, ""));
    return setting.equals(CommonSettings.CONFIG)
        ? RunFile.addTo(more, more.values.get(CommonSettings.CONFIG).orElseThrow())
        : more;
  }

  Spec with(Setting<?> setting, Object value, Path folder, String place) {
    Arity arity = setting.type().arity();
    boolean off =
        (arity == Arity.ONE_OR_TRUE || arity == Arity.SEVERAL_OR_TRUE)
            && (value.equals(false) || value.equals(List.of()));
    Values changed = off ? values.without(setting) : values.with(setting, value, folder, place);
    return new Spec(command, changed, remarks, spared);
  }

  @Override
  public Spec withFile(Path toml) {
    return with(CommonSettings.CONFIG.key(), toml);
  }

  String unknown(String key, List<String> keys) {
    return "%s has no setting '%s'. The nearest is '%s'."
        .formatted(command.name(), key, NearMiss.nearest(keys, key));
  }

  @Override
  public String toString() {
    return command.name() + " " + values.plain();
  }
}
