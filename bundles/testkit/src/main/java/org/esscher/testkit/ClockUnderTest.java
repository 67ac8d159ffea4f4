package org.esscher.testkit;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.esscher.api.Clock;
import org.esscher.api.Complex;
import org.esscher.api.NoSolutionException;
import org.esscher.api.Vector;
import org.esscher.law.ClockGrid;
import org.esscher.law.Clocks;
import org.esscher.numerics.DensityInversion;
import org.esscher.spi.Subordinator;

/** One clock of a family, and the checks on its Laplace exponent. */
final class ClockUnderTest {
  private static final int DRAWS = 20_000;

  private final double[] values;
  private final Clock clock;
  private final String label;

  /** The size of argument at which the exponent is near -1. */
  private final double unit;

  ClockUnderTest(Subordinator family, double[] values) {
    this.values = values.clone();
    clock = family.clock(values.clone());
    label =
        "With "
            + IntStream.range(0, values.length)
                .mapToObj(k -> family.parameters().get(k).name() + " = " + (float) values[k])
                .toList()
            + ", ";
    double mean =
        Math.abs(clock.exponent(Complex.of(-1e-3)).re() - clock.exponent(Complex.ZERO).re()) / 1e-3;
    unit = mean > 0 && Double.isFinite(mean) ? 1 / mean : 1;
  }

  double[] values() {
    return values.clone();
  }

  Clock clock() {
    return clock;
  }

  /** Expects something of this clock, whose parameters lead the fault. */
  void expect(boolean holds, String fault) {
    Checklist.expect(holds, label + fault);
  }

  private void expectNear(double got, double wanted, double tolerance, String what) {
    Checklist.expectNear(got, wanted, tolerance, label + what);
  }

  /** Returns arguments at which two ways of writing the exponent should agree. */
  List<Complex> probes() {
    return List.of(
        Complex.of(-0.1 * unit),
        Complex.of(-7 * unit),
        new Complex(-unit, 3 * unit),
        Complex.of(Math.min(unit, clock.edge() / 2)));
  }

  void checkZero() {
    Complex zero = clock.exponent(Complex.ZERO);
    expect(
        zero.abs() <= 1e-11,
        "l(0) is " + zero.re() + ", not 0. Subtract the formula's value at u = 0.");
  }

  void checkSign() {
    double[] l = Vector.of(3, k -> real(-unit * (2 - k))).toArray();
    expect(
        l[0] < l[1] && l[1] < l[2],
        "l does not rise with u. It must be ln E[exp(u S)], which is negative for u < 0; many books use -ln E[exp(-u S)].");
    expect(
        l[0] + l[2] - 2 * l[1] >= -1e-9 * Math.abs(l[0]),
        "l is not convex. It must be ln E[exp(u S)]; if yours is -ln E[exp(-u S)], write -l(-u).");
  }

  void checkEdge() {
    double edge = clock.edge();
    expect(
        edge >= 0, "the edge is " + edge + ", but a clock's exponent is finite up to 0 at least.");
    double top = Double.isFinite(edge) ? edge : 20 * unit;
    double before = Double.NEGATIVE_INFINITY;
    for (int k = 1; k <= 200 && top > 0; k++) {
      double u = top * Math.min(k / 200.0, 0.999);
      // Jumps of one size make the exponent itself grow exponentially.
      boolean overflowed = before > 1e10;
      Checklist.expect(
          overflowed || (isRegular(u) && real(u) > before),
          () ->
              "%sl stops being real, finite and rising at u = %s, so the edge cannot be %s. Lower it."
                  .formatted(label, (float) u, edge));
      before = overflowed ? before : real(u);
    }
    if (Double.isFinite(edge)) {
      double step = edge > 0 ? 0.002 * edge : 1e-7 * unit;
      double bend = real(edge + step) - 2 * real(edge - step) + real(edge - 3 * step);
      double earlierBend = real(edge - step) - 2 * real(edge - 3 * step) + real(edge - 5 * step);
      // Some singularities are too mild to see; an exponent that is smooth well beyond the edge has
      // none there.
      boolean smooth =
          clock.exponent(Complex.of(edge + step)).im() == 0
              && clock.exponent(Complex.of(edge + 100 * step)).im() == 0
              && Math.abs(bend - earlierBend) <= 0.5 * Math.abs(earlierBend) + 1e-13;
      expect(
          !smooth,
          "l is still finite and smooth beyond the edge, %s. Raise it to where E[exp(u S)] becomes infinite."
              .formatted(edge));
    }
  }

