package org.esscher.benchmarks;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.esscher.Calibration;
import org.esscher.Esscher;
import org.esscher.Limits;
import org.esscher.Mandate;
import org.esscher.Portfolio;
import org.esscher.Simulation;
import org.esscher.Window;
import org.esscher.api.Interval;
import org.esscher.api.Market;
import org.esscher.api.Model;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Portfolios of a model that was fitted to a simulated market. */
@State(Scope.Benchmark)
public class PortfolioBenchmark {
  @Param({"50", "500"})
  public int assets;

  private final Esscher esscher = Esscher.load();
  private Model model;
  private Mandate desk;

  @Setup
  public void fit() {
    Market market = esscher.simulate(new Simulation(assets, 1500, 1, Optional.empty(), 0)).market();
    model = esscher.calibrate(Window.LATEST.of(Market.of(market.prices())), Calibration.DEFAULT);
    Limits limits = Limits.DEFAULT.withMaxTurnover(0.5);
    for (int sector = 0; sector < 5; sector++) {
      limits =
          limits.withGroup(
              "sector " + sector,
              model.assets().subList(sector * assets / 5, (sector + 1) * assets / 5),
              new Interval(0.17, 0.22));
    }
    desk =
        Mandate.DEFAULT
            .withLimits(limits)
            .withHoldings(
                model.assets().stream()
                    .collect(Collectors.toMap(name -> name, name -> 1.0 / assets)));
  }

  @Benchmark
  public Portfolio groupsAndTurnover() {
    return esscher.portfolio(model, desk);
  }

  @Benchmark
  public List<Portfolio> frontierOf30() {
    return esscher.frontier(model, Mandate.DEFAULT, 30);
  }

  @Benchmark
  public List<Portfolio> frontierOf30WithGroupsAndTurnover() {
    return esscher.frontier(model, desk, 30);
  }

  @Benchmark
  public Portfolio minimumAvar() {
    return esscher.portfolio(model, Mandate.DEFAULT);
  }
}
