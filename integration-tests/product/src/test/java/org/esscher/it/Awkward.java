package org.esscher.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.esscher.api.Diffusion;
import org.esscher.api.Interval;
import org.esscher.api.Matrix;
import org.esscher.api.Measure;
import org.esscher.api.Model;
import org.esscher.api.Snapshot;
import org.esscher.api.Vector;
import org.esscher.law.ShapeSpace;
import org.esscher.spi.Subordinator;

/** Awkward samples and models, each fixed by its seed. */
final class Awkward {
  private static final List<String> CLOCKS = List.of("cts", "gig", "ig", "gamma", "constant");
  private static final int[] ASSETS = {1, 2, 1, 3, 5, 12, 60};

  /** What is awkward about a sample. */
  enum Kind {
    HEAVY_TAILS,
    TIES,
    ZEROS,
    OUTLIER,
    THIN_TAILS,
    STRONG_SKEW
  }

  private Awkward() {}

  /**
   * Runs a check on the seeds from 0, twenty times as many under {@code -Desscher.long=true}. A
   * refusal proves nothing, so the test fails if too few cases were judged.
   *
   * @param leastShare the floor on the share of all cases that were judged
   * @param check returns the share of a seed's cases that it could judge
   */
  static void forSeeds(int usual, double leastShare, IntToDoubleFunction check) {
    int seeds = Boolean.getBoolean("esscher.long") ? 20 * usual : usual;
    double judged = 0;
    for (int seed = 0; seed < seeds; seed++) {
      try {
        judged += check.applyAsDouble(seed);
      } catch (AssertionError | RuntimeException failure) {
        throw new AssertionError("Seed " + seed + ": " + failure.getMessage(), failure);
      }
    }
    assertThat(judged / seeds)
        .as("the share of cases that were judged")
        .isGreaterThanOrEqualTo(leastShare);
  }

  /** Close seeds would give a {@link Random} close first draws. */
  private static Random random(int seed) {
    return new Random(new SplittableRandom(seed).nextLong());
  }

  static Kind kind(int seed) {
    return Kind.values()[seed % Kind.values().length];
  }

  /** Returns daily returns with one common factor, drawn without any of the project's code. */
  static Matrix returns(int seed) {
    Random random = random(seed);
    Kind kind = kind(seed);
    int assets = ASSETS[seed % ASSETS.length];
    double[][] days = new double[60 + 3 * assets + random.nextInt(300)][assets];
    double skew = kind == Kind.STRONG_SKEW ? -1 - 3 * random.nextDouble() : -0.1;
    double spread = 0.4 + random.nextDouble();
    for (double[] day : days) {
      double time = Math.exp(spread * (random.nextGaussian() - spread / 2));
      double market = random.nextGaussian();
      boolean closed = kind == Kind.ZEROS && random.nextDouble() < 0.05 * spread;
      for (int j = 0; j < assets; j++) {
        double move =
            kind == Kind.THIN_TAILS
                ? 0.3 * market + 3 * (random.nextDouble() - 0.5)
                : skew * (time - 1)
                    + Math.sqrt(time) * (0.6 * market + 0.8 * random.nextGaussian());
        day[j] = closed ? 0 : 0.01 * (kind == Kind.TIES ? Math.rint(4 * move) / 4 : move);
      }
    }
    if (kind == Kind.OUTLIER) {
      days[random.nextInt(days.length)][0] = random.nextBoolean() ? -0.7 : 2.3;
    }
    return Matrix.of(days);
  }

  static Snapshot snapshot(Matrix returns) {
    return new Snapshot(
        LocalDate.of(2025, 12, 31),
        names(returns.columns()),
        returns,
        Collections.nCopies(returns.columns(), List.of()),
        Optional.empty(),
        true,
        List.of());
  }

  /** Returns a model whose shape parameters are each on a bound two times in three. */
  static Model model(int seed) {
    Random random = random(seed);
    Subordinator family =
        Models.ESSCHER.catalogue().get(Subordinator.class, CLOCKS.get(seed % CLOCKS.size()));
    ShapeSpace space = new ShapeSpace(family, family.shape());
    Vector shape =
        Vector.of(
            space.size(),
            k -> {
              Interval range = space.bounds().get(k);
              double share = 3 * random.nextDouble() - 1;
              return range.clamp(range.lower() + share * (range.upper() - range.lower()));
            });
    int assets = ASSETS[seed % ASSETS.length];
    Vector sigma = Vector.of(assets, j -> 0.005 + 0.02 * random.nextDouble());
    double skew = new double[] {0, -0.1, 0.3, -3}[random.nextInt(4)];
    return Model.historical(
        names(assets),
        252,
        Vector.of(assets, j -> 3e-4 - skew * sigma.get(j)),
        new Diffusion(sigma, Matrix.of(assets, assets, (i, j) -> i == j ? 1 : 0.4)),
        new Measure(space.at(shape).spec(), Vector.of(assets, j -> skew * sigma.get(j))));
  }

  private static List<String> names(int assets) {
    return IntStream.range(0, assets).mapToObj(j -> "A" + j).toList();
  }
}
