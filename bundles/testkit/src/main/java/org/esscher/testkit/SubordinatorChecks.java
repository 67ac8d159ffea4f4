package org.esscher.testkit;

import static org.esscher.testkit.Checklist.expect;
import static org.esscher.testkit.Checklist.expectNear;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.esscher.api.Clock;
import org.esscher.api.Complex;
import org.esscher.api.Interval;
import org.esscher.api.Vector;
import org.esscher.law.ShapeSpace;
import org.esscher.spi.Parameter;
import org.esscher.spi.Subordinator;

/**
 * Checks a family at its starting values, and on a lattice across its search ranges.
 *
 * @param family the plug-in
 */
record SubordinatorChecks(Subordinator family) {
  private static final double[] SHARES = {0.03, 0.5, 0.97};
  private static final int MOST_SPECIMENS = 27;

  void addTo(Checklist list) {
    list.run("exponent-at-zero", () -> specimens().forEach(Specimen::checkZero));
    list.run("sign", () -> specimens().forEach(Specimen::checkSign));
    list.run("edge", () -> specimens().forEach(Specimen::checkEdge));
    list.run("branch", () -> specimens().forEach(Specimen::checkBranch));
    list.run("density", () -> specimens().forEach(Specimen::checkDensity));
    list.run("overrides", () -> specimens().forEach(Specimen::checkOverrides));
    list.run("sampler", () -> specimens().forEach(Specimen::checkSampler));
    list.run("tilt", () -> specimens().forEach(this::checkTilt));
    list.run("shape", () -> shapes().forEach(this::checkShape));
    list.run("shared-state", this::checkState);
  }

  private List<double[]> shapes() {
    ShapeSpace space = new ShapeSpace(family, family.shape());
    int count = (int) Math.min(MOST_SPECIMENS, Math.pow(SHARES.length, space.size()));
    return IntStream.range(0, count)
        .mapToObj(
            index ->
                space.shapeAt(
                    Vector.of(
                        space.size(),
                        k -> {
                          Interval range = space.bounds().get(k);
                          return range.lower()
                              + SHARES[index / (int) Math.pow(SHARES.length, k % 3) % SHARES.length]
                                  * (range.upper() - range.lower());
                        })))
        .toList();
  }

  private List<Specimen> specimens() {
    Stream<double[]> start =
        Stream.of(family.parameters().stream().mapToDouble(Parameter::start).toArray());
    return Stream.concat(start, shapes().stream().map(family::fromShape))
        .map(values -> new Specimen(family, values))
        .toList();
  }

  private void checkTilt(Specimen specimen) {
    Complex probe = specimen.probes().get(0);
    family
        .tilt(specimen.values(), probe.re())
        .map(family::clock)
        .ifPresent(
            tilted -> {
              for (Complex u : specimen.probes()) {
                Complex wanted =
                    specimen
                        .clock()
                        .exponent(u.plus(probe))
                        .minus(specimen.clock().exponent(probe));
                expect(
                    tilted.exponent(u).minus(wanted).abs() <= 1e-8 * (1 + wanted.abs()),
                    () ->
                        specimen.label()
                            + "the clock that tilt(values, g) names does not have the exponent l(u + g) - l(g).");
              }
            });
  }

  private void checkShape(double[] shape) {
    double[] values = family.fromShape(shape.clone());
    expect(
        values.length == family.parameters().size(),
        () ->
            "fromShape gives "
                + values.length
                + " values for "
                + family.parameters().size()
                + " parameters.");
    double[] back = family.toShape(values);
    expect(
        back.length == shape.length,
        () ->
            "toShape gives "
                + back.length
                + " values for a shape of "
                + shape.length
                + ". Override it along with fromShape.");
    for (int k = 0; k < shape.length; k++) {
      expectNear(
          back[k],
          shape[k],
          1e-8 * (1 + Math.abs(shape[k])),
          "toShape does not undo fromShape for " + family.shape().get(k).name());
    }
  }

  private void checkState() {
    List<Specimen> specimens = specimens();
    Complex u = new Complex(-1, 2);
    for (Specimen specimen : specimens) {
      double[] values = specimen.values();
      Clock clock = family.clock(values);
      Complex before = clock.exponent(u);
      Arrays.fill(values, Double.NaN);
      family.clock(specimens.get(0).values());
      expect(
          clock.exponent(u).equals(before),
          () ->
              "A clock changes when another is made, or when its array is reused. Copy the values into final fields of the clock itself.");
    }
    Checklist.expectStateless(
        specimens.size() + 3,
        400,
        k -> {
          Specimen specimen = specimens.get(k % specimens.size());
          return List.of(
              family.clock(specimen.values()).exponent(u),
              IntStream.range(0, 50)
                  .mapToObj(i -> specimens.get(0).clock().exponent(u.minus(i + k)))
                  .toList());
        });
  }
}
