package org.esscher.io;

import static org.esscher.numerics.internal.Figures.some;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.esscher.Law;
import org.esscher.Limits;
import org.esscher.Mandate;
import org.esscher.Means;
import org.esscher.Outlook;
import org.esscher.Weights;
import org.esscher.api.Interval;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Warning;
import org.esscher.io.market.MarketFiles;

/**
 * Reads a mandate from a small JSON file. An unknown key is refused, so that a slip cannot lift a
 * limit.
 */
public final class MandateFile {
  private static final int MOST_MEGABYTES = 10;

  private final Path file;
  private final MarketFiles files;
  private final List<String> assets;
  private final Map<String, BiFunction<Mandate, JsonValue, Mandate>> keys = new LinkedHashMap<>();

  private MandateFile(Path file, MarketFiles files, List<String> assets) {
    this.file = file;
    this.files = files;
    this.assets = assets;
    limit("minWeight", (limits, value) -> limits.withMinWeight(value.number()));
    limit("maxWeight", (limits, value) -> limits.withMaxWeight(value.number()));
    limit("maxGross", (limits, value) -> limits.withMaxGross(value.number()));
    limit("maxTurnover", (limits, value) -> limits.withMaxTurnover(value.number()));
    limit("bounds", MandateFile::withBounds);
    limit("groups", MandateFile::withGroups);
    limit("maxAssets", (limits, value) -> limits.withMaxAssets(count(value)));
    limit("minHolding", (limits, value) -> limits.withMinHolding(value.number()));
    limit(
        "sectors",
        (limits, value) ->
            limits.withSectors(
                value.value() instanceof String name
                    ? files.sectors(beside(name), assets)
                    : value.members(JsonValue::text)));
    limit("maxSector", (limits, value) -> limits.withMaxSector(value.number()));
    limit("maxTrackingError", (limits, value) -> limits.withMaxTrackingError(value.number()));
    keys.put("cost", (mandate, value) -> mandate.withCost(value.number()));
    keys.put("minTrade", (mandate, value) -> mandate.withMinTrade(value.number()));
    keys.put("holdings", (mandate, value) -> mandate.withHoldings(weights(value).over(assets)));
    keys.put("objective", (mandate, value) -> mandate.withRule(value.text()));
    keys.put("measure", (mandate, value) -> mandate.withMeasure(value.text()));
    outlook(
        "tail", (outlook, value) -> new Outlook(value.number(), outlook.horizon(), outlook.law()));
    outlook(
        "horizon", (outlook, value) -> new Outlook(outlook.tail(), value.number(), outlook.law()));
    outlook("law", (outlook, value) -> outlook.withLaw(Law.named(value.text())));
    keys.put("targetReturn", (mandate, value) -> mandate.withTargetReturn(value.number()));
    keys.put("riskFree", (mandate, value) -> mandate.withRiskFree(value.number()));
    keys.put("benchmark", (mandate, value) -> mandate.withBenchmark(weights(value)));
    keys.put("relative", (mandate, value) -> mandate.withRelative(value.flag()));
    means("means", (means, value) -> means.withSource(Means.Source.named(value.text())));
    means("premium", (means, value) -> means.withPremium(value.number()));
    means(
        "views",
        (means, value) -> means.withViews(value.elements(view -> Means.View.parse(view.text()))));
  }

  /** Returns a mandate with what the file says added to it. */
  public static Mandate read(Path file, Mandate base) {
    return read(file, base, warning -> {});
  }

  /** Does the same, and warns of each null, which sets nothing but may be a value that got lost. */
  public static Mandate read(Path file, Mandate base, Consumer<Warning> warnings) {
    return read(
        file,
        base,
        warnings,
        new MarketFiles(notice -> warnings.accept(new Warning("mandate-table", notice))),
        List.of());
  }

  /**
   * Does the same, with a reader for the tables that the file names, and the assets with which
   * their names are matched.
   */
  public static Mandate read(
      Path file, Mandate base, Consumer<Warning> warnings, MarketFiles files, List<String> assets) {
    return JsonValue.read(
        file,
        "",
        MOST_MEGABYTES,
        root -> new MandateFile(file, files, assets).added(root, base, warnings));
  }

  /** Returns the file and the tables that it names, so that no output replaces one. */
  public static List<Path> filesOf(Path file) {
    return JsonValue.read(
        file,
        "",
        MOST_MEGABYTES,
        root ->
            Stream.concat(
                    Stream.of(file),
                    Stream.of("holdings", "benchmark", "sectors")
                        .flatMap(key -> root.find(key).stream())
                        .filter(value -> value.value() instanceof String)
                        .map(name -> file.resolveSibling(name.text())))
                .toList());
  }

  private Mandate added(JsonValue root, Mandate base, Consumer<Warning> warnings) {
    root.withOnly(keys.keySet().toArray(String[]::new));
    if (!root.nulls().isEmpty()) {
      warnings.accept(
          new Warning(
              "null-limit",
              file
                  + ": null sets no limit, so any default applies, for "
                  + some(root.nulls())
                  + ". Give a number, or remove the key."));
    }
    Mandate mandate = base;
    for (Map.Entry<String, BiFunction<Mandate, JsonValue, Mandate>> key : keys.entrySet()) {
      Optional<JsonValue> value = root.find(key.getKey());
      mandate = value.isPresent() ? key.getValue().apply(mandate, value.get()) : mandate;
    }
    return mandate;
  }

  private void limit(String key, BiFunction<Limits, JsonValue, Limits> change) {
    keys.put(key, (mandate, value) -> mandate.withLimits(change.apply(mandate.limits(), value)));
  }

  private void outlook(String key, BiFunction<Outlook, JsonValue, Outlook> change) {
    keys.put(key, (mandate, value) -> mandate.withOutlook(change.apply(mandate.outlook(), value)));
  }

  private void means(String key, BiFunction<Means, JsonValue, Means> change) {
    keys.put(key, (mandate, value) -> mandate.withMeans(change.apply(mandate.means(), value)));
  }

  private Path beside(String name) {
    return file.resolveSibling(name);
  }

  private Weights weights(JsonValue value) {
    if (value.value() instanceof String name) {
      return name.equals("equal") ? Weights.EQUAL : Weights.of(files.weights(beside(name), assets));
    }
    return Weights.of(value.members(JsonValue::number));
  }

  private static int count(JsonValue value) {
    if (value.number() != Math.rint(value.number())) {
      throw new InvalidInputException(value.path() + " must be a whole number.");
    }
    return (int) value.number();
  }

  private static Limits withBounds(Limits base, JsonValue bounds) {
    Limits limits = base;
    for (String asset : bounds.keys()) {
      limits = limits.withBounds(asset, range(bounds.get(asset).withOnly("min", "max")));
    }
    return limits;
  }

  private static Limits withGroups(Limits base, JsonValue groups) {
    Limits limits = base;
    for (String name : groups.keys()) {
      JsonValue group = groups.get(name);
      limits =
          limits.withGroup(
              name,
              group.get("assets").elements(JsonValue::text),
              range(group.withOnly("assets", "min", "max")));
    }
    return limits;
  }

  private static Interval range(JsonValue limit) {
    if (limit.find("min").isEmpty() && limit.find("max").isEmpty()) {
      throw new InvalidInputException(limit.path() + " limits nothing. Give it min or max.");
    }
    return new Interval(
        limit.find("min").map(JsonValue::number).orElse(Double.NEGATIVE_INFINITY),
        limit.find("max").map(JsonValue::number).orElse(Double.POSITIVE_INFINITY));
  }
}
