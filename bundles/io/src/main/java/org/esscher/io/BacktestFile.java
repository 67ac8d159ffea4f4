package org.esscher.io;

import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.esscher.api.PriceHistory;
import org.esscher.backtest.Backtest;
import org.esscher.backtest.Decision;
import org.esscher.backtest.Forecast;
import org.esscher.backtest.Frequency;
import org.esscher.backtest.Rebalance;
import org.esscher.backtest.Trading;
import org.esscher.io.internal.FileAccess;

/**
 * Saves and loads the record of a backtest as JSON. It holds the period's prices, so it can be
 * evaluated again without the data.
 */
public final class BacktestFile {
  private static final String FORMAT = "esscher-backtest";
  private static final String BLOCK_FORMAT = "esscher-block";
  private static final int MOST_MEGABYTES = 2000;

  private BacktestFile() {}

  /** Saves a backtest atomically. */
  public static void write(Backtest backtest, Path file) {
    Json json =
        new Json()
            .put("format", FORMAT)
            .put("version", Json.VERSION)
            .put("simulated", backtest.simulated())
            .put("settings", backtest.settings())
            .put("warnings", backtest.warnings())
            .put(NoteKinds.KEY, NoteKinds.write(backtest.warnings()))
            .put("codedWarnings", backtest.codedWarnings())
            .put("frequency", backtest.frequency())
            .put("lag", backtest.trading().lag())
            .put("cost", backtest.trading().cost())
            .put("tail", backtest.tail())
            .put("horizon", backtest.horizon())
            .put("periodsPerYear", backtest.periodsPerYear())
            .put("assets", backtest.prices().assets())
            .put("dates", backtest.prices().dates())
            .put("prices", backtest.prices().prices())
            .put("riskFree", backtest.riskFree())
            .put("index", backtest.index())
            .put("benchmark", backtest.benchmark())
            .put("rebalances", backtest.rebalances().stream().map(BacktestFile::toJson).toList());
    FileAccess.write(file, json::writeTo);
  }

  /** Loads a backtest. */
  public static Backtest read(Path file) {
    return JsonValue.read(file, FORMAT, MOST_MEGABYTES, BacktestFile::backtest);
  }

  private static Backtest backtest(JsonValue root) {
    return new Backtest(
        new PriceHistory(
            root.get("dates").elements(JsonValue::date),
            root.get("assets").elements(JsonValue::text),
            root.get("prices").matrix()),
        root.get("riskFree").vector(),
        root.find("index").map(JsonValue::vector),
        root.get("rebalances").elements(BacktestFile::rebalance),
        Frequency.parse(root.get("frequency").text()),
        new Trading((int) root.get("lag").number(), root.get("cost").number()),
        root.get("tail").number(),
        root.get("periodsPerYear").number(),
        root.get("simulated").flag(),
        root.get("settings").members(JsonValue::text),
        NoteKinds.read(root, "warnings"),
        root.list("codedWarnings", JsonValue::warning),
        (int) root.number("horizon", 1),
        root.find("benchmark").map(JsonValue::vector));
  }

  /** Saves some dates alone, atomically, as a checkpoint or a cluster's result holds them. */
  public static void writeBlock(List<Rebalance> block, Path file) {
    Json json =
        new Json()
            .put("format", BLOCK_FORMAT)
            .put("version", Json.VERSION)
            .put("rebalances", block.stream().map(BacktestFile::toJson).toList());
    FileAccess.write(file, json::writeTo);
  }

  /** Loads such dates. */
  public static List<Rebalance> readBlock(Path file) {
    return JsonValue.read(
        file,
        BLOCK_FORMAT,
        MOST_MEGABYTES,
        root -> root.get("rebalances").elements(BacktestFile::rebalance));
  }

  private static Json toJson(Rebalance rebalance) {
    Json fits = new Json();
    rebalance.fits().forEach((name, fit) -> fits.put(name, FitJson.write(fit)));
    Json decisions = new Json();
    rebalance.decisions().forEach((name, decision) -> decisions.put(name, toJson(decision)));
    return new Json()
        .put("date", rebalance.date())
        .put("assets", rebalance.assets())
        .put("atmVol", rebalance.atmVol())
        .put("fits", fits)
        .put("decisions", decisions)
        .put("notes", rebalance.notes())
        .put(NoteKinds.KEY, NoteKinds.write(rebalance.notes()))
        .put("warnings", rebalance.warnings());
  }

  private static Rebalance rebalance(JsonValue json) {
    return new Rebalance(
        json.get("date").date(),
        json.get("assets").elements(JsonValue::text),
        json.number("atmVol", Double.NaN),
        json.get("fits").members(FitJson::ours),
        json.get("decisions").members(BacktestFile::decision),
        NoteKinds.read(json, "notes"),
        json.list("warnings", JsonValue::warning));
  }

  private static Json toJson(Decision decision) {
    Json json = new Json().put("weights", decision.weights()).put("failure", decision.failure());
    Map<Forecast.Source, Forecast> longer = decision.horizonForecasts();
    return with(json, decision.forecasts())
        .putIf(!longer.isEmpty(), "horizon", with(new Json(), longer));
  }

  private static Json with(Json json, Map<Forecast.Source, Forecast> forecasts) {
    forecasts.forEach(
        (source, forecast) ->
            json.put(
                source.label(),
                new Json().put("var", forecast.var()).put("avar", forecast.avar())));
    return json;
  }

  private static Decision decision(JsonValue json) {
    return new Decision(
        json.find("weights").map(JsonValue::vector),
        forecasts(json),
        json.find("failure").map(JsonValue::text),
        json.find("horizon").map(BacktestFile::forecasts).orElse(Map.of()));
  }

  private static Map<Forecast.Source, Forecast> forecasts(JsonValue json) {
    Map<Forecast.Source, Forecast> forecasts = new EnumMap<>(Forecast.Source.class);
    if (json.find(Forecast.Source.MODEL.label()).isPresent()) {
      for (Forecast.Source source : Forecast.Source.values()) {
        JsonValue risk = json.get(source.label());
        forecasts.put(
            source, new Forecast(risk.number("var", Double.NaN), risk.number("avar", Double.NaN)));
      }
    }
    return forecasts;
  }
}
