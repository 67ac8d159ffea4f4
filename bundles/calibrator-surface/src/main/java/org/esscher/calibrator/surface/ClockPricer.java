package org.esscher.calibrator.surface;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.esscher.api.Clock;
import org.esscher.law.Smile;
import org.esscher.numerics.Black;
import org.esscher.numerics.Rows;
import org.esscher.spi.Pricer;
import org.esscher.spi.SmilePricer;

/**
 * Prices slices on one clock, as misses of their vols.
 *
 * <p>A miss is {@code ln(model vol / market vol)}. While it is small, that is the relative error.
 * But a quote that is far too low gets no more pull than any other, as it would from dividing by
 * it.
 */
final class ClockPricer {
  /** The step of a one-sided difference: small beside 1, and large beside the clocks' rounding. */
  static final double BUMP = 1e-5;

  /**
   * A model's vol counts as at least this share of the market's, as a price may be lost in
   * rounding.
   */
  private static final double LEAST_RATIO = 1e-4;

  private final double edge;
  private final List<Neighbour> neighbours;
  private final SmilePricer pricer;

  /** The clock after a small step in one of its variables. */
  record Neighbour(double step, Clock clock) {}

  ClockPricer(Pricer method, Clock clock, List<Neighbour> neighbours) {
    edge = clock.edge();
    this.neighbours = neighbours;
    pricer = method.on(clock, neighbours.stream().map(Neighbour::clock).toList());
  }

  double[] misses(TrialSlice trial) {
    double[] misses = trial.expiry().smile().errors(pricer, trial.theta(edge), trial.sigma());
    Arrays.setAll(misses, i -> Math.log(Math.max(LEAST_RATIO, 1 + misses[i])));
    return misses;
  }

  /** Returns each miss's derivatives in the clock's variables, and then in the slice's. */
  double[][] slopes(TrialSlice trial, double[] misses) {
    Smile smile = trial.expiry().smile();
    int shared = neighbours.size();
    double[] thetaSlopes = thetaSlopes(trial);
    double[][] rows = pricer.sensitivities(trial.theta(edge), trial.sigma(), 1, smile.logStrikes());
    double[][] slopes = new double[rows.length][shared + TrialSlice.SIZE];
    for (int i = 0; i < rows.length; i++) {
      double spread = smile.spreads().get(i) * Math.exp(misses[i]);
      double perPrice = 1 / (spread * Black.vega(smile.logStrikes().get(i), spread));
      if (misses[i] > Math.log(LEAST_RATIO) && Double.isFinite(perPrice)) {
        for (int k = 0; k < shared; k++) {
          slopes[i][k] = perPrice * rows[i][2 + k] / neighbours.get(k).step();
        }
        slopes[i][shared + 1] = perPrice * rows[i][1] * trial.sigma();
        Rows.add(slopes[i], perPrice * rows[i][0], thetaSlopes);
      }
    }
    return slopes;
  }

  private double[] thetaSlopes(TrialSlice trial) {
    double theta = trial.theta(edge);
    DoubleStream.Builder slopes = DoubleStream.builder();
    neighbours.forEach(
        each -> slopes.add((trial.theta(each.clock().edge()) - theta) / each.step()));
    slopes.add((TrialSlice.theta(trial.skew() + BUMP, trial.sigma(), edge) - theta) / BUMP);
    slopes.add(
        (TrialSlice.theta(trial.skew(), Math.exp(trial.logSigma() + BUMP), edge) - theta) / BUMP);
    return slopes.build().toArray();
  }

  static double total(double[] misses) {
    double sum = 0;
    for (double miss : misses) {
      sum += Math.abs(miss);
    }
    return sum;
  }
}
