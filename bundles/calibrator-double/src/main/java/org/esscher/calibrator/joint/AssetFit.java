package org.esscher.calibrator.joint;

import java.util.ArrayList;
import java.util.List;
import org.esscher.law.Smile;
import org.esscher.law.StandardMargin;
import org.esscher.spi.SmilePricer;

/** One asset's term of the objective. */
final class AssetFit {
  private final List<double[]> errors = new ArrayList<>();
  private final SortedReturns.Gaps gaps;
  private final double value;

  AssetFit(
      AssetData asset,
      AssetParameters own,
      StandardMargin margin,
      SmilePricer pricer,
      double ksWeight) {
    gaps = asset.returns().gaps(margin, own.beta(), own.sigma());
    double sum = 0;
    for (Smile smile : asset.smiles()) {
      double[] misses = smile.errors(pricer, own.thetaQ(), own.sigma());
      errors.add(misses);
      for (double miss : misses) {
        sum += Math.abs(miss);
      }
    }
    value = sum / Math.max(1, asset.quotes()) + ksWeight * gaps.distance();
  }

  double value() {
    return value;
  }

  /** Returns one quote's {@code model vol / market vol - 1}. */
  double error(int smile, int quote) {
    return errors.get(smile)[quote];
  }

  SortedReturns.Gaps gaps() {
    return gaps;
  }
}
