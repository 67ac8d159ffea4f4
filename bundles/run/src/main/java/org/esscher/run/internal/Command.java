package org.esscher.run.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.esscher.internal.setting.Setting;

/**
 * A command, with all the settings that it takes.
 *
 * @param settings its settings, in the order of its help
 * @param job does its work
 */
public record Command(String name, List<Setting<?>> settings, Consumer<Run> job) {
  /** Second names of settings. */
  public static final Map<String, String> ALIASES = Map.of("scenarios", "paths");

  /** Adds the common settings, unless the command gives their keys a meaning of its own. */
  public Command {
    Map<String, Setting<?>> byKey = new LinkedHashMap<>();
    Setting.all(settings, CommonSettings.ALL).forEach(each -> byKey.putIfAbsent(each.key(), each));
    settings = List.copyOf(byKey.values());
  }

  public Optional<Setting<?>> find(String key) {
    String own = ALIASES.getOrDefault(key, key);
    return settings.stream().filter(setting -> setting.key().equals(own)).findFirst();
  }

  public List<String> keys() {
    return settings.stream().flatMap(setting -> keysOf(setting).stream()).toList();
  }

  /** Returns the keys of a setting: its own, and any second one. */
  public static List<String> keysOf(Setting<?> setting) {
    return Stream.concat(
            Stream.of(setting.key()),
            ALIASES.keySet().stream().filter(alias -> setting.key().equals(ALIASES.get(alias))))
        .toList();
  }
}
