package org.esscher;

import java.util.Optional;
import java.util.function.Consumer;
import org.esscher.api.Clock;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Margin;
import org.esscher.api.Matrix;
import org.esscher.api.Measure;
import org.esscher.api.Model;
import org.esscher.api.RiskNeutral;
import org.esscher.api.Vector;
import org.esscher.law.JointLaw;
import org.esscher.spi.Optimizer;
import org.esscher.spi.Pricer;
import org.esscher.spi.Workers;

/**
 * The plug-ins and threads of one call. It holds one catalogue, so a plug-in that is removed
 * meanwhile does not disturb the call.
 *
 * @param catalogue what was installed when the call began
 * @param pricerId the pricer that the user named
 * @param optimizerId the optimizer that the user named
 * @param workers the threads
 * @param progress takes short lines on long work
 */
record Toolset(
    Catalogue catalogue,
    Optional<String> pricerId,
    Optional<String> optimizerId,
    Workers workers,
    Consumer<String> progress) {
  /** A gap of this much a year between a model's drift and its forward is more than rounding. */
  private static final double MARTINGALE_TOLERANCE = 1e-6;

  Pricer pricer() {
    return catalogue.choose(Pricer.class, pricerId);
  }

  Optimizer optimizer() {
    return catalogue.choose(Optimizer.class, optimizerId);
  }

  JointLaw historicalLaw(Model model) {
    Measure measure = historical(model);
    Matrix dispersion = model.diffusion().covariance();
    JointLaw.factor(dispersion);
    return new JointLaw(
        catalogue.clock(measure.clock()).clock(),
        model.mu().orElseThrow(),
        measure.theta(),
        dispersion);
  }

  /** Returns the risk-neutral law, and refuses a model whose own drifts contradict it. */
  JointLaw riskNeutralLaw(Model model) {
    RiskNeutral side = riskNeutral(model);
    Clock clock = catalogue.clock(side.measure().clock()).clock();
    Vector theta = side.measure().theta();
    Vector mu =
        Vector.of(
            theta.size(),
            j ->
                side.carry().growth(j) / model.periodsPerYear()
                    + Margin.martingale(clock, theta.get(j), model.diffusion().sigma().get(j), 1)
                        .mu());
    for (int j = 0; j < mu.size(); j++) {
      double gap = (model.mu().orElse(mu).get(j) - mu.get(j)) * model.periodsPerYear();
      if (Math.abs(gap) > MARTINGALE_TOLERANCE) {
        throw new InvalidInputException(
            "Under the model's riskNeutral measure "
                + model.assets().get(j)
                + " grows at "
                + (float) (side.carry().growth(j) + gap)
                + " a year, not at the rate less dividends, "
                + (float) side.carry().growth(j)
                + ". Run the Esscher transform again, or leave out mu and the historical measure.");
      }
    }
    return new JointLaw(clock, model.mu().orElse(mu), theta, model.diffusion().covariance());
  }

  static Measure historical(Model model) {
    return model
        .historical()
        .orElseThrow(
            () ->
                new InvalidInputException(
                    "The model has no historical measure. Make one from prices with the inverse transform: transform --to historical."));
  }

  static RiskNeutral riskNeutral(Model model) {
    return model
        .riskNeutral()
        .orElseThrow(
            () ->
                new InvalidInputException(
                    "The model has no riskNeutral measure. Make one with the Esscher transform (transform --rate R), or calibrate with option quotes."));
  }
}
