package org.esscher.internal.selection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.esscher.api.Vector;
import org.esscher.fixtures.KnownBook;
import org.esscher.internal.mandate.Benchmark;
import org.junit.jupiter.api.Test;

/** A figure that follows changes agrees with its definition. */
class FigureTest {
  private static void follows(
      int size, Function<Vector, Figure> start, ToDoubleFunction<Vector> definition) {
    Random random = new Random(1);
    double[] weights = new double[size];
    Figure figure = start.apply(Vector.of(weights));
    for (int change = 0; change < 200; change++) {
      int asset = random.nextInt(size);
      double from = weights[asset];
      // Few values, so that there are ties and zeros.
      weights[asset] = (random.nextInt(7) - 2) / 10.0;
      double expected = definition.applyAsDouble(Vector.of(weights));

      assertThat(figure.valueIf(asset, from, weights[asset])).isCloseTo(expected, within(1e-12));
      figure.follow(asset, from, weights[asset]);
      assertThat(figure.value()).isCloseTo(expected, within(1e-12));
    }
  }

  @Test
  void theSurplusIsAllButTheLargestHoldings() {
    follows(
        7,
        weights -> new Figure.Surplus(3, weights),
        weights -> Arrays.stream(weights.toArray()).map(Math::abs).sorted().limit(4).sum());
  }

  @Test
  void theTrackingErrorIsTheBenchmarks() {
    Benchmark benchmark = new Benchmark(Vector.of(0.5, 0.25, 0.25), KnownBook.dispersion(), 12);

    follows(3, weights -> new Figure.TrackingError(benchmark, weights), benchmark::trackingError);
  }
}
