package org.esscher.numerics;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.esscher.api.Complex;

/**
 * Exponentials, sines and cosines from small tables, for inner loops. The error is below 3 ulps.
 */
public final class FastExp {

  /** With so many entries, a polynomial of a few terms bridges the gap between two. */
  private static final int SIZE = 256;

  private static final double[] POWERS = table(k -> Math.pow(2, (double) k / SIZE));
  private static final double[] SINES = table(k -> quarterSine(k));
  private static final double[] COSINES = table(k -> quarterSine(k + SIZE / 4));

  // Each step is split in two, so that a multiple of its head is exact.
  private static final double LOG_HEAD = 0.6931471803691238 / SIZE;
  private static final double LOG_TAIL = 1.9082149292705877e-10 / SIZE;
  private static final double ANGLE_HEAD = 1.5707963267341256 * 4 / SIZE;
  private static final double ANGLE_TAIL = 6.077100506506192e-11 * 4 / SIZE;

  /** Beyond this, a multiple of the angle's head is no longer exact. */
  private static final double LARGEST_ANGLE = 2e4;

  /** Within this, the power of two that is built from bits is a normal double. */
  private static final double LARGEST_EXPONENT = 700;

  private FastExp() {}

  /** Returns {@code exp(x)}, or 0 below -700. */
  public static double exp(double x) {
    if (!(Math.abs(x) < LARGEST_EXPONENT)) {
      return x < 0 ? 0 : Math.exp(x);
    }
    double steps = Math.rint(x * (SIZE / 0.6931471805599453));
    double r = x - steps * LOG_HEAD - steps * LOG_TAIL;
    int k = (int) steps;
    double power = POWERS[k & (SIZE - 1)] * Double.longBitsToDouble((long) ((k >> 8) + 1023) << 52);
    return power + power * (r + r * r * (0.5 + r * (1.0 / 6 + r * (1.0 / 24))));
  }

  /** Returns {@code exp(re + i im)}. */
  public static Complex exp(double re, double im) {
    double radius = exp(re);
    double angle = Math.abs(im) < LARGEST_ANGLE ? im : Math.IEEEremainder(im, 2 * Math.PI);
    double steps = Math.rint(angle * (SIZE / (2 * Math.PI)));
    double r = angle - steps * ANGLE_HEAD - steps * ANGLE_TAIL;
    double square = r * r;
    double sine = r - r * square * (1.0 / 6 - square * (1.0 / 120));
    double cosine = 1 - square * (0.5 - square * (1.0 / 24 - square * (1.0 / 720)));
    int k = (int) steps & (SIZE - 1);
    return new Complex(
        radius * (COSINES[k] * cosine - SINES[k] * sine),
        radius * (SINES[k] * cosine + COSINES[k] * sine));
  }

  /** The sine of {@code k} steps, folded into the first quadrant so that its zeros are exact. */
  private static double quarterSine(int k) {
    int within = k % (SIZE / 2);
    double sine = Math.sin(2 * Math.PI * Math.min(within, SIZE / 2 - within) / SIZE);
    return k % SIZE < SIZE / 2 ? sine : -sine;
  }

  private static double[] table(IntToDoubleFunction entry) {
    double[] table = new double[SIZE];
    Arrays.setAll(table, entry);
    return table;
  }
}