  /**
   * Follows the exponent along the lines that pricers use. Each step must be what its slope
   * predicts.
   */
  void checkBranch() {
    for (double angle : new double[] {0.5, 0.75, -0.5}) {
      Complex direction = Complex.polar(unit, Math.PI * angle);
      for (double radius = 1e-3; radius < 1e5; radius *= 1.02) {
        Complex from = direction.times(radius);
        Complex step = from.times(0.02);
        Complex change = clock.exponent(from.plus(step)).minus(clock.exponent(from));
        // Simpson's rule on a slope that is taken along the real axis, which also tests that l is
        // analytic.
        Complex middle = slope(from.plus(step.over(2))).times(4);
        Complex predicted =
            slope(from).plus(middle).plus(slope(from.plus(step))).times(step).over(6);
        double scale = slope(from).times(step).abs();
        Checklist.expect(
            change.minus(predicted).abs() <= 0.05 * scale + 1e-7 * (1 + clock.exponent(from).abs())
                || isOscillating(from, step),
            () ->
                "%sl jumps, or is not analytic, near u = %s + %si. A principal logarithm or power has probably crossed its cut: take logs of factors such as edge - u, not of their product."
                    .formatted(label, (float) from.re(), (float) from.im()));
      }
    }
  }

  /**
   * A clock with jumps of one size oscillates faster than the steps. Then no part of a step may be
   * steeper than the exponent is at 0.
   */
  private boolean isOscillating(Complex from, Complex step) {
    if (!Clocks.isRough(clock)) {
      return false;
    }
    double limit = 2 * Clocks.slope(clock, Math.min(0, clock.edge() - 1e-9)) * step.abs() / 512;
    IntFunction<Complex> at = k -> clock.exponent(from.plus(step.times(k / 512.0)));
    return IntStream.range(0, 512).allMatch(k -> at.apply(k + 1).minus(at.apply(k)).abs() <= limit);
  }

  void checkOverrides() {
    Clock bare = Clock.of(clock.edge(), clock::exponent);
    for (Complex u : probes()) {
      expectNear(
          clock.exponent(u.re()),
          real(u.re()),
          1e-10 * (1 + Math.abs(real(u.re()))),
          "exponent(double) disagrees with exponent(Complex)");
    }
    double mean = Clocks.mean(bare);
    for (int order = 1; order <= 4 && clock.edge() * mean > 0.01; order++) {
      double derived = Clocks.cumulant(bare, order);
      expectNear(
          clock.cumulant(order).orElse(derived),
          derived,
          1e-5 * (Math.abs(derived) + Math.pow(mean, order)),
          "cumulant(" + order + ") disagrees with the exponent");
    }
    if (clock.logDensity(1 / unit).isPresent()) {
      ClockGrid grid = ClockGrid.of(bare, ClockGrid.Demand.bounded(1e-7, 0.5));
      DensityInversion inversion = new DensityInversion(clock::exponent, clock.edge());
      for (int k = 0; k < grid.size() && Clocks.drift(clock) == 0; k++) {
        double s = grid.time(k);
        if (grid.weight(k) > 1e-3) {
          expectNear(
              clock.logDensity(s).orElse(Double.NaN),
              inversion.logDensity(s),
              1e-5,
              "logDensity(" + (float) s + ") disagrees with the exponent");
        }
      }
    }
  }

  /** Holds the clock's own draws, if it has any, against its transform. */
  void checkSampler() {
    for (double periods : new double[] {0.3, 1, 10}) {
      clock.sampler(periods).ifPresent(sampler -> checkDraws(sampler, periods));
    }
  }

  private void checkDraws(ToDoubleFunction<RandomGenerator> sampler, double periods) {
    SplittableRandom random = new SplittableRandom(1);
    double[] times = Vector.of(DRAWS, draw -> sampler.applyAsDouble(random)).toArray();
    for (double size : new double[] {0.3, 3}) {
      double u = -size * unit / periods;
      double wanted = Math.exp(periods * real(u));
      double variance = Math.max(0, Math.exp(periods * real(2 * u)) - wanted * wanted);
      expectNear(
          Arrays.stream(times).map(time -> Math.exp(u * time)).sum() / DRAWS,
          wanted,
          6 * Math.sqrt(variance / DRAWS) + 3.0 / DRAWS,
          "the sampler's times over " + periods + " periods do not have the exponent's transform");
    }
  }

  void checkDensity() {
    double mean = Clocks.mean(clock);
    expect(
        mean > 0 && Double.isFinite(mean),
        "the mean is " + mean + ". Calibration needs a finite one throughout the ranges.");
    ClockGrid grid;
    try {
      grid = ClockGrid.of(clock, ClockGrid.Demand.bounded(1e-7, 0.4));
    } catch (NoSolutionException unresolved) {
      throw new Checklist.Fault(
          label
              + "no law that adds up to 1 follows from l. It must be the exponent of a variable that is never negative.");
    }
    double transform =
        Vector.of(grid.size(), k -> grid.weight(k) * Math.exp(-unit * grid.time(k))).sum();
    expectNear(
        transform,
        Math.exp(real(-unit)),
        1e-5,
        "the law that follows from l does not give l back, so l is not the exponent of a positive variable");
  }

  private double real(double u) {
    return clock.exponent(Complex.of(u)).re();
  }

  private boolean isRegular(double u) {
    Complex value = clock.exponent(Complex.of(u));
    return value.isFinite() && Math.abs(value.im()) <= 1e-14 * Math.abs(value.re());
  }

  private Complex slope(Complex u) {
    double step = Math.min(1e-4 * u.abs(), 1e-2 * unit);
    return clock.exponent(u.plus(step)).minus(clock.exponent(u.minus(step))).over(2 * step);
  }
}
