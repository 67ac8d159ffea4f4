package org.esscher.io;

import static org.esscher.numerics.internal.Figures.some;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.esscher.Mandate;
import org.esscher.Request;
import org.esscher.api.Warning;
import org.esscher.internal.setting.MandateSettings;
import org.esscher.internal.setting.Setting;
import org.esscher.internal.setting.Tables;
import org.esscher.internal.setting.Type;
import org.esscher.internal.setting.Values;
import org.esscher.io.market.MarketFiles;

/**
 * Reads a mandate from a small JSON file. An unknown key is refused, so that a slip cannot lift a
 * limit.
 */
public final class MandateFile {
  private static final int MOST_MEGABYTES = 10;

  /** A setting's key here is in camel case, and in the plural if it takes values by name. */
  private static final Map<String, Setting<?>> KEYS = new LinkedHashMap<>();

  static {
    for (Setting<?> setting : MandateSettings.ALL) {
      String camel =
          Pattern.compile("-(.)")
              .matcher(setting.key())
              .replaceAll(found -> found.group(1).toUpperCase(Locale.ROOT));
      KEYS.put(setting.type().kind() == Type.Kind.NAMED ? camel + "s" : camel, setting);
    }
  }

  private MandateFile() {}

  /** Returns a mandate with what the file says added to it. */
  public static Mandate read(Path file, Mandate base) {
    return read(file, base, warning -> {});
  }

  /** Does the same, and warns of each null, which sets nothing but may be a value that got lost. */
  public static Mandate read(Path file, Mandate base, Consumer<Warning> warnings) {
    MarketFiles files =
        new MarketFiles(notice -> warnings.accept(new Warning("mandate-table", notice)));
    return read(file, base, warnings, files, List.of());
  }

  /**
   * Does the same, with a reader for the tables that the file names, and the assets with which
   * their names are matched.
   */
  public static Mandate read(
      Path file, Mandate base, Consumer<Warning> warnings, MarketFiles files, List<String> assets) {
    Tables tables = new Tables(assets, files::weights, files::sectors);
    return JsonValue.read(
        file, "", MOST_MEGABYTES, root -> added(root, file, base, warnings, tables));
  }

  /** Returns the file and the tables that it names, so that no output replaces one. */
  public static List<Path> filesOf(Path file) {
    return JsonValue.read(file, "", MOST_MEGABYTES, root -> filesOf(file, root));
  }

  private static List<Path> filesOf(Path file, JsonValue root) {
    Stream<Path> tables =
        KEYS.entrySet().stream()
            .filter(key -> key.getValue().type().kind().isTable())
            .flatMap(key -> root.find(key.getKey()).stream())
            .filter(value -> value.value() instanceof String)
            .map(name -> file.resolveSibling(name.text()));
    return Stream.concat(Stream.of(file), tables).toList();
  }

  private static Mandate added(
      JsonValue root, Path file, Mandate base, Consumer<Warning> warnings, Tables tables) {
    root.withOnly(KEYS.keySet().toArray(String[]::new));
    if (!root.nulls().isEmpty()) {
      warnings.accept(
          new Warning(
              "null-limit",
              "%s: null sets no limit, so any default applies, for %s. Give a number, or remove the key."
                  .formatted(file, some(root.nulls()))));
    }
    Values values = Values.NONE;
    for (Map.Entry<String, Setting<?>> key : KEYS.entrySet()) {
      Optional<JsonValue> found = root.find(key.getKey());
      if (found.isPresent()) {
        Object value = withBlanks(found.get().value());
        values = values.with(key.getValue(), value, file.resolveSibling(""), key.getKey());
      }
    }
    // The file's views are all the views, unlike those of flags.
    Mandate first =
        root.find("views").isPresent() ? base.withMeans(base.means().withViews(List.of())) : base;
    return values
        .applyTo(Request.DEFAULT.withMandate(first), MandateSettings.ALL, tables)
        .mandate();
  }

  /** JSON's null, which is read as NaN, leaves an end of a range open, as a blank does. */
  private static Object withBlanks(Object value) {
    if (value instanceof Map<?, ?> map) {
      Map<Object, Object> members = new LinkedHashMap<>(map);
      members.replaceAll((name, member) -> withBlanks(member));
      return members;
    }
    return value instanceof List<?> list
        ? list.stream().map(MandateFile::withBlanks).toList()
        : value.equals(Double.NaN) ? "" : value;
  }
}
