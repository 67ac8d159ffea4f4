package org.esscher.internal.objective;

import java.util.Optional;
import org.esscher.api.Matrix;
import org.esscher.api.NoSolutionException;
import org.esscher.api.Vector;
import org.esscher.internal.horizon.Homogeneity;
import org.esscher.internal.horizon.Horizon;
import org.esscher.law.JointLaw;
import org.esscher.spi.RiskMeasure;
import org.esscher.spi.WeightObjective;
import org.esscher.spi.WeightObjective.Slopes;
import org.esscher.spi.WeightObjective.Value;

/**
 * The risk that a rule sees, with what a search for its least needs.
 *
 * @param objective the risk as a function of the weights
 * @param scale the size of a typical portfolio's risk
 */
public record RiskProfile(WeightObjective objective, double scale) {
  /**
   * The weight of a noise that is added to an active return, whose risk has a kink where it
   * vanishes.
   */
  public static final double BLUR = 1e-5;

  /** Takes the standard deviation if there is no measure. */
  public static RiskProfile of(
      Horizon horizon, Optional<RiskMeasure> measure, double tail, Vector typical) {
    double sigma = Math.sqrt(typical.dot(horizon.law().dispersion().times(typical)));
    if (measure.isPresent() && !Homogeneity.holds(measure.get(), horizon, tail, sigma)) {
      // Such a risk has units of its own, so its size is how much it changes with the portfolio's.
      WeightObjective general = new GeneralRiskObjective(horizon, measure.get(), tail);
      double change =
          general.at(Vector.of(typical.size(), j -> 2 * typical.get(j))).value()
              - general.at(typical).value();
      double doubled =
          measure.get().of(horizon.margin(0, 0, 2 * sigma), tail)
              - measure.get().of(horizon.margin(0, 0, sigma), tail);
      return new RiskProfile(
          general,
          finite(
              Math.max(Math.max(Math.abs(change), Math.abs(doubled)), Double.MIN_NORMAL), measure));
    }
    WeightObjective risk =
        measure
            .<WeightObjective>map(each -> new RiskObjective(horizon, each, tail))
            .orElseGet(() -> Objectives.deviation(horizon.covariance()));
    double time = horizon.meanTime();
    double variance = typical.dot(horizon.law().dispersion().times(typical));
    double spread = Math.sqrt(variance * (Double.isFinite(time) ? time : horizon.draws()));
    double scale = Math.max(Math.abs(risk.at(typical).value()), spread);
    return new RiskProfile(risk, finite(scale, measure));
  }

  /** Returns the risk of the return less a benchmark's. */
  public static RiskProfile relative(
      Horizon horizon,
      Optional<RiskMeasure> measure,
      double tail,
      Vector typical,
      Vector benchmark) {
    JointLaw law = horizon.law();
    int n = typical.size();
    double variance = typical.dot(law.dispersion().times(typical));
    Matrix.Entry wider =
        (i, j) -> i < n && j < n ? law.dispersion().get(i, j) : i == j ? variance : 0;
    Matrix spread = Matrix.of(n + 1, n + 1, wider);
    JointLaw noisy =
        new JointLaw(law.clock(), extended(law.mu(), 0), extended(law.theta(), 0), spread);
    RiskProfile whole =
        of(new Horizon(noisy, horizon.draws()), measure, tail, extended(typical, 0));
    WeightObjective active =
        weights -> {
          Value risk =
              whole.objective.at(
                  extended(Vector.of(n, j -> weights.get(j) - benchmark.get(j)), BLUR));
          return new Value(risk.value(), () -> firstOf(risk.slopes().get(), n));
        };
    return new RiskProfile(active, whole.scale);
  }

  private static Slopes firstOf(Slopes slopes, int assets) {
    return new Slopes(Vector.of(assets, slopes.gradient()::get), slopes.hessian());
  }

  private static Vector extended(Vector values, double last) {
    return Vector.of(values.size() + 1, j -> j < values.size() ? values.get(j) : last);
  }

  private static double finite(double scale, Optional<RiskMeasure> measure) {
    if (!Double.isFinite(scale)) {
      throw new NoSolutionException(
          "Under this model %s is not finite, because its tails are too heavy. Take another risk measure or model."
              .formatted(measure.map(RiskMeasure::id).orElse("the variance")));
    }
    return scale;
  }
}
