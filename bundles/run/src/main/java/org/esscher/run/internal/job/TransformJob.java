package org.esscher.run.internal.job;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.esscher.Law;
import org.esscher.Window;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Model;
import org.esscher.api.PriceHistory;
import org.esscher.api.Rates;
import org.esscher.internal.setting.Setting;
import org.esscher.internal.setting.Type;
import org.esscher.internal.setting.Type.Arity;
import org.esscher.internal.setting.Types;
import org.esscher.internal.setting.Values;
import org.esscher.io.ModelFile;
import org.esscher.io.market.MarketFiles;
import org.esscher.run.internal.Run;

/** The Esscher transform and its inverse. */
public final class TransformJob {
  /** A measure by name, as the law that it gives. */
  static final Type<Law> MEASURE = Types.TEXT.then(TransformJob::lawOf);

  private static final Setting<Path> MODEL_FILE = SavedFiles.modelFile("The model.");
  private static final Setting<Law> TO =
      Setting.of("to", MEASURE, "MEASURE")
          .means(
              "risk-neutral (default), which needs {rate}; or historical, which needs {prices}.");
  private static final Setting<List<Path>> PRICES =
      Setting.of("prices", DataSettings.SERIES.list(Arity.REPEATED), "FILE")
          .means("The prices whose mean returns the historical measure takes.");
  private static final Setting<LocalDate> DATE =
      Setting.of("date", Types.DATE, "DATE")
          .means(
              "The day of the rate, or the window's last (default: the model's, or else the last with data).");
  private static final Setting<Integer> WINDOW =
      Setting.of("window", Types.INTEGER, "N").means("The number of returns (default: 1500).");

  public static final List<Setting<?>> SETTINGS =
      Setting.all(
          List.of(MODEL_FILE, TO),
          DataSettings.CARRY,
          List.of(PRICES, DATE, WINDOW, CalibrateJob.OUT),
          FileSettings.ALL);

  private TransformJob() {}

  public static void run(Run run) {
    Optional<Path> out = run.values().get(CalibrateJob.OUT);
    run.protect(Stream.of(out));
    OutputKind.MODEL.refuseAnother(run, CalibrateJob.OUT);
    Model model = SavedFiles.modelWithWarnings(run, run.required(MODEL_FILE));
    MarketData data = new MarketData(run);
    Model linked =
        run.values().get(TO).orElse(Law.IMPLIED) == Law.IMPLIED
            ? toRiskNeutral(run, data, model)
            : toHistorical(run, data.files(), model);
    run.show(ModelFile.toJson(linked), true, linked);
    run.offer("model", out, file -> ModelFile.write(linked, file));
  }

  private static Model toRiskNeutral(Run run, MarketData data, Model model) {
    run.refuseAny(
        List.of(PRICES),
        "%s serves only the inverse transform. Add {to historical}, or leave it out.");
    String noRate =
        "The transform needs the risk-free rate. Give it as a decimal, such as {rate 0.04}.";
    Rates rates = data.rates().orElseThrow(() -> run.refusal(noRate));
    Map<String, Rates> yields = data.dividends(model.assets());
    data.files().requireAllColumnsFound();
    return run.esscher()
        .toRiskNeutral(model, rates, yields, run.values().get(DATE), run.remarks()::notice);
  }

  private static Model toHistorical(Run run, MarketFiles files, Model model) {
    Values values = run.values();
    if (!values.has(PRICES)) {
      throw run.refusal(
          "The inverse transform takes its mean returns from prices. Give {prices FILE}.");
    }
    run.refuseAny(
        DataSettings.CARRY,
        "The inverse transform uses the model's own rate and dividends. Leave out %s.");
    PriceHistory history = files.prices(values.all(PRICES).toArray(Path[]::new));
    files.requireAllColumnsFound();
    Window dated = values.get(DATE).map(Window::endingOn).orElse(Window.LATEST);
    Window window = values.map(WINDOW, dated::withSize).orElse(dated);
    return run.esscher().toHistorical(model, history, window, run.remarks()::notice);
  }

  private static Law lawOf(String measure) {
    return switch (measure) {
      case "historical" -> Law.HISTORICAL;
      case "risk-neutral", "riskNeutral" -> Law.IMPLIED;
      default ->
          throw new InvalidInputException(
              "There is no measure '" + measure + "'. Known: historical, risk-neutral.");
    };
  }
}
