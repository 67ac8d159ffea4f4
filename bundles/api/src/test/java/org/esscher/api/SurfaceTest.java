package org.esscher.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.esscher.api.Surface.Slice;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SurfaceTest {
  private static final Slice EARLY = new Slice(0.25, -0.02, 0.1, Optional.empty());
  private static final Slice LATE = new Slice(1, -0.1, 0.2, Optional.empty());
  private static final ClockSpec CLOCK = new ClockSpec("constant", Map.of());

  @ParameterizedTest
  @CsvSource({
    "0.0625, 0.0025, -0.2",
    "0.25, 0.01, -0.2",
    "0.5, 0.02, -0.3",
    "1, 0.04, -0.5",
    "4, 0.16, -0.5"
  })
  void varianceAndSkewAreLinearBetweenSlicesAndSelfSimilarOutside(
      double years, double variance, double skew) {
    Slice slice = Slice.at(List.of(EARLY, LATE), years);

    assertThat(slice.sigma() * slice.sigma()).isCloseTo(variance, within(1e-15));
    assertThat(slice.skew()).isCloseTo(skew, within(1e-15));
  }

  @Test
  void ordersItsSlicesAndRefusesAMaturityTwice() {
    assertThat(Surface.of(CLOCK, Carry.of(0, 1), List.of(List.of(LATE, EARLY))).slices())
        .containsExactly(List.of(EARLY, LATE));
    assertThatThrownBy(() -> Surface.of(CLOCK, Carry.of(0, 1), List.of(List.of(LATE, LATE))))
        .hasMessageContaining("no maturity twice");
  }

  @Test
  void aShiftMovesACorrelationTowardsZeroOrOne() {
    assertThat(new Surface.ImpliedCorrelation(-0.25, 0, 0).moved(0.4))
        .isCloseTo(0.3, within(1e-15));
    assertThat(new Surface.ImpliedCorrelation(0.25, 0, 0).moved(0.4))
        .isCloseTo(0.55, within(1e-15));
  }
}
