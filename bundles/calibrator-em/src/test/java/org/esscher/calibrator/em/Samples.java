package org.esscher.calibrator.em;

import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.esscher.api.Matrix;
import org.esscher.api.Snapshot;
import org.esscher.numerics.Normal;

/** Simulated returns. */
final class Samples {
  /** Two assets on a gamma clock of shape 3. */
  static final Snapshot VARIANCE_GAMMA = varianceGamma();

  private Samples() {}

  static Snapshot of(Matrix returns) {
    List<String> names = IntStream.range(0, returns.columns()).mapToObj(j -> "A" + j).toList();
    return new Snapshot(
        LocalDate.of(2026, 1, 2),
        names,
        returns,
        Collections.nCopies(names.size(), List.of()),
        Optional.empty(),
        true,
        List.of());
  }

  private static Snapshot varianceGamma() {
    Random random = new Random(7);
    double[][] days = new double[600][];
    for (int day = 0; day < days.length; day++) {
      double time = -Math.log(random.nextDouble() * random.nextDouble() * random.nextDouble()) / 3;
      double first = Math.sqrt(time) * Normal.quantile(random.nextDouble());
      double second = Math.sqrt(time) * Normal.quantile(random.nextDouble());
      days[day] =
          new double[] {
            0.004 - 0.005 * time + 0.01 * first,
            -0.002 + 0.003 * time + 0.02 * (0.6 * first + 0.8 * second)
          };
    }
    return of(Matrix.of(days));
  }
}
