package org.esscher.io;

import java.util.List;
import java.util.Map;
import org.esscher.api.Carry;
import org.esscher.api.ClockSpec;
import org.esscher.api.Interval;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Measure;
import org.esscher.api.RiskNeutral;
import org.esscher.api.Surface;
import org.esscher.api.Vector;

/** The parts of a model file that name a clock: its two measures, and its surface. */
final class MeasureJson {
  private MeasureJson() {}

  static Json write(Measure measure) {
    return write(measure.clock()).put("theta", measure.theta());
  }

  static Json write(RiskNeutral side) {
    return with(side.carry(), write(side.measure()));
  }

  static Json write(Surface surface, List<String> assets) {
    Json slices = new Json();
    for (int j = 0; j < assets.size(); j++) {
      slices.put(assets.get(j), surface.slices().get(j).stream().map(MeasureJson::write).toList());
    }
    return with(surface.carry(), write(surface.clock()))
        .put("impliedCorrelation", surface.impliedCorrelation().map(MeasureJson::write))
        .put("slices", slices);
  }

  private static Json write(Surface.ImpliedCorrelation fitted) {
    return new Json()
        .put("shift", fitted.shift())
        .put("arpeBefore", fitted.errorBefore())
        .put("arpeAfter", fitted.errorAfter());
  }

  private static Json write(Surface.Slice slice) {
    return new Json()
        .put("maturity", slice.maturity())
        .put("theta", slice.theta())
        .put("sigma", slice.sigma())
        .put("moneyness", slice.moneyness().map(range -> Vector.of(range.lower(), range.upper())));
  }

  private static Json write(ClockSpec clock) {
    Json json = new Json().put("id", clock.id()).put("parameters", clock.parameters());
    json.putIf(clock.tilt() != 0, "tilt", clock.tilt());
    json.putIf(clock.scale() != 1, "scale", clock.scale());
    return new Json().put("subordinator", json);
  }

  private static Json with(Carry carry, Json side) {
    return side.put("rate", carry.rate()).put("dividends", carry.dividends());
  }

  static Measure historical(JsonValue side) {
    return measure(side.withOnly("subordinator", "theta"));
  }

  static RiskNeutral riskNeutral(JsonValue side, int assets) {
    return new RiskNeutral(
        measure(side.withOnly("subordinator", "theta", "rate", "dividends")), carry(side, assets));
  }

  static Surface surface(JsonValue side, List<String> assets) {
    JsonValue slices =
        side.withOnly("subordinator", "rate", "dividends", "impliedCorrelation", "slices")
            .get("slices")
            .withOnly(assets.toArray(String[]::new));
    Surface surface =
        Surface.of(
            clock(side),
            carry(side, assets.size()),
            assets.stream().map(asset -> slices.get(asset).elements(MeasureJson::slice)).toList());
    return side.find("impliedCorrelation")
        .map(MeasureJson::correlation)
        .map(surface::withImpliedCorrelation)
        .orElse(surface);
  }

  private static Surface.ImpliedCorrelation correlation(JsonValue fitted) {
    return new Surface.ImpliedCorrelation(
        fitted.withOnly("shift", "arpeBefore", "arpeAfter").get("shift").number(),
        fitted.number("arpeBefore", Double.NaN),
        fitted.number("arpeAfter", Double.NaN));
  }

  private static Surface.Slice slice(JsonValue slice) {
    return new Surface.Slice(
        slice.withOnly("maturity", "theta", "sigma", "moneyness").get("maturity").number(),
        slice.get("theta").number(),
        slice.get("sigma").number(),
        slice.find("moneyness").map(MeasureJson::range));
  }

  private static Interval range(JsonValue json) {
    Vector ends = json.vector();
    if (ends.size() != 2) {
      throw new InvalidInputException(
          json.path() + " must hold two numbers: the least and the greatest.");
    }
    return new Interval(ends.get(0), ends.get(1));
  }

  private static Measure measure(JsonValue side) {
    return new Measure(clock(side), side.get("theta").vector());
  }

  private static ClockSpec clock(JsonValue side) {
    JsonValue clock = side.get("subordinator").withOnly("id", "parameters", "tilt", "scale");
    return new ClockSpec(
        clock.get("id").text(),
        clock.find("parameters").map(all -> all.members(JsonValue::number)).orElse(Map.of()),
        clock.number("tilt", 0),
        clock.number("scale", 1));
  }

  private static Carry carry(JsonValue side, int assets) {
    return new Carry(
        side.get("rate").number(),
        side.find("dividends").map(JsonValue::vector).orElse(Vector.of(new double[assets])));
  }
}
