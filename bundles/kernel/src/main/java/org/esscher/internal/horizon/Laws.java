package org.esscher.internal.horizon;

import java.util.function.IntToDoubleFunction;
import org.esscher.api.Clock;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Margin;
import org.esscher.api.Matrix;
import org.esscher.api.Measure;
import org.esscher.api.Model;
import org.esscher.api.Remedy;
import org.esscher.api.RiskNeutral;
import org.esscher.api.Vector;
import org.esscher.internal.Toolset;
import org.esscher.law.JointLaw;

/** The laws of a model, under each measure. */
public final class Laws {
  /** A gap of this much a year between a model's drift and its forward is more than rounding. */
  private static final double MARTINGALE_TOLERANCE = 1e-6;

  /** Between calendar and trading days, 0.37, and weeks and fortnights, 0.69. */
  private static final double ALIKE_LOG_RATIO = 0.5;

  private Laws() {}

  public static JointLaw historical(Toolset tools, Model model) {
    Measure measure = historicalSide(model);
    Matrix dispersion = model.diffusion().covariance();
    JointLaw.factor(dispersion);
    return new JointLaw(
        tools.clock(model, measure.clock()).clock(),
        model.mu().orElseThrow(),
        measure.theta(),
        dispersion);
  }

  /** Returns the risk-neutral law, and refuses a model whose own drifts contradict it. */
  public static JointLaw riskNeutral(Toolset tools, Model model) {
    RiskNeutral side = riskNeutralSide(model);
    Clock clock = tools.clock(model, side.measure().clock()).clock();
    Vector theta = side.measure().theta();
    Vector sigma = model.diffusion().sigma();
    IntToDoubleFunction drift = j -> Margin.martingale(clock, theta.get(j), sigma.get(j), 1).mu();
    Vector mu =
        Vector.of(
            theta.size(),
            j -> side.carry().growth(j) / model.periodsPerYear() + drift.applyAsDouble(j));
    for (int j = 0; j < mu.size(); j++) {
      double gap = (model.mu().orElse(mu).get(j) - mu.get(j)) * model.periodsPerYear();
      if (Math.abs(gap) > MARTINGALE_TOLERANCE) {
        throw new InvalidInputException(
            "Under the model's riskNeutral measure %s grows at %s a year, not at the rate less dividends, %s. Run the Esscher transform again, or leave out mu and the historical measure."
                .formatted(
                    model.assets().get(j),
                    (float) (side.carry().growth(j) + gap),
                    (float) side.carry().growth(j)));
      }
    }
    return new JointLaw(clock, model.mu().orElse(mu), theta, model.diffusion().covariance());
  }

  public static Measure historicalSide(Model model) {
    if (model.historical().isEmpty()) {
      throw new InvalidInputException(
              "The model has no historical measure. Make one from prices with the inverse transform.")
          .mendedBy(Remedy.ADD_HISTORICAL);
    }
    return model.historical().get();
  }

  public static RiskNeutral riskNeutralSide(Model model) {
    if (model.riskNeutral().isEmpty()) {
      throw new InvalidInputException(
              "The model has no riskNeutral measure. Make one with the Esscher transform, or calibrate with option quotes.")
          .mendedBy(Remedy.ADD_RISK_NEUTRAL);
    }
    return model.riskNeutral().get();
  }

  /** Tells whether two numbers of rows in a year can describe the same data, as 252 and 365 can. */
  public static boolean arePeriodsAlike(double one, double other) {
    return Math.abs(Math.log(one / other)) <= ALIKE_LOG_RATIO;
  }
}
