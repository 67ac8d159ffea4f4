package org.esscher.cli.internal.option;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.esscher.Mandate;
import org.esscher.api.InvalidInputException;
import org.esscher.backtest.Frequency;
import org.esscher.backtest.Study;
import org.esscher.backtest.Trading;
import org.esscher.io.market.MarketFiles;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A backtest's period, strategies and benchmark. */
public final class StudyOptions {
  @Option(
      names = "--start",
      paramLabel = "DATE",
      description = "The first rebalance (default: the first date with a whole window).")
  private @Nullable LocalDate start;

  @Option(
      names = "--end",
      paramLabel = "DATE",
      description =
          "The last day, which values the portfolio and is not traded on (default: the last with data).")
  private @Nullable LocalDate end;

  @Option(
      names = "--strategies",
      paramLabel = "S",
      split = ",",
      description =
          "Each is RULE[:MODEL[:historical|double]][+FILTER]. Rules: ew, mv, ma (least risk), mr (best ratio), rp (risk parity), or a plug-in's id. Default: the paper's.")
  private List<String> strategies = new ArrayList<>();

  @Option(
      names = "--rebalance",
      paramLabel = "EVERY",
      description =
          "weekly (default), daily, monthly, quarterly, yearly, never, or a count such as 10d, 4w, 6m.")
  private String frequency = Frequency.WEEKLY.toString();

  @Option(names = "--index", paramLabel = "FILE", description = "A benchmark's prices.")
  private @Nullable Path index;

  @Option(
      names = "--weigh-costs",
      description =
          "Let the strategies weigh --cost against the risk over --horizon, not only pay it.")
  private boolean weighCosts;

  public Stream<Path> files() {
    return MarketFiles.filesOf(Stream.ofNullable(index).toList()).stream();
  }

  public Study applyTo(Study base, Mandate mandate, Trading trading, MarketFiles files) {
    if (weighCosts && trading.cost() == 0) {
      throw new InvalidInputException("--weigh-costs has no cost to weigh. Give --cost too.");
    }
    Study study =
        base.withStrategies(strategies.toArray(String[]::new))
            .withFrequency(Frequency.parse(frequency))
            .withMandate(
                weighCosts || mandate.cost() > 0 ? mandate.withCost(trading.cost()) : mandate);
    study = start == null ? study : study.withStart(start);
    study = end == null ? study : study.withEnd(end);
    return index == null ? study : study.withIndex(files.prices(index));
  }
}
