package org.esscher.run.internal.job;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.esscher.Mandate;
import org.esscher.PluginKind;
import org.esscher.Request;
import org.esscher.api.Market;
import org.esscher.api.Remark;
import org.esscher.backtest.Backtest;
import org.esscher.backtest.Checkpoints;
import org.esscher.backtest.Evaluation;
import org.esscher.backtest.Monitor;
import org.esscher.backtest.Study;
import org.esscher.backtest.Trading;
import org.esscher.backtest.internal.setting.StudySettings;
import org.esscher.internal.setting.MandateSettings;
import org.esscher.internal.setting.RequestSettings;
import org.esscher.internal.setting.Setting;
import org.esscher.internal.setting.Types;
import org.esscher.internal.setting.Values;
import org.esscher.io.BacktestFile;
import org.esscher.io.BacktestTables;
import org.esscher.io.SavedWork;
import org.esscher.io.internal.FileAccess;
import org.esscher.io.market.MarketFiles;
import org.esscher.report.BacktestReport;
import org.esscher.run.internal.CommonSettings;
import org.esscher.run.internal.Inputs;
import org.esscher.run.internal.Run;

/** The rolling study. */
public final class BacktestJob {
  private static final String RECORD = "backtest.json";
  private static final String WORK = "work";
  private static final String PAGE = "report.html";

  private static final Setting<Path> SAVED =
      Setting.of(
              "saved",
              CommonSettings.DOCUMENT.then(
                  path -> Files.isDirectory(path) ? path.resolve(RECORD) : path),
              "SAVED")
          .means(
              "A saved backtest or its folder, in place of data. Only {lag} and {cost} can change it.");
  private static final Setting<Path> INDEX =
      Setting.of("index", DataSettings.SERIES, "FILE").means("A benchmark's prices.");
  private static final Setting<Boolean> WEIGH_COSTS =
      Setting.of("weigh-costs", Types.SWITCH, "")
          .means(
              "Let the strategies weigh {cost} against the risk over {horizon}, not only pay it.");
  private static final Setting<Path> OUT =
      Setting.of("out", Types.PATH, "DIR")
          .means(
              "Write the report, tables and finished work here. The same command resumes from it.");
  private static final Setting<Path> REPORT =
      Setting.of("report", Types.PATH, "FILE").means("Write the report alone.");

  /** All that the decisions depend on. */
  private static final List<Setting<?>> DESIGN =
      Setting.all(
          DataSettings.MARKET,
          StudySettings.SCHEDULE,
          List.of(INDEX, WEIGH_COSTS),
          RequestSettings.CALIBRATION,
          MandateSettings.TERMS,
          MandateSettings.OUTLOOK,
          List.of(Inputs.MANDATE, RequestSettings.SCALING));

  public static final List<Setting<?>> SETTINGS =
      Setting.all(DESIGN, StudySettings.TRADING, List.of(SAVED, OUT, REPORT), FileSettings.ALL);

  private BacktestJob() {}

