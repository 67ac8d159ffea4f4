package org.esscher.internal.catalogue;

import static org.esscher.numerics.internal.Figures.some;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.esscher.Catalogue;
import org.esscher.PluginKind;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Model;
import org.esscher.api.Remark;
import org.esscher.api.Remedy;
import org.esscher.spi.Configurable;
import org.esscher.spi.Option;
import org.esscher.spi.Plugin;

/**
 * The values that a user gave to plug-ins' options.
 *
 * @param given the values, by {@code ID.KEY}
 */
public record PluginOptions(Map<String, String> given) {
  public static final PluginOptions NONE = new PluginOptions(Map.of());

  /** The code of a note on an option that has no effect. */
  public static final String IDLE = "idle-option";

  public PluginOptions {
    given = Collections.unmodifiableMap(new TreeMap<>(given));
  }

  /** Adds a value, or refuses a name or a value that no installed plug-in takes. */
  public PluginOptions with(Catalogue catalogue, String name, String value) {
    List<String> known = new ArrayList<>();
    Map<String, String> more = new TreeMap<>(given);
    boolean taken = false;
    for (Catalogue.Entry entry : catalogue.entries()) {
      Plugin plugin = entry.plugin();
      for (Option option : declared(plugin)) {
        known.add(name(plugin, option.key()));
        if (Admission.names(plugin).stream()
            .anyMatch(id -> name.equalsIgnoreCase(id + "." + option.key()))) {
          more.put(name(plugin, option.key()), option.checked(value));
          taken = true;
        }
      }
    }
    if (!taken) {
      String id = name.split("\\.", 2)[0] + ".";
      List<String> own = known.stream().filter(each -> each.startsWith(id)).toList();
      throw new InvalidInputException(
              "No installed plug-in has the option '"
                  + name
                  + "'. "
                  + (known.isEmpty()
                      ? "None has any."
                      : "Known: " + some(own.isEmpty() ? known : own) + "."))
          .mendedBy(Remedy.LIST_OPTIONS);
    }
    return new PluginOptions(more);
  }

  /** Adds the values that a model recorded for a plug-in, and refuses to contradict them. */
  public PluginOptions recordedIn(Model model, String id) {
    Map<String, String> all = new TreeMap<>(given);
    for (Map.Entry<String, String> recorded : model.provenance().options().entrySet()) {
      String name = recorded.getKey();
      String value = recorded.getValue();
      if (name.startsWith(id + ".") && !all.computeIfAbsent(name, absent -> value).equals(value)) {
        throw new InvalidInputException(
            "The model was made with the option %s at %s, so it cannot be %s now. Leave it out, or calibrate again."
                .formatted(name, value, given.get(name)));
      }
    }
    return new PluginOptions(all);
  }

  /** Returns a plug-in with its options set. */
  public <T extends Plugin> T applyTo(Class<T> type, T plugin) {
    Map<String, String> values = valuesOf(plugin);
    if (!(plugin instanceof Configurable adjustable)
        || Collections.disjoint(values.keySet(), given.keySet())) {
      return plugin;
    }
    return type.cast(
        adjustable.with(
            key ->
                Objects.requireNonNull(
                    values.get(name(plugin, key)),
                    () -> plugin.id() + " asks for an option that it does not declare: " + key)));
  }

  /** Returns the value of each option of an installed plug-in, given or not. */
  public Map<String, String> valuesOf(Plugin installed) {
    Map<String, String> values = new TreeMap<>();
    for (Option option : declared(installed)) {
      String name = name(installed, option.key());
      values.put(name, option.checked(given.getOrDefault(name, option.standard())));
    }
    return values;
  }

  private static List<Option> declared(Plugin plugin) {
    return plugin instanceof Configurable adjustable ? adjustable.options() : List.of();
  }

  private static String name(Plugin plugin, String key) {
    return plugin.id() + "." + key;
  }

  /** Returns a note on each option that was given, but whose name is that of an unused one. */
  public List<Remark> idle(Predicate<String> unused) {
    String text = "The option %s has no effect, because its plug-in was not used.";
    return given.keySet().stream()
        .filter(unused)
        .map(name -> Remark.note(IDLE, text.formatted(name)).on(name))
        .toList();
  }

  /** Does the same for the options of some kinds of plug-in. */
  public List<Remark> idle(Catalogue catalogue, List<PluginKind> kinds) {
    return idle(namesOf(catalogue, kinds)::contains);
  }

  /** Returns the names of all options of some kinds of plug-in. */
  public List<String> namesOf(Catalogue catalogue, List<PluginKind> kinds) {
    return catalogue.entries().stream()
        .filter(entry -> kinds.contains(entry.kind()))
        .flatMap(entry -> valuesOf(entry.plugin()).keySet().stream())
        .toList();
  }
}
