package org.esscher.cli.internal.option;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.esscher.IndexSmiles;
import org.esscher.Request;
import org.esscher.Workflow;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Market;
import org.esscher.io.market.MarketFiles;
import org.esscher.io.market.QuoteRules;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The index whose smiles imply a surface's correlations. */
public final class IndexOptions {
  @Option(
      names = "--index-vols",
      paramLabel = "FILE",
      description =
          "With --calibrator surface: an index's option quotes, which imply the correlations.")
  private @Nullable Path vols;

  @Option(
      names = "--index-weights",
      paramLabel = "FILE",
      description = "Its members' shares of its value, asset,weight.")
  private @Nullable Path weights;

  public Stream<Path> files() {
    return MarketFiles.filesOf(
        Stream.concat(Stream.ofNullable(vols), Stream.ofNullable(weights)).toList())
        .stream();
  }

  /** Reads the index's quotes of the day on which a request's window ends. */
  public Request applyTo(Request request, Workflow workflow, Market market, MarketFiles files) {
    if (vols == null && weights == null) {
      return request;
    }
    if (vols == null || weights == null) {
      throw new InvalidInputException(
          "--index-vols and --index-weights go together. Give both, or neither.");
    }
    Optional<LocalDate> date = Optional.of(workflow.snapshot(request).date());
    QuoteRules rules =
        new QuoteRules(Optional.empty(), Optional.empty(), Map.of(), date, Optional.empty(), date);
    return request.withIndex(
        new IndexSmiles(
            files.weights(weights, market.prices().assets()),
            files.smiles(List.of(vols), rules, List.of(), market.rates(), Map.of()).history()));
  }
}
