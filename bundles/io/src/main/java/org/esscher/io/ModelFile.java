package org.esscher.io;

import static org.esscher.numerics.internal.Figures.some;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.esscher.api.Diffusion;
import org.esscher.api.Filter;
import org.esscher.api.Fit;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Model;
import org.esscher.api.PriceHistory;
import org.esscher.api.Provenance;
import org.esscher.api.Require;
import org.esscher.api.Scaling;
import org.esscher.io.internal.FileAccess;
import org.esscher.io.internal.NearMiss;

/** Saves and loads models as JSON. Numbers survive exactly. */
public final class ModelFile {
  private static final String FORMAT = "esscher-model";

  /** Written only where a reader of version 1 would misread the file. */
  private static final int LATEST_VERSION = 2;

  /** Room for about 2000 assets. */
  private static final int MOST_MEGABYTES = 100;

  /** The keys that bear on the numbers, so that a misspelt one must not be passed over. */
  private static final List<String> KEYS =
      List.of(
          "format",
          "version",
          "simulated",
          "filter",
          "scaling",
          "periodsPerYear",
          "assets",
          "mu",
          "sigma",
          "correlation",
          "historical",
          "riskNeutral",
          "h",
          "fit");

  private static final String SURFACE = "surface";

  private static final List<String> RECORD_KEYS = List.of("options", "warnings");

  /** A printed document is a model file too, and adds these on the run that made it. */
  private static final List<String> RUN_KEYS = List.of("notes", "remarks");

  private ModelFile() {}

  /**
   * Loads a model. A key that is nearly a known one is refused, and any other unknown key is passed
   * over.
   */
  public static Model read(Path file) {
    return read(file, note -> {});
  }

  /** Does the same, with a note on the keys that are passed over. */
  public static Model read(Path file, Consumer<String> notes) {
    Consumer<String> ofFile = note -> notes.accept(file + ": " + note);
    return JsonValue.read(
        file, FORMAT, LATEST_VERSION, MOST_MEGABYTES, root -> model(root, ofFile));
  }

  /** Saves a model atomically. */
  public static void write(Model model, Path file) {
    FileAccess.write(file, text -> text.write(toJson(model).toString()));
  }

  /** Returns what {@link #write} saves. */
  public static Json toJson(Model model) {
    boolean firstVersion = model.scaling() == Scaling.LEVY && model.surface().isEmpty();
    Map<String, String> options = model.provenance().options();
    return new Json()
        .put("format", FORMAT)
        .put("version", firstVersion ? Json.VERSION : LATEST_VERSION)
        .putIf(model.simulated(), "simulated", true)
        .putIf(!model.filterId().equals(Filter.NONE.label()), "filter", model.filterId())
        .putIf(!options.isEmpty(), "options", optionsToJson(options))
        .put("scaling", model.scaling().label())
        .put("periodsPerYear", model.periodsPerYear())
        .put("assets", model.assets())
        .put("mu", model.mu())
        .put("sigma", model.diffusion().sigma())
        .put("correlation", model.diffusion().correlation())
        .put("historical", model.historical().map(MeasureJson::write))
        .put("riskNeutral", model.riskNeutral().map(MeasureJson::write))
        .put(SURFACE, model.surface().map(surface -> MeasureJson.write(surface, model.assets())))
        .put("h", model.h())
        .put("fit", model.fit().map(FitJson::write))
        .putIf(model.fit().isEmpty() && model.isUnconverged(), "fit", Map.of("converged", false))
        .put("warnings", model.warnings());
  }

  /** Returns plug-ins' options as a model file holds them: numbers as numbers. */
  public static Json optionsToJson(Map<String, String> options) {
    Json json = new Json();
    options.forEach(
        (name, value) -> json.put(name, isPlain(value) ? new BigDecimal(value) : value));
    return json;
  }

  private static boolean isPlain(String value) {
    return value.matches("-?\\d{1,300}(\\.\\d+)?")
        && plain(Double.parseDouble(value)).equals(value);
  }

  private static String plain(double number) {
    return BigDecimal.valueOf(Require.finite("An option", number))
        .stripTrailingZeros()
        .toPlainString();
  }

  /** Returns a fit as a model file holds it. */
  public static Json toJson(Fit fit) {
    return FitJson.write(fit);
  }

