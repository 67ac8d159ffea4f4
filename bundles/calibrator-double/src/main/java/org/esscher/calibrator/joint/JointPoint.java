package org.esscher.calibrator.joint;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.esscher.api.Carry;
import org.esscher.api.Diffusion;
import org.esscher.api.Measure;
import org.esscher.api.Model;
import org.esscher.api.NoSolutionException;
import org.esscher.api.Snapshot;
import org.esscher.api.Vector;
import org.esscher.law.ClockGrid;
import org.esscher.law.EsscherLink;
import org.esscher.law.StandardMargin;
import org.esscher.spi.CalibrationTask;
import org.esscher.spi.Expansion;
import org.esscher.spi.Point;
import org.esscher.spi.SmilePricer;

/**
 * The double calibration's objective at one point.
 *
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
    List<AssetData> assets = inputs.assets();
    List<AssetParameters> own = condition.parameters();
    IntFunction<AssetFit> fit =
        j -> new AssetFit(assets.get(j), own.get(j), margin, pricer, task.ksWeight());
    return new JointPoint(
        inputs, x, condition, grid, margin, pricer, task.workers().map(own.size(), fit));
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
    double beta = AssetParameters.BETA_UNIT * own.get(0);
    try {
      AssetParameters tried =
          AssetParameters.of(asset, condition.clocks(), beta, Math.exp(own.get(1)));
      parameters.set(block, tried);
      newFits.set(block, new AssetFit(asset, tried, margin, pricer, inputs.task().ksWeight()));
    } catch (NoSolutionException undefined) {
      return Optional.empty();
    }
    double[] moved = x.toArray();
    int first = inputs.blocks().index(block, inputs.blocks().shared());
    moved[first] = parameters.get(block).beta() / AssetParameters.BETA_UNIT;
    moved[first + 1] = own.get(1);
    EsscherCondition after =
        new EsscherCondition(condition.clocks(), parameters, inputs.precision());
    return Optional.of(
        new JointPoint(inputs, Vector.of(moved), after, grid, margin, pricer, newFits));
  }

  /** Returns the model at this point. */
  Model model() {
    List<AssetParameters> parameters = condition.parameters();
    int n = parameters.size();
    Vector mu = Vector.of(n, j -> inputs.assets().get(j).mean() - parameters.get(j).theta());
    Vector theta = Vector.of(n, j -> parameters.get(j).theta());
    Vector thetaQ = Vector.of(n, j -> parameters.get(j).thetaQ());
    Vector sigma = Vector.of(n, j -> parameters.get(j).sigma());
    ClockPair clocks = condition.clocks();
    Diffusion diffusion = new Diffusion(sigma, inputs.historicalFit().diffusion().correlation());
    Measure measure = new Measure(clocks.historical().spec(), theta);
    Snapshot data = inputs.task().data();
    Model returns =
        Model.historical(data.assets(), inputs.task().periodsPerYear(), mu, diffusion, measure);
    Carry carry = data.carry().orElseThrow();
    return new EsscherLink(returns)
        .linked(mu, clocks.historical(), theta, clocks.riskNeutral(), thetaQ, carry);
  }
}
