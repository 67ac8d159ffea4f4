package org.esscher.run.internal.job;

import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.esscher.Law;
import org.esscher.Scenarios;
import org.esscher.Simulation;
import org.esscher.api.Market;
import org.esscher.api.Model;
import org.esscher.api.Rates;
import org.esscher.internal.setting.MandateSettings;
import org.esscher.internal.setting.RequestSettings;
import org.esscher.internal.setting.Setting;
import org.esscher.internal.setting.Types;
import org.esscher.internal.setting.Values;
import org.esscher.io.CsvOutput;
import org.esscher.io.ModelFile;
import org.esscher.io.internal.FileAccess;
import org.esscher.report.Documents;
import org.esscher.run.internal.Answer;
import org.esscher.run.internal.CommonSettings;
import org.esscher.run.internal.Run;

/** Draws scenarios from a model, or a whole market. */
public final class SimulateJob {
  private static final Setting<Path> MODEL_FILE = SavedFiles.modelFile("The model to draw from.");
  private static final Setting<Path> OUT =
      Setting.of("out", Types.PATH, "FILE|DIR")
          .means(
              "The CSV file of scenarios (default: standard output); or the new folder of a market.");
  private static final Setting<Long> SEED =
      Setting.of("seed", Types.LONG, "N").means("The seed (default: that of {sample}).");
  private static final Setting<Long> PATHS =
      Setting.of("paths", Types.LONG, "N")
          .means("With a model: the number of paths (default: 1000).");
  private static final Setting<Integer> STEPS =
      Setting.of("steps", Types.INTEGER, "N")
          .means("With a model: the steps in each path (default: 1).");
  private static final Setting<Double> HORIZON =
      Setting.of("horizon", Types.NUMBER, "DAYS")
          .means("With a model: the trading days in each step (default: 1).");
  private static final Setting<Law> MEASURE =
      Setting.of("measure", TransformJob.MEASURE, "NAME")
          .means(
              "With a model: historical (default) or risk-neutral, which is another name for {law implied}.");
  private static final Setting<Boolean> CUMULATIVE =
      Setting.of("cumulative", Types.SWITCH, "")
          .means("With a model: write log-returns since the path began, not over each step.");
  private static final Setting<Integer> ASSETS =
      Setting.of("assets", Types.INTEGER, "N")
          .means("For a market: the number of assets (default: 20).");
  private static final Setting<Integer> DAYS =
      Setting.of("days", Types.INTEGER, "N")
          .means("For a market: the number of daily returns (default: 1760).");
  private static final Setting<String> MODEL =
      Setting.of("model", Types.TEXT, "NAME")
          .means("For a market: mgh (default), mnts, mnig, mvg, normal, or any subordinator's id.");
  private static final Setting<Double> NOISE =
      Setting.of("noise", Types.NUMBER, "X")
          .means("For a market: the relative error of each quote (default: 0.01).");

  private static final List<Setting<?>> DRAWS =
      List.of(
          PATHS, STEPS, HORIZON, MEASURE, CUMULATIVE, MandateSettings.LAW, RequestSettings.SCALING);
  private static final List<Setting<?>> MARKET = List.of(ASSETS, DAYS, MODEL, NOISE);

  public static final List<Setting<?>> SETTINGS =
      Setting.all(List.of(MODEL_FILE, OUT, SEED), DRAWS, MARKET);

  /** Asking a writer whether its reader has gone flushes it, so it is asked seldom. */
  private static final int ROWS_BETWEEN_CHECKS = 1000;

  private SimulateJob() {}

  public static void run(Run run) {
    long seed = run.values().get(SEED).orElse(Simulation.SAMPLE.seed());
    if (run.values().has(MODEL_FILE)) {
      run.refuseAny(MARKET, "%s makes up a market. Leave it out, or the model file.");
      draw(run, seed);
    } else {
      run.refuseAny(DRAWS, "%s draws from a model. Give its file.");
      makeUp(run, seed);
    }
  }

