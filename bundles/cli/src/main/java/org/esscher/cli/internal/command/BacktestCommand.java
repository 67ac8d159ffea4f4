package org.esscher.cli.internal.command;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.esscher.Esscher;
import org.esscher.Mandate;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Market;
import org.esscher.api.Warning;
import org.esscher.backtest.Backtest;
import org.esscher.backtest.Checkpoints;
import org.esscher.backtest.Evaluation;
import org.esscher.backtest.Monitor;
import org.esscher.backtest.Study;
import org.esscher.backtest.Trading;
import org.esscher.cli.internal.host.ExitStatus;
import org.esscher.cli.internal.host.Remedies;
import org.esscher.cli.internal.option.CalibrationOptions;
import org.esscher.cli.internal.option.DataOptions;
import org.esscher.cli.internal.option.FileOptions;
import org.esscher.cli.internal.option.MandateOptions;
import org.esscher.cli.internal.option.ScalingOptions;
import org.esscher.cli.internal.option.StudyOptions;
import org.esscher.cli.internal.view.BacktestView;
import org.esscher.io.BacktestFile;
import org.esscher.io.BacktestTables;
import org.esscher.io.SavedWork;
import org.esscher.io.internal.FileAccess;
import org.esscher.io.market.MarketFiles;
import org.esscher.io.market.PriceAudit;
import org.esscher.report.BacktestReport;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The rolling study. */
@Command(
    name = "backtest",
    description =
        "Runs strategies through history, scores their risk forecasts, and writes a report.",
    footer = {
      "  esscher backtest --sample --out study",
      "  esscher backtest --prices prices.csv --start 2015-01-07 --strategies ew,mv,ma:mnts --cost 0.001",
      "  esscher backtest study/backtest.json --lag 1 --report lagged.html"
    })
final class BacktestCommand extends Job {
  private static final int TOLD_FAILURES = 10;
  private static final String RECORD = "backtest.json";
  private static final String WORK = "work";
  private static final String REPORT = "report.html";

  @Parameters(
      arity = "0..1",
      paramLabel = "SAVED",
      description =
          "A saved backtest or its folder, in place of data. Only --lag and --cost can change it.")
  private @Nullable Path saved;

  @Mixin private DataOptions data;
  @Mixin private StudyOptions design;

  @Option(
      names = "--lag",
      paramLabel = "DAYS",
      description = "Trading days from a decision to its trade (default: 0).")
  private @Nullable Integer lag;

