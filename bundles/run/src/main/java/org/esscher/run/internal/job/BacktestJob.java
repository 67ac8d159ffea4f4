package org.esscher.run.internal.job;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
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

  private static final Setting<Path> SAVED =
      Setting.of(
              "saved",
              CommonSettings.DOCUMENT.then(
                  path -> Files.isDirectory(path) ? new StudyFolder(path).record() : path),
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
    OutputKind.RECORD.refuseAnother(run, OUT);
    Optional<StudyFolder> folder = values.get(OUT).map(StudyFolder::new);
    Stream<Path> inFolder = folder.stream().flatMap(each -> each.files().stream());
    run.protect(Stream.concat(inFolder.map(Optional::of), Stream.of(values.get(REPORT))));
    folder.ifPresent(each -> each.refuseStrangers(run));
    Optional<SavedWork> work =
        folder
            .filter(each -> !values.has(SAVED))
            .map(
                each ->
                    new SavedWork(
                        each.work(),
                        run.esscher().catalogue(),
                        run.pluginJars(),
                        text -> tell(run, text)));
    Backtest backtest =
        values.has(SAVED) ? reopened(run, run.required(SAVED)) : computed(run, work);
    Evaluation results = Evaluation.of(backtest);
    run.remarks().addAll(results.remarks());
    boolean solved =
        results.outcomes().stream()
            .noneMatch(each -> each.failures() == backtest.rebalances().size());
    run.show(BacktestTables.toJson(results), solved, results, backtest);

    Optional<StudyFolder> target =
        folder.filter(each -> !each.holdsStudy() || run.mayWrite(each.path()));
    Optional<Path> report = values.get(REPORT).filter(run::mayWrite);
    boolean replaces = target.filter(StudyFolder::holdsStudy).isPresent();
    FileAccess.together(() -> write(run, results, target, report));
    // The old study's blocks go only now that the new one is whole.
    int discarded = target.isPresent() ? work.map(SavedWork::discardUnused).orElse(0) : 0;
    if (replaces && discarded > 0) {
      tell(run, run.required(OUT) + " held another study, which this one replaces.");
    }
    target
        .map(StudyFolder::page)
        .or(() -> report)
        .ifPresent(file -> tell(run, "The report is " + file + "."));
    if (!values.has(OUT) && !values.has(REPORT)) {
      tell(run, run.words("Add {out DIR} for the report, and to be able to resume."));
    }
  }

  private static void write(
      Run run, Evaluation results, Optional<StudyFolder> folder, Optional<Path> report) {
    run.offer(
        "record",
        folder.map(StudyFolder::record),
        file -> BacktestFile.write(results.backtest(), file));
    run.offer("tables", folder.map(StudyFolder::path), path -> BacktestTables.write(results, path));
    Consumer<Path> page =
        file -> BacktestReport.write(results, List.of(), run.door().spelling()::word, file);
    folder.map(StudyFolder::page).ifPresent(page);
    run.offer("report", report, page);
  }

  private static void tell(Run run, String text) {
    run.remarks().inPassing("saved-work", text);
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
