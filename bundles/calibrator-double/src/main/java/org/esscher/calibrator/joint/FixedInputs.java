package org.esscher.calibrator.joint;

import java.util.List;
import org.esscher.api.Model;
import org.esscher.api.NoSolutionException;
import org.esscher.api.Vector;
import org.esscher.law.Clocks;
import org.esscher.law.JointLaw;
import org.esscher.law.NamedClock;
import org.esscher.law.Ragged;
import org.esscher.law.ShapeSpace;
import org.esscher.numerics.Cholesky;
import org.esscher.spi.Blocks;
import org.esscher.spi.CalibrationTask;
import org.esscher.spi.Workers;

/**
 * What stays fixed during one double calibration.
 *
 * @param precision the inverse of the correlation matrix, which callers must not change
 * @param isRandom whether the family's clocks are random at all
 */
@SuppressWarnings("ArrayRecordComponent") // Inner loops read it, and nothing compares two.
record FixedInputs(
    CalibrationTask task,
    Model historicalFit,
    ShapeSpace space,
    List<AssetData> assets,
    double[][] precision,
    boolean isRandom) {
  static FixedInputs of(CalibrationTask task) {
    Model fit = task.historicalFit().orElseThrow();
    ShapeSpace space = new ShapeSpace(task.family(), task.shape());
    Ragged layout = Ragged.of(task.data().returns());
    int n = task.data().assets().size();
    List<AssetData> assets = task.workers().map(n, j -> AssetData.of(task, j, layout.isShort(j)));
    Cholesky correlation = JointLaw.factor(fit.diffusion().correlation());
    List<double[]> rows =
        task.workers().map(n, j -> correlation.solve(Vector.of(n, i -> i == j ? 1 : 0).toArray()));
    boolean random = !Clocks.isConstant(space.at(space.start()).clock());
    return new FixedInputs(task, fit, space, assets, rows.toArray(double[][]::new), random);
  }

  Workers workers() {
    return task.workers();
  }

  /**
   * Returns the historical clock at a trial point.
   *
   * @throws NoSolutionException if the family refuses it
   */
  NamedClock clockAt(Vector x) {
    return ClockPair.unlessRefused(() -> space.at(x));
  }

  Blocks blocks() {
    return new Blocks(space.size() + 1, assets.size(), 2);
  }
}
