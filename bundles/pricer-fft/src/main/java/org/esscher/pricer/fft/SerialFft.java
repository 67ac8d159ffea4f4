package org.esscher.pricer.fft;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * The Fourier transform, on the calling thread alone.
 *
 * <p>JTransforms hands long transforms to a pool of its own, and returns them half done if the
 * caller is interrupted. Its switch for that is global and belongs to the host, so long transforms
 * are halved here until it keeps them on this thread.
 */
final class SerialFft {
  /** JTransforms turns to its pool at twice this many doubles. */
  private static final int LONGEST_PIECE = 4096;

  private static final Map<Integer, DoubleFFT_1D> PLANS = new ConcurrentHashMap<>();
  private static final Map<Integer, double[]> ROOTS = new ConcurrentHashMap<>();

  private SerialFft() {}

  /** Transforms in place a power of two of complex numbers, each stored as two doubles. */
  static void forward(double[] values) {
    int half = values.length / 2;
    if (values.length <= LONGEST_PIECE) {
      PLANS.computeIfAbsent(half, DoubleFFT_1D::new).complexForward(values);
      return;
    }
    double[] even = new double[half];
    double[] odd = new double[half];
    for (int i = 0; i < half; i += 2) {
      even[i] = values[2 * i];
      even[i + 1] = values[2 * i + 1];
      odd[i] = values[2 * i + 2];
      odd[i + 1] = values[2 * i + 3];
    }
    forward(even);
    forward(odd);
    double[] roots = ROOTS.computeIfAbsent(half, SerialFft::rootsOfUnity);
    for (int i = 0; i < half; i += 2) {
      double re = roots[i] * odd[i] - roots[i + 1] * odd[i + 1];
      double im = roots[i] * odd[i + 1] + roots[i + 1] * odd[i];
      values[i] = even[i] + re;
      values[i + 1] = even[i + 1] + im;
      values[half + i] = even[i] - re;
      values[half + i + 1] = even[i + 1] - im;
    }
  }

  /** Returns {@code exp(-2 pi i k / size)} for {@code k} below half the size. */
  private static double[] rootsOfUnity(int size) {
    double[] roots = new double[size];
    for (int i = 0; i < size; i += 2) {
      roots[i] = Math.cos(Math.PI * i / size);
      roots[i + 1] = -Math.sin(Math.PI * i / size);
    }
    return roots;
  }
}
