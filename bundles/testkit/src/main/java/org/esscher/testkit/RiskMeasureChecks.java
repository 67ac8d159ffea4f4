package org.esscher.testkit;

import static org.esscher.testkit.Checklist.expect;
import static org.esscher.testkit.Checklist.expectNear;

import org.esscher.api.Margin;
import org.esscher.law.InvertedLaw;
import org.esscher.spi.RiskMeasure;

/** Checks the properties from which the kernel derives a measure's derivatives. */
record RiskMeasureChecks(RiskMeasure measure) {
  private static final double SIGMA = 0.01;

  void addTo(Checklist list) {
    list.run("sign", this::checkSign);
    if (measure.promisesHomogeneity()) {
      list.run("homogeneity", this::checkHomogeneity);
      list.run("drift", this::checkDrift);
    }
    list.run("convexity", this::checkConvexity);
    list.runStateless(4, 100, k -> risk(0, -1e-3 * k, SIGMA));
  }

  private void checkSign() {
    expect(
        risk(0, 0, SIGMA) > 0 && risk(-SIGMA, 0, SIGMA) >= risk(0, 0, SIGMA) * (1 - 1e-9),
        "Risk must be positive for a return with no drift, and must not fall when the drift does. Return a loss, not a return.");
  }

  private void checkHomogeneity() {
    double tripled = risk(3e-3, -6e-3, 3 * SIGMA);
    double single = risk(1e-3, -2e-3, SIGMA);
    expectNear(tripled, 3 * single, 1e-8 * SIGMA, "Tripling the return must triple the risk");
  }

  private void checkDrift() {
    double both = risk(SIGMA, 0, SIGMA) + risk(-SIGMA, 0, SIGMA);
    expectNear(both, 2 * risk(0, 0, SIGMA), 1e-8 * SIGMA, "Risk must be linear in the drift");
  }

  /**
   * Convexity in the weights needs convexity in each parameter, together with a risk that rises
   * with sigma.
   */
  private void checkConvexity() {
    for (double theta = -0.5 * SIGMA;
        theta <= 0.5 * SIGMA && measure.isConvex();
        theta += 0.1 * SIGMA) {
      double middle = risk(0, theta, SIGMA);
      double least = 2 * middle - 1e-9 * SIGMA;
      expect(
          risk(0, theta - 0.1 * SIGMA, SIGMA) + risk(0, theta + 0.1 * SIGMA, SIGMA) >= least
              && risk(0, theta, 1.1 * SIGMA) >= middle
              && risk(0, theta, 1.1 * SIGMA) + risk(0, theta, 0.9 * SIGMA) >= least
              && risk(0.1 * SIGMA, theta, SIGMA) + risk(-0.1 * SIGMA, theta, SIGMA) >= least,
          "It claims to be convex, but mixing two portfolios can raise it above their mean. Return false from isConvex.");
    }
  }

  private double risk(double mu, double theta, double sigma) {
    return measure.of(
        new InvertedLaw(new Margin(KnownClocks.gamma(1.5), mu, theta, sigma, 1)), 0.05);
  }
}
