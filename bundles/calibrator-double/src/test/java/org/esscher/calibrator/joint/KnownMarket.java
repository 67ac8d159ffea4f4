package org.esscher.calibrator.joint;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.esscher.api.Carry;
import org.esscher.api.Clock;
import org.esscher.api.ClockSpec;
import org.esscher.api.Diffusion;
import org.esscher.api.Margin;
import org.esscher.api.Matrix;
import org.esscher.api.Measure;
import org.esscher.api.Model;
import org.esscher.api.Quote;
import org.esscher.api.ReturnLaw;
import org.esscher.api.Snapshot;
import org.esscher.api.Vector;
import org.esscher.law.EsscherLink;
import org.esscher.law.JointLaw;
import org.esscher.law.NamedClock;
import org.esscher.numerics.Black;
import org.esscher.optimizer.sqp.SqpOptimizer;
import org.esscher.pricer.quadrature.QuadraturePricer;
import org.esscher.spi.CalibrationTask;
import org.esscher.spi.Optimizer;
import org.esscher.spi.Pricer;
import org.esscher.spi.Subordinator;
import org.esscher.spi.Workers;
import org.esscher.subordinator.gig.GammaSubordinator;

/**
 * Three assets on a gamma clock, whose returns are the quantiles of a known model and whose quotes
 * are its prices.
 */
final class KnownMarket {
  static final Subordinator GAMMA = new GammaSubordinator();
  static final Optimizer SQP = new SqpOptimizer();
  static final Pricer PRICER = new QuadraturePricer();
  static final double KS_WEIGHT = 3;
  static final int DAYS = 200;
  static final double SHAPE = 1.5;
  static final Vector SIGMA = Vector.of(0.01, 0.02, 0.015);
  static final Vector THETA = Vector.of(-0.002, -0.003, 0.002);
  static final Carry CARRY = new Carry(0.04, Vector.of(0.01, 0, 0.02));
  static final Matrix CORRELATION = Matrix.of(3, 3, (i, j) -> i == j ? 1 : 0.3);
  private static final List<String> NAMES = List.of("A", "B", "C");
  private static final Vector MU = Vector.of(0.0026, 0.0034, -0.0015);
  static final Model TRUTH = truth();
  static final Snapshot DATA = data();

  private KnownMarket() {}

  static CalibrationTask task(Subordinator family) {
    return task(DATA, family, PRICER, SQP, Optional.empty(), line -> {});
  }

  /** The fit to returns is wrong in all but the correlations, which the search keeps. */
  static CalibrationTask task(
      Snapshot data,
      Subordinator family,
      Pricer pricer,
      Optimizer optimizer,
      Optional<Model> previous,
      Consumer<String> progress) {
    ClockSpec clock =
        NamedClock.normalized(
                family,
                family.fromShape(
                    family.shape().stream().mapToDouble(each -> 1.5 * each.start()).toArray()))
            .spec();
    Model fit =
        Model.historical(
            NAMES,
            252,
            data.meanReturns(),
            new Diffusion(Vector.of(3, j -> 1.2 * SIGMA.get(j)), CORRELATION),
            new Measure(clock, Vector.of(0, 0, 0)));
    return new CalibrationTask(
        data,
        family,
        family.shape(),
        252,
        KS_WEIGHT,
        pricer,
        optimizer,
        Optional.of(fit),
        previous,
        Workers.SERIAL,
        progress);
  }

  static Snapshot withQuotes(List<List<Quote>> quotes) {
    return snapshot(DATA.returns(), quotes);
  }

  static Clock clock(Measure measure) {
    return NamedClock.of(GAMMA, measure.clock()).clock();
  }

  static ReturnLaw margin(Model model, int asset) {
    Measure measure = model.historical().orElseThrow();
    return new JointLaw(
            clock(measure),
            model.mu().orElseThrow(),
            measure.theta(),
            model.diffusion().covariance())
        .portfolio(Vector.of(3, j -> j == asset ? 1 : 0), 1);
  }

  static double impliedVol(Model model, int asset, double years, double moneyness) {
    Measure measure = model.riskNeutral().orElseThrow().measure();
    double logStrike = Math.log(moneyness) - CARRY.growth(asset) * years;
    Margin law =
        Margin.martingale(
            clock(measure),
            measure.theta().get(asset),
            model.diffusion().sigma().get(asset),
            252 * years);
    return Black.impliedSpread(
                logStrike, PRICER.price(law, Vector.of(logStrike)).get(0).price(), 0.05)
            .orElseThrow()
        / Math.sqrt(years);
  }

  private static Model truth() {
    NamedClock clock = NamedClock.normalized(GAMMA, new double[] {SHAPE, SHAPE});
    Model returns =
        Model.historical(
            NAMES, 252, MU, new Diffusion(SIGMA, CORRELATION), new Measure(clock.spec(), THETA));
    return new EsscherLink(returns).toRiskNeutral(clock, MU, THETA, CARRY);
  }

  private static Snapshot data() {
    List<List<Quote>> quotes = new ArrayList<>();
    List<Vector> columns = new ArrayList<>();
    for (int j = 0; j < 3; j++) {
      List<Quote> own = new ArrayList<>();
      for (double years : new double[] {0.02, 0.08}) {
        for (double moneyness : new double[] {0.94, 1, 1.05}) {
          own.add(new Quote(years, moneyness, impliedVol(TRUTH, j, years, moneyness)));
        }
      }
      quotes.add(own);
      ReturnLaw law = margin(TRUTH, j);
      Vector quantiles = Vector.of(DAYS, day -> law.quantile((DAYS - day - 0.5) / DAYS));
      double shift = law.mean() - quantiles.sum() / DAYS;
      columns.add(Vector.of(DAYS, day -> quantiles.get(day) + shift));
    }
    return snapshot(Matrix.of(DAYS, 3, (day, j) -> columns.get(j).get(day)), quotes);
  }

  private static Snapshot snapshot(Matrix returns, List<List<Quote>> quotes) {
    return new Snapshot(
        LocalDate.of(2026, 1, 2), NAMES, returns, quotes, Optional.of(CARRY), true, List.of());
  }
}
