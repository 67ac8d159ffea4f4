package org.esscher.io;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.esscher.api.Carry;
import org.esscher.api.ClockSpec;
import org.esscher.api.Diffusion;
import org.esscher.api.Filter;
import org.esscher.api.Fit;
import org.esscher.api.Measure;
import org.esscher.api.Model;
import org.esscher.api.RiskNeutral;
import org.esscher.api.Vector;
import org.esscher.io.internal.FileAccess;

/** Saves and loads models as JSON. Numbers survive exactly. */
public final class ModelFile {
  private static final String FORMAT = "esscher-model";

  /** Room for about 2000 assets. */
  private static final int MOST_MEGABYTES = 100;

  private ModelFile() {}

  /** Loads a model. */
  public static Model read(Path file) {
    return JsonValue.read(file, FORMAT, MOST_MEGABYTES, ModelFile::model);
  }

  /** Saves a model atomically. */
  public static void write(Model model, Path file) {
    FileAccess.write(file, text -> text.write(toJson(model).toString()));
  }

  /** Returns what {@link #write} saves. */
  public static Json toJson(Model model) {
    return new Json()
        .put("format", FORMAT)
        .put("version", Json.VERSION)
        .put("simulated", Optional.of(true).filter(flag -> model.simulated()))
        .put(
            "filter",
            Optional.of(model.filter()).filter(used -> used != Filter.NONE).map(Filter::label))
        .put("periodsPerYear", model.periodsPerYear())
        .put("assets", model.assets())
        .put("mu", model.mu())
        .put("sigma", model.diffusion().sigma())
        .put("correlation", model.diffusion().correlation())
        .put("historical", model.historical().map(ModelFile::toJson))
        .put(
            "riskNeutral",
            model
                .riskNeutral()
                .map(
                    side ->
                        toJson(side.measure())
                            .put("rate", side.carry().rate())
                            .put("dividends", side.carry().dividends())))
        .put("h", model.h())
        .put("fit", model.fit().map(FitJson::write));
  }

  /** Returns a fit as a model file holds it. */
  public static Json toJson(Fit fit) {
    return FitJson.write(fit);
  }

  private static Json toJson(Measure measure) {
    ClockSpec clock = measure.clock();
    Json subordinator =
        new Json()
            .put("id", clock.id())
            .put("parameters", clock.parameters())
            .put("tilt", Optional.of(clock.tilt()).filter(tilt -> tilt != 0))
            .put("scale", Optional.of(clock.scale()).filter(scale -> scale != 1));
    return new Json().put("subordinator", subordinator).put("theta", measure.theta());
  }

  private static Model model(JsonValue root) {
    List<String> assets = root.get("assets").elements(JsonValue::text);
    return new Model(
        assets,
        root.find("periodsPerYear").map(JsonValue::number).orElse(252.0),
        root.find("mu").map(JsonValue::vector),
        new Diffusion(root.get("sigma").vector(), root.get("correlation").matrix()),
        root.find("historical").map(side -> measure(side.withOnly("subordinator", "theta"))),
        root.find("riskNeutral")
            .map(
                side ->
                    riskNeutral(
                        side.withOnly("subordinator", "theta", "rate", "dividends"),
                        assets.size())),
        root.find("h").map(JsonValue::vector),
        root.find("fit").flatMap(FitJson::read),
        root.find("filter").map(name -> Filter.named(name.text())).orElse(Filter.NONE),
        root.find("simulated").map(JsonValue::flag).orElse(false));
  }

  private static RiskNeutral riskNeutral(JsonValue side, int assets) {
    return new RiskNeutral(
        measure(side),
        new Carry(
            side.get("rate").number(),
            side.find("dividends").map(JsonValue::vector).orElse(Vector.of(new double[assets]))));
  }

  private static Measure measure(JsonValue side) {
    JsonValue clock = side.get("subordinator").withOnly("id", "parameters", "tilt", "scale");
    return new Measure(
        new ClockSpec(
            clock.get("id").text(),
            clock.find("parameters").map(all -> all.members(JsonValue::number)).orElse(Map.of()),
            clock.find("tilt").map(JsonValue::number).orElse(0.0),
            clock.find("scale").map(JsonValue::number).orElse(1.0)),
        side.get("theta").vector());
  }
}
