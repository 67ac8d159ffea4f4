package org.esscher.run.internal.job;

import static org.esscher.numerics.internal.Figures.brief;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.esscher.Simulation;
import org.esscher.Valuation;
import org.esscher.Weights;
import org.esscher.api.Model;
import org.esscher.api.Vector;
import org.esscher.internal.setting.Setting;
import org.esscher.internal.setting.Source;
import org.esscher.internal.setting.Tables;
import org.esscher.internal.setting.Type.Arity;
import org.esscher.internal.setting.Types;
import org.esscher.internal.setting.Values;
import org.esscher.io.Json;
import org.esscher.io.market.MarketFiles;
import org.esscher.report.Documents;
import org.esscher.run.internal.Answer;
import org.esscher.run.internal.Run;

/** Prices options. */
public final class PriceJob {
  private static final Setting<Path> MODEL_FILE = SavedFiles.modelFile("The model.");
  private static final Setting<String> ASSET =
      Setting.of("asset", Types.TEXT, "NAME").means("The underlying.");
  private static final Setting<Source<Weights>> BASKET =
      Setting.of("basket", Types.WEIGHTS, "FILE|equal")
          .means(
              "In place of {asset}: the members' shares of a basket's value, asset,weight; or the word equal.");
  private static final Setting<Double> SPOT =
      Setting.of("spot", Types.NUMBER, "S").means("Its price now.");
  private static final Setting<Double> MATURITY =
      Setting.of("maturity", Types.NUMBER, "YEARS").means("Years to expiry.");
  private static final Setting<List<Double>> STRIKES =
      Setting.of("strikes", Types.NUMBER.list(Arity.COMMAS), "K").means("The strikes.");
  private static final Setting<Long> SEED =
      Setting.of("seed", Types.LONG, "N")
          .means("For a basket: the seed of the simulation (default: 2018).");

  public static final List<Setting<?>> SETTINGS =
      Setting.all(
          List.of(MODEL_FILE, ASSET, BASKET, SPOT, MATURITY, STRIKES, SEED), FileSettings.ALL);

  private PriceJob() {}

  public static void run(Run run) {
    Values values = run.values();
    double spot = run.required(SPOT);
    double maturity = run.required(MATURITY);
    Vector strikes = Vector.of(run.required(STRIKES).size(), run.required(STRIKES)::get);
    Model model = SavedFiles.model(run, run.required(MODEL_FILE));
    if (values.has(ASSET) == values.has(BASKET)) {
      throw run.refusal(
          "The options need one underlying. Give either {asset NAME} or {basket FILE}.");
    }
    String underlying = values.get(ASSET).orElse("The basket");
    Valuation valuation;
    Json document;
    if (values.has(ASSET)) {
      values.get(SEED).ifPresent(seed -> run.noteUnused(SEED, "only a basket is simulated"));
      valuation = run.esscher().value(model, underlying, spot, maturity, strikes);
      document = Documents.valuation(model, underlying, spot, maturity, valuation);
    } else {
      MarketFiles files = FileSettings.open(run);
      Tables tables = new Tables(model.assets(), files::weights, files::sectors);
      Map<String, Double> weights = tables.weightsOf(run.required(BASKET)).over(model.assets());
      files.requireAllColumnsFound();
      long seed = values.get(SEED).orElse(Simulation.SAMPLE.seed());
      valuation = run.esscher().valueBasket(model, weights, spot, maturity, strikes, seed);
      document = Documents.basket(model, weights, spot, maturity, seed, valuation);
    }
    run.remarks().addAll(valuation.remarks());
    Answer.Text caption =
        out ->
            out.print(
                "%s at %s, %s years to expiry\n\n"
                    .formatted(underlying, brief(spot), brief(maturity)));
    run.show(document, true, valuation, model, caption);
  }
}
