package org.esscher.it;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.esscher.Simulation;
import org.esscher.api.Model;
import org.esscher.io.CsvOutput;
import org.esscher.io.ModelFile;

/** Where things are, seen from this module. */
final class Project {
  static final Path ROOT = Path.of("../..").toAbsolutePath().normalize();
  static final Path PRODUCT = ROOT.resolve("bundles/product/target");
  static final Path LIB = PRODUCT.resolve("lib");

  private Project() {}

  /** Returns a file of real data, or skips the test: the repository holds none. */
  static Path shared(String name) {
    Path file = ROOT.resolveSibling("shared").resolve(name);
    assumeTrue(Files.exists(file), "Skipped: the real data is not beside the repository.");
    return file;
  }

  static Path samplePrices(Path folder) {
    Path file = folder.resolve("sample-prices.csv");
    CsvOutput.prices(Models.ESSCHER.simulate(Simulation.SAMPLE).market().prices(), file);
    return file;
  }

  static Path saved(Model model, Path folder) {
    ModelFile.write(model, folder.resolve("model.json"));
    return folder.resolve("model.json");
  }

  static Path write(Path file, String text) {
    try {
      Files.createDirectories(file.getParent());
      return Files.writeString(file, text);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  static String read(Path file) {
    try {
      return Files.readString(file);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  /** Returns a simulated or invented input on which a release went wrong. */
  static Path fault(String name) {
    return Path.of("src/test/resources/faults", name);
  }
}
