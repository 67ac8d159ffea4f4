package org.esscher.benchmarks;

import java.time.LocalDate;
import java.util.List;
import org.apache.commons.numbers.gamma.Gamma;
import org.esscher.Calibration;
import org.esscher.Esscher;
import org.esscher.PluginKind;
import org.esscher.Window;
import org.esscher.api.Clock;
import org.esscher.api.Market;
import org.esscher.api.Model;
import org.esscher.api.Snapshot;
import org.esscher.spi.Parameter;
import org.esscher.spi.Subordinator;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Fifty Indian stocks on 2026-01-21 and the day after. */
@State(Scope.Benchmark)
public class CalibrationBenchmark {
  private static final LocalDate DATE = LocalDate.of(2026, 1, 21);

  @Param({"mnts", "mgh", "bare-cts"})
  public String model;

  private final Esscher esscher =
      Esscher.of(
          Esscher.load().catalogue().with(PluginKind.SUBORDINATOR, "benchmark", BareCts::new));
  private Snapshot today;
  private Snapshot tomorrow;
  private Snapshot returns;
  private Model fitted;

  @Setup
  public void read() {
    Market market = RealData.market("nse50", "vols.csv").withRate(0.06);
    today = Window.endingOn(DATE).of(market);
    tomorrow =
        Window.endingOn(DATE.plusDays(1))
            .of(RealData.market("nse50", "vols-daily.csv").withRate(0.06));
    returns = Window.endingOn(DATE).of(Market.of(market.prices()));
    fitted = fresh();
  }

  @Benchmark
  public Model fresh() {
    return esscher.calibrate(today, Calibration.of(model));
  }

  @Benchmark
  public Model nextDate() {
    return esscher.calibrate(tomorrow, Calibration.of(model), fitted);
  }

  @Benchmark
  public Model em() {
    return esscher.calibrate(returns, Calibration.of(model));
  }

  /** Returns the next date's objective over that of a fresh start. */
  double nextDateObjectiveRatio() {
    return Sweep.objective(nextDate())
        / Sweep.objective(esscher.calibrate(tomorrow, Calibration.of(model)));
  }

  /** CTS as a stranger would write it: by its Laplace exponent alone. */
  private static final class BareCts implements Subordinator {
    @Override
    public String id() {
      return "bare-cts";
    }

    @Override
    public List<Parameter> parameters() {
      return List.of(
          Parameter.of("omega", 0.05, 0.9, 0.5),
          Parameter.of("lambda", 9e-4, 100, 0.6),
          Parameter.of("c", 1e-3, 100, 0.44));
    }

    @Override
    public Clock clock(double[] values) {
      double omega = values[0];
      double lambda = values[1];
      double factor = values[2] * Gamma.value(-omega);
      double atZero = Math.pow(lambda, omega);
      return Clock.of(lambda, u -> u.negate().plus(lambda).pow(omega).minus(atZero).times(factor));
    }
  }
}
