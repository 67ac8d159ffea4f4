package org.esscher.numerics.internal;

/** The level at which statistical tests are judged, in warnings and on pages alike. */
public final class Significance {
  /** The customary chance that a test rejects what is true. */
  public static final double LEVEL = 0.05;

  private Significance() {}

  /** Tells whether a test with this p-value rejects. */
  public static boolean rejects(double pValue) {
    return pValue < LEVEL;
  }
}
