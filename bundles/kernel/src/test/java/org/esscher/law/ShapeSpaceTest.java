package org.esscher.law;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.esscher.api.Vector;
import org.esscher.spi.Parameter;
import org.esscher.subordinator.cts.TemperedStable;
import org.esscher.subordinator.gig.GammaSubordinator;
import org.junit.jupiter.api.Test;

class ShapeSpaceTest {
  private static final ShapeSpace SPACE =
      new ShapeSpace(
          new TemperedStable(),
          List.of(Parameter.of("omega", 0.3, 0.9, 0.5), Parameter.of("lambda", 0.01, 100, 2)));

  @Test
  void laysNarrowRangesOutInSixStepsAndWideOnesInLogs() {
    assertThat(SPACE.start().toArray())
        .containsExactly(new double[] {5, Math.log(2)}, within(1e-14));
    assertThat(SPACE.bounds().get(0).lower()).isCloseTo(3, within(1e-14));
    assertThat(SPACE.bounds().get(1).upper()).isCloseTo(Math.log(100), within(1e-14));
    assertThat(SPACE.shapeAt(Vector.of(7, 1, 99)))
        .containsExactly(new double[] {0.7, Math.E}, within(1e-14));
  }

  @Test
  void locatesAClockAndMovesItIntoTheRanges() {
    assertThat(SPACE.locate(SPACE.at(Vector.of(7, 1)).spec()).toArray())
        .containsExactly(new double[] {7, 1}, within(1e-12));
    assertThat(SPACE.locate(SPACE.at(Vector.of(1, 9)).spec()).toArray())
        .containsExactly(new double[] {3, Math.log(100)}, within(1e-12));
  }

  @Test
  void stepsTowardsTheMiddle() {
    assertThat(SPACE.inwards(Vector.of(5.9, 0), 0, 0.1)).isEqualTo(0.1);
    assertThat(SPACE.inwards(Vector.of(6.1, 0), 0, 0.1)).isEqualTo(-0.1);
  }

  @Test
  void notesTheEndsThatAFitReaches() {
    assertThat(SPACE.notesOnBounds(Vector.of(3.001, 4.6))).isEmpty();
    assertThat(SPACE.notesOnBounds(Vector.of(3, Math.log(100))))
        .containsExactly(
            "omega is at the lower end of its range, 0.3. A wider range may fit better.",
            "lambda is at the upper end of its range, 100.0. A wider range may fit better.");
  }

  @Test
  void holdsAParameterWhoseRangeIsOnePoint() {
    ShapeSpace fixed =
        new ShapeSpace(new GammaSubordinator(), List.of(Parameter.of("shape", 3, 3, 3)));
    assertThat(fixed.at(fixed.start()).values()).containsExactly(3, 3);
    assertThat(fixed.notesOnBounds(fixed.start())).isEmpty();
  }
}
