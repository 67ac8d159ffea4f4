package org.esscher.law;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.esscher.api.Carry;
import org.esscher.api.ClockSpec;
import org.esscher.api.Diffusion;
import org.esscher.api.Matrix;
import org.esscher.api.Measure;
import org.esscher.api.Model;
import org.esscher.api.NoSolutionException;
import org.esscher.api.Vector;
import org.esscher.subordinator.gig.ConstantSubordinator;
import org.esscher.subordinator.gig.GammaSubordinator;
import org.esscher.subordinator.gig.InverseGaussian;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class EsscherLinkTest {
  private static final Vector MU = Vector.of(0.03, -0.01);
  private static final Vector THETA = Vector.of(-0.02, 0.04);
  private static final Carry CARRY = new Carry(0.05, Vector.of(0.01, 0.03));
  private static final Diffusion DIFFUSION =
      new Diffusion(Vector.of(0.1, 0.2), Matrix.of(new double[][] {{1, 0.4}, {0.4, 1}}));

  static Stream<NamedClock> clocks() {
    return Stream.of(
        NamedClock.normalized(new GammaSubordinator(), new double[] {2, 2}),
        NamedClock.normalized(new InverseGaussian(), new double[] {1.5, 0.8}),
        NamedClock.normalized(new ConstantSubordinator(), new double[0]));
  }

  private static EsscherLink link(NamedClock clock) {
    return new EsscherLink(
        Model.historical(List.of("A", "B"), 4, MU, DIFFUSION, new Measure(clock.spec(), THETA)));
  }

  /** Returns {@code ln E[exp(z'Y)]}. */
  private static double cumulant(NamedClock clock, Vector theta, Vector z) {
    return z.dot(MU)
        + clock.clock().exponent(z.dot(theta) + z.dot(DIFFUSION.covariance().times(z)) / 2);
  }

  @ParameterizedTest
  @MethodSource("clocks")
  void meetsTheDefinitionOfTheTransform(NamedClock clock) {
    Model model = link(clock).toRiskNeutral(clock, MU, THETA, CARRY);
    Vector h = model.h().orElseThrow();
    Measure measure = model.riskNeutral().orElseThrow().measure();
    NamedClock tilted = NamedClock.of(clock.family(), measure.clock());
    for (int asset = 0; asset < 2; asset++) {
      Vector z = asset == 0 ? Vector.of(1, 0) : Vector.of(0, 1);
      double growth = CARRY.growth(asset) / 4;
      assertThat(
              cumulant(clock, THETA, Vector.of(2, j -> h.get(j) + z.get(j)))
                  - cumulant(clock, THETA, h))
          .isCloseTo(growth, within(1e-13));
      assertThat(cumulant(tilted, measure.theta(), z)).isCloseTo(growth, within(1e-13));
    }
  }

  @ParameterizedTest
  @MethodSource("clocks")
  void leadsBackToTheHistoricalMeasure(NamedClock clock) {
    Measure measure =
        link(clock).toRiskNeutral(clock, MU, THETA, CARRY).riskNeutral().orElseThrow().measure();
    Measure back =
        link(clock)
            .toHistorical(
                NamedClock.of(clock.family(), measure.clock()),
                MU,
                measure.theta(),
                CARRY,
                Vector.of(0.01, 0.03))
            .historical()
            .orElseThrow();
    assertThat(back.theta().toArray()).containsExactly(THETA.toArray(), within(1e-12));
    assertThat(NamedClock.of(clock.family(), back.clock()).values())
        .containsExactly(clock.values(), within(1e-12));
  }

  @Test
  void keepsTheClocksMeanInTheSkewsOnTheWayBack() {
    NamedClock clock =
        NamedClock.of(
            new GammaSubordinator(), new ClockSpec("gamma", Map.of("shape", 6.0, "rate", 2.0)));
    Measure measure =
        link(clock).toRiskNeutral(clock, MU, THETA, CARRY).riskNeutral().orElseThrow().measure();
    Model back =
        link(clock)
            .toHistorical(
                NamedClock.of(clock.family(), measure.clock()),
                MU,
                measure.theta(),
                CARRY,
                Vector.of(2, j -> MU.get(j) + 3 * THETA.get(j)));
    assertThat(back.historical().orElseThrow().theta().toArray())
        .containsExactly(THETA.toArray(), within(1e-12));
  }

  @Test
  void saysWhyThereIsNoTransform() {
    NamedClock heavy = NamedClock.normalized(new InverseGaussian(), new double[] {0.1, 0.1});
    assertThatThrownBy(() -> link(heavy).toRiskNeutral(heavy, Vector.of(0.03, -1), THETA, CARRY))
        .isInstanceOf(NoSolutionException.class)
        .hasMessageContaining("no tilt makes B grow");
    assertThatThrownBy(() -> link(heavy).toRiskNeutral(heavy, Vector.of(0.3, 0.3), THETA, CARRY))
        .isInstanceOf(NoSolutionException.class)
        .hasMessageContaining("the tilt that prices need lies beyond");
  }
}
