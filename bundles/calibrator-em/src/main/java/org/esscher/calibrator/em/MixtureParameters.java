package org.esscher.calibrator.em;

import java.util.function.DoubleBinaryOperator;
import org.esscher.api.ClockSpec;
import org.esscher.api.Diffusion;
import org.esscher.api.Matrix;
import org.esscher.api.Measure;
import org.esscher.api.Model;
import org.esscher.api.Vector;
import org.esscher.spi.CalibrationTask;

/**
 * The parameters that EM updates in closed form.
 *
 * @param dispersion {@code Sigma}
 */
record MixtureParameters(Vector mu, Vector theta, Matrix dispersion) {
  /** Multiplies {@code theta} and {@code Sigma} by a factor, as a faster clock would. */
  MixtureParameters scaled(double factor) {
    return new MixtureParameters(
        mu,
        Vector.of(mu.size(), j -> factor * theta.get(j)),
        Matrix.of(mu.size(), mu.size(), (i, j) -> factor * dispersion.get(i, j)));
  }

  /** Returns the point that lies a multiple of the way from this to another. */
  MixtureParameters towards(MixtureParameters other, double multiple) {
    int n = mu.size();
    DoubleBinaryOperator between = (from, to) -> from + multiple * (to - from);
    return new MixtureParameters(
        Vector.of(n, j -> between.applyAsDouble(mu.get(j), other.mu.get(j))),
        Vector.of(n, j -> between.applyAsDouble(theta.get(j), other.theta.get(j))),
        Matrix.of(
            n,
            n,
            (i, j) -> between.applyAsDouble(dispersion.get(i, j), other.dispersion.get(i, j))));
  }

  Model model(CalibrationTask task, ClockSpec clock) {
    Measure measure = new Measure(clock, theta);
    return Model.historical(
        task.data().assets(), task.periodsPerYear(), mu, Diffusion.of(dispersion), measure);
  }
}
