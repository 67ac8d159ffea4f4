package org.esscher.api;

/**
 * The Brownian motion that runs on the clock. It is the same under both measures.
 *
 * @param sigma each asset's volatility per root unit of clock time
 * @param correlation the symmetric correlation matrix {@code Omega}
 */
public record Diffusion(Vector sigma, Matrix correlation) {
  private static final double ROUNDING = 1e-12;

  /** Checks sizes, signs and symmetry. The kernel checks positive definiteness. */
  public Diffusion {
    int n = sigma.size();
    if (correlation.rows() != n || correlation.columns() != n) {
      throw new InvalidInputException(
          "correlation must have " + n + " rows of " + n + " entries, to match sigma.");
    }
    for (int i = 0; i < n; i++) {
      Require.positive("sigma", sigma.get(i));
      for (int j = 0; j <= i; j++) {
        double entry = correlation.get(i, j);
        double mirror = i == j ? 1 : correlation.get(j, i);
        if (!(Math.abs(entry - mirror) <= ROUNDING && Math.abs(entry) <= 1 + ROUNDING)) {
          throw new InvalidInputException(
              "correlation must be symmetric, within [-1, 1] and 1 on its diagonal, but row %s, column %s is %s."
                  .formatted(i + 1, j + 1, entry));
        }
      }
    }
  }

  /** Splits a covariance matrix, of which only the lower triangle is read. */
  public static Diffusion of(Matrix covariance) {
    int n = covariance.rows();
    Vector sigma = Vector.of(n, j -> Math.sqrt(covariance.get(j, j)));
    Matrix.Entry ratio =
        (i, j) -> covariance.get(Math.max(i, j), Math.min(i, j)) / (sigma.get(i) * sigma.get(j));
    return new Diffusion(sigma, Matrix.of(n, n, (i, j) -> i == j ? 1 : ratio.at(i, j)));
  }

  /** Returns {@code Sigma = D_sigma Omega D_sigma}. */
  public Matrix covariance() {
    return Matrix.of(
        sigma.size(),
        sigma.size(),
        (i, j) -> correlation.get(i, j) * (sigma.get(i) * sigma.get(j)));
  }
}