  private static Provenance provenance(JsonValue root, Consumer<String> notes) {
    List<String> keys =
        knowsSurface(root) ? Stream.concat(KEYS.stream(), Stream.of(SURFACE)).toList() : KEYS;
    List<String> unknown =
        root.keys().stream()
            .filter(key -> !keys.contains(key) && !RECORD_KEYS.contains(key))
            .filter(key -> !(RUN_KEYS.contains(key) && root.get(key).value() instanceof List))
            .collect(Collectors.toCollection(ArrayList::new));
    for (String key : unknown) {
      Optional<String> known = NearMiss.among(isRecord(root.find(key)) ? RECORD_KEYS : keys, key);
      if (known.isPresent()) {
        throw new InvalidInputException(
            "The key %s is unknown. Did you mean %s? Correct it, or remove it."
                .formatted(key, known.get()));
      }
    }
    String filter = root.find("filter").map(JsonValue::text).orElse(Filter.NONE.label());
    Provenance provenance =
        Provenance.NONE
            .withFilter(filter.toLowerCase(Locale.ROOT))
            .withOptions(ours(root, "options", unknown, ModelFile::options).orElse(Map.of()))
            .withWarnings(
                ours(root, "warnings", unknown, all -> all.elements(JsonValue::warning))
                    .orElse(List.of()));
    Function<JsonValue, Scaling> scaling = name -> Scaling.named(name.text());
    boolean meant =
        root.find("scaling").map(JsonValue::value).orElse(0) instanceof String text
            && NearMiss.among(List.of("levy", "self-similar"), text).isPresent();
    boolean strict = meant || root.get("version").number() > Json.VERSION;
    Optional<Scaling> stated =
        strict ? root.find("scaling").map(scaling) : ours(root, "scaling", unknown, scaling);
    if (!unknown.isEmpty()) {
      notes.accept("These keys are unknown, and are passed over: " + some(unknown) + ".");
    }
    return provenance.withScaling(stated.orElse(Scaling.LEVY));
  }

  /** In a file of version 1 the key may be its author's own, unless it is shaped like ours. */
  private static boolean knowsSurface(JsonValue root) {
    return root.get("version").number() > Json.VERSION
        || (root.find(SURFACE).map(JsonValue::value).orElse("") instanceof Map<?, ?> side
            && side.containsKey("subordinator")
            && side.containsKey("slices"));
  }

  /** Tells whether a value is shaped like our warnings or options, and so is nobody else's. */
  private static boolean isRecord(Optional<JsonValue> json) {
    Object value = json.map(JsonValue::value).orElse("");
    Predicate<Object> isWarning =
        each ->
            each instanceof Map<?, ?> map
                && map.get("code") instanceof String code
                && code.matches("[a-z0-9-]+");
    return value instanceof List<?> list
        ? list.stream().anyMatch(isWarning)
        : value instanceof Map<?, ?> map
            && !map.isEmpty()
            && map.keySet().stream().allMatch(key -> key.toString().contains("."));
  }

  private static Map<String, String> options(JsonValue all) {
    if (!all.keys().stream().allMatch(name -> name.contains("."))) {
      throw new InvalidInputException("Each option is named ID.KEY.");
    }
    return all.members(each -> each.value() instanceof String text ? text : plain(each.number()));
  }

  /**
   * Reads a key that an older file may use in its author's own way, and then counts it as unknown.
   */
  private static <T> Optional<T> ours(
      JsonValue root, String key, List<String> unknown, Function<JsonValue, T> reader) {
    try {
      return root.find(key).map(reader);
    } catch (InvalidInputException foreign) {
      if (isRecord(root.find(key))) {
        throw foreign;
      }
      unknown.add(key);
      return Optional.empty();
    }
  }

  private static Model model(JsonValue root, Consumer<String> notes) {
    Provenance provenance = provenance(root, notes);
    List<String> assets = root.get("assets").elements(JsonValue::text);
    return new Model(
        assets,
        root.number("periodsPerYear", PriceHistory.TRADING_DAYS),
        root.find("mu").map(JsonValue::vector),
        new Diffusion(root.get("sigma").vector(), root.get("correlation").matrix()),
        root.find("historical").map(MeasureJson::historical),
        root.find("riskNeutral").map(side -> MeasureJson.riskNeutral(side, assets.size())),
        root.find("h").map(JsonValue::vector),
        root.find("fit").flatMap(fit -> FitJson.read(fit, provenance.warnings())),
        provenance,
        root.find("simulated").map(JsonValue::flag).orElse(false),
        root.find(SURFACE)
            .filter(side -> knowsSurface(root))
            .map(side -> MeasureJson.surface(side, assets)));
  }
}
