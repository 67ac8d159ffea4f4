package org.esscher.run.internal.job;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.esscher.Window;
import org.esscher.api.Hint;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Market;
import org.esscher.api.PriceHistory;
import org.esscher.api.Rates;
import org.esscher.api.Remark;
import org.esscher.api.Snapshot;
import org.esscher.internal.setting.Setting;
import org.esscher.internal.setting.Type.Kind;
import org.esscher.internal.setting.Types;
import org.esscher.internal.setting.Values;
import org.esscher.io.market.MarketFiles;
import org.esscher.io.market.PriceAudit;
import org.esscher.numerics.internal.Names;
import org.esscher.report.internal.Inspection;
import org.esscher.run.internal.Answer;
import org.esscher.run.internal.RemarkLog;
import org.esscher.run.internal.Run;

/** Shows what the readers make of the files. */
public final class InspectJob {
  private static final List<String> FILES =
      List.of("prices.csv", "vols.csv", "rates.csv", "dividends.csv", "weights.csv");

  private static final Setting<Path> WEIGHTS =
      Setting.of("weights", Types.PATH.as(Kind.WEIGHT), "FILE").means("A file asset,weight.");
  private static final Setting<Path> OUT =
      Setting.of("out", Types.PATH, "DIR").means("Write the clean files here.");

  public static final List<Setting<?>> SETTINGS =
      Setting.all(DataSettings.MARKET, List.of(WEIGHTS, OUT), FileSettings.ALL);

  private InspectJob() {}

  public static void run(Run run) {
    Optional<Path> out = run.values().get(OUT);
    run.protect(FILES.stream().map(name -> out.map(folder -> folder.resolve(name))));
    MarketData data = new MarketData(run);
    boolean sample = run.values().has(DataSettings.SAMPLE);
    Inspection found = sample ? ofSample(data.market(false)) : read(run, data);
    data.files().requireAllColumnsFound();
    RemarkLog remarks = run.remarks();
    remarks.addAll(Remark.of(found.notes(), List.of()));
    Optional<Snapshot> window =
        found.prices().flatMap(prices -> window(data.window(), prices, remarks));
    List<String> assets = data.window().assets();
    // After the window, so that what it has warned of is not said again.
    found
        .prices()
        .map(
            all ->
                PriceAudit.warnings(
                    assets.isEmpty()
                        ? all
                        : all.withAssets(new Names(all.assets()).matchAll(assets))))
        .ifPresent(audit -> remarks.addAll(Remark.of(audit, List.of())));

    List<String> layouts = remarks.layouts();
    Answer.Text text =
        to ->
            to.print(
                layouts.stream().map(line -> line + "\n").collect(Collectors.joining())
                    + found.text(window));
    run.show(found.json(window, sample, layouts, List.of()), true, text);
    out.ifPresent(found::write);
  }

  private static Inspection ofSample(Market market) {
    MarketFiles.Smiles smiles = new MarketFiles.Smiles(market.smiles(), Map.of());
    return new Inspection(
        Optional.of(market.prices()), smiles, market.rates(), market.dividends(), Map.of());
  }

  private static Inspection read(Run run, MarketData data) {
    Values values = run.values();
    Optional<PriceHistory> prices = data.prices();
    if (prices.isEmpty()
        && Setting.all(DataSettings.CARRY, List.of(DataSettings.VOLS, WEIGHTS)).stream()
            .noneMatch(values::has)) {
      throw run.refusal(
          "There is nothing to inspect. Give {prices}, {vols}, {rate}, {dividends} or {weights}.");
    }
    List<String> assets = prices.map(PriceHistory::assets).orElse(List.of());
    Optional<Rates> rates = data.rates();
    Map<String, Rates> dividends = data.dividends(assets);
    // A first look should not need a rate; clean files must not rest on a made-up one.
    boolean assumes = rates.isEmpty() && !values.has(OUT);
    Optional<Rates> used = assumes ? Optional.of(Rates.constant(0)) : rates;
    MarketFiles.Smiles smiles = data.smiles(data.window().date(), assets, used, dividends);
    if (assumes && values.has(DataSettings.VOLS)) {
      run.note(
          "assumed-rate",
          "There is no {rate}. For this look only, it is taken as 0 wherever prices or deltas need one.");
    }
    Map<String, Double> weights =
        values.get(WEIGHTS).map(file -> data.files().weights(file, assets)).orElse(Map.of());
    return new Inspection(prices, smiles, rates, dividends, weights);
  }

  private static Optional<Snapshot> window(Window window, PriceHistory prices, RemarkLog remarks) {
    try {
      Snapshot snapshot = window.of(Market.of(prices));
      remarks.addAll(snapshot.remarks());
      return Optional.of(snapshot);
    } catch (InvalidInputException unusable) {
      remarks.remark(
          Remark.note(
                  "unusable-window",
                  "These prices cannot be calibrated as they are. " + unusable.getMessage())
              .hinting(unusable.hints().toArray(Hint[]::new)));
      return Optional.empty();
    }
  }
}
