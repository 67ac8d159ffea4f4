package org.esscher.internal.horizon;

import java.util.List;
import org.esscher.api.Clock;
import org.esscher.api.Margin;
import org.esscher.api.Matrix;
import org.esscher.api.Model;
import org.esscher.api.NoSolutionException;
import org.esscher.api.Require;
import org.esscher.api.ReturnLaw;
import org.esscher.api.Scaling;
import org.esscher.api.Vector;
import org.esscher.internal.Toolset;
import org.esscher.law.Clocks;
import org.esscher.law.InvertedLaw;
import org.esscher.law.JointLaw;

/**
 * The law of a model's returns over some time ahead. This is the one place that knows how a law
 * goes from one period to several.
 *
 * @param law the law that is summed
 * @param draws how many independent draws of it are summed; it need not be a whole number
 */
public record Horizon(JointLaw law, double draws) {

  /**
   * The skew's unit shrinks with the root of the clock's edge, from where that root is a tenth of
   * it.
   */
  private static final double EDGE_REACH = 10;

  /** A smaller share of the usual unit would leave differences to rounding. */
  private static final double LEAST_SKEW_UNIT = 0.01;

  /** Returns the historical law over a number of periods, under the model's scaling. */
  public static Horizon of(Toolset tools, Model model, double periods) {
    return of(Laws.historical(tools, model), model.scaling(), periods);
  }

  public static Horizon of(JointLaw period, Scaling scaling, double periods) {
    Require.positive("The horizon", periods);
    return scaling == Scaling.LEVY || periods == 1
        ? new Horizon(period, periods)
        : new Horizon(stretched(period, periods), 1);
  }

  private static JointLaw stretched(JointLaw period, double periods) {
    Vector mean = period.mean();
    if (!Double.isFinite(mean.sum())) {
      throw new NoSolutionException(
          "The scaling self-similar stretches returns about their means, which this model lacks. Take the scaling levy, or another model.");
    }
    double root = Math.sqrt(periods);
    int n = mean.size();
    return new JointLaw(
        period.clock(),
        Vector.of(n, j -> periods * mean.get(j) + root * (period.mu().get(j) - mean.get(j))),
        Vector.of(n, j -> root * period.theta().get(j)),
        Matrix.of(n, n, (i, j) -> periods * period.dispersion().get(i, j)));
  }

  /** Returns the law of a portfolio's log-return. */
  public ReturnLaw portfolio(Vector weights) {
    return law.portfolio(weights, draws);
  }

  /**
   * Returns the law of a return with the clock of this horizon, and the given parameters for one
   * draw.
   */
  public ReturnLaw margin(double mu, double theta, double sigma) {
    return new InvertedLaw(new Margin(law.clock(), mu, theta, sigma, draws));
  }

  public Matrix covariance() {
    Matrix one = law.covariance();
    return draws == 1 ? one : Matrix.of(one.rows(), one.columns(), (i, j) -> draws * one.get(i, j));
  }

  /** Returns the clock's mean time, which may be infinite. */
  public double meanTime() {
    return Clocks.mean(law.clock()) * draws;
  }

  /** Returns the law of the clock's time, as that of one period. */
  public Clock clock() {
    Clock one = law.clock();
    return draws == 1 ? one : Clock.of(one.edge(), u -> one.exponent(u).times(draws));
  }

  /**
   * Returns the change in beta over which a risk can bend. One that needs exponential moments bends
   * sooner if there are few.
   */
  public double skewUnit() {
    Clock clock = law.clock();
    double time = meanTime();
    double unit = Double.isFinite(time) ? 1 / Math.sqrt(time) : 1;
    return clock.edge() == 0
        ? unit
        : Math.max(unit * LEAST_SKEW_UNIT, Math.min(unit, EDGE_REACH * Math.sqrt(clock.edge())));
  }

  /** Returns this horizon for some of the assets, by their positions. */
  public Horizon among(List<Integer> assets) {
    int n = assets.size();
    Vector mu = Vector.of(n, j -> law.mu().get(assets.get(j)));
    Vector theta = Vector.of(n, j -> law.theta().get(assets.get(j)));
    Matrix dispersion =
        Matrix.of(n, n, (i, j) -> law.dispersion().get(assets.get(i), assets.get(j)));
    return new Horizon(new JointLaw(law.clock(), mu, theta, dispersion), draws);
  }
}
