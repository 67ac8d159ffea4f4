package org.esscher.law;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.esscher.api.Clock;
import org.esscher.api.Complex;
import org.esscher.api.NoSolutionException;
import org.esscher.api.Vector;
import org.esscher.subordinator.cts.TemperedStable;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ClockGridTest {
  private static final double TOLERANCE = 1e-8;
  private static final ClockGrid.Demand DEMAND = ClockGrid.Demand.bounded(TOLERANCE, 0.4);

  static Stream<Named<Clock>> clocks() {
    return Stream.of(
        Named.of("gamma", TestClocks.gamma(3, 2)),
        Named.of("gamma, by inversion", TestClocks.bare(TestClocks.gamma(3, 2))),
        Named.of("nearly constant", TestClocks.gamma(200, 200)),
        Named.of("often still", TestClocks.gamma(0.05, 0.05)),
        Named.of("often still, and slow", TestClocks.gamma(0.3, 3000)),
        Named.of("steep on the left", TestClocks.inverseGaussian(0.1, 0.1)),
        Named.of("power tail", TestClocks.inverseGaussian(1, 0)),
        Named.of("slow power tail", TestClocks.inverseGamma(0.2, 1)),
        Named.of("tempered stable", new TemperedStable().clock(new double[] {0.8, 0.5, 0.2})),
        Named.of("with a drift", TestClocks.withDrift(TestClocks.gamma(3, 2), 0.3)),
        Named.of("often on its drift", TestClocks.withDrift(TestClocks.gamma(0.4, 1), 0.6)),
        Named.of("constant", TestClocks.constant(0.3)));
  }

  @ParameterizedTest
  @MethodSource("clocks")
  void givesBackTheLaplaceTransformOnFewNodes(Clock clock) {
    ClockGrid grid = ClockGrid.of(clock, DEMAND);
    for (double u : new double[] {0, -0.1, -1, -10}) {
      assertThat(transform(grid, u)).isCloseTo(Math.exp(clock.exponent(u)), within(3 * TOLERANCE));
    }
    assertThat(IntStream.range(0, grid.size()).mapToDouble(grid::time).toArray())
        .isSorted()
        .hasSizeLessThan(400);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.05, 3})
  void keepsItsNodesUnderANearbyClock(double shape) {
    ClockGrid grid = ClockGrid.of(TestClocks.gamma(shape, 2), DEMAND);
    ClockGrid moved = grid.under(TestClocks.gamma(shape + 1e-4, 2));
    assertThat(moved.time(5)).isEqualTo(grid.time(5));
    assertThat(transform(moved, -1) / transform(grid, -1))
        .isCloseTo(Math.pow(1.5, -1e-4), within(1e-9));
  }

  @Test
  void reachesAsFarAsAnUnboundedIntegrandNeeds() {
    ClockGrid grid =
        ClockGrid.of(
            TestClocks.gamma(12, 2),
            new ClockGrid.Demand(TOLERANCE, 0.1, 8, s -> -10 * Math.log(s), s -> 1.5 * s));
    double inversePower = 0;
    for (int k = 0; k < grid.size(); k++) {
      inversePower += Math.exp(grid.logWeight(k)) * Math.pow(grid.time(k), -10);
    }
    // E[S^-10] = 2^10 Gamma(2) / Gamma(12).
    assertThat(inversePower).isCloseTo(1024.0 / 39_916_800, withinPercentage(1e-4));
    assertThat(transform(grid, 1.5)).isCloseTo(Math.pow(4, 12), withinPercentage(1e-4));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 0.9999, 1.0001})
  void refusesADensityThatDoesNotAddUp(double mass) {
    Clock gamma = TestClocks.gamma(3, 2);
    Clock wrong =
        new Clock() {
          @Override
          public Complex exponent(Complex u) {
            return gamma.exponent(u);
          }

          @Override
          public double edge() {
            return gamma.edge();
          }

          @Override
          public OptionalDouble logDensity(double s) {
            return OptionalDouble.of(gamma.logDensity(s).orElseThrow() + Math.log(mass));
          }
        };
    assertThatThrownBy(() -> ClockGrid.of(wrong, DEMAND))
        .isInstanceOf(NoSolutionException.class)
        .hasMessageContaining("not 1")
        .hasMessageContaining("run the conformance kit on it");
  }

  private static double transform(ClockGrid grid, double u) {
    return Vector.of(grid.size(), k -> grid.weight(k) * Math.exp(u * grid.time(k))).sum();
  }
}
