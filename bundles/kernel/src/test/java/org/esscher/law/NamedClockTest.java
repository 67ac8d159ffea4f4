package org.esscher.law;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.esscher.api.Clock;
import org.esscher.api.ClockSpec;
import org.esscher.api.InvalidInputException;
import org.esscher.spi.Parameter;
import org.esscher.spi.Subordinator;
import org.esscher.subordinator.gig.GammaSubordinator;
import org.junit.jupiter.api.Test;

class NamedClockTest {
  private static final Subordinator GAMMA = new GammaSubordinator();

  /** The same family, without a formula for its tilt. */
  private static final Subordinator PLAIN =
      new Subordinator() {
        @Override
        public String id() {
          return "plain";
        }

        @Override
        public List<Parameter> parameters() {
          return GAMMA.parameters();
        }

        @Override
        public Clock clock(double[] values) {
          return GAMMA.clock(values);
        }
      };

  @Test
  void scalesAClockToMeanOne() {
    NamedClock clock = NamedClock.normalized(GAMMA, new double[] {6, 2});
    assertThat(clock.spec())
        .isEqualTo(new ClockSpec("gamma", Map.of("shape", 6.0, "rate", 2.0), 0, 1.0 / 3));
    assertThat(clock.clock().exponent(3)).isCloseTo(6 * Math.log(2), within(1e-14));
    assertThat(NamedClock.normalized(GAMMA, new double[] {2, 2 + 1e-13}).spec().scale()).isOne();
  }

  @Test
  void givesTheSameLawWhetherOrNotTheParametersHoldTheTilt() {
    NamedClock inside = NamedClock.normalized(GAMMA, new double[] {6, 2}).tilted(1).tilted(2);
    NamedClock beside = NamedClock.normalized(PLAIN, new double[] {6, 2}).tilted(1).tilted(2);
    assertThat(inside.values()).containsExactly(new double[] {6, 1}, within(1e-15));
    assertThat(beside.values()).containsExactly(6, 2);
    for (NamedClock clock : List.of(inside, beside, NamedClock.of(PLAIN, beside.spec()))) {
      assertThat(clock.clock().exponent(1.5)).isCloseTo(6 * Math.log(2), within(1e-14));
    }
  }

  @Test
  void refusesAnotherFamilysParameters() {
    assertThatThrownBy(() -> NamedClock.of(GAMMA, new ClockSpec("gamma", Map.of("shape", 1.0))))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("[shape, rate]");
  }
}
