package org.esscher.internal.horizon;

import java.util.List;
import org.esscher.api.Carry;
import org.esscher.api.Clock;
import org.esscher.api.Margin;
import org.esscher.api.Model;
import org.esscher.api.Vector;
import org.esscher.internal.Toolset;
import org.esscher.law.JointLaw;
import org.esscher.spi.Remarks;

/** The law that a model's options price, at any maturity in years. */
public interface ImpliedLaw {
  /** Returns that of the model's surface, or else that of its risk-neutral measure. */
  static ImpliedLaw of(Toolset tools, Model model) {
    return model.surface().isPresent()
        ? new SurfaceLaw(tools, model, model.surface().get())
        : new Summed(model, Laws.riskNeutral(tools, model));
  }

  Carry carry();

  Clock clock();

  /** Returns the law of the log of an asset's price over its forward. */
  Margin margin(int asset, double years);

  /** Returns the joint law of the log-returns. */
  Horizon at(double years);

  /** Warns if the law of some assets at a maturity rests on no quotes near it. */
  default void checkMaturity(List<Integer> assets, double years, Remarks remarks) {}

  /**
   * Warns of strikes that lie far from the quotes of an asset, or of a basket's members with their
   * shares.
   */
  default void checkStrikes(
      List<Integer> assets,
      Vector shares,
      double years,
      double forward,
      Vector strikes,
      Remarks remarks) {}

  /**
   * The paper's law: a sum of independent periods.
   *
   * @param period the risk-neutral law of one period
   */
  record Summed(Model model, JointLaw period) implements ImpliedLaw {
    @Override
    public Carry carry() {
      return Laws.riskNeutralSide(model).carry();
    }

    @Override
    public Clock clock() {
      return period.clock();
    }

    @Override
    public Margin margin(int asset, double years) {
      return Margin.martingale(
          clock(),
          period.theta().get(asset),
          model.diffusion().sigma().get(asset),
          years * model.periodsPerYear());
    }

    @Override
    public Horizon at(double years) {
      return new Horizon(period, years * model.periodsPerYear());
    }
  }
}
