package org.esscher.benchmarks;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import net.finmath.exception.CalculationException;
import net.finmath.fouriermethod.models.VarianceGammaModel;
import net.finmath.fouriermethod.products.smile.EuropeanOptionSmileByCarrMadan;
import org.apache.commons.numbers.gamma.LogGamma;
import org.esscher.Esscher;
import org.esscher.OptionPrice;
import org.esscher.api.Carry;
import org.esscher.api.ClockSpec;
import org.esscher.api.Diffusion;
import org.esscher.api.Filter;
import org.esscher.api.Matrix;
import org.esscher.api.Measure;
import org.esscher.api.Model;
import org.esscher.api.RiskNeutral;
import org.esscher.api.Vector;
import org.esscher.numerics.Normal;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Variance gamma calls of one month, at 21 strikes from 80 to 120. */
@State(Scope.Benchmark)
public class PricingBenchmark {
  private static final double MATURITY = 1 / 12.0;
  private static final double RATE = 0.1;
  private static final double SIGMA = 0.12;
  private static final double THETA = -0.14;
  private static final double NU = 0.2;
  private static final Vector STRIKES = Vector.of(21, i -> 80 + 2 * i);

  private final Esscher esscher = Esscher.load();
  private final Model model =
      new Model(
          List.of("A"),
          1,
          Optional.empty(),
          new Diffusion(Vector.of(SIGMA), Matrix.of(new double[] {1})),
          Optional.empty(),
          Optional.of(
              new RiskNeutral(
                  new Measure(
                      new ClockSpec("gamma", Map.of("shape", 1 / NU, "rate", 1 / NU)),
                      Vector.of(THETA)),
                  Carry.of(RATE, 1))),
          Optional.empty(),
          Optional.empty(),
          Filter.NONE,
          false);

  @Benchmark
  public List<OptionPrice> ours() {
    return esscher.price(model, "A", 100, MATURITY, STRIKES);
  }

  @Benchmark
  public double[] finmath() throws CalculationException {
    Function<Double, Double> smile =
        new EuropeanOptionSmileByCarrMadan(MATURITY, STRIKES.toArray())
            .getValue(0, new VarianceGammaModel(100, RATE, RATE, SIGMA, THETA, NU))
            .get("valuePerStrike");
    return Vector.of(STRIKES.size(), i -> smile.apply(STRIKES.get(i))).toArray();
  }

  /**
   * Returns the largest error of some calls over the spot, against Black's formula averaged over
   * the clock.
   */
  static double largestError(double[] calls) {
    return IntStream.range(0, calls.length)
        .mapToDouble(i -> Math.abs(calls[i] - exactCall(STRIKES.get(i))) / 100)
        .max()
        .orElseThrow();
  }

  private static double exactCall(double strike) {
    double shape = MATURITY / NU;
    double drift = RATE * MATURITY + shape * Math.log1p(-NU * (THETA + SIGMA * SIGMA / 2));
    double step = 0.01;
    double sum = 0;
    for (double logTime = -90; logTime < 5; logTime += step) {
      double time = NU * Math.exp(logTime);
      double forward = 100 * Math.exp(drift + (THETA + SIGMA * SIGMA / 2) * time);
      double spread = SIGMA * Math.sqrt(time);
      double d = Math.log(forward / strike) / spread + spread / 2;
      sum +=
          step
              * Math.exp(shape * logTime - time / NU - LogGamma.value(shape))
              * (forward * Normal.cdf(d) - strike * Normal.cdf(d - spread));
    }
    return Math.exp(-RATE * MATURITY) * sum;
  }
}
