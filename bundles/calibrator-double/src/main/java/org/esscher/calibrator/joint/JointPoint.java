package org.esscher.calibrator.joint;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.esscher.api.Diffusion;
import org.esscher.api.Measure;
import org.esscher.api.Model;
import org.esscher.api.NoSolutionException;
import org.esscher.api.Snapshot;
import org.esscher.api.Vector;
import org.esscher.law.ClockGrid;
import org.esscher.law.EsscherLink;
import org.esscher.law.NamedClock;
import org.esscher.law.StandardMargin;
import org.esscher.spi.CalibrationTask;
import org.esscher.spi.Expansion;
import org.esscher.spi.Point;
import org.esscher.spi.SmilePricer;

/**
 * The double calibration's objective at one point.
 *
 * @param inputs the data
 * @param x the variables
 * @param condition both clocks' parameters
 * @param grid the historical clock's law
 * @param margin the historical margins
 * @param pricer the pricer on the risk-neutral clock
 * @param fits each asset's term
 */
record JointPoint(
    FixedInputs inputs,
    Vector x,
    EsscherCondition condition,
    ClockGrid grid,
    StandardMargin margin,
    SmilePricer pricer,
    List<AssetFit> fits)
    implements Point {
  static JointPoint of(FixedInputs inputs, Vector x, EsscherCondition condition, ClockGrid grid) {
    CalibrationTask task = inputs.task();
    StandardMargin margin = new StandardMargin(grid);
    SmilePricer pricer = task.pricer().on(condition.clocks().riskNeutral().clock(), List.of());
    return new JointPoint(
        inputs,
        x,
        condition,
        grid,
        margin,
        pricer,
        task.workers()
            .map(
                condition.parameters().size(),
                j ->
                    new AssetFit(
                        inputs.assets().get(j),
                        condition.parameters().get(j),
                        margin,
                        pricer,
                        task.ksWeight())));
  }

  @Override
  public double value() {
    double sum = 0;
    for (AssetFit fit : fits) {
      sum += fit.value();
    }
    return sum;
  }

  @Override
  public Vector constraints() {
    return inputs.isRandom() ? Vector.of(condition.residual()) : Vector.of();
  }

  @Override
  public Optional<Expansion> expand() {
    return Optional.of(new JointSlopes(this).expansion());
  }

  @Override
  public Optional<Point> withBlock(int block, Vector own) {
    AssetData asset = inputs.assets().get(block);
    List<AssetParameters> parameters = new ArrayList<>(condition.parameters());
    List<AssetFit> newFits = new ArrayList<>(fits);
    try {
      parameters.set(
          block,
          AssetParameters.of(
              asset,
              condition.clocks(),
              AssetParameters.BETA_UNIT * own.get(0),
              Math.exp(own.get(1))));
      newFits.set(
          block,
          new AssetFit(asset, parameters.get(block), margin, pricer, inputs.task().ksWeight()));
    } catch (NoSolutionException undefined) {
      return Optional.empty();
    }
    double[] moved = x.toArray();
    int first = inputs.blocks().index(block, inputs.blocks().shared());
    moved[first] = parameters.get(block).beta() / AssetParameters.BETA_UNIT;
    moved[first + 1] = own.get(1);
    return Optional.of(
        new JointPoint(
            inputs,
            Vector.of(moved),
            new EsscherCondition(condition.clocks(), parameters, inputs.precision()),
            grid,
            margin,
            pricer,
            newFits));
  }

  /** Returns the model at this point. */
  Model model() {
    List<AssetParameters> parameters = condition.parameters();
    int n = parameters.size();
    Vector mu = Vector.of(n, j -> inputs.assets().get(j).mean() - parameters.get(j).theta());
    Vector theta = Vector.of(n, j -> parameters.get(j).theta());
    NamedClock historical = condition.clocks().historical();
    Diffusion diffusion =
        new Diffusion(
            Vector.of(n, j -> parameters.get(j).sigma()),
            inputs.historicalFit().diffusion().correlation());
    Snapshot data = inputs.task().data();
    Model returns =
        Model.historical(
            data.assets(),
            inputs.task().periodsPerYear(),
            mu,
            diffusion,
            new Measure(historical.spec(), theta));
    return new EsscherLink(returns)
        .linked(
            mu,
            historical,
            theta,
            condition.clocks().riskNeutral(),
            Vector.of(n, j -> parameters.get(j).thetaQ()),
            data.carry().orElseThrow());
  }
}
