package org.esscher.law;

import java.util.ArrayList;
import java.util.List;
import org.esscher.api.ClockSpec;
import org.esscher.api.Interval;
import org.esscher.api.Remark;
import org.esscher.api.Vector;
import org.esscher.spi.Parameter;
import org.esscher.spi.Subordinator;

/**
 * The clocks of mean 1 in a family, laid out for a search: each shape parameter is a coordinate in
 * which 1 is a large step.
 *
 * @param family the family
 * @param shape its shape parameters, with the ranges to search
 */
public record ShapeSpace(Subordinator family, List<Parameter> shape) {

  /** Optimizers stop a little inside a bound that holds them, so this near counts as on it. */
  private static final double ON_BOUND = 1e-4;

  /** A positive range whose ends differ by more than this factor is searched in logs. */
  private static final double WIDE_RATIO = 20;

  /** A linear range is this many large steps wide, much as a wide one is in logs. */
  private static final double STEPS_ACROSS = 6;

  /** Copies the shape. */
  public ShapeSpace {
    shape = List.copyOf(shape);
  }

  /** Returns the number of coordinates. */
  public int size() {
    return shape.size();
  }

  /** Returns the bounds of each coordinate. */
  public List<Interval> bounds() {
    return shape.stream().map(ShapeSpace::bounds).toList();
  }

  private static Interval bounds(Parameter parameter) {
    Interval range = parameter.range();
    return new Interval(coordinate(parameter, range.lower()), coordinate(parameter, range.upper()));
  }

  /** Returns the coordinates of the family's typical clock. */
  public Vector start() {
    return Vector.of(size(), k -> coordinate(shape.get(k), shape.get(k).start()));
  }

  /** Returns the coordinates of a model's clock, moved into the ranges. */
  public Vector locate(ClockSpec spec) {
    double[] values = family.toShape(NamedClock.of(family, spec).values());
    return Vector.of(size(), k -> coordinate(shape.get(k), shape.get(k).range().clamp(values[k])));
  }

  /** Returns the clock at the first {@link #size} entries of {@code x}. */
  public NamedClock at(Vector x) {
    return NamedClock.normalized(family, family.fromShape(shapeAt(x)));
  }

  /** Returns the shape parameters at the first {@link #size} entries of {@code x}. */
  public double[] shapeAt(Vector x) {
    return Vector.of(size(), k -> value(shape.get(k), x.get(k))).toArray();
  }

  /** Returns a step of a given length along one coordinate, towards the middle of its range. */
  public double inwards(Vector x, int k, double length) {
    Interval bound = bounds().get(k);
    return x.get(k) > (bound.lower() + bound.upper()) / 2 ? -length : length;
  }

  /** Returns a note for each parameter that is on an end of its range. */
  public List<String> notesOnBounds(Vector x) {
    List<Remark> notes = new ArrayList<>();
    for (int k = 0; k < size(); k++) {
      Interval bound = bounds().get(k);
      Parameter parameter = shape.get(k);
      boolean low = x.get(k) - bound.lower() < ON_BOUND;
      if (bound.lower() < bound.upper() && (low || bound.upper() - x.get(k) < ON_BOUND)) {
        double end = low ? parameter.range().lower() : parameter.range().upper();
        String text =
            "%s is at the %s end of its range, %s. A wider range may fit better."
                .formatted(parameter.name(), low ? "lower" : "upper", end);
        notes.add(Remark.note("on-bound", text).on(parameter.name()));
      }
    }
    return Remark.notes(notes);
  }

  private static double coordinate(Parameter parameter, double value) {
    return inLogs(parameter) ? Math.log(value) : value / unit(parameter);
  }

  private static double value(Parameter parameter, double coordinate) {
    return inLogs(parameter) ? Math.exp(coordinate) : coordinate * unit(parameter);
  }

  private static boolean inLogs(Parameter parameter) {
    Interval range = parameter.range();
    return range.lower() > 0 && range.upper() > WIDE_RATIO * range.lower();
  }

  private static double unit(Parameter parameter) {
    double width = parameter.range().upper() - parameter.range().lower();
    return width > 0 ? width / STEPS_ACROSS : 1;
  }
}
