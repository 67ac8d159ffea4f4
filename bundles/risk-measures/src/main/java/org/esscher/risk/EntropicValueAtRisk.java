package org.esscher.risk;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.esscher.api.Margin;
import org.esscher.api.ReturnLaw;
import org.esscher.spi.RiskMeasure;

/**
 * Chernoff's bound on the VaR: the least over {@code z > 0} of {@code (ln E[exp(-z X)] - ln tail) /
 * z}.
 */
@ServiceProvider(value = RiskMeasure.class, resolution = Resolution.OPTIONAL)
public final class EntropicValueAtRisk implements RiskMeasure {

  /** The largest {@code z sigma} that is tried, as a strip may have no end. */
  private static final double HIGHEST_TILT = 1e12;

  /** The search reaches this far down in {@code ln z}: 26 powers of ten. */
  private static final double DEEPEST = 60;

  /** The accuracy of that depth. The bound is flat at its least value, so it errs far less. */
  private static final double RELATIVE_ACCURACY = 1e-10;

  /** The same near depth 0, where a relative accuracy would never be met. */
  private static final double ABSOLUTE_ACCURACY = 1e-13;

  @Override
  public String id() {
    return "evar";
  }

  @Override
  public String description() {
    return "Entropic value at risk";
  }

  @Override
  public double of(ReturnLaw law, double tail) {
    Margin margin = law.margin();
    double edge = -margin.strip().lower();
    if (!(edge > 0)) {
      return Double.POSITIVE_INFINITY;
    }
    DoubleUnaryOperator bound =
        z -> {
          double exact = z * (z * margin.sigma() * margin.sigma() / 2 - margin.theta());
          double argument = Math.min(margin.clock().edge(), exact);
          double value =
              (margin.periods() * margin.clock().exponent(argument) - Math.log(tail)) / z;
          return Double.isFinite(value) ? value : Double.MAX_VALUE;
        };
    // The bound is convex in 1 / z. Its least value may lie on the strip's edge, where no search
    // lands exactly.
    double top = Math.min(edge, HIGHEST_TILT / margin.sigma());
    UnivariateObjectiveFunction atDepth =
        new UnivariateObjectiveFunction(depth -> bound.applyAsDouble(top * Math.exp(-depth)));
    double inside =
        new BrentOptimizer(RELATIVE_ACCURACY, ABSOLUTE_ACCURACY)
            .optimize(
                atDepth, new SearchInterval(0, DEEPEST), GoalType.MINIMIZE, MaxEval.unlimited())
            .getValue();
    return Math.min(inside, bound.applyAsDouble(top)) - margin.mu() * margin.periods();
  }

  @Override
  public boolean isConvex() {
    return true;
  }

  @Override
  public boolean promisesHomogeneity() {
    return true;
  }
}