  private static void draw(Run run, long seed) {
    Values values = run.values();
    Optional<Path> out = values.get(OUT);
    run.protect(Stream.of(out));
    OutputKind.SCENARIOS.refuseAnother(run, OUT);
    if (out.isEmpty() && values.has(CommonSettings.JSON)) {
      throw run.refusal("Scenarios are CSV. With {json}, give {out FILE} for them.");
    }
    Law law = values.get(MandateSettings.LAW).or(() -> values.get(MEASURE)).orElse(Law.HISTORICAL);
    if (values.get(MEASURE).orElse(law) != law) {
      throw run.refusal("{law} and {measure} name different laws. Give one of them.");
    }
    Model saved = SavedFiles.modelWithWarnings(run, run.required(MODEL_FILE));
    Model model = values.get(RequestSettings.SCALING).map(saved::withScaling).orElse(saved);
    Scenarios wanted =
        new Scenarios(
            values.get(PATHS).orElse(1000L),
            values.get(STEPS).orElse(1),
            values.get(HORIZON).orElse(1.0),
            seed);
    Stream<List<Object>> rows =
        run.esscher()
            .scenarios(model, wanted, law, run.remarks()::notice, run.remarks()::warn)
            .map(step -> row(step, values.has(CUMULATIVE)));
    List<String> header =
        Stream.concat(Stream.of("path", "step"), model.assets().stream()).toList();
    if (out.isPresent()) {
      CsvOutput.write(out.get(), header, rows);
      String measure = law == Law.IMPLIED ? "risk-neutral" : "historical";
      showWritten(
          run,
          wanted.paths() + " paths of log-returns under the " + measure + " measure",
          seed,
          List.of(out.get()));
      return;
    }
    AtomicLong count = new AtomicLong();
    Predicate<PrintWriter> read =
        to -> count.incrementAndGet() % ROWS_BETWEEN_CHECKS != 0 || !to.checkError();
    Answer.Text table = to -> CsvOutput.write(to, header, rows.takeWhile(row -> read.test(to)));
    run.show(Documents.simulation(seed, List.of(), List.of()), true, table);
  }

  private static List<Object> row(Scenarios.Step step, boolean cumulative) {
    double[] returns = (cumulative ? step.cumulative() : step.logReturns()).toArray();
    return Stream.<Object>concat(
            Stream.of(step.path(), step.step()), Arrays.stream(returns).boxed())
        .toList();
  }

  private static void makeUp(Run run, long seed) {
    Values values = run.values();
    if (!values.has(OUT)) {
      throw run.refusal(
          "A simulated market needs a folder. Give {out DIR}, or a model file to draw from.");
    }
    Path folder = run.required(OUT);
    List<Path> files =
        Stream.of("prices.csv", "vols.csv", "rates.csv", "model.json")
            .map(folder::resolve)
            .toList();
    for (Path file : files) {
      if (Files.exists(file)) {
        throw run.refusal(
            "%s exists, and may be real data. Remove it, or name another folder.", file);
      }
    }
    Simulation usual = Simulation.SAMPLE;
    Simulation wanted =
        new Simulation(
            values.get(ASSETS).orElse(usual.assets()),
            values.get(DAYS).orElse(usual.days()),
            seed,
            values.get(MODEL),
            values.get(NOISE).orElse(usual.noise()));
    Simulation.Result result = run.esscher().simulate(wanted);
    Market market = result.market();
    LocalDate first = market.prices().dates().get(0);
    FileAccess.together(
        () -> {
          CsvOutput.prices(market.prices(), files.get(0));
          CsvOutput.smiles(market.smiles(), files.get(1));
          CsvOutput.rates(
              new Rates(new TreeMap<>(Map.of(first, market.rates().orElseThrow().on(first)))),
              files.get(2));
          ModelFile.write(result.truth(), files.get(3));
        });
    showWritten(run, wanted.assets() + " assets over " + wanted.days() + " days", seed, files);
  }

  private static void showWritten(Run run, String what, long seed, List<Path> files) {
    String list = files.stream().map(file -> "  " + file + "\n").collect(Collectors.joining());
    Answer.Text text = out -> out.print("Simulated " + what + ", with seed " + seed + ":\n" + list);
    run.show(Documents.simulation(seed, files, List.of()), true, text);
  }
}
