package org.esscher;

import static org.esscher.numerics.internal.Figures.brief;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.StringJoiner;
import java.util.TreeMap;
import org.esscher.api.Filter;
import org.esscher.api.Interval;
import org.esscher.api.InvalidInputException;
import org.esscher.api.PriceHistory;
import org.esscher.api.Require;
import org.esscher.spi.Parameter;
import org.esscher.spi.Subordinator;

/**
 * How to calibrate.
 *
 * @param model a model's name or a subordinator's id; if empty, the default one
 * @param calibrator a calibrator's id; if empty, the default one for data with or without quotes
 * @param ksWeight the weight of the Kolmogorov-Smirnov distances against the pricing errors
 * @param ranges search ranges that replace the family's own, by shape parameter
 * @param givenPeriodsPerYear rows of prices in a year; if empty, what the dates suggest
 * @param filterId the filter that takes the returns to tomorrow's conditions first
 * @param shrinkage the share, from 0 to 1, by which the fitted correlations are pulled towards 0
 */
public record Calibration(
    Optional<String> model,
    Optional<String> calibrator,
    double ksWeight,
    Map<String, Interval> ranges,
    OptionalDouble givenPeriodsPerYear,
    String filterId,
    double shrinkage) {
  /** The default model and calibrator, the paper's weight of 3, and the returns as they are. */
  public static final Calibration DEFAULT =
      new Calibration(
          Optional.empty(),
          Optional.empty(),
          3,
          Map.of(),
          OptionalDouble.empty(),
          Filter.NONE.label(),
          0);

  /** Less would leave collinear assets singular to rounding. */
  private static final double LEAST_SHRINKAGE = 1e-6;

  /** Checks the numbers. */
  public Calibration {
    Require.nonNegative("The KS weight", ksWeight);
    givenPeriodsPerYear.ifPresent(
        periods -> Require.positive("The number of periods in a year", periods));
    filterId = filterId.toLowerCase(Locale.ROOT);
    if (!(shrinkage == 0 || (shrinkage >= LEAST_SHRINKAGE && shrinkage <= 1))) {
      throw new InvalidInputException(
          "The shrinkage must be 0, or from 1e-6 to 1, but is " + shrinkage + ". Try 0.05.");
    }
    ranges = Collections.unmodifiableMap(new TreeMap<>(ranges));
  }

  /** Makes settings with a given number of rows in a year, and a filter that has a constant. */
  public Calibration(
      Optional<String> model,
      Optional<String> calibrator,
      double ksWeight,
      Map<String, Interval> ranges,
      double periodsPerYear,
      Filter filter,
      double shrinkage) {
    this(
        model,
        calibrator,
        ksWeight,
        ranges,
        OptionalDouble.of(periodsPerYear),
        filter.label(),
        shrinkage);
  }

  /** Returns the default settings for a model, such as {@code mnts}. */
  public static Calibration of(String model) {
    return DEFAULT.withModel(model);
  }

  /** Returns these settings with another model. */
  public Calibration withModel(String name) {
    return new Calibration(
        Optional.of(name), calibrator, ksWeight, ranges, givenPeriodsPerYear, filterId, shrinkage);
  }

  /** Returns these settings with another calibrator. */
  public Calibration withCalibrator(String id) {
    return new Calibration(
        model, Optional.of(id), ksWeight, ranges, givenPeriodsPerYear, filterId, shrinkage);
  }

  /** Returns these settings with the calibrator that suits the data. */
  public Calibration withDefaultCalibrator() {
    return new Calibration(
        model, Optional.empty(), ksWeight, ranges, givenPeriodsPerYear, filterId, shrinkage);
  }

  /** Returns these settings with another KS weight. */
  public Calibration withKsWeight(double weight) {
    return new Calibration(
        model, calibrator, weight, ranges, givenPeriodsPerYear, filterId, shrinkage);
  }

  /**
   * Returns these settings with another search range for one shape parameter. Equal ends fix it.
   */
  public Calibration withRange(String parameter, double lower, double upper) {
    Map<String, Interval> more = new TreeMap<>(ranges);
    more.put(parameter, new Interval(lower, upper));
    return withRanges(more);
  }

  private Calibration withRanges(Map<String, Interval> all) {
    return new Calibration(
        model, calibrator, ksWeight, all, givenPeriodsPerYear, filterId, shrinkage);
  }

  /** Returns these settings with a number of rows in a year, in place of what the dates suggest. */
  public Calibration withPeriodsPerYear(double periods) {
    return new Calibration(
        model, calibrator, ksWeight, ranges, OptionalDouble.of(periods), filterId, shrinkage);
  }

  /** Returns these settings with another filter. */
  public Calibration withFilter(Filter volatility) {
    return withFilter(volatility.label());
  }

  /** Returns these settings with the filter that has an id. */
  public Calibration withFilter(String id) {
    return new Calibration(model, calibrator, ksWeight, ranges, givenPeriodsPerYear, id, shrinkage);
  }

  /**
   * Returns the filter as a constant, and throws {@link InvalidInputException} if it has none.
   *
   * @deprecated Use {@link #filterId}, which serves every filter.
   */
  @Deprecated
  public Filter filter() {
    return Filter.named(filterId);
  }

  /** Returns the rows in a year that were given, or else those of daily data. */
  public double periodsPerYear() {
    return givenPeriodsPerYear.orElse(PriceHistory.TRADING_DAYS);
  }

  /**
   * Returns these settings for dates that suggest a number of rows in a year. A number that was
   * given wins.
   */
  public Calibration forDates(double suggested) {
    return withPeriodsPerYear(givenPeriodsPerYear.orElse(suggested));
  }

  /** Returns these settings with another shrinkage. Any above 0 lets collinear assets stay. */
  public Calibration withShrinkage(double share) {
    return new Calibration(
        model, calibrator, ksWeight, ranges, givenPeriodsPerYear, filterId, share);
  }

  /**
   * Returns these settings for one of several families: with its model, and only the ranges of its
   * own parameters.
   */
  public Calibration forFamily(Subordinator family) {
    Map<String, Interval> own = new TreeMap<>(ranges);
    own.keySet().retainAll(searched(List.of(family)));
    return withModel(family.modelName()).withRanges(own);
  }

  /** Refuses a range for a parameter over which none of some families searches. */
  public void requireRangesIn(List<Subordinator> families) {
    List<String> names = searched(families);
    for (String name : ranges.keySet()) {
      if (!names.contains(name)) {
        throw new InvalidInputException(
            "The search is over " + names + ", so " + name + " has no range to set.");
      }
    }
  }

  private static List<String> searched(List<Subordinator> families) {
    return families.stream()
        .flatMap(family -> family.shape().stream())
        .map(Parameter::name)
        .distinct()
        .toList();
  }

  /** Returns the settings that do not depend on the model, in words. */
  public String describe() {
    StringJoiner text = new StringJoiner(", ");
    text.add("KS weight " + brief(ksWeight))
        .add(brief(periodsPerYear()) + " periods a year")
        .add("filter " + filterId)
        .add("shrinkage " + brief(shrinkage));
    ranges.forEach(
        (name, range) ->
            text.add(name + " from " + brief(range.lower()) + " to " + brief(range.upper())));
    return text.toString();
  }
}
