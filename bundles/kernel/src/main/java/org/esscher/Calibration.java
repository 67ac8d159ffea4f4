package org.esscher;

import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.esscher.api.Interval;
import org.esscher.api.Require;

/**
 * How to calibrate.
 *
 * @param model a model's name or a subordinator's id; if empty, the default one
 * @param calibrator a calibrator's id; if empty, the default one for data with or without quotes
 * @param ksWeight the weight of the Kolmogorov-Smirnov distances against the pricing errors
 * @param ranges search ranges that replace the family's own, by shape parameter
 * @param periodsPerYear rows of prices in a year
 */
public record Calibration(
    Optional<String> model,
    Optional<String> calibrator,
    double ksWeight,
    Map<String, Interval> ranges,
    double periodsPerYear) {
  /** The default model and calibrator, the paper's weight of 3, and daily data. */
  public static final Calibration DEFAULT =
      new Calibration(Optional.empty(), Optional.empty(), 3, Map.of(), 252);

  /** Checks the numbers. */
  public Calibration {
    Require.nonNegative("The KS weight", ksWeight);
    Require.positive("The number of periods in a year", periodsPerYear);
    ranges = Collections.unmodifiableMap(new TreeMap<>(ranges));
  }

  /** Returns the default settings for a model, such as {@code mnts}. */
  public static Calibration of(String model) {
    return DEFAULT.withModel(model);
  }

  /** Returns these settings with another model. */
  public Calibration withModel(String name) {
    return new Calibration(Optional.of(name), calibrator, ksWeight, ranges, periodsPerYear);
  }

  /** Returns these settings with another calibrator. */
  public Calibration withCalibrator(String id) {
    return new Calibration(model, Optional.of(id), ksWeight, ranges, periodsPerYear);
  }

  /** Returns these settings with another KS weight. */
  public Calibration withKsWeight(double weight) {
    return new Calibration(model, calibrator, weight, ranges, periodsPerYear);
  }

  /**
   * Returns these settings with another search range for one shape parameter. Equal ends fix it.
   */
  public Calibration withRange(String parameter, double lower, double upper) {
    Map<String, Interval> more = new TreeMap<>(ranges);
    more.put(parameter, new Interval(lower, upper));
    return new Calibration(model, calibrator, ksWeight, more, periodsPerYear);
  }

  /** Returns these settings for data that is not daily. */
  public Calibration withPeriodsPerYear(double periods) {
    return new Calibration(model, calibrator, ksWeight, ranges, periods);
  }
}
