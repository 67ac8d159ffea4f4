package org.esscher.cli.internal.option;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.esscher.Request;
import org.esscher.io.market.MarketFiles;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The positions that are held, and the capital behind them. */
public final class BookOptions {
  @Option(
      names = "--positions",
      paramLabel = "FILE",
      description =
          "What you hold: asset,quantity,price[,lot] or asset,value, or a broker's export. CASH is cash.")
  private @Nullable Path positions;

  @Option(
      names = "--capital",
      paramLabel = "X",
      description = "The wealth of which weights are shares (default: the positions' net value).")
  private @Nullable Double capital;

  public Stream<Path> files() {
    return MarketFiles.filesOf(Stream.ofNullable(positions).toList()).stream();
  }

  public boolean hasPositions() {
    return positions != null;
  }

  public Request applyTo(Request base, MarketFiles files, List<String> assets) {
    Request request = positions == null ? base : base.withBook(files.positions(positions, assets));
    return capital == null ? request : request.withCapital(capital);
  }
}
