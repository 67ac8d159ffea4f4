package org.esscher.calibrator.joint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.esscher.api.Measure;
import org.esscher.api.Model;
import org.esscher.api.Vector;
import org.esscher.law.NamedClock;

/** Points from which the double calibration searches. */
final class Starts {
  private Starts() {}

  /**
   * Returns a point that has an Esscher transform whatever the clock: each drift is the carry, so
   * no exponential moment is needed.
   */
  static Vector fresh(Setting setting, Vector shape, double impliedShare) {
    Vector fitted = setting.historicalFit().diffusion().sigma();
    List<AssetState> states = new ArrayList<>();
    for (int j = 0; j < fitted.size(); j++) {
      Asset asset = setting.assets().get(j);
      double sigma =
          fitted.get(j)
              * Math.pow(asset.impliedSigma().orElse(fitted.get(j)) / fitted.get(j), impliedShare);
      states.add(
          new AssetState(
              setting.isRandom() ? (asset.mean() - asset.growth()) / sigma : 0, sigma, 0));
    }
    return point(setting, shape, states);
  }

  /** Returns the point of an earlier model. */
  static Vector from(Setting setting, Model previous) {
    Vector sigma = previous.diffusion().sigma();
    Measure historical = previous.historical().orElseThrow();
    Vector thetaQ = previous.riskNeutral().orElseThrow().measure().theta();
    return point(
        setting,
        setting.space().locate(historical.clock()),
        IntStream.range(0, sigma.size())
            .mapToObj(
                j ->
                    new AssetState(
                        historical.theta().get(j) / sigma.get(j),
                        sigma.get(j),
                        thetaQ.get(j) + sigma.get(j) * sigma.get(j) / 2))
            .toList());
  }

  private static Vector point(Setting setting, Vector shape, List<AssetState> states) {
    NamedClock historical = setting.space().at(shape);
    Measures any = Measures.of(historical, 0);
    double tilt = any.tilt() - new Link(any, states, setting.precision()).residual();
    DoubleStream.Builder x = DoubleStream.builder();
    Arrays.stream(shape.toArray()).forEach(x);
    x.add(setting.isRandom() ? Measures.coordinate(historical.clock(), tilt) : 0);
    states.forEach(
        state -> x.add(state.beta() / AssetState.BETA_UNIT).add(Math.log(state.sigma())));
    return Vector.of(x.build().toArray());
  }
}
