package org.esscher.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.esscher.api.Vector;
import org.esscher.io.Json;

/** What one figure shows. {@code report.js} decides how it looks. */
final class Chart {
  private static final MathContext SHOWN = new MathContext(6);

  private final String title;
  private final Json spec = new Json();
  private final List<Json> series = new ArrayList<>();

  /** What an axis measures. */
  enum Scale {
    TIME,
    NAMES,
    NUMBER,
    PERCENT
  }

  /** How a series is drawn. */
  enum Mark {
    LINE,
    DASHED,
    STEP,
    AREA,
    BAR,
    DOTS,
    SPECKS,
    BOX
  }

  /** Colours beyond the palette's. */
  static final int INK = -1;

  static final int GREY = -2;
  static final int ALARM = -3;

  Chart(String title, Scale x, Scale y) {
    this.title = title;
    spec.put("x", x).put("y", y).put("series", series);
  }

  /** Starts a chart whose series share some dates. */
  static Chart overTime(String title, Scale y, List<LocalDate> dates) {
    return new Chart(title, Scale.TIME, y).along(dates);
  }

  /** Starts a chart whose series share some names. */
  static Chart byName(String title, Scale y, List<String> names) {
    return new Chart(title, Scale.NAMES, y).along(names);
  }

  private Chart along(List<?> positions) {
    spec.put("along", positions);
    return this;
  }

  Chart labelled(String x, String y) {
    spec.put("xLabel", x).put("yLabel", y);
    return this;
  }

  /** Adds a value for each shared position; NaN leaves a gap. */
  Chart add(String name, Mark mark, int colour, Vector values) {
    start(name, mark, colour).put("values", rounded(values));
    return this;
  }

  /** Does the same with one figure of each of some items. */
  <T> Chart add(String name, Mark mark, int colour, List<T> items, ToDoubleFunction<T> figure) {
    return add(name, mark, colour, Vector.of(items.stream().mapToDouble(figure).toArray()));
  }

  /** Gives the last series positions of its own. */
  Chart at(Vector positions) {
    series.get(series.size() - 1).put("along", rounded(positions));
    return this;
  }

  /** Does the same with one figure of each of some items. */
  <T> Chart at(List<T> items, ToDoubleFunction<T> position) {
    return at(Vector.of(items.stream().mapToDouble(position).toArray()));
  }

  /** Measures the last series on a second axis. */
  Chart onTheRight() {
    series.get(series.size() - 1).put("right", true);
    return this;
  }

  /**
   * Adds a box for each shared position: quartiles, whiskers to the last value within 1.5 box
   * lengths, and outliers.
   */
  Chart boxes(String name, int colour, List<double[]> samples) {
    List<Vector> boxes = new ArrayList<>();
    List<Vector> outliers = new ArrayList<>();
    for (double[] sample : samples) {
      double low = quantile(sample, 0.25);
      double high = quantile(sample, 0.75);
      DoublePredicate inside =
          value -> value >= low - 1.5 * (high - low) && value <= high + 1.5 * (high - low);
      DoubleSummaryStatistics whiskers = Arrays.stream(sample).filter(inside).summaryStatistics();
      Arrays.stream(sample)
          .filter(inside.negate())
          .forEach(value -> outliers.add(rounded(Vector.of(boxes.size(), value))));
      boxes.add(
          rounded(
              Vector.of(whiskers.getMin(), low, quantile(sample, 0.5), high, whiskers.getMax())));
    }
    start(name, Mark.BOX, colour).put("values", boxes).put("outliers", outliers);
    return this;
  }

  private Json start(String name, Mark mark, int colour) {
    Json one = new Json().put("name", name).put("mark", mark).put("colour", colour);
    series.add(one);
    return one;
  }

  /** Returns a sample's interpolated quantile, or NaN if it is empty. */
  static double quantile(double[] sample, double share) {
    return new Percentile()
        .withEstimationType(Percentile.EstimationType.R_7)
        .evaluate(sample, 100 * share);
  }

  String title() {
    return title;
  }

  Json spec() {
    return spec;
  }

  private static Vector rounded(Vector values) {
    DoubleUnaryOperator round =
        x -> Double.isFinite(x) ? new BigDecimal(x, SHOWN).doubleValue() : Double.NaN;
    return Vector.of(values.size(), k -> round.applyAsDouble(values.get(k)));
  }
}
