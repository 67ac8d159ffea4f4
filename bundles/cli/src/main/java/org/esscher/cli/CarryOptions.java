package org.esscher.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Rates;
import org.esscher.io.MarketFiles;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The rate and dividends, each a number or a file. */
final class CarryOptions {
  @Option(
      names = "--rate",
      paramLabel = "NUMBER|FILE",
      description =
          "The risk-free rate, continuous and per year, such as 0.04; or a file date,rate.")
  private @Nullable String rate;

  @Option(
      names = "--dividends",
      paramLabel = "NUMBER|FILE",
      description = "The dividend yield of all assets (default 0); or a file asset,yield.")
  private @Nullable String dividends;

  Optional<Rates> rates() {
    return Optional.ofNullable(rate)
        .map(text -> constant("--rate", text).orElseGet(() -> MarketFiles.rates(Path.of(text))));
  }

  Map<String, Rates> dividends(List<String> assets) {
    String text = dividends;
    if (text == null) {
      return Map.of();
    }
    return constant("--dividends", text)
        .map(yield -> assets.stream().collect(Collectors.toMap(asset -> asset, asset -> yield)))
        .orElseGet(() -> MarketFiles.dividends(Path.of(text)));
  }

  List<Path> files() {
    return Stream.of(rate, dividends).filter(Objects::nonNull).map(Path::of).toList();
  }

  private static Optional<Rates> constant(String option, String text) {
    OptionalDouble number = Converters.decimal(text);
    if (number.isEmpty()
        ? text.matches("[-0-9.,]+ ?%?") && !Files.exists(Path.of(text))
        : Math.abs(number.getAsDouble()) >= 1) {
      throw new InvalidInputException(
          option + " is " + text + ", but must be a decimal below 1. Write 4% a year as 0.04.");
    }
    return number.isEmpty() ? Optional.empty() : Optional.of(Rates.constant(number.getAsDouble()));
  }
}
