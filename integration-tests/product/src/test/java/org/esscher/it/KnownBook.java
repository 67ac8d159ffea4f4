package org.esscher.it;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.random.Well19937c;
import org.esscher.Book;
import org.esscher.Request;
import org.esscher.api.ClockSpec;
import org.esscher.api.Diffusion;
import org.esscher.api.Matrix;
import org.esscher.api.Measure;
import org.esscher.api.Model;
import org.esscher.api.Vector;
import org.esscher.io.ModelFile;

/** Models whose portfolios have closed forms, and a plain simulation of one with a gamma clock. */
final class KnownBook {
  static final List<String> ASSETS = List.of("A", "B", "C");
  static final Vector MU = Vector.of(0.004, 0.002, 0.001);
  static final Vector THETA = Vector.of(-0.01, -0.004, 0.002);
  static final Vector SIGMA = Vector.of(0.08, 0.05, 0.06);
  static final double RHO = 0.4;
  static final double SHAPE = 2;

  private KnownBook() {}

  static Model gamma() {
    return model(Models.clock("gamma", SHAPE, SHAPE), THETA);
  }

  static Model normal() {
    return model(Models.clock("constant"), Vector.of(0, 0, 0));
  }

  private static Model model(ClockSpec clock, Vector theta) {
    return Model.historical(
        ASSETS,
        12,
        MU,
        new Diffusion(SIGMA, Matrix.of(3, 3, (i, j) -> i == j ? 1 : RHO)),
        new Measure(clock, theta));
  }

  static Matrix dispersion() {
    return Matrix.of(3, 3, (i, j) -> SIGMA.get(i) * SIGMA.get(j) * (i == j ? 1 : RHO));
  }

  /** Draws the gamma model's log-returns over some periods, with nothing of Esscher's. */
  static Stream<Vector> simulated(double periods, int paths) {
    Well19937c random = new Well19937c(1);
    GammaDistribution clock = new GammaDistribution(random, periods * SHAPE, 1 / SHAPE);
    return Stream.generate(
            () -> {
              double time = clock.sample();
              double common = Math.sqrt(RHO) * random.nextGaussian();
              return Vector.of(
                  3,
                  j ->
                      periods * MU.get(j)
                          + THETA.get(j) * time
                          + SIGMA.get(j)
                              * Math.sqrt(time)
                              * (common + Math.sqrt(1 - RHO) * random.nextGaussian()));
            })
        .limit(paths);
  }

  /** Returns the least and the mean of the largest twentieth of some losses. */
  static Vector tail(DoubleStream losses) {
    double[] sorted = losses.sorted().toArray();
    int from = sorted.length - sorted.length / 20;
    return Vector.of(
        sorted[from], Arrays.stream(sorted, from, sorted.length).average().orElseThrow());
  }

  /** Takes the values of A, B and C. */
  static Request holding(double cash, double... values) {
    return Request.DEFAULT.withBook(
        Book.of(
            IntStream.range(0, values.length)
                .mapToObj(j -> Book.Position.ofValue(ASSETS.get(j), values[j]))
                .toList(),
            cash));
  }

  static Path saved(Model model, Path folder) {
    ModelFile.write(model, folder.resolve("model.json"));
    return folder.resolve("model.json");
  }
}
