package org.esscher.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.esscher.Catalogue;
import org.esscher.PluginKind;
import org.esscher.api.Clock;
import org.esscher.api.ClockSpec;
import org.esscher.api.Complex;
import org.esscher.api.Diffusion;
import org.esscher.api.Margin;
import org.esscher.api.Measure;
import org.esscher.api.Model;
import org.esscher.api.ReturnLaw;
import org.esscher.api.Vector;
import org.esscher.calibrator.em.EmCalibrator;
import org.esscher.optimizer.sqp.SqpOptimizer;
import org.esscher.pricer.quadrature.QuadraturePricer;
import org.esscher.spi.CalibrationTask;
import org.esscher.spi.Calibrator;
import org.esscher.spi.Estimate;
import org.esscher.spi.Optimizer;
import org.esscher.spi.OptionValue;
import org.esscher.spi.Parameter;
import org.esscher.spi.Plugin;
import org.esscher.spi.Point;
import org.esscher.spi.Pricer;
import org.esscher.spi.Problem;
import org.esscher.spi.RiskMeasure;
import org.esscher.spi.Solution;
import org.esscher.spi.Subordinator;
import org.esscher.subordinator.gig.GeneralizedInverseGaussian;
import org.junit.jupiter.api.Test;

/** For each kind, a sound plug-in passes, and the same one with a slip fails the right check. */
class ConformanceTest {
  private static final Catalogue PARTNERS =
      Catalogue.EMPTY
          .with(PluginKind.SUBORDINATOR, "test", GeneralizedInverseGaussian::new)
          .with(PluginKind.PRICER, "test", QuadraturePricer::new)
          .with(PluginKind.OPTIMIZER, "test", SqpOptimizer::new);

  @Test
  void subordinators() {
    assertThat(faults(new Family(2, ConformanceTest::gamma))).isEmpty();
    assertThat(faults(new Family(2, u -> gamma(u).plus(0.01)))).contains("exponent-at-zero");
    assertThat(faults(new Family(2, u -> gamma(u).negate()))).contains("sign");
    assertThat(faults(new Family(1, ConformanceTest::gamma))).contains("edge");
    assertThat(faults(new Family(3, ConformanceTest::gamma))).contains("edge");
    assertThat(faults(new Family(2, u -> u.over(-2).plus(1).pow(4).log().over(-2))))
        .contains("branch");
  }

  @Test
  void riskMeasures() {
    assertThat(faults(new Risk(ConformanceTest::deviation))).isEmpty();
    assertThat(faults(new Risk(law -> deviation(law) + law.mean()))).containsExactly("sign");
    assertThat(faults(new Risk(ReturnLaw::variance))).containsExactly("homogeneity");
    assertThat(faults(new Risk(law -> Math.hypot(deviation(law), law.mean()))))
        .containsExactly("drift");
    assertThat(faults(new Risk(law -> deviation(law) - Math.abs(law.margin().theta()))))
        .containsExactly("convexity");
    AtomicInteger calls = new AtomicInteger();
    assertThat(faults(new Risk(law -> deviation(law) + 1e-16 * calls.incrementAndGet())))
        .containsExactly("shared-state");
  }

  @Test
  void pricers() {
    assertThat(faults(new Pricing(price -> price))).isEmpty();
    assertThat(faults(new Pricing(price -> 0.999 * price)))
        .containsExactly("black-scholes", "heavy-tails");
    assertThat(faults(new Pricing(price -> price - 1e-8))).containsExactly("bounds");
  }

  @Test
  void optimizers() {
    assertThat(faults(new Searching(found -> found))).isEmpty();
    assertThat(
            faults(
                new Searching(
                    found -> new Solution(found.point(), Solution.Status.CONVERGED, 1, 1))))
        .containsExactly("honest-status");
    Point origin = Point.of(Vector.of(0, 0), 0, Vector.of());
    assertThat(faults(new Searching(found -> new Solution(origin, found.status(), 1, 1))))
        .containsExactly("minimum", "bounds", "constraints", "undefined-points");
  }

  @Test
  void calibrators() {
    assertThat(faults(new Fitting(1, 1))).isEmpty();
    assertThat(faults(new Fitting(1.5, 1))).containsExactly("recovery");
    assertThat(faults(new Fitting(1, 1.1))).containsExactly("unit-mean");
  }

  @Test
  void verifyNamesThePluginTheCheckAndTheFault() {
    assertThatThrownBy(() -> Conformance.verify(new Risk(ReturnLaw::variance)))
        .isInstanceOf(AssertionError.class)
        .hasMessageContainingAll("candidate", "homogeneity: Tripling");
  }

  @Test
  void aPluginOfNoKindIsNotAdmitted() {
    assertThat(faults(() -> "idle")).containsExactly("admission");
  }

  private static List<String> faults(Plugin plugin) {
    return Conformance.check(plugin, PARTNERS).stream()
        .filter(finding -> finding.fault().isPresent())
        .map(Conformance.Finding::check)
        .toList();
  }

  /** The exponent of the gamma clock whose shape and rate are 2. */
  private static Complex gamma(Complex u) {
    return u.over(-2).log1p().times(-2);
  }

  private static double deviation(ReturnLaw law) {
    return Math.sqrt(law.variance());
  }

  private interface Candidate extends Plugin {
    @Override
    default String id() {
      return "candidate";
    }
  }

  private record Family(double edge, UnaryOperator<Complex> exponent)
      implements Candidate, Subordinator {
    @Override
    public List<Parameter> parameters() {
      return List.of();
    }

    @Override
    public Clock clock(double[] values) {
      return Clock.of(edge, exponent);
    }
  }

  private record Risk(ToDoubleFunction<ReturnLaw> risk) implements Candidate, RiskMeasure {
    @Override
    public boolean promisesHomogeneity() {
      return true;
    }

    @Override
    public double of(ReturnLaw law, double tail) {
      return risk.applyAsDouble(law);
    }

    @Override
    public boolean isConvex() {
      return true;
    }
  }

  private record Pricing(DoubleUnaryOperator slip) implements Candidate, Pricer {
    @Override
    public List<OptionValue> price(Margin law, Vector logStrikes) {
      return new QuadraturePricer()
          .price(law, logStrikes).stream()
              .map(value -> new OptionValue(slip.applyAsDouble(value.price()), value.error()))
              .toList();
    }
  }

  private record Searching(UnaryOperator<Solution> slip) implements Candidate, Optimizer {
    @Override
    public Solution minimize(Problem problem, double tolerance) {
      return slip.apply(new SqpOptimizer().minimize(problem, tolerance));
    }
  }

  /** EM, with its sigmas and its clock each multiplied by a factor. */
  private record Fitting(double sigmaFactor, double clockFactor) implements Candidate, Calibrator {
    @Override
    public boolean usesQuotes() {
      return false;
    }

    @Override
    public Estimate calibrate(CalibrationTask task) {
      Estimate found = new EmCalibrator().calibrate(task);
      Model model = found.model();
      Vector sigma = model.diffusion().sigma();
      Measure side = model.historical().orElseThrow();
      ClockSpec clock = side.clock();
      return new Estimate(
          Model.historical(
              model.assets(),
              model.periodsPerYear(),
              model.mu().orElseThrow(),
              new Diffusion(
                  Vector.of(sigma.size(), j -> sigmaFactor * sigma.get(j)),
                  model.diffusion().correlation()),
              new Measure(
                  new ClockSpec(
                      clock.id(), clock.parameters(), clock.tilt(), clockFactor * clock.scale()),
                  side.theta())),
          found.search(),
          List.of());
    }
  }
}
