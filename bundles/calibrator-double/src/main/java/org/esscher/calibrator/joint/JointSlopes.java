package org.esscher.calibrator.joint;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.esscher.api.Clock;
import org.esscher.api.Vector;
import org.esscher.law.Clocks;
import org.esscher.law.NamedClock;
import org.esscher.law.Smile;
import org.esscher.law.StandardMargin;
import org.esscher.numerics.Black;
import org.esscher.numerics.Rows;
import org.esscher.spi.Blocks;
import org.esscher.spi.Expansion;
import org.esscher.spi.Expansion.Kink;
import org.esscher.spi.Expansion.Piece;
import org.esscher.spi.Expansion.Term;
import org.esscher.spi.SmilePricer;

/**
 * The derivatives of a {@link JointPoint}: exact in each asset's variables, and by one nearby clock
 * for each shared one.
 */
final class JointSlopes {

  /** A ceiling more than this many large steps above beta cannot bind in one step. */
  private static final double CEILING_REACH = 5;

  /**
   * The step of a one-sided difference: small beside a step of 1, and large beside the clocks'
   * rounding.
   */
  private static final double BUMP = 1e-5;

  /** The cost of a beta above its ceiling; far more than a step in beta can gain. */
  private static final double CEILING_WEIGHT = 20;

  private final JointPoint point;
  private final FixedInputs inputs;
  private final ClockPair clocks;
  private final int shared;
  private final List<Neighbour> neighbours;
  private final SmilePricer pricer;

  JointSlopes(JointPoint point) {
    this.point = point;
    inputs = point.inputs();
    clocks = point.condition().clocks();
    shared = inputs.blocks().shared();
    neighbours = inputs.workers().map(shared, this::neighbour);
    List<Clock> nearby =
        neighbours.stream().map(each -> each.clocks().riskNeutral().clock()).toList();
    pricer = inputs.task().pricer().on(clocks.riskNeutral().clock(), nearby);
  }

  private Neighbour neighbour(int variable) {
    Vector x = point.x();
    if (variable == shared - 1) {
      return new Neighbour(
          -BUMP, ClockPair.of(clocks.historical(), x.get(variable) - BUMP), point.margin());
    }
    double step = inputs.space().inwards(x, variable, BUMP);
    NamedClock historical =
        inputs.clockAt(Vector.of(shared, k -> x.get(k) + (k == variable ? step : 0)));
    return new Neighbour(
        step,
        ClockPair.of(historical, x.get(shared - 1)),
        new StandardMargin(point.grid().under(historical.clock())));
  }

  Expansion expansion() {
    List<AssetParameters> parameters = point.condition().parameters();
    List<double[]> skewSlopes =
        inputs.workers().map(parameters.size(), j -> skewSlopes(parameters.get(j)));
    List<Term> terms = inputs.workers().map(parameters.size(), j -> term(j, skewSlopes.get(j)));
    return new Expansion(
        terms, inputs.isRandom() ? List.of(conditionGradient(skewSlopes)) : List.of());
  }

  /** The gradient of {@code thetaQ}, from differentiating the martingale condition. */
  private double[] skewSlopes(AssetParameters own) {
    Clock clock = clocks.riskNeutral().clock();
    double slope = Clocks.slope(clock, own.pole());
    double level = clock.exponent(own.pole());
    double[] slopes = new double[shared + 2];
    for (int k = 0; k < shared; k++) {
      slopes[k] =
          (level - neighbours.get(k).clocks().riskNeutral().clock().exponent(own.pole()))
              / (slope * neighbours.get(k).step());
    }
    slopes[shared] = AssetParameters.BETA_UNIT * own.sigma() / slope;
    slopes[shared + 1] = own.theta() / slope - own.sigma() * own.sigma();
    return slopes;
  }

  private Vector conditionGradient(List<double[]> skewSlopes) {
    Blocks blocks = inputs.blocks();
    EsscherCondition condition = point.condition();
    double[] gradient = new double[blocks.variables()];
    for (int k = 0; k < shared; k++) {
      gradient[k] = (neighbours.get(k).clocks().tilt() - clocks.tilt()) / neighbours.get(k).step();
    }
    for (int j = 0; j < blocks.count(); j++) {
      AssetParameters own = condition.parameters().get(j);
      for (int k = 0; k < blocks.width(); k++) {
        gradient[blocks.index(j, k)] += condition.byBetaQ(j) * skewSlopes.get(j)[k] / own.sigma();
      }
      gradient[blocks.index(j, shared)] += condition.byBeta(j) * AssetParameters.BETA_UNIT;
      gradient[blocks.index(j, shared + 1)] -= condition.byBetaQ(j) * own.betaQ();
    }
    return Vector.of(gradient);
  }

