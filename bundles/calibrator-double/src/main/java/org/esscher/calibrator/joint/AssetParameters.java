package org.esscher.calibrator.joint;

import org.esscher.api.NoSolutionException;
import org.esscher.law.Clocks;

/**
 * One asset's parameters under both measures. Its mean return and the martingale condition leave
 * two of them free.
 *
 * @param beta the historical {@code theta / sigma}
 * @param pole {@code thetaQ + sigma^2 / 2}
 */
record AssetParameters(double beta, double sigma, double pole) {
  /** The change of beta that counts as a large step. */
  static final double BETA_UNIT = 0.1;

  /** Lowers beta if need be, so that the expected price stays finite. */
  static AssetParameters of(AssetData asset, ClockPair clocks, double beta, double sigma) {
    double held = Math.min(beta, largestBeta(asset, clocks, sigma));
    String none = "No risk-neutral skew meets the martingale condition.";
    double pole =
        Clocks.inverse(clocks.riskNeutral().clock(), asset.growth() - asset.mean() + held * sigma)
            .orElseThrow(() -> new NoSolutionException(none));
    return new AssetParameters(held, sigma, pole);
  }

  static double largestBeta(AssetData asset, ClockPair clocks, double sigma) {
    return (clocks.ceiling() + asset.mean() - asset.growth()) / sigma;
  }

  double theta() {
    return beta * sigma;
  }

  double thetaQ() {
    return pole - sigma * sigma / 2;
  }

  double betaQ() {
    return thetaQ() / sigma;
  }
}
