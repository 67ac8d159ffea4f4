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
  private static final double BUMP = 1e-5;

  /** The cost of a beta above its ceiling; far more than a step in beta can gain. */
  private static final double CEILING_WEIGHT = 20;

  private final JointPoint point;
  private final Setting setting;
  private final Measures measures;
  private final int shared;
  private final List<Neighbour> neighbours;
  private final SmilePricer pricer;

  JointSlopes(JointPoint point) {
    this.point = point;
    setting = point.setting();
    measures = point.link().measures();
    shared = setting.blocks().shared();
    neighbours = setting.task().workers().map(shared, this::neighbour);
    pricer =
        setting
            .task()
            .pricer()
            .on(
                measures.riskNeutral().clock(),
                neighbours.stream().map(each -> each.measures().riskNeutral().clock()).toList());
  }

  private Neighbour neighbour(int variable) {
    Vector x = point.x();
    if (variable == shared - 1) {
      return new Neighbour(
          -BUMP, Measures.of(measures.historical(), x.get(variable) - BUMP), point.margin());
    }
    double step = setting.space().inwards(x, variable, BUMP);
    NamedClock historical =
        setting.space().at(Vector.of(shared, k -> x.get(k) + (k == variable ? step : 0)));
    return new Neighbour(
        step,
        Measures.of(historical, x.get(shared - 1)),
        new StandardMargin(point.grid().under(historical.clock())));
  }

  Expansion expansion() {
    Blocks blocks = setting.blocks();
    double[][] skewSlopes = new double[blocks.count()][];
    List<Term> terms =
        setting
            .task()
            .workers()
            .map(
                blocks.count(),
                j -> {
                  skewSlopes[j] = skewSlopes(point.link().states().get(j));
                  return term(j, skewSlopes[j]);
                });
    return new Expansion(terms, setting.isRandom() ? List.of(linkGradient(skewSlopes)) : List.of());
  }

  /** The gradient of {@code thetaQ}, from differentiating the martingale condition. */
  private double[] skewSlopes(AssetState state) {
    Clock clock = measures.riskNeutral().clock();
    double slope = Clocks.slope(clock, state.pole());
    double level = clock.exponent(state.pole());
    double[] slopes = new double[shared + 2];
    for (int k = 0; k < shared; k++) {
      slopes[k] =
          (level - neighbours.get(k).measures().riskNeutral().clock().exponent(state.pole()))
              / (slope * neighbours.get(k).step());
    }
    slopes[shared] = AssetState.BETA_UNIT * state.sigma() / slope;
    slopes[shared + 1] = state.theta() / slope - state.sigma() * state.sigma();
    return slopes;
  }

  private Vector linkGradient(double[][] skewSlopes) {
    Blocks blocks = setting.blocks();
    Link link = point.link();
    double[] gradient = new double[blocks.variables()];
    for (int k = 0; k < shared; k++) {
      gradient[k] =
          (neighbours.get(k).measures().tilt() - measures.tilt()) / neighbours.get(k).step();
    }
    for (int j = 0; j < blocks.count(); j++) {
      AssetState state = link.states().get(j);
      for (int k = 0; k < blocks.width(); k++) {
        gradient[blocks.index(j, k)] += link.byBetaQ(j) * skewSlopes[j][k] / state.sigma();
      }
      gradient[blocks.index(j, shared)] += link.byBeta(j) * AssetState.BETA_UNIT;
      gradient[blocks.index(j, shared + 1)] -= link.byBetaQ(j) * state.betaQ();
    }
    return Vector.of(gradient);
  }

  private Term term(int j, double[] skewSlopes) {
    Asset asset = setting.assets().get(j);
    AssetState state = point.link().states().get(j);
    AssetFit fit = point.fits().get(j);
    List<Kink> kinks = quoteKinks(asset, state, fit, skewSlopes);
    if (setting.task().ksWeight() > 0) {
      kinks.add(
          new Kink(
              setting.task().ksWeight(),
              fit.gaps().contenders().stream().map(gap -> gapPiece(asset, state, gap)).toList()));
    }
    Vector flat = Vector.of(new double[shared + 2]);
    Piece ceiling = ceilingPiece(asset, state);
    if (ceiling.value() > -5) {
      kinks.add(new Kink(CEILING_WEIGHT, List.of(ceiling, new Piece(0, flat))));
    }
    return new Term(flat, Optional.empty(), kinks);
  }

  private List<Kink> quoteKinks(Asset asset, AssetState state, AssetFit fit, double[] skewSlopes) {
    List<Kink> kinks = new ArrayList<>();
    double weight = 1.0 / asset.quotes();
    for (int s = 0; s < asset.smiles().size(); s++) {
      Smile smile = asset.smiles().get(s);
      double[][] rows =
          pricer.sensitivities(state.thetaQ(), state.sigma(), smile.periods(), smile.logStrikes());
      for (int i = 0; i < rows.length; i++) {
        double error = fit.error(s, i);
        double perPrice =
            1
                / (smile.spreads().get(i)
                    * Black.vega(smile.logStrikes().get(i), smile.spreads().get(i) * (1 + error)));
        double[] gradient = new double[shared + 2];
        for (int k = 0; k < shared; k++) {
          gradient[k] = perPrice * rows[i][2 + k] / neighbours.get(k).step();
        }
        gradient[shared + 1] = perPrice * rows[i][1] * state.sigma();
        Rows.add(gradient, perPrice * rows[i][0], skewSlopes);
        // A price that is lost in rounding has a flat error of -1.
        if (Double.isFinite(Rows.dot(gradient, gradient))) {
          kinks.add(Kink.absolute(weight, error, Vector.of(gradient)));
        }
      }
    }
    return kinks;
  }

  private Piece gapPiece(Asset asset, AssetState state, SortedReturns.Gap gap) {
    double standard = asset.returns().get(gap.rank()) / state.sigma();
    StandardMargin.Slopes slopes = point.margin().slopes(standard + state.beta(), state.beta());
    double[] gradient = new double[shared + 2];
    for (int k = 0; k < shared - 1; k++) {
      gradient[k] =
          gap.sign()
              * (neighbours.get(k).margin().cdf(standard + state.beta(), state.beta())
                  - slopes.cdf())
              / neighbours.get(k).step();
    }
    gradient[shared] = gap.sign() * AssetState.BETA_UNIT * (slopes.density() + slopes.byBeta());
    gradient[shared + 1] = -gap.sign() * slopes.density() * standard;
    return new Piece(gap.size(), Vector.of(gradient));
  }

  /** How far beta is above the most that keeps the expected price finite. */
  private Piece ceilingPiece(Asset asset, AssetState state) {
    double largest = AssetState.largestBeta(asset, measures, state.sigma());
    double[] gradient = new double[shared + 2];
    for (int k = 0; k < shared; k++) {
      gradient[k] =
          (largest - AssetState.largestBeta(asset, neighbours.get(k).measures(), state.sigma()))
              / (neighbours.get(k).step() * AssetState.BETA_UNIT);
    }
    gradient[shared] = 1;
    gradient[shared + 1] = largest / AssetState.BETA_UNIT;
    return new Piece((state.beta() - largest) / AssetState.BETA_UNIT, Vector.of(gradient));
  }

  /** The clocks after a small step in one shared variable. */
  private record Neighbour(double step, Measures measures, StandardMargin margin) {}
}
