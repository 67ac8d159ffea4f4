package org.esscher.calibrator.joint;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.esscher.api.Diffusion;
import org.esscher.api.EsscherException;
import org.esscher.api.Measure;
import org.esscher.api.Model;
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
 * @param setting the data
 * @param x the variables
 * @param link both measures' parameters
 * @param grid the historical clock's law
 * @param margin the historical margins
 * @param pricer the pricer on the risk-neutral clock
 * @param fits each asset's term
 */
record JointPoint(
    Setting setting,
    Vector x,
    Link link,
    ClockGrid grid,
    StandardMargin margin,
    SmilePricer pricer,
    List<AssetFit> fits)
    implements Point {
  static JointPoint of(Setting setting, Vector x, Link link, ClockGrid grid) {
    CalibrationTask task = setting.task();
    StandardMargin margin = new StandardMargin(grid);
    SmilePricer pricer = task.pricer().on(link.measures().riskNeutral().clock(), List.of());
    return new JointPoint(
        setting,
        x,
        link,
        grid,
        margin,
        pricer,
        task.workers()
            .map(
                link.states().size(),
                j ->
                    new AssetFit(
                        setting.assets().get(j),
                        link.states().get(j),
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
    return setting.isRandom() ? Vector.of(link.residual()) : Vector.of();
  }

  @Override
  public Optional<Expansion> expand() {
    return Optional.of(new JointSlopes(this).expansion());
  }

  @Override
  public Optional<Point> withBlock(int block, Vector own) {
    Asset asset = setting.assets().get(block);
    List<AssetState> states = new ArrayList<>(link.states());
    List<AssetFit> newFits = new ArrayList<>(fits);
    try {
      states.set(
          block,
          AssetState.of(
              asset, link.measures(), AssetState.BETA_UNIT * own.get(0), Math.exp(own.get(1))));
      newFits.set(
          block, new AssetFit(asset, states.get(block), margin, pricer, setting.task().ksWeight()));
    } catch (EsscherException undefined) {
      return Optional.empty();
    }
    double[] moved = x.toArray();
    int first = setting.blocks().index(block, setting.blocks().shared());
    moved[first] = states.get(block).beta() / AssetState.BETA_UNIT;
    moved[first + 1] = own.get(1);
    return Optional.of(
        new JointPoint(
            setting,
            Vector.of(moved),
            new Link(link.measures(), states, setting.precision()),
            grid,
            margin,
            pricer,
            newFits));
  }

  /** Returns the model at this point. */
  Model model() {
    List<AssetState> states = link.states();
    int n = states.size();
    Vector mu = Vector.of(n, j -> setting.assets().get(j).mean() - states.get(j).theta());
    Vector theta = Vector.of(n, j -> states.get(j).theta());
    NamedClock historical = link.measures().historical();
    Diffusion diffusion =
        new Diffusion(
            Vector.of(n, j -> states.get(j).sigma()),
            setting.historicalFit().diffusion().correlation());
    Snapshot data = setting.task().data();
    Model returns =
        Model.historical(
            data.assets(),
            setting.task().periodsPerYear(),
            mu,
            diffusion,
            new Measure(historical.spec(), theta));
    return new EsscherLink(returns)
        .linked(
            mu,
            historical,
            theta,
            link.measures().riskNeutral(),
            Vector.of(n, j -> states.get(j).thetaQ()),
            data.carry().orElseThrow());
  }
}
