package org.esscher.optimizer.neldermead;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.esscher.api.Interval;
import org.esscher.api.Vector;
import org.esscher.spi.Blocks;
import org.esscher.spi.Point;
import org.esscher.spi.Problem;

/** A problem from formulas, without derivatives. It is undefined where its objective is NaN. */
record Formula(
    Vector start,
    List<Interval> bounds,
    ToDoubleFunction<double[]> objective,
    int equalities,
    Function<double[], Vector> constraints,
    Blocks blocks)
    implements Problem {
  static Formula of(ToDoubleFunction<double[]> objective, double... start) {
    return new Formula(
        Vector.of(start),
        Collections.nCopies(start.length, Interval.ALL),
        objective,
        0,
        x -> Vector.of(),
        Blocks.none(start.length));
  }

  Formula between(double lower, double upper) {
    return new Formula(
        start,
        Collections.nCopies(start.size(), new Interval(lower, upper)),
        objective,
        equalities,
        constraints,
        blocks);
  }

  Formula subjectTo(int equalities, Function<double[], Vector> constraints) {
    return new Formula(start, bounds, objective, equalities, constraints, blocks);
  }

  Formula in(Blocks blocks) {
    return new Formula(start, bounds, objective, equalities, constraints, blocks);
  }

  @Override
  public Optional<Point> at(Vector x) {
    if (!IntStream.range(0, x.size()).allMatch(i -> bounds.get(i).contains(x.get(i)))) {
      throw new AssertionError(x + " is out of bounds.");
    }
    double value = objective.applyAsDouble(x.toArray());
    return Double.isNaN(value)
        ? Optional.empty()
        : Optional.of(Point.of(x, value, constraints.apply(x.toArray())));
  }

  static double square(double x) {
    return x * x;
  }
}