  private Term term(int j, double[] skewSlopes) {
    AssetData asset = inputs.assets().get(j);
    AssetParameters own = point.condition().parameters().get(j);
    AssetFit fit = point.fits().get(j);
    List<Kink> kinks = quoteKinks(asset, own, fit, skewSlopes);
    if (inputs.task().ksWeight() > 0) {
      List<Piece> gaps =
          fit.gaps().contenders().stream().map(gap -> gapPiece(asset, own, gap)).toList();
      kinks.add(new Kink(inputs.task().ksWeight(), gaps));
    }
    Vector flat = Vector.of(new double[shared + 2]);
    Piece ceiling = ceilingPiece(asset, own);
    if (ceiling.value() > -CEILING_REACH) {
      kinks.add(new Kink(CEILING_WEIGHT, List.of(ceiling, new Piece(0, flat))));
    }
    return new Term(flat, Optional.empty(), kinks);
  }

  private List<Kink> quoteKinks(
      AssetData asset, AssetParameters own, AssetFit fit, double[] skewSlopes) {
    List<Kink> kinks = new ArrayList<>();
    double weight = 1.0 / asset.quotes();
    for (int s = 0; s < asset.smiles().size(); s++) {
      Smile smile = asset.smiles().get(s);
      double[][] rows =
          pricer.sensitivities(own.thetaQ(), own.sigma(), smile.periods(), smile.logStrikes());
      for (int i = 0; i < rows.length; i++) {
        double error = fit.error(s, i);
        double spread = smile.spreads().get(i);
        double perPrice =
            1 / (spread * Black.vega(smile.logStrikes().get(i), spread * (1 + error)));
        double[] gradient = new double[shared + 2];
        for (int k = 0; k < shared; k++) {
          gradient[k] = perPrice * rows[i][2 + k] / neighbours.get(k).step();
        }
        gradient[shared + 1] = perPrice * rows[i][1] * own.sigma();
        Rows.add(gradient, perPrice * rows[i][0], skewSlopes);
        // A price that is lost in rounding has a flat error of -1.
        if (Double.isFinite(Rows.dot(gradient, gradient))) {
          kinks.add(Kink.absolute(weight, error, Vector.of(gradient)));
        }
      }
    }
    return kinks;
  }

  private Piece gapPiece(AssetData asset, AssetParameters own, SortedReturns.Gap gap) {
    double standard = asset.returns().get(gap.rank()) / own.sigma();
    StandardMargin.Slopes slopes = point.margin().slopes(standard + own.beta(), own.beta());
    double[] gradient = new double[shared + 2];
    for (int k = 0; k < shared - 1; k++) {
      double moved = neighbours.get(k).margin().cdf(standard + own.beta(), own.beta());
      gradient[k] = gap.sign() * (moved - slopes.cdf()) / neighbours.get(k).step();
    }
    gradient[shared] =
        gap.sign() * AssetParameters.BETA_UNIT * (slopes.density() + slopes.byBeta());
    gradient[shared + 1] = -gap.sign() * slopes.density() * standard;
    return new Piece(gap.size(), Vector.of(gradient));
  }

  /** How far beta is above the most that keeps the expected price finite. */
  private Piece ceilingPiece(AssetData asset, AssetParameters own) {
    double largest = AssetParameters.largestBeta(asset, clocks, own.sigma());
    double[] gradient = new double[shared + 2];
    for (int k = 0; k < shared; k++) {
      gradient[k] =
          (largest - AssetParameters.largestBeta(asset, neighbours.get(k).clocks(), own.sigma()))
              / (neighbours.get(k).step() * AssetParameters.BETA_UNIT);
    }
    gradient[shared] = 1;
    gradient[shared + 1] = largest / AssetParameters.BETA_UNIT;
    return new Piece((own.beta() - largest) / AssetParameters.BETA_UNIT, Vector.of(gradient));
  }

  /** The clocks after a small step in one shared variable. */
  private record Neighbour(double step, ClockPair clocks, StandardMargin margin) {}
}
