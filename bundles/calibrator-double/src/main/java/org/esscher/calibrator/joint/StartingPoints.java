package org.esscher.calibrator.joint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.esscher.api.Interval;
import org.esscher.api.Measure;
import org.esscher.api.Model;
import org.esscher.api.Vector;
import org.esscher.law.NamedClock;
import org.esscher.law.ShapeSpace;
import org.esscher.spi.Blocks;

/** Points from which the double calibration searches. */
final class StartingPoints {

  /** How far up its range the corner's first coordinate lies: away from the usual start. */
  private static final double CORNER_FIRST = 0.7;

  /** The same for the others, whose low values give the built-in clocks heavy tails. */
  private static final double CORNER_OTHERS = 0.25;

  /** An asset whose term is this many times the median may be in the wrong one of its minima. */
  private static final double OUTLIER = 2;

  /** Each reversal costs a whole search, so only the worst assets get one. */
  private static final int MOST_REVERSALS = 2;

  /** A skew large enough to start in the other minimum's basin. */
  private static final double REVERSED_BETA = 0.15;

  private StartingPoints() {}

  /** Returns the family's typical clock, with the implied vols. */
  static Vector usual(FixedInputs inputs) {
    return fresh(inputs, inputs.space().start(), 1);
  }

  /**
   * Returns the usual start, the clock that fits the returns, and a far corner of the ranges. Each
   * is made on demand, since the family may refuse it.
   */
  static List<Supplier<Vector>> spread(FixedInputs inputs) {
    ShapeSpace space = inputs.space();
    Vector fitted = space.locate(inputs.historicalFit().historical().orElseThrow().clock());
    double[] corner = new double[space.size()];
    for (int k = 0; k < corner.length; k++) {
      Interval range = space.bounds().get(k);
      double share = k == 0 ? CORNER_FIRST : CORNER_OTHERS;
      corner[k] = range.lower() + share * (range.upper() - range.lower());
    }
    return List.of(
        () -> usual(inputs),
        () -> fresh(inputs, fitted, 0.5),
        () -> fresh(inputs, Vector.of(corner), 0));
  }

  /** Returns a point for each of the worst-fitting assets, with that asset's skew turned round. */
  static List<Supplier<Vector>> withSkewsReversed(JointPoint point) {
    List<AssetFit> fits = point.fits();
    List<Integer> worstFirst =
        IntStream.range(0, fits.size())
            .boxed()
            .sorted(Comparator.comparingDouble(j -> -fits.get(j).value()))
            .toList();
    double median = fits.get(worstFirst.get(fits.size() / 2)).value();
    Blocks blocks = point.inputs().blocks();
    List<Supplier<Vector>> starts = new ArrayList<>();
    for (int j : worstFirst.subList(0, Math.min(MOST_REVERSALS, fits.size()))) {
      if (point.inputs().isRandom() && fits.get(j).value() > OUTLIER * median) {
        double[] x = point.x().toArray();
        double beta = -Math.copySign(REVERSED_BETA, point.condition().parameters().get(j).betaQ());
        x[blocks.index(j, blocks.shared())] = beta / AssetParameters.BETA_UNIT;
        starts.add(() -> Vector.of(x));
      }
    }
    return starts;
  }

  /**
   * Returns a point that has an Esscher transform whatever the clock: each drift is the carry, so
   * no exponential moment is needed.
   *
   * @param impliedShare where each sigma lies, in logs, from the fitted (0) to the implied (1)
   */
  private static Vector fresh(FixedInputs inputs, Vector shape, double impliedShare) {
    Vector fitted = inputs.historicalFit().diffusion().sigma();
    List<AssetParameters> parameters = new ArrayList<>();
    for (int j = 0; j < fitted.size(); j++) {
      AssetData asset = inputs.assets().get(j);
      double sigma =
          fitted.get(j)
              * Math.pow(asset.impliedSigma().orElse(fitted.get(j)) / fitted.get(j), impliedShare);
      double beta = inputs.isRandom() ? (asset.mean() - asset.growth()) / sigma : 0;
      parameters.add(new AssetParameters(beta, sigma, 0));
    }
    return point(inputs, shape, parameters);
  }

  /** Returns the point of an earlier model. */
  static Vector from(FixedInputs inputs, Model previous) {
    Vector sigma = previous.diffusion().sigma();
    Measure historical = previous.historical().orElseThrow();
    Vector thetaQ = previous.riskNeutral().orElseThrow().measure().theta();
    List<AssetParameters> parameters = new ArrayList<>();
    for (int j = 0; j < sigma.size(); j++) {
      double own = sigma.get(j);
      double pole = thetaQ.get(j) + own * own / 2;
      parameters.add(new AssetParameters(historical.theta().get(j) / own, own, pole));
    }
    return point(inputs, inputs.space().locate(historical.clock()), parameters);
  }

  private static Vector point(FixedInputs inputs, Vector shape, List<AssetParameters> parameters) {
    NamedClock historical = inputs.clockAt(shape);
    ClockPair any = ClockPair.of(historical, 0);
    double tilt = any.tilt() - new EsscherCondition(any, parameters, inputs.precision()).residual();
    DoubleStream.Builder x = DoubleStream.builder();
    Arrays.stream(shape.toArray()).forEach(x);
    x.add(inputs.isRandom() ? ClockPair.coordinate(historical.clock(), tilt) : 0);
    parameters.forEach(
        own -> x.add(own.beta() / AssetParameters.BETA_UNIT).add(Math.log(own.sigma())));
    return Vector.of(x.build().toArray());
  }
}
