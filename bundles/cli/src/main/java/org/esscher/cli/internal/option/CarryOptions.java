package org.esscher.cli.internal.option;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.esscher.api.Rates;
import org.esscher.io.market.MarketFiles;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The rate and dividends, each a number or a file. */
public final class CarryOptions {
  @Option(
      names = "--rate",
      paramLabel = "NUMBER|FILE",
      description =
          "The risk-free rate, continuous and per year, such as 0.04 or 4%%; or a file date,rate.")
  private @Nullable String rate;

  @Option(
      names = "--dividends",
      paramLabel = "NUMBER|FILE",
      description = "The dividend yield of all assets (default 0); or a file asset,yield.")
  private @Nullable String dividends;

  public Optional<Rates> rates(MarketFiles files) {
    return Optional.ofNullable(rate).map(files::rates);
  }

  public Map<String, Rates> dividends(MarketFiles files, List<String> assets) {
    return dividends == null ? Map.of() : files.dividends(dividends, assets);
  }

  public Stream<Path> files() {
    return MarketFiles.filesOf(
        Stream.of(rate, dividends).filter(Objects::nonNull).map(Path::of).toList())
        .stream();
  }
}
