package org.esscher.benchmarks;

import java.time.LocalDate;
import org.esscher.Esscher;
import org.esscher.Window;
import org.esscher.api.Model;
import org.esscher.api.Snapshot;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Fifty US stocks with three expiries on 2026-08-12, with the fit to their returns. */
@State(Scope.Benchmark)
public class SurfaceBenchmark {
  @Param({"mnig", "mnts", "mgh"})
  public String model;

  private final Esscher esscher = Esscher.load();
  private Snapshot data;

  @Setup
  public void read() {
    data = Window.endingOn(LocalDate.of(2026, 8, 12)).of(RealData.market("us50", "vols.csv"));
  }

  @Benchmark
  public Model surface() {
    return esscher.calibrate(data, Surfaces.settings(model));
  }
}