  public static void run(Run run) {
    Values values = run.values();
    Function<String, Optional<Path>> inFolder =
        name -> values.get(OUT).map(folder -> folder.resolve(name));
    List<Optional<Path>> derived =
        Stream.concat(Stream.of(PAGE), BacktestTables.FILES.stream()).map(inFolder).toList();
    run.protect(
        Stream.concat(derived.stream(), Stream.of(inFolder.apply(RECORD), values.get(REPORT))));
    Consumer<String> onWork = text -> run.remarks().inPassing("saved-work", text);
    Optional<SavedWork> work =
        inFolder
            .apply(WORK)
            .filter(folder -> !values.has(SAVED))
            .map(
                folder ->
                    new SavedWork(folder, run.esscher().catalogue(), run.pluginJars(), onWork));

    Backtest backtest =
        values.has(SAVED) ? reopened(run, run.required(SAVED)) : computed(run, work);
    Evaluation results = Evaluation.of(backtest);
    run.remarks().addAll(results.remarks());
    boolean solved =
        results.outcomes().stream()
            .noneMatch(each -> each.failures() == backtest.rebalances().size());
    run.show(BacktestTables.toJson(results), solved, results, backtest);

    // Nothing of an earlier study stays, even if the writing of this one is cut short.
    if (work.map(SavedWork::discardUnused).orElse(0) > 0
        && inFolder.apply(RECORD).filter(Files::exists).isPresent()) {
      onWork.accept(run.required(OUT) + " held another study, which this one replaces.");
    }
    derived.forEach(file -> file.ifPresent(FileAccess::delete));
    run.offer("record", inFolder.apply(RECORD), file -> BacktestFile.write(backtest, file));
    run.offer("tables", values.get(OUT), folder -> BacktestTables.write(results, folder));
    Consumer<Path> page =
        file -> BacktestReport.write(results, List.of(), run.door().spelling()::word, file);
    inFolder.apply(PAGE).ifPresent(page);
    run.offer("report", values.get(REPORT), page);
    Optional<Path> written = inFolder.apply(PAGE).or(() -> values.get(REPORT));
    String advice = run.words("Add {out DIR} for the report, and to be able to resume.");
    onWork.accept(written.map(file -> "The report is " + file + ".").orElse(advice));
  }

  private static Backtest reopened(Run run, Path file) {
    run.refuseAny(DESIGN, "%s cannot change the saved backtest %s. Give either it or data.", file);
    Backtest backtest = SavedFiles.open(run, file, true, BacktestFile::read);
    run.remarks().addAll(run.esscher().idleOptions(PluginKind.values()));
    Trading trading = StudySettings.trading(backtest.trading(), run.values());
    if (trading.equals(backtest.trading())) {
      return backtest;
    }
    run.note(
        "traded-again", "The saved weights stay as they were chosen; only their trading changes.");
    return backtest
        .withTrading(trading)
        .withSetting(
            "Opened again with",
            run.words("{lag " + trading.lag() + "} {cost " + trading.cost() + "}"));
  }

  private static Backtest computed(Run run, Optional<SavedWork> work) {
    MarketData data = new MarketData(run);
    if (data.window().date().isPresent()) {
      throw run.refusal("A backtest has many dates. Give {start} and {end} in place of {date}.");
    }
    Market market = data.market(false);
    Study study = study(run, data.files(), market);
    data.files().requireAllColumnsFound();

    List<Remark> ofInputs = run.remarks().all();
    Checkpoints kept = work.<Checkpoints>map(folder -> folder).orElse(Checkpoints.NONE);
    Monitor monitor = new StudyMonitor(run);
    Backtest done =
        run.cluster(market)
            .map(remote -> study.run(run.esscher(), market, kept, monitor, remote))
            .orElseGet(() -> study.run(run.esscher(), market, kept, monitor))
            .withRemarks(ofInputs)
            .withSetting("Data", data.describe());
    for (Map.Entry<String, String> each : run.origin().entrySet()) {
      done = done.withSetting(each.getKey(), each.getValue());
    }
    return done;
  }

  private static Study study(Run run, MarketFiles files, Market market) {
    Values values = run.values();
    Request request = run.request(files, market.prices().assets());
    Mandate mandate = request.mandate();
    Trading trading = StudySettings.trading(new Trading(0, mandate.cost()), values);
    if (values.has(WEIGH_COSTS) && trading.cost() == 0) {
      throw run.refusal("{weigh-costs} has no cost to weigh. Give {cost} too.");
    }
    boolean weighs = values.has(WEIGH_COSTS) || mandate.cost() > 0;
    Study study =
        StudySettings.study(
            values,
            weighs ? request.withMandate(mandate.withCost(trading.cost())) : request,
            trading);
    return values.get(INDEX).map(file -> study.withIndex(files.prices(file))).orElse(study);
  }
}
