package org.esscher.calibrator.joint;

import java.util.Arrays;
import java.util.List;
import org.esscher.numerics.Rows;

/**
 * How far a point is from the Esscher condition, {@code g = (betaQ' Omega^-1 betaQ - beta' Omega^-1
 * beta) / 2}.
 */
final class EsscherCondition {
  private final ClockPair clocks;
  private final List<AssetParameters> parameters;
  private final double[] pull;
  private final double[] pullQ;
  private final double residual;

  /** Takes the inverse of the correlation matrix. */
  EsscherCondition(ClockPair clocks, List<AssetParameters> parameters, double[][] precision) {
    this.clocks = clocks;
    this.parameters = parameters;
    int n = parameters.size();
    double[] betas = new double[n];
    double[] betasQ = new double[n];
    Arrays.setAll(betas, j -> parameters.get(j).beta());
    Arrays.setAll(betasQ, j -> parameters.get(j).betaQ());
    pull = new double[n];
    pullQ = new double[n];
    Rows.addAll(pull, n, betas, precision, 0, n);
    Rows.addAll(pullQ, n, betasQ, precision, 0, n);
    residual = clocks.tilt() - (Rows.dot(betasQ, pullQ) - Rows.dot(betas, pull)) / 2;
  }

  ClockPair clocks() {
    return clocks;
  }

  List<AssetParameters> parameters() {
    return parameters;
  }

  double residual() {
    return residual;
  }

  /**
   * Returns the residual's derivative in one asset's beta, with its risk-neutral skew held still.
   */
  double byBeta(int asset) {
    return pull[asset];
  }

  /** Returns the residual's derivative in one asset's {@code betaQ}. */
  double byBetaQ(int asset) {
    return -pullQ[asset];
  }
}
