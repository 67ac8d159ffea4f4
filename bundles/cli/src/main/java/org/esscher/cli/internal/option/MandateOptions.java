package org.esscher.cli.internal.option;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.esscher.Limits;
import org.esscher.Mandate;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Warning;
import org.esscher.io.market.MarketFiles;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What weights are allowed, and what they aim for besides the rule. Flags win over the file. */
public final class MandateOptions {
  @Option(
      names = "--measure",
      paramLabel = "ID",
      description = "The convex risk measure: avar (default), evar, std or a plug-in's id.")
  private @Nullable String measure;

  @Mixin private OutlookOptions outlook;

  @Option(
      names = "--max-weight",
      paramLabel = "W",
      description = "The cap on each weight (default: 0.1 from 20 assets on, else 1).")
  private @Nullable Double maxWeight;

  @Option(
      names = "--min-weight",
      paramLabel = "W",
      description =
          "The least of each weight; below 0 for short sales (default: 0, or minus the cap with --max-gross).")
  private @Nullable Double minWeight;

  @Option(
      names = "--bound",
      paramLabel = "ASSET=LOW:HIGH",
      description = "One asset's own bounds; either may be left out. May be repeated.")
  private List<String> bounds = new ArrayList<>();

  @Option(
      names = "--group",
      paramLabel = "NAME=A,B:LOW:HIGH",
      description = "Limits on a sum of weights, such as Tech=AAPL,IBM::0.3. May be repeated.")
  private List<String> groups = new ArrayList<>();

  @Option(
      names = "--max-gross",
      paramLabel = "X",
      description = "The most that absolute weights may add up to: 1.6 for 130/30.")
  private @Nullable Double maxGross;

  @Option(
      names = "--max-turnover",
      paramLabel = "X",
      description = "The most that purchases and sales may add up to.")
  private @Nullable Double maxTurnover;

  @Option(
      names = "--max-assets",
      paramLabel = "N",
      description = "The most assets that may be held.")
  private @Nullable Integer maxAssets;

  @Option(
      names = "--min-holding",
      paramLabel = "W",
      description = "The least size of a weight that is not 0.")
  private @Nullable Double minHolding;

  @Option(
      names = "--max-sector",
      paramLabel = "W",
      description = "The cap on each sector of --sectors.")
  private @Nullable Double maxSector;

  @Option(
      names = "--max-tracking-error",
      paramLabel = "X",
      description = "The most tracking error against --benchmark, for a year.")
  private @Nullable Double maxTrackingError;

  @Option(names = "--relative", description = "Minimise the risk of the return less --benchmark's.")
  private @Nullable Boolean relative;

  @Option(
      names = "--target-return",
      paramLabel = "R",
      description = "The least mean log-return a year.")
  private @Nullable Double targetReturn;

  public Stream<Path> files() {
    return outlook.files();
  }

  public Mandate mandate(Consumer<Warning> warnings, MarketFiles files, List<String> assets) {
    Mandate mandate = outlook.mandate(warnings, files, assets);
    mandate = measure == null ? mandate : mandate.withMeasure(measure);
    mandate = targetReturn == null ? mandate : mandate.withTargetReturn(targetReturn);
    mandate = relative == null ? mandate : mandate.withRelative(relative);
    return mandate.withLimits(added(mandate.limits()));
  }

  /** Refuses a name that is given twice, since the second limit would lift the first. */
  private static Set<Map.Entry<String, String>> byName(String option, List<String> texts) {
    Map<String, String> named = new LinkedHashMap<>();
    for (String text : texts) {
      int at = text.lastIndexOf('=');
      if (at < 1 || named.put(text.substring(0, at), text.substring(at + 1)) != null) {
        throw new InvalidInputException(
            option
                + " "
                + text
                + " needs a name of its own before '='. Give each name once, with both ends of its range.");
      }
    }
    return named.entrySet();
  }

  private Limits added(Limits base) {
    Limits limits = maxWeight == null ? base : base.withMaxWeight(maxWeight);
    limits = minWeight == null ? limits : limits.withMinWeight(minWeight);
    limits = maxGross == null ? limits : limits.withMaxGross(maxGross);
    limits = maxTurnover == null ? limits : limits.withMaxTurnover(maxTurnover);
    limits = maxAssets == null ? limits : limits.withMaxAssets(maxAssets);
    limits = minHolding == null ? limits : limits.withMinHolding(minHolding);
    limits = maxSector == null ? limits : limits.withMaxSector(maxSector);
    limits = maxTrackingError == null ? limits : limits.withMaxTrackingError(maxTrackingError);
    for (Map.Entry<String, String> bound : byName("--bound", bounds)) {
      limits =
          limits.withBounds(
              bound.getKey(), Converters.range("--bound " + bound.getKey(), bound.getValue()));
    }
    for (Map.Entry<String, String> group : byName("--group", groups)) {
      Matcher parts = Pattern.compile("(.+):([^:]*:[^:]*)").matcher(group.getValue());
      if (!parts.matches()) {
        throw new InvalidInputException(
            "--group "
                + group.getKey()
                + " needs its assets and a range. Write it as Tech=AAPL,IBM:0.1:0.3.");
      }
      limits =
          limits.withGroup(
              group.getKey(),
              Arrays.stream(parts.group(1).split(",", -1)).map(String::strip).toList(),
              Converters.range("--group " + group.getKey(), parts.group(2)));
    }
    return limits;
  }
}
