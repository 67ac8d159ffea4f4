package org.esscher.calibrator.em;

import java.util.List;
import java.util.stream.IntStream;
import org.esscher.api.Diffusion;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Matrix;
import org.esscher.api.Vector;
import org.esscher.law.JointLaw;
import org.esscher.numerics.Cholesky;

/** Refuses returns whose covariance is singular, naming the assets at fault. */
final class Collinearity {
  /** The least share of an asset's variance that the others must leave unexplained. */
  private static final double LEAST_OWN_VARIANCE = 1e-9;

  private Collinearity() {}

  static void refuse(List<String> assets, Matrix covariance) {
    int n = assets.size();
    for (int j = 0; j < n; j++) {
      if (!(covariance.get(j, j) > 1e-24)) {
        throw new InvalidInputException(
            "The returns of " + assets.get(j) + " never vary in the window. Leave it out.");
      }
    }
    Matrix correlation =
        Diffusion.of(
                Matrix.of(
                    n,
                    n,
                    (i, j) -> covariance.get(i, j) * (i == j ? 1 + LEAST_OWN_VARIANCE / 100 : 1)))
            .correlation();
    Cholesky factor = JointLaw.factor(correlation);
    for (int j = 1; j < n; j++) {
      if (Math.pow(factor.get(j, j), 2) < LEAST_OWN_VARIANCE) {
        int culprit = j;
        Vector loadings =
            JointLaw.factor(Matrix.of(j, j, correlation::get))
                .solve(Vector.of(j, i -> correlation.get(culprit, i)));
        List<String> others =
            IntStream.range(0, j)
                .filter(i -> Math.abs(loadings.get(i)) > 1e-3)
                .mapToObj(assets::get)
                .toList();
        throw new InvalidInputException(
            "The returns of "
                + assets.get(j)
                + " are a combination of those of "
                + String.join(", ", others)
                + ". Leave one of them out.");
      }
    }
  }
}
