package org.esscher.internal.horizon;

import java.util.Optional;
import org.esscher.Law;
import org.esscher.Outlook;
import org.esscher.api.Model;
import org.esscher.api.Scaling;
import org.esscher.api.Vector;
import org.esscher.internal.ByAsset;
import org.esscher.internal.RemarkCollector;
import org.esscher.internal.Toolset;
import org.esscher.law.JointLaw;

/**
 * A model's returns as an outlook sees them. Building it is cubic in the assets, so a request
 * builds one and hands it down.
 *
 * @param outlook the law and the horizon
 * @param period the law of one period. A surface has none, so there it is the horizon's law, shrunk
 *     to one period's mean and covariance.
 * @param horizon the law over the horizon
 * @param implied the law that options price, if the outlook is under it
 */
public record ReturnForecast(
    Model model, Outlook outlook, JointLaw period, Horizon horizon, Optional<ImpliedLaw> implied) {
  private static final double WEEKS_IN_A_YEAR = 52;

  public static ReturnForecast of(Toolset tools, Model model, Outlook outlook) {
    double periods = outlook.horizon();
    if (outlook.law() == Law.HISTORICAL) {
      JointLaw period = Laws.historical(tools, model);
      return new ReturnForecast(
          model, outlook, period, Horizon.of(period, model.scaling(), periods), Optional.empty());
    }
    ImpliedLaw implied = ImpliedLaw.of(tools, model);
    Horizon horizon = implied.at(periods / model.periodsPerYear());
    JointLaw.factor(horizon.law().dispersion());
    JointLaw period =
        model.surface().isEmpty()
            ? horizon.law()
            : Horizon.of(horizon.law(), Scaling.SELF_SIMILAR, 1 / periods).law();
    return new ReturnForecast(model, outlook, period, horizon, Optional.of(implied));
  }

  /** Returns the mean log-returns per year. */
  public Vector yearlyMeans() {
    Vector means = period.mean();
    return Vector.of(means.size(), j -> means.get(j) * model.periodsPerYear());
  }

  /** Returns this historical law with the drifts that give other mean log-returns per year. */
  public ReturnForecast withYearlyMeans(Vector wanted) {
    Vector own = period.mean();
    double periods = model.periodsPerYear();
    Vector mu =
        Vector.of(own.size(), j -> period.mu().get(j) - own.get(j) + wanted.get(j) / periods);
    JointLaw moved = new JointLaw(period.clock(), mu, period.theta(), period.dispersion());
    return new ReturnForecast(
        model, outlook, moved, Horizon.of(moved, model.scaling(), outlook.horizon()), implied);
  }

  /** Says what must be known of this law, by someone who holds some weights. */
  public void remarkOn(Vector weights, RemarkCollector remarks) {
    if (implied.isEmpty()) {
      double week = Math.ceil(model.periodsPerYear() / WEEKS_IN_A_YEAR);
      if (model.scaling() == Scaling.LEVY && outlook.horizon() > week) {
        remarks.note(
            "thin-tails",
            "Beyond a week, a sum of independent periods has thinner tails than markets do, so rare losses are understated. The scaling self-similar keeps one period's tails.");
      }
      return;
    }
    remarks.note(
        "implied-law",
        "This is the law that options price. It holds the risk premium that option buyers pay, so it is no plain forecast: it tends to overstate losses, and under it every asset earns the risk-free rate.");
    if (model.surface().isEmpty() && model.scaling() != Scaling.LEVY) {
      remarks.note(
          "scaling-unused",
          "The model's scaling is for its historical measure. Risk-neutral steps are independent.");
    }
    implied
        .get()
        .checkMaturity(ByAsset.held(weights), outlook.horizon() / model.periodsPerYear(), remarks);
  }

  /** Returns the value at risk of some weights' log-return; 0 for cash alone. */
  public double var(Vector weights) {
    return weights.dot(weights) == 0 ? 0 : horizon.portfolio(weights).valueAtRisk(outlook.tail());
  }

  /** Returns its average value at risk; 0 for cash alone. */
  public double avar(Vector weights) {
    return weights.dot(weights) == 0
        ? 0
        : horizon.portfolio(weights).averageValueAtRisk(outlook.tail());
  }

  /** Returns the standard error of a portfolio's yearly mean, if so many returns estimate it. */
  public double meanError(Vector weights, int returns) {
    double variance = horizon.portfolio(weights).variance() / outlook.horizon();
    return model.periodsPerYear() * Math.sqrt(variance / returns);
  }
}
