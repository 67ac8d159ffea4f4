package org.esscher.pricer.fft;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.concurrent.ThreadPoolExecutor;
import org.esscher.api.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.visnow.jlargearrays.ConcurrencyUtils;

class SerialFftTest {
  /** An impulse at {@code j} becomes itself times {@code exp(-2 pi i j k / size)}. */
  @ParameterizedTest
  @ValueSource(ints = {8, 2048, 4096, 1 << 15})
  void turnsImpulsesIntoWaves(int size) {
    Map<Integer, Complex> impulses = Map.of(2, new Complex(1, 2), size - 3, new Complex(-3, 0.5));
    double[] values = new double[2 * size];
    impulses.forEach(
        (j, impulse) -> {
          values[2 * j] = impulse.re();
          values[2 * j + 1] = impulse.im();
        });
    SerialFft.forward(values);
    double worst = 0;
    for (int k = 0; k < size; k++) {
      Complex rest = new Complex(values[2 * k], values[2 * k + 1]);
      for (int j : impulses.keySet()) {
        rest =
            rest.minus(
                impulses.get(j).times(Complex.polar(1, -2 * Math.PI * (j * k % size) / size)));
      }
      worst = Math.max(worst, rest.abs());
    }
    assertThat(worst).isLessThan(1e-13);
  }

  @Test
  void leavesThePoolAloneEvenWithManyProcessors() {
    int usual = ConcurrencyUtils.getNumberOfThreads();
    ThreadPoolExecutor pool = (ThreadPoolExecutor) ConcurrencyUtils.getThreadPool();
    ConcurrencyUtils.setNumberOfThreads(4);
    try {
      SerialFft.forward(new double[1 << 18]);
    } finally {
      ConcurrencyUtils.setNumberOfThreads(usual);
    }
    assertThat(pool.getLargestPoolSize()).isZero();
  }
}
