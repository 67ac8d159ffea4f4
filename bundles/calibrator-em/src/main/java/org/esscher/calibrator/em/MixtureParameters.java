package org.esscher.calibrator.em;

import org.esscher.api.Matrix;
import org.esscher.api.Vector;

/**
 * The parameters that EM updates in closed form.
 *
 * @param mu the drifts
 * @param theta the skews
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
}
