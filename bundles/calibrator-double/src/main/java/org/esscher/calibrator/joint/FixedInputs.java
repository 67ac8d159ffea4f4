package org.esscher.calibrator.joint;

import java.util.List;
import org.esscher.api.Model;
import org.esscher.api.NoSolutionException;
import org.esscher.api.Vector;
import org.esscher.law.Clocks;
import org.esscher.law.JointLaw;
import org.esscher.law.NamedClock;
import org.esscher.law.ShapeSpace;
import org.esscher.numerics.Cholesky;
import org.esscher.spi.Blocks;
import org.esscher.spi.CalibrationTask;

/** What stays fixed during one double calibration. */
final class FixedInputs {
  private final CalibrationTask task;
  private final Model historicalFit;
  private final ShapeSpace space;
  private final List<AssetData> assets;
  private final double[][] precision;
  private final boolean random;

  FixedInputs(CalibrationTask task) {
    this.task = task;
    historicalFit = task.historicalFit().orElseThrow();
    space = new ShapeSpace(task.family(), task.shape());
    assets = AssetData.all(task);
    int n = assets.size();
    Cholesky correlation = JointLaw.factor(historicalFit.diffusion().correlation());
    precision =
        task.workers()
            .map(n, j -> correlation.solve(Vector.of(n, i -> i == j ? 1 : 0).toArray()))
            .toArray(double[][]::new);
    random = !Clocks.isConstant(space.at(space.start()).clock());
  }

  CalibrationTask task() {
    return task;
  }

  Model historicalFit() {
    return historicalFit;
  }

  ShapeSpace space() {
    return space;
  }

  /**
   * Returns the historical clock at a trial point.
   *
   * @throws NoSolutionException if the family refuses it
   */
  NamedClock clockAt(Vector x) {
    return ClockPair.unlessRefused(() -> space.at(x));
  }

  List<AssetData> assets() {
    return assets;
  }

  /** Returns the inverse of the correlation matrix, which callers must not change. */
  double[][] precision() {
    return precision;
  }

  boolean isRandom() {
    return random;
  }

  Blocks blocks() {
    return new Blocks(space.size() + 1, assets.size(), 2);
  }
}
