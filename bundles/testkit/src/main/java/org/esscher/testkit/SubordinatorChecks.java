package org.esscher.testkit;

import static org.esscher.testkit.Checklist.expect;
import static org.esscher.testkit.Checklist.expectNear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.esscher.api.Clock;
import org.esscher.api.Complex;
import org.esscher.api.Interval;
import org.esscher.api.Vector;
import org.esscher.law.ShapeSpace;
import org.esscher.spi.Parameter;
import org.esscher.spi.Subordinator;

/** Checks a family at its starting values, and on a lattice across its search ranges. */
record SubordinatorChecks(Subordinator family) {
  private static final double[] SHARES = {0.03, 0.5, 0.97};
  private static final int MOST_SHAPES = 27;

  void addTo(Checklist list) {
    list.run("exponent-at-zero", () -> clocks().forEach(ClockUnderTest::checkZero));
    list.run("sign", () -> clocks().forEach(ClockUnderTest::checkSign));
    list.run("edge", () -> clocks().forEach(ClockUnderTest::checkEdge));
    list.run("branch", () -> clocks().forEach(ClockUnderTest::checkBranch));
    list.run("density", () -> clocks().forEach(ClockUnderTest::checkDensity));
    list.run("overrides", () -> clocks().forEach(ClockUnderTest::checkOverrides));
    list.run("sampler", () -> clocks().forEach(ClockUnderTest::checkSampler));
    list.run("tilt", () -> clocks().forEach(this::checkTilt));
    list.run("shape", () -> shapes().forEach(this::checkShape));
    list.run("shared-state", this::checkState);
  }

  private List<double[]> shapes() {
    ShapeSpace space = new ShapeSpace(family, family.shape());
    int count = (int) Math.min(MOST_SHAPES, Math.pow(SHARES.length, space.size()));
    List<double[]> shapes = new ArrayList<>();
    for (int index = 0; index < count; index++) {
      double[] x = new double[space.size()];
      for (int k = 0; k < x.length; k++) {
        Interval range = space.bounds().get(k);
        double share = SHARES[index / (int) Math.pow(SHARES.length, k % 3) % SHARES.length];
        x[k] = range.lower() + share * (range.upper() - range.lower());
      }
      shapes.add(space.shapeAt(Vector.of(x)));
    }
    return shapes;
  }

  private List<ClockUnderTest> clocks() {
    Stream<double[]> start =
        Stream.of(family.parameters().stream().mapToDouble(Parameter::start).toArray());
    return Stream.concat(start, shapes().stream().map(family::fromShape))
        .map(values -> new ClockUnderTest(family, values))
        .toList();
  }

  private void checkTilt(ClockUnderTest tested) {
    Complex probe = tested.probes().get(0);
    Optional<Clock> tilted = family.tilt(tested.values(), probe.re()).map(family::clock);
    if (tilted.isEmpty()) {
      return;
    }
    for (Complex u : tested.probes()) {
      Complex wanted = tested.clock().exponent(u.plus(probe)).minus(tested.clock().exponent(probe));
      tested.expect(
          tilted.get().exponent(u).minus(wanted).abs() <= 1e-8 * (1 + wanted.abs()),
          "the clock that tilt(values, g) names does not have the exponent l(u + g) - l(g).");
    }
  }

  private void checkShape(double[] shape) {
    double[] values = family.fromShape(shape.clone());
    expect(
        values.length == family.parameters().size(),
        "fromShape gives %s values for %s parameters."
            .formatted(values.length, family.parameters().size()));
    double[] back = family.toShape(values);
    expect(
        back.length == shape.length,
        "toShape gives %s values for a shape of %s. Override it along with fromShape."
            .formatted(back.length, shape.length));
    for (int k = 0; k < shape.length; k++) {
      expectNear(
          back[k],
          shape[k],
          1e-8 * (1 + Math.abs(shape[k])),
          "toShape does not undo fromShape for " + family.shape().get(k).name());
    }
  }

  private void checkState() {
    List<ClockUnderTest> clocks = clocks();
    Complex u = new Complex(-1, 2);
    for (ClockUnderTest tested : clocks) {
      double[] values = tested.values();
      Clock clock = family.clock(values);
      Complex before = clock.exponent(u);
      Arrays.fill(values, Double.NaN);
      family.clock(clocks.get(0).values());
      expect(
          clock.exponent(u).equals(before),
          "A clock changes when another is made, or when its array is reused. Copy the values into final fields of the clock itself.");
    }
    Checklist.expectStateless(
        clocks.size() + 3,
        400,
        k -> {
          ClockUnderTest tested = clocks.get(k % clocks.size());
          return List.of(
              family.clock(tested.values()).exponent(u),
              IntStream.range(0, 50)
                  .mapToObj(i -> clocks.get(0).clock().exponent(u.minus(i + k)))
                  .toList());
        });
  }
}
