package org.esscher.benchmarks;

import java.nio.file.Files;
import java.nio.file.Path;
import org.esscher.api.Market;
import org.esscher.io.MarketFiles;

/** The markets that lie beside the repository. */
final class RealData {
  static final Path FOLDER = Path.of(System.getenv().getOrDefault("ESSCHER_SHARED", "../shared"));

  private RealData() {}

  static boolean isPresent() {
    return Files.isDirectory(FOLDER.resolve("data"));
  }

  static Path file(String market, String name) {
    return FOLDER.resolve("data").resolve(market).resolve(name);
  }

  static Market market(String name, String vols) {
    return Market.of(MarketFiles.prices(file(name, "prices.csv")))
        .withSmiles(MarketFiles.smiles(file(name, vols)))
        .withRates(MarketFiles.rates(file(name, "rates.csv")));
  }
}
