package org.esscher.law;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.esscher.api.Carry;
import org.esscher.api.Diffusion;
import org.esscher.api.Margin;
import org.esscher.api.Matrix;
import org.esscher.api.Measure;
import org.esscher.api.Model;
import org.esscher.api.Vector;
import org.esscher.subordinator.gig.GammaSubordinator;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class InterruptTest {
  private static final NamedClock CLOCK =
      NamedClock.normalized(new GammaSubordinator(), new double[] {2, 2});
  private static final ClockGrid.Demand DEMAND = ClockGrid.Demand.bounded(1e-8, 0.5);

  @AfterEach
  void clearTheFlag() {
    Thread.interrupted();
  }

  static Stream<Named<Runnable>> loops() {
    ClockGrid grid = ClockGrid.of(CLOCK.clock(), DEMAND);
    Vector small = Vector.of(0.01);
    Model model =
        Model.historical(
            List.of("A"),
            252,
            small,
            Diffusion.of(Matrix.of(new double[] {0.01})),
            new Measure(CLOCK.spec(), small));
    return Stream.of(
        Named.of("laying a grid", () -> ClockGrid.of(CLOCK.clock(), DEMAND)),
        Named.of("moving a grid", () -> grid.under(CLOCK.clock())),
        Named.of("a posterior", () -> new RadialLaw(grid, 1, 0).at(1)),
        Named.of(
            "a quantile",
            () -> new InvertedLaw(new Margin(CLOCK.clock(), 0, 0, 1, 1)).quantile(0.1)),
        Named.of(
            "a transform",
            () -> new EsscherLink(model).toRiskNeutral(CLOCK, small, small, Carry.of(0, 1))));
  }

  @ParameterizedTest
  @MethodSource("loops")
  void endsTheLoopAndLeavesTheFlagSet(Runnable loop) {
    Thread.currentThread().interrupt();
    assertThatThrownBy(loop::run).isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();
  }
}
