package org.esscher.pricer.quadrature;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.esscher.api.Complex;
import org.esscher.api.Margin;
import org.esscher.numerics.FastExp;
import org.esscher.spi.OptionValue;

/**
 * One asset's option prices at one maturity, along a shared contour. An instance belongs to one
 * thread.
 *
 * <p>The price is the integral of {@code exp(k + t l(u) - z x) / (z (z - 1))} over {@code 2 pi i},
 * where {@code x = k - mu t} and {@code z} solves {@code u = theta z + sigma^2 z^2 / 2}. The larger
 * root gives the call and the smaller the put; the sign of {@code x} picks the one that decays.
 */
final class SmileIntegral {
  /** The relative rounding of a pole's residue that is added to an integral: one ulp. */
  static final double RESIDUE_ROUNDING = 2e-16;

  /** A term this small beside the sum of sizes is below the rule's error. */
  private static final double NEGLIGIBLE = 1e-15;

  /** The least error of the contour's rule, as a share of the terms' sizes. */
  private static final double RULE_ERROR = 3e-14;

  /**
   * Halving the step leaves at least this share of the error: a little over the root of the rule's.
   */
  private static final double HALVING_GAIN = 2e-6;

  /** Halving the step squares the relative error only up to a factor, for which this allows. */
  private static final double SQUARING_MARGIN = 10;

  /** An integrand whose log grows by less towards the vertex keeps the rule's usual error. */
  private static final double LEAST_SWELL = 2;

  /** The rule's error, as a share of the integrand at the vertex. */
  private static final double VERTEX_ERROR = 1e-13;

  private final HyperbolicContour contour;
  private final Margin law;
  private final List<Node> calls = new ArrayList<>();
  private final List<Node> puts = new ArrayList<>();
  private final List<Slopes> callSlopes = new ArrayList<>();
  private final List<Slopes> putSlopes = new ArrayList<>();

  private double logAtVertex = Double.NaN;

  // The terms of the last price, which its sensitivities reuse.
  private double[] terms = new double[128];
  private int count;
  private double x;

  SmileIntegral(HyperbolicContour contour, Margin law) {
    this.contour = contour;
    this.law = law;
  }

  /** Returns the out-of-the-money price, not yet held to its bounds. */
  OptionValue price(double logStrike) {
    x = logStrike - law.mu() * law.periods();
    List<Node> nodes = x > 0 ? calls : puts;
    double sum = 0;
    double alternating = 0;
    double size = 0;
    int quiet = 0;
    for (count = 0; quiet < 2; count++) {
      if (count == HyperbolicContour.MOST_NODES) {
        return new OptionValue(0, 1);
      }
      if (count == nodes.size()) {
        nodes.add(node(count));
      }
      if (2 * count == terms.length) {
        terms = Arrays.copyOf(terms, 2 * terms.length);
      }
      Node node = nodes.get(count);
      Complex wave =
          FastExp.exp(logStrike + node.logRe() - node.zRe() * x, node.logIm() - node.zIm() * x);
      double re = wave.re() * node.weightRe() - wave.im() * node.weightIm();
      double im = wave.re() * node.weightIm() + wave.im() * node.weightRe();
      terms[2 * count] = re;
      terms[2 * count + 1] = im;
      sum += im;
      alternating = im - alternating;
      double magnitude = Math.abs(re) + Math.abs(im);
      size += magnitude;
      quiet = magnitude > NEGLIGIBLE * size ? 0 : quiet + 1;
    }
    // The alternating sum is the error of a doubled step. If that is small, halving the step
    // squares it.
    double coarseError = Math.abs(alternating);
    double error =
        RULE_ERROR * size
            + coarseError * Math.min(1, HALVING_GAIN + SQUARING_MARGIN * coarseError / size)
            + skewError(logStrike);
    double parity = (x > 0) == (logStrike >= 0) ? 0 : Math.abs(Math.expm1(logStrike));
    return new OptionValue(sum - parity, error + RESIDUE_ROUNDING * parity);
  }

