package org.esscher.benchmarks;

import java.util.Optional;
import org.esscher.Calibration;
import org.esscher.Esscher;
import org.esscher.Simulation;
import org.esscher.Window;
import org.esscher.api.Market;
import org.esscher.api.Model;
import org.esscher.api.Snapshot;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The dynamic filter on 1500 simulated returns. */
@State(Scope.Benchmark)
public class FilterBenchmark {
  @Param({"50", "500"})
  public int assets;

  private final Esscher esscher = Esscher.load();
  private Snapshot data;
  private Model model;

  @Setup
  public void fit() {
    data =
        Window.LATEST.of(
            Market.of(
                esscher
                    .simulate(new Simulation(assets, 1500, 1, Optional.empty(), 0))
                    .market()
                    .prices()));
    model = esscher.calibrate(data, Calibration.of("normal").withFilter("dynamic"));
  }

  @Benchmark
  public Snapshot dynamic() {
    return esscher.filtered(data, model);
  }
}
