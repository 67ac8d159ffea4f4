package org.esscher.internal.horizon;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import org.esscher.spi.RiskMeasure;

/** Finds out whether a risk measure doubles with the return, and is linear in its drift. */
public final class Homogeneity {
  /** Far above the error of a risk, and far below what would move a weight. */
  private static final double TOLERANCE = 1e-6;

  /** A small portfolio and a large one, since a measure may bend only beyond some loss. */
  private static final double[] SIZES = {1 / 8.0, 8};

  private Homogeneity() {}

  /** Tries the measure on returns around a typical sigma. */
  public static boolean holds(RiskMeasure measure, Horizon horizon, double tail, double sigma) {
    if (measure.promisesHomogeneity()) {
      return true;
    }
    double skew = -horizon.skewUnit() / 10;
    DoubleBinaryOperator perSigma =
        (size, drift) ->
            measure.of(
                    horizon.margin(drift * size * sigma, skew * size * sigma, size * sigma), tail)
                / size
                / sigma;
    double usual = perSigma.applyAsDouble(1, 0);
    double step = 1 / Math.sqrt(horizon.draws());
    double allowed = TOLERANCE * Math.max(Math.abs(usual), Double.MIN_NORMAL);
    // A risk that is not finite fails no comparison, and is dealt with where it is used.
    return Arrays.stream(SIZES)
            .noneMatch(size -> Math.abs(perSigma.applyAsDouble(size, 0) - usual) > allowed)
        && !(Math.abs(
                perSigma.applyAsDouble(1, step) + perSigma.applyAsDouble(1, -step) - 2 * usual)
            > allowed);
  }
}
