package org.esscher.benchmarks;

import java.nio.file.Files;
import java.nio.file.Path;
import org.esscher.api.Market;
import org.esscher.io.market.MarketFiles;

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
    MarketFiles files = new MarketFiles(notice -> {});
    return files.withSmiles(
        Market.of(files.prices(file(name, "prices.csv")))
            .withRates(files.rates(file(name, "rates.csv").toString())),
        file(name, vols));
  }
}
