package org.esscher.io;

import static org.esscher.numerics.internal.Figures.some;

import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.esscher.Limits;
import org.esscher.Mandate;
import org.esscher.api.Interval;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Warning;

/**
 * Reads a mandate's limits and costs from a small JSON file. An unknown key is refused, so that a
 * slip cannot lift a limit.
 */
public final class MandateFile {
  private static final int MOST_MEGABYTES = 10;

  private MandateFile() {}

  /** Returns a mandate with what the file says added to it. */
  public static Mandate read(Path file, Mandate base) {
    return read(file, base, warning -> {});
  }

  /** Does the same, and warns of each null, which sets nothing but may be a value that got lost. */
  public static Mandate read(Path file, Mandate base, Consumer<Warning> warnings) {
    return JsonValue.read(
        file,
        "",
        MOST_MEGABYTES,
        root -> {
          root.withOnly(
              "minWeight", "maxWeight", "maxGross", "maxTurnover", "cost", "bounds", "groups");
          if (!root.nulls().isEmpty()) {
            warnings.accept(
                new Warning(
                    "null-limit",
                    file
                        + ": null sets no limit, so any default applies, for "
                        + some(root.nulls())
                        + ". Give a number, or remove the key."));
          }
          Limits limits = base.limits();
          limits =
              root.find("minWeight")
                  .map(JsonValue::number)
                  .map(limits::withMinWeight)
                  .orElse(limits);
          limits =
              root.find("maxWeight")
                  .map(JsonValue::number)
                  .map(limits::withMaxWeight)
                  .orElse(limits);
          limits =
              root.find("maxGross").map(JsonValue::number).map(limits::withMaxGross).orElse(limits);
          limits =
              root.find("maxTurnover")
                  .map(JsonValue::number)
                  .map(limits::withMaxTurnover)
                  .orElse(limits);
          for (Map.Entry<String, JsonValue> bound : members(root, "bounds")) {
            limits =
                limits.withBounds(bound.getKey(), range(bound.getValue().withOnly("min", "max")));
          }
          for (Map.Entry<String, JsonValue> group : members(root, "groups")) {
            limits =
                limits.withGroup(
                    group.getKey(),
                    group.getValue().get("assets").elements(JsonValue::text),
                    range(group.getValue().withOnly("assets", "min", "max")));
          }
          return base.withLimits(limits)
              .withCost(root.find("cost").map(JsonValue::number).orElse(base.cost()));
        });
  }

  private static Set<Map.Entry<String, JsonValue>> members(JsonValue root, String key) {
    return root.find(key).map(all -> all.members(each -> each)).orElse(Map.of()).entrySet();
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