  @Option(
      names = "--cost",
      paramLabel = "X",
      description = "The share of each trade that is lost: 0.001 for 10 basis points (default: 0).")
  private @Nullable Double cost;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description =
          "Write the report, tables and finished work here. The same command resumes from it.")
  private @Nullable Path out;

  @Option(names = "--report", paramLabel = "FILE", description = "Write the report alone.")
  private @Nullable Path report;

  @Mixin private CalibrationOptions calibration;
  @Mixin private MandateOptions terms;
  @Mixin private ScalingOptions scaling;
  @Mixin private FileOptions reading;

  private Optional<SavedWork> work = Optional.empty();

  @Override
  int run(Esscher esscher) {
    Optional<Path> record =
        Optional.ofNullable(saved)
            .map(path -> Files.isDirectory(path) ? path.resolve(RECORD) : path);
    Stream<Path> outputs =
        Stream.ofNullable(out)
            .flatMap(
                folder ->
                    Stream.concat(Stream.of(RECORD, REPORT), BacktestTables.FILES.stream())
                        .map(folder::resolve));
    protect(
        Stream.of(data.files(), design.files(), terms.files(), record.stream())
            .flatMap(paths -> paths),
        Stream.concat(outputs, Stream.ofNullable(report)).toArray(Path[]::new));
    Backtest backtest = record.map(this::reopened).orElseGet(() -> computed(esscher));
    Evaluation results = Evaluation.of(backtest);
    transcript()
        .tell(
            Stream.concat(backtest.notes().stream(), backtest.warnings().stream()).toList(),
            results.warnings());
    print(BacktestTables.toJson(results), () -> BacktestView.of(results));
    if (out != null) {
      clear(out);
    }
    offer(
        "record",
        out == null ? null : out.resolve(RECORD),
        file -> BacktestFile.write(backtest, file));
    offer("tables", out, folder -> BacktestTables.write(results, folder));
    if (out != null) {
      BacktestReport.write(results, out.resolve(REPORT));
    }
    offer("report", report, file -> BacktestReport.write(results, file));
    notice(
        out != null || report != null
            ? "The report is " + (out != null ? out.resolve(REPORT) : report) + "."
            : "Add --out DIR for the report, and to be able to resume.");
    return results.outcomes().stream()
            .anyMatch(each -> each.failures() == backtest.rebalances().size())
        ? ExitStatus.NO_SOLUTION
        : ExitStatus.DONE;
  }

  /**
   * Leaves nothing of an earlier study in a folder, even if the writing of this one is cut short.
   */
  private void clear(Path folder) {
    boolean held = Files.exists(folder.resolve(RECORD));
    if (work.map(SavedWork::discardUnused).orElse(0) > 0 && held) {
      notice(folder + " held another study, which this one replaces.");
    }
    Stream.concat(Stream.of(REPORT), BacktestTables.FILES.stream())
        .map(folder::resolve)
        .forEach(FileAccess::delete);
  }

  private Backtest reopened(Path file) {
    List<String> unused = given("data", "design", "calibration", "terms", "scaling");
    if (!unused.isEmpty()) {
      throw new InvalidInputException(
          String.join(", ", unused)
              + " cannot change the saved backtest "
              + file
              + ". Give either it or data.");
    }
    Backtest backtest;
    try {
      backtest = BacktestFile.read(file);
    } catch (InvalidInputException wrong) {
      throw Remedies.forDataAsModel(file, wrong, true);
    }
    noteIdleOptions(entry -> true);
    Trading trading = trading(backtest.trading());
    if (!trading.equals(backtest.trading())) {
      notice("The saved weights stay as they were chosen; only their trading changes.");
    }
    Backtest traded = backtest.withTrading(trading);
    return trading.equals(backtest.trading())
        ? traded
        : traded.withSetting(
            "Opened again with", "--lag " + trading.lag() + " --cost " + trading.cost());
  }

  private Trading trading(Trading base) {
    return new Trading(lag == null ? base.lag() : lag, cost == null ? base.cost() : cost);
  }

  private Backtest computed(Esscher esscher) {
    if (data.window().date().isPresent()) {
      throw new InvalidInputException(
          "A backtest has many dates. Give --start and --end in place of --date.");
    }
    MarketFiles files = reading.open(transcript(), esscher);
    Market market = data.market(esscher, files, this::notice, false);
    Mandate mandate = terms.mandate(transcript()::warn, files, market.prices().assets());
    Trading trading = trading(new Trading(0, mandate.cost()));
    Study settings = Study.DEFAULT.withWindow(data.window()).withTrading(trading);
    Study study =
        design.applyTo(
            scaling.scaling().map(settings::withScaling).orElse(settings), mandate, trading, files);
    files.requireAllColumnsFound();
    PriceAudit.notes(data.chosen(market.prices())).forEach(this::notice);
    work =
        Optional.ofNullable(out)
            .map(
                folder ->
                    new SavedWork(
                        folder.resolve(WORK), esscher.catalogue(), pluginJars(), this::notice));
    List<Warning> ofInputs = transcript().warnings();
    Study whole = study.withCalibration(calibration.settings());
    Checkpoints kept = work.<Checkpoints>map(folder -> folder).orElse(Checkpoints.NONE);
    Backtest done =
        cluster(esscher, market)
            .map(remote -> whole.run(esscher, market, kept, monitor(), remote))
            .orElseGet(() -> whole.run(esscher, market, kept, monitor()))
            .withWarnings(ofInputs)
            .withSetting("Data", data.describe());
    for (Map.Entry<String, String> each : origin().entrySet()) {
      done = done.withSetting(each.getKey(), each.getValue());
    }
    return done;
  }

  private Monitor monitor() {
    Map<String, Integer> failures = new ConcurrentHashMap<>();
    return new Monitor() {
      @Override
      public void progressed(int done, int total, Duration remaining) {
        long seconds = remaining.toSeconds() + 1;
        transcript()
            .progress(
                done
                    + " of "
                    + total
                    + " dates, about "
                    + (seconds < 100 ? seconds + " s" : (seconds + 30) / 60 + " min")
                    + " left");
      }

      @Override
      public void failed(LocalDate date, String strategy, String reason) {
        int count = failures.merge(strategy, 1, Integer::sum);
        if (count <= TOLD_FAILURES) {
          notice(strategy + " failed on " + date + ", and does not trade. " + reason);
        } else {
          notice(strategy + " fails on further dates. With --out, failures.csv lists them all.");
        }
      }

      @Override
      public void resumed(int dates) {
        notice(dates + " dates were taken from saved work.");
      }
    };
  }
}
