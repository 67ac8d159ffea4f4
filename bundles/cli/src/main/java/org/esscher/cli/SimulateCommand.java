package org.esscher.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.esscher.Esscher;
import org.esscher.Simulation;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Market;
import org.esscher.io.CsvOutput;
import org.esscher.io.Json;
import org.esscher.io.ModelFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Writes a simulated market. */
@Command(
    name = "simulate",
    description = "Writes a simulated market: prices, weekly smiles, the rate and the true model.",
    footer = {
      "  esscher simulate --out market",
      "  esscher simulate --assets 500 --days 1500 --model mnts --seed 7 --out large"
    })
final class SimulateCommand extends Job {
  @Option(
      names = "--out",
      paramLabel = "DIR",
      required = true,
      description = "The folder to write. It must not hold a market already.")
  private Path out;

  @Option(names = "--assets", paramLabel = "N", description = "The number of assets (default: 20).")
  private int assets = Simulation.SAMPLE.assets();

  @Option(
      names = "--days",
      paramLabel = "N",
      description = "The number of daily returns (default: 1760).")
  private int days = Simulation.SAMPLE.days();

  @Option(
      names = "--model",
      paramLabel = "NAME",
      description = "mgh (default), mnts, mnig, mvg, normal, or any subordinator's id.")
  private @Nullable String model;

  @Option(
      names = "--noise",
      paramLabel = "X",
      description = "The relative error of each quote (default: 0.01).")
  private double noise = Simulation.SAMPLE.noise();

  @Option(names = "--seed", paramLabel = "N", description = "The seed (default: that of --sample).")
  private long seed = Simulation.SAMPLE.seed();

  @Override
  int run(Esscher esscher) {
    List<Path> files =
        Stream.of("prices.csv", "vols.csv", "rates.csv", "model.json").map(out::resolve).toList();
    for (Path file : files) {
      if (Files.exists(file)) {
        throw new InvalidInputException(
            file + " exists, and may be real data. Remove it, or name another folder.");
      }
    }
    Simulation.Result result =
        esscher.simulate(new Simulation(assets, days, seed, Optional.ofNullable(model), noise));
    Market market = result.market();
    LocalDate first = market.prices().dates().get(0);
    CsvOutput.prices(market.prices(), files.get(0));
    CsvOutput.smiles(market.smiles(), files.get(1));
    CsvOutput.write(
        files.get(2),
        List.of("date", "rate"),
        Stream.of(List.of(first, market.rates().orElseThrow().on(first))));
    ModelFile.write(result.truth(), files.get(3));
    print(
        new Json().put("simulated", true).put("seed", seed).put("files", files),
        () ->
            "Simulated "
                + assets
                + " assets over "
                + days
                + " days, with seed "
                + seed
                + ":\n"
                + files.stream().map(file -> "  " + file + "\n").collect(Collectors.joining()));
    return 0;
  }
}
