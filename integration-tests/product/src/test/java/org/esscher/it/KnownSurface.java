package org.esscher.it;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.random.Well19937c;
import org.esscher.api.Carry;
import org.esscher.api.ClockSpec;
import org.esscher.api.Diffusion;
import org.esscher.api.Interval;
import org.esscher.api.Matrix;
import org.esscher.api.Measure;
import org.esscher.api.Model;
import org.esscher.api.Surface;
import org.esscher.api.Vector;

/** A model with a surface of three assets, and a plain simulation of it. */
final class KnownSurface {
  static final Map<String, Double> BASKET = Map.of("A", 0.5, "B", 0.3, "C", 0.2);
  static final Vector VOLS = Vector.of(0.2, 0.6, 0.3);
  static final Carry CARRY = new Carry(0.04, Vector.of(0.01, 0, 0.03));
  private static final double SHAPE = 2;
  static final int PATHS = 1_000_000;

  private KnownSurface() {}

  /** Its one slice is at half a year. B has a correlation with A, and C has none with either. */
  static Model model(ClockSpec clock, double skew, double correlation) {
    return Model.historical(
            List.of("A", "B", "C"),
            252,
            Vector.of(0, 0, 0),
            new Diffusion(
                Vector.of(0.01, 0.01, 0.01),
                Matrix.of(3, 3, (i, j) -> i == j ? 1 : i + j == 1 ? correlation : 0)),
            new Measure(clock, Vector.of(0, 0, 0)))
        .withSurface(
            Surface.of(
                clock,
                CARRY,
                IntStream.range(0, 3)
                    .mapToObj(
                        j ->
                            List.of(
                                new Surface.Slice(
                                    0.5,
                                    skew * sigma(j),
                                    sigma(j),
                                    Optional.of(new Interval(0.8, 1.2)))))
                    .toList()));
  }

  static double sigma(int asset) {
    return VOLS.get(asset) * Math.sqrt(0.5);
  }

  static Model gamma(double correlation) {
    return model(Models.clock("gamma", SHAPE, SHAPE), -0.4, correlation);
  }

  /** Draws the log-returns of that model over half a year, with nothing of Esscher's. */
  static List<Vector> simulated(double correlation) {
    Well19937c random = new Well19937c(1);
    GammaDistribution clock = new GammaDistribution(random, SHAPE, 1 / SHAPE);
    Vector drift =
        Vector.of(
            3,
            j ->
                CARRY.growth(j) / 2
                    + SHAPE * Math.log1p(-(-0.4 + sigma(j) / 2) * sigma(j) / SHAPE));
    return Stream.generate(
            () -> {
              double time = clock.sample();
              double first = random.nextGaussian();
              double[] z = {
                first,
                correlation * first
                    + Math.sqrt(1 - correlation * correlation) * random.nextGaussian(),
                random.nextGaussian()
              };
              return Vector.of(
                  3, j -> drift.get(j) + sigma(j) * (-0.4 * time + Math.sqrt(time) * z[j]));
            })
        .limit(PATHS)
        .toList();
  }
}