  /**
   * Under strong skew the integrand swells towards the vertex of {@code u(z)}, where the rule's
   * strip ends, and the error with it.
   */
  private double skewError(double logStrike) {
    double vertex = -law.theta() / (law.sigma() * law.sigma());
    if (-vertex * x < LEAST_SWELL) {
      return 0;
    }
    if (Double.isNaN(logAtVertex)) {
      logAtVertex = law.clockTerm(Complex.of(vertex)).re();
    }
    return VERTEX_ERROR
        * FastExp.exp(logStrike + logAtVertex - vertex * x)
        / (1 + Math.abs(vertex));
  }

  /**
   * Returns the last price's response to theta, sigma and each nearby clock, given that of {@code
   * x}.
   */
  double[] sensitivities(double[] driftChanges) {
    List<Node> nodes = x > 0 ? calls : puts;
    List<Slopes> slopes = x > 0 ? callSlopes : putSlopes;
    double[] row = new double[driftChanges.length];
    double byX = 0;
    for (int index = 0; index < count; index++) {
      Node node = nodes.get(index);
      if (index == slopes.size()) {
        slopes.add(slopes(index, node));
      }
      Slopes slope = slopes.get(index);
      double re = terms[2 * index];
      double im = terms[2 * index + 1];
      byX -= re * node.zIm() + im * node.zRe();
      row[0] +=
          re * (slope.theta().im() + x * slope.thetaPerX().im())
              + im * (slope.theta().re() + x * slope.thetaPerX().re());
      row[1] +=
          re * (slope.sigma().im() + x * slope.sigmaPerX().im())
              + im * (slope.sigma().re() + x * slope.sigmaPerX().re());
      for (int k = 2; k < row.length; k++) {
        Complex change = slope.clocks().get(k - 2);
        row[k] += law.periods() * (re * change.im() + im * change.re());
      }
    }
    for (int k = 0; k < row.length; k++) {
      row[k] += byX * driftChanges[k];
    }
    return row;
  }

  private Node node(int index) {
    HyperbolicContour.Node shared = contour.node(index);
    double variance = law.sigma() * law.sigma();
    double side = x > 0 ? 1 : -1;
    Complex root = shared.u().times(2 * variance).plus(law.theta() * law.theta()).sqrt();
    Complex signed = root.times(side);
    Complex z =
        side * law.theta() > 0
            ? shared.u().times(2).over(signed.plus(law.theta()))
            : signed.minus(law.theta()).over(variance);
    Complex weight = shared.weight().over(root.times(z).times(z.minus(1)));
    return new Node(
        z.re(),
        z.im(),
        law.periods() * shared.exponent().re(),
        law.periods() * shared.exponent().im(),
        weight.re(),
        weight.im());
  }

  /**
   * Differentiates the log of a term with {@code u} held still, which needs no derivative of the
   * exponent.
   */
  private Slopes slopes(int index, Node node) {
    Complex z = new Complex(node.zRe(), node.zIm());
    double sigma = law.sigma();
    Complex inverseRoot = Complex.of(1).over(z.times(sigma * sigma).plus(law.theta()));
    Complex inverseSquare = inverseRoot.times(inverseRoot);
    Complex payoff = z.times(2).minus(1).over(z.minus(1)).times(inverseRoot);
    Complex thetaPerX = z.times(inverseRoot);
    return new Slopes(
        payoff.minus(inverseSquare.times(law.theta())),
        thetaPerX,
        payoff.times(z).minus(inverseSquare.times(contour.node(index).u()).times(2)).times(sigma),
        thetaPerX.times(z).times(sigma),
        contour.changes(index));
  }

  private record Node(
      double zRe, double zIm, double logRe, double logIm, double weightRe, double weightIm) {}

  private record Slopes(
      Complex theta, Complex thetaPerX, Complex sigma, Complex sigmaPerX, List<Complex> clocks) {}
}
