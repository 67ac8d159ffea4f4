package org.esscher.calibrator.surface;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.esscher.api.Interval;
import org.esscher.api.Vector;
import org.esscher.law.ShapeSpace;
import org.esscher.spi.Blocks;
import org.esscher.spi.CalibrationTask;
import org.esscher.spi.Expansion;
import org.esscher.spi.Point;
import org.esscher.spi.Problem;

/**
 * Minimise the sum over assets of their quotes' mean absolute miss. The shared variables are the
 * clock's shape, and each slice is a block.
 */
record SurfaceProblem(CalibrationTask task, ShapeSpace space, Vector shape, List<TrialSlice> trials)
    implements Problem {

  @Override
  public Vector start() {
    Vector own = TrialSlice.variables(trials);
    int shared = shape.size();
    return Vector.of(shared + own.size(), k -> k < shared ? shape.get(k) : own.get(k - shared));
  }

  @Override
  public List<Interval> bounds() {
    return Stream.concat(space.bounds().stream(), TrialSlice.bounds(trials).stream()).toList();
  }

  @Override
  public Blocks blocks() {
    return new Blocks(space.size(), trials.size(), TrialSlice.SIZE);
  }

  @Override
  public Optional<Point> at(Vector x) {
    Optional<Point> point = Searches.ifDefined(() -> evaluate(x));
    point.ifPresent(found -> task.progress().accept("surface, objective " + (float) found.value()));
    return point;
  }

  Point evaluate(Vector x) {
    ClockPricer pricer = new ClockPricer(task.pricer(), space.at(x).clock(), List.of());
    return new Priced(
        x, pricer, task.workers().map(trials.size(), s -> pricer.misses(trial(x, s))));
  }

  Vector shapeAt(Vector x) {
    return Vector.of(space.size(), x::get);
  }

  List<TrialSlice> trialsAt(Vector x) {
    return IntStream.range(0, trials.size()).mapToObj(s -> trial(x, s)).toList();
  }

  private TrialSlice trial(Vector x, int slice) {
    return trials.get(slice).at(x, space.size() + TrialSlice.SIZE * slice);
  }

  private double weight(int slice) {
    return 1.0 / task.data().quotes().get(trials.get(slice).expiry().asset()).size();
  }

  private final class Priced implements Point {
    private final Vector x;
    private final ClockPricer pricer;
    private final List<double[]> misses;
    private final double value;

    Priced(Vector x, ClockPricer pricer, List<double[]> misses) {
      this.x = x;
      this.pricer = pricer;
      this.misses = misses;
      value = Vector.of(misses.size(), s -> weight(s) * ClockPricer.total(misses.get(s))).sum();
    }

    @Override
    public Vector x() {
      return x;
    }

    @Override
    public double value() {
      return value;
    }

    @Override
    public Optional<Expansion> expand() {
      List<ClockPricer.Neighbour> nearby =
          IntStream.range(0, space.size()).mapToObj(this::neighbour).toList();
      ClockPricer moving = new ClockPricer(task.pricer(), space.at(x).clock(), nearby);
      return Optional.of(
          new Expansion(task.workers().map(trials.size(), s -> term(moving, s)), List.of()));
    }

    private ClockPricer.Neighbour neighbour(int variable) {
      double step = space.inwards(x, variable, ClockPricer.BUMP);
      return new ClockPricer.Neighbour(
          step,
          space.at(Vector.of(space.size(), k -> x.get(k) + (k == variable ? step : 0))).clock());
    }

    private Expansion.Term term(ClockPricer moving, int slice) {
      double[] own = misses.get(slice);
      double[][] slopes = moving.slopes(trial(x, slice), own);
      return new Expansion.Term(
          Vector.of(new double[space.size() + TrialSlice.SIZE]),
          Optional.empty(),
          IntStream.range(0, own.length)
              .mapToObj(i -> Expansion.Kink.absolute(weight(slice), own[i], Vector.of(slopes[i])))
              .toList());
    }

    @Override
    public Optional<Point> withBlock(int block, Vector own) {
      double[] moved = x.toArray();
      System.arraycopy(
          own.toArray(), 0, moved, space.size() + TrialSlice.SIZE * block, TrialSlice.SIZE);
      return Searches.ifDefined(
          () -> {
            List<double[]> others = new ArrayList<>(misses);
            others.set(block, pricer.misses(trials.get(block).at(own, 0)));
            return new Priced(Vector.of(moved), pricer, others);
          });
    }
  }
}
