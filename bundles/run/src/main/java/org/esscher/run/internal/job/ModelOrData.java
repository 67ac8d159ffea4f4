package org.esscher.run.internal.job;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.esscher.Request;
import org.esscher.Workflow;
import org.esscher.api.Fit;
import org.esscher.api.Market;
import org.esscher.api.Model;
import org.esscher.api.PriceHistory;
import org.esscher.internal.setting.MandateSettings;
import org.esscher.internal.setting.RequestSettings;
import org.esscher.internal.setting.Setting;
import org.esscher.internal.setting.Type.Kind;
import org.esscher.internal.setting.Types;
import org.esscher.internal.setting.Values;
import org.esscher.io.ModelFile;
import org.esscher.io.market.MarketFiles;
import org.esscher.run.internal.Inputs;
import org.esscher.run.internal.Run;

/** Puts a request to a saved model, or to the workflow that first fits one to data. */
final class ModelOrData {
  static final Setting<Path> POSITIONS =
      Setting.of("positions", Types.PATH.as(Kind.BOOK), "FILE")
          .means(
              "What you hold: asset,quantity,price[,lot] or asset,value, or a broker's export. CASH is cash.");

  private static final Setting<Path> MODEL_FILE =
      SavedFiles.modelFile("A saved model, in place of data.");
  private static final List<Setting<?>> FITTING =
      Setting.all(DataSettings.MARKET, RequestSettings.CALIBRATION, DataSettings.INDEX);

  /** These give past prices, which a saved model lacks. */
  private static final List<Setting<?>> PAST = List.of(DataSettings.PRICES, DataSettings.SAMPLE);

  static final List<Setting<?>> SETTINGS =
      Setting.all(
          FITTING,
          List.of(
              MODEL_FILE,
              Inputs.MANDATE,
              MandateSettings.LAW,
              RequestSettings.SCALING,
              POSITIONS,
              RequestSettings.CAPITAL),
          MandateSettings.OUTLOOK,
          FileSettings.ALL);

  private ModelOrData() {}

  static <T> T answer(
      Run run, BiFunction<Workflow, Request, T> onData, BiFunction<Model, Request, T> onModel) {
    MarketData data = new MarketData(run);
    Optional<Path> file = run.values().get(MODEL_FILE);
    if (file.isPresent()) {
      return withModel(run, data, file.get(), onModel);
    }
    Market market = data.market(true);
    Workflow workflow = run.esscher().workflow(market);
    List<LocalDate> days = market.prices().dates();
    LocalDate date = data.window().date().orElse(days.get(days.size() - 1));
    Request request = request(run, data.files().asOf(date), market.prices().assets());
    return onData.apply(workflow, data.completed(request, workflow, market));
  }

  private static <T> T withModel(
      Run run, MarketData data, Path file, BiFunction<Model, Request, T> onModel) {
    Values values = run.values();
    boolean usesPrices = values.has(POSITIONS) || values.has(RequestSettings.REPLAY);
    run.refuseAny(
        FITTING.stream().filter(setting -> !(usesPrices && PAST.contains(setting))).toList(),
        "%s cannot change the saved model %s. Give either a model file or data.",
        file);
    // The result carries the warnings of its model, weighed by what it holds.
    Model model =
        SavedFiles.open(run, file, true, path -> ModelFile.read(path, run.remarks()::notice));
    Optional<PriceHistory> prices =
        PAST.stream().anyMatch(values::has)
            ? Optional.of(data.market(true).prices())
            : Optional.empty();
    Stream<String> others = prices.stream().flatMap(past -> past.assets().stream());
    MarketFiles files = model.fit().map(Fit::date).map(data.files()::asOf).orElse(data.files());
    Request request =
        request(run, files, Stream.concat(model.assets().stream(), others).distinct().toList());
    data.files().requireAllColumnsFound();
    return onModel.apply(model, prices.map(request::withPrices).orElse(request));
  }

  private static Request request(Run run, MarketFiles files, List<String> assets) {
    Request request = run.request(files, assets);
    return run.values()
        .get(POSITIONS)
        .map(file -> request.withBook(files.positions(file, assets)))
        .orElse(request);
  }
}
