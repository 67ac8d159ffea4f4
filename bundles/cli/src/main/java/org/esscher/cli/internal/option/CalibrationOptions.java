package org.esscher.cli.internal.option;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.esscher.Calibration;
import org.esscher.api.Filter;
import org.esscher.api.Interval;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How to calibrate. */
public final class CalibrationOptions {
  @Option(
      names = "--model",
      paramLabel = "NAME",
      description = "mgh (default), mnts, mnig, mvg, normal, or any subordinator's id.")
  private @Nullable String model;

  @Option(
      names = "--calibrator",
      paramLabel = "ID",
      description =
          "em, double or surface (default: double if there are option smiles that the filter does not use; in a backtest, each strategy's own).")
  private @Nullable String calibrator;

  @Option(
      names = "--ks-weight",
      paramLabel = "X",
      description = "The weight of KS distances against pricing errors (default: 3).")
  private double ksWeight = Calibration.DEFAULT.ksWeight();

  @Option(
      names = "--range",
      paramLabel = "NAME=LOW:HIGH",
      description =
          "The search range of a clock's parameter, such as omega=0.375:0.875. 'esscher plugins' lists the defaults.")
  private Map<String, String> ranges = new LinkedHashMap<>();

  @Option(
      names = "--periods-per-year",
      paramLabel = "N",
      description =
          "Rows of prices in a year (default: 252, or what the dates suggest if they are not daily).")
  private @Nullable Double periodsPerYear;

  @Option(
      names = "--filter",
      paramLabel = "ID",
      description =
          "Rescale past returns to today's volatility first: none (default), dynamic, implied (needs --vols), ewma, garch or a plug-in's id.")
  private String filter = Filter.NONE.label();

  @Option(
      names = "--shrinkage",
      paramLabel = "X",
      description =
          "Pull the correlations this share of the way to 0, which lets collinear assets stay (default: 0).")
  private double shrinkage;

  public Calibration settings() {
    Map<String, Interval> intervals = new TreeMap<>();
    ranges.forEach((name, text) -> intervals.put(name, Converters.range("--range " + name, text)));
    return new Calibration(
        Optional.ofNullable(model),
        Optional.ofNullable(calibrator),
        ksWeight,
        intervals,
        periodsPerYear == null ? OptionalDouble.empty() : OptionalDouble.of(periodsPerYear),
        filter,
        shrinkage);
  }
}
