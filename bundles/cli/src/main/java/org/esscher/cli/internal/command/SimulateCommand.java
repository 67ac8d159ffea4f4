package org.esscher.cli.internal.command;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.esscher.Esscher;
import org.esscher.Law;
import org.esscher.Scenarios;
import org.esscher.Simulation;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Market;
import org.esscher.api.Model;
import org.esscher.api.Rates;
import org.esscher.api.Scaling;
import org.esscher.cli.internal.host.ExitStatus;
import org.esscher.cli.internal.option.LawOptions;
import org.esscher.cli.internal.option.ScalingOptions;
import org.esscher.io.CsvOutput;
import org.esscher.io.ModelFile;
import org.esscher.report.Documents;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Draws scenarios from a model, or a whole market. */
@Command(
    name = "simulate",
    description =
        "Draws scenarios or paths from a model; or, without one, writes a simulated market.",
    footer = {
      "  esscher simulate model.json --paths 100000 --horizon 10 --out scenarios.csv",
      "  esscher simulate model.json --measure risk-neutral --steps 252 --cumulative",
      "  esscher simulate --assets 500 --days 1500 --model mnts --seed 7 --out large"
    })
final class SimulateCommand extends Job {
  @Parameters(arity = "0..1", paramLabel = "MODEL.json", description = "The model to draw from.")
  private @Nullable Path modelFile;

  @Option(
      names = "--out",
      paramLabel = "FILE|DIR",
      description =
          "The CSV file of scenarios (default: standard output); or the new folder of a market.")
  private @Nullable Path out;

  @Option(names = "--seed", paramLabel = "N", description = "The seed (default: that of --sample).")
  private long seed = Simulation.SAMPLE.seed();

  @Mixin private PathOptions draws;
  @Mixin private LawOptions law;
  @Mixin private ScalingOptions scaling;
  @Mixin private MarketOptions world;

  /** What to draw from a model. */
  static final class PathOptions {
    @Option(
        names = {"--paths", "--scenarios"},
        paramLabel = "N",
        description = "With a model: the number of paths (default: 1000).")
    private long paths = 1000;

    @Option(
        names = "--steps",
        paramLabel = "N",
        description = "With a model: the steps in each path (default: 1).")
    private int steps = 1;

    @Option(
        names = "--horizon",
        paramLabel = "DAYS",
        description = "With a model: the trading days in each step (default: 1).")
    private double horizon = 1;

    @Option(
        names = "--measure",
        paramLabel = "NAME",
        description =
            "With a model: historical (default) or risk-neutral, which is another name for --law implied.")
    private @Nullable String measure;

    @Option(
        names = "--cumulative",
        description = "With a model: write log-returns since the path began, not over each step.")
    private boolean cumulative;
  }

  /** What market to make up. */
  static final class MarketOptions {
    @Option(
        names = "--assets",
        paramLabel = "N",
        description = "For a market: the number of assets (default: 20).")
    private int assets = Simulation.SAMPLE.assets();

    @Option(
        names = "--days",
        paramLabel = "N",
        description = "For a market: the number of daily returns (default: 1760).")
    private int days = Simulation.SAMPLE.days();

    @Option(
        names = "--model",
        paramLabel = "NAME",
        description =
            "For a market: mgh (default), mnts, mnig, mvg, normal, or any subordinator's id.")
    private @Nullable String model;

    @Option(
        names = "--noise",
        paramLabel = "X",
        description = "For a market: the relative error of each quote (default: 0.01).")
    private double noise = Simulation.SAMPLE.noise();
  }

  @Override
  int run(Esscher esscher) {
    List<String> unused = modelFile == null ? given("draws", "law", "scaling") : given("world");
    if (!unused.isEmpty()) {
      throw new InvalidInputException(
          String.join(", ", unused)
              + (modelFile == null
                  ? " draws from a model. Give its file."
                  : " makes up a market. Leave it out, or the model file."));
    }
    if (modelFile != null) {
      return draw(esscher, modelFile);
    }
    if (out == null) {
      throw new InvalidInputException(
          "A simulated market needs a folder. Give --out DIR, or a model file to draw from.");
    }
    return makeUp(esscher, out);
  }

  private int draw(Esscher esscher, Path file) {
    protect(Stream.of(file), out);
    if (out == null && wantsJson()) {
      throw new InvalidInputException("Scenarios are CSV. With --json, give --out FILE for them.");
    }
    Model model = scaling.applyTo(readModel(file));
    Scenarios wanted = new Scenarios(draws.paths, draws.steps, draws.horizon, seed);
    Law chosen = chosenLaw();
    Stream<Scenarios.Step> steps =
        esscher.scenarios(model, wanted, chosen, this::notice, transcript()::warn);
    Stream<List<Object>> rows =
        steps.map(
            step ->
                Stream.<Object>concat(
                        Stream.of(step.path(), step.step()),
                        Arrays.stream(
                                (draws.cumulative ? step.cumulative() : step.logReturns())
                                    .toArray())
                            .boxed())
                    .toList());
    List<String> header =
        Stream.concat(Stream.of("path", "step"), model.assets().stream()).toList();
    if (out == null) {
      AtomicLong count = new AtomicLong();
      CsvOutput.write(
          out(),
          header,
          rows.takeWhile(row -> count.incrementAndGet() % 1000 != 0 || !out().checkError()));
      return ExitStatus.DONE;
    }
    CsvOutput.write(out, header, rows);
    return written(
        draws.paths
            + " paths of log-returns under the "
            + (chosen == Law.IMPLIED ? "risk-neutral" : "historical")
            + " measure",
        List.of(out));
  }

  private Law chosenLaw() {
    Optional<Law> measure = Optional.ofNullable(draws.measure).map(SimulateCommand::lawOf);
    Law chosen = law.given().or(() -> measure).orElse(Law.HISTORICAL);
    if (measure.orElse(chosen) != chosen) {
      throw new InvalidInputException("--law and --measure name different laws. Give one of them.");
    }
    if (chosen == Law.IMPLIED && scaling.scaling().equals(Optional.of(Scaling.SELF_SIMILAR))) {
      throw new InvalidInputException(
          "Option prices set how the risk-neutral law goes to a horizon. Leave out --scaling, or draw from the historical measure.");
    }
    return chosen;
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

  private int makeUp(Esscher esscher, Path folder) {
    List<Path> files =
        Stream.of("prices.csv", "vols.csv", "rates.csv", "model.json")
            .map(folder::resolve)
            .toList();
    for (Path file : files) {
      if (Files.exists(file)) {
        throw new InvalidInputException(
            file + " exists, and may be real data. Remove it, or name another folder.");
      }
    }
    Simulation.Result result =
        esscher.simulate(
            new Simulation(
                world.assets, world.days, seed, Optional.ofNullable(world.model), world.noise));
    Market market = result.market();
    LocalDate first = market.prices().dates().get(0);
    CsvOutput.prices(market.prices(), files.get(0));
    CsvOutput.smiles(market.smiles(), files.get(1));
    CsvOutput.rates(
        new Rates(new TreeMap<>(Map.of(first, market.rates().orElseThrow().on(first)))),
        files.get(2));
    ModelFile.write(result.truth(), files.get(3));
    return written(world.assets + " assets over " + world.days + " days", files);
  }

  private int written(String what, List<Path> files) {
    print(
        Documents.simulation(seed, files, transcript().warnings()),
        () ->
            "Simulated "
                + what
                + ", with seed "
                + seed
                + ":\n"
                + files.stream().map(file -> "  " + file + "\n").collect(Collectors.joining()));
    return ExitStatus.DONE;
  }
}
