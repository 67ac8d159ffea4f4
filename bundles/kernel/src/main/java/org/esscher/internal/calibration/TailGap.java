package org.esscher.internal.calibration;

import static org.esscher.numerics.internal.Figures.percent;

import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.math3.stat.StatUtils;
import org.esscher.api.ReturnLaw;
import org.esscher.api.Vector;

/**
 * A figure of a model's tail that is materially off that of the returns which it describes.
 *
 * @param figure its name
 * @param tail the probability at which the two were compared
 * @param fitted the model's figure
 * @param seen the sample's
 */
public record TailGap(String figure, double tail, double fitted, double seen) {
  /** Fewer returns have no tail to compare with. */
  public static final int LEAST_RETURNS = 100;

  /** A tail of fewer returns is too unsure, so a wider one stands in for it. */
  private static final double LEAST_IN_TAIL = 10;

  /** A smaller share of a figure changes no decision. */
  private static final double MATERIAL = 0.2;

  /** A gap within so many of the sample's standard errors may be the sample's own. */
  private static final double STANDARD_ERRORS = 2;

  /** Compares the AVaR, and then the VaR. It takes {@link #LEAST_RETURNS} returns or more. */
  public static Optional<TailGap> between(ReturnLaw law, Vector returns, double asked) {
    double[] losses = Arrays.stream(returns.toArray()).sorted().map(each -> -each).toArray();
    int n = losses.length;
    // Towards the median a VaR nears 0, and its ratio to another says nothing.
    double tail = Math.min(LEAST_IN_TAIL / LEAST_RETURNS, Math.max(asked, LEAST_IN_TAIL / n));
    int rank = (int) Math.ceil(tail * n) - 1;
    double var = losses[rank];
    double[] beyond = Arrays.stream(losses).map(loss -> Math.max(0, loss - var) / tail).toArray();
    TailGap ofAvar =
        new TailGap("AVaR", tail, law.averageValueAtRisk(tail), var + StatUtils.mean(beyond));
    if (ofAvar.isMaterial(Math.sqrt(StatUtils.variance(beyond) / n), law.mean())) {
      return Optional.of(ofAvar);
    }
    // The number of losses beyond the true VaR is binomial.
    int ranks = (int) Math.round(Math.sqrt(n * tail * (1 - tail)));
    double error = (losses[rank - ranks] - losses[rank + ranks]) / 2;
    return Optional.of(new TailGap("VaR", tail, law.valueAtRisk(tail), var))
        .filter(gap -> gap.isMaterial(error, law.mean()));
  }

  /** A figure's size is its distance from the mean, which a steady gain cannot bring to 0. */
  private boolean isMaterial(double standardError, double mean) {
    double gap = Math.abs(fitted - seen);
    return gap > MATERIAL * Math.abs(seen + mean) && gap > STANDARD_ERRORS * standardError;
  }

  /** Returns both figures in words. */
  public String describe() {
    return "%s at %s is %s in the model and %s in the returns"
        .formatted(figure, percent(tail, 1), percent(fitted, 2), percent(seen, 2));
  }
}
