package org.esscher.cli.internal.option;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.esscher.Mandate;
import org.esscher.Means;
import org.esscher.Outlook;
import org.esscher.api.Warning;
import org.esscher.io.MandateFile;
import org.esscher.io.market.MarketFiles;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * How risk is looked at: its tail and horizon, the benchmark, the sectors and the means. Flags win
 * over the mandate's file.
 */
public final class OutlookOptions {
  @Option(
      names = "--tail",
      paramLabel = "P",
      description = "The probability of the worst outcomes (default: 0.05).")
  private @Nullable Double tail;

  @Option(
      names = "--horizon",
      paramLabel = "DAYS",
      description = "Trading days ahead (default: 1).")
  private @Nullable Double horizon;

  @Option(
      names = "--mandate",
      paramLabel = "FILE",
      description = "Limits and any other part of a mandate, as JSON. Flags win over it.")
  private @Nullable Path file;

  @Option(
      names = "--benchmark",
      paramLabel = "FILE|equal",
      description = "A benchmark's weights, asset,weight, for tracking error and active weights.")
  private @Nullable String benchmark;

  @Option(
      names = "--sectors",
      paramLabel = "FILE",
      description = "Each asset's sector, asset,sector.")
  private @Nullable Path sectors;

  @Option(
      names = "--means",
      paramLabel = "SOURCE",
      description =
          "sample (default); equal, the same for all; or equilibrium, those that make --benchmark the best.")
  private @Nullable String means;

  @Option(
      names = "--premium",
      paramLabel = "R",
      description =
          "In the equilibrium, the benchmark's yearly return above the risk-free rate (default: 0.04).")
  private @Nullable Double premium;

  @Option(
      names = "--view",
      paramLabel = "A[/B]=R[@C]",
      description =
          "A view: A's mean log-return a year, or that over B's, with a confidence from 0 to 1 (default: 0.5). May be repeated.")
  private List<String> views = new ArrayList<>();

  @Option(
      names = "--risk-free",
      paramLabel = "R",
      description =
          "The rate above which the best ratio and the equilibrium count return (default: --rate or the model's, or else 0).")
  private @Nullable Double riskFree;

  public Stream<Path> files() {
    return Stream.of(
            Stream.ofNullable(file).flatMap(path -> MandateFile.filesOf(path).stream()),
            Stream.ofNullable(benchmark).map(Path::of),
            Stream.ofNullable(sectors))
        .flatMap(paths -> paths);
  }

  public Mandate mandate(Consumer<Warning> warnings, MarketFiles files, List<String> assets) {
    Mandate mandate =
        file == null
            ? Mandate.DEFAULT
            : MandateFile.read(file, Mandate.DEFAULT, warnings, files, assets);
    Outlook outlook = mandate.outlook();
    mandate =
        mandate.withOutlook(
            new Outlook(
                tail == null ? outlook.tail() : tail,
                horizon == null ? outlook.horizon() : horizon,
                outlook.law()));
    mandate =
        benchmark == null
            ? mandate
            : mandate.withBenchmark(Converters.weights(benchmark, files, assets));
    mandate =
        sectors == null
            ? mandate
            : mandate.withLimits(mandate.limits().withSectors(files.sectors(sectors, assets)));
    mandate = riskFree == null ? mandate : mandate.withRiskFree(riskFree);
    Means believed =
        means == null ? mandate.means() : mandate.means().withSource(Means.Source.named(means));
    believed = premium == null ? believed : believed.withPremium(premium);
    List<Means.View> given = views.stream().map(Means.View::parse).toList();
    Set<String> replaced = given.stream().map(Means.View::subject).collect(Collectors.toSet());
    return mandate.withMeans(
        believed.withViews(
            Stream.concat(
                    believed.views().stream().filter(view -> !replaced.contains(view.subject())),
                    given.stream())
                .toList()));
  }
}
