package org.esscher.optimizer.neldermead;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import org.esscher.api.Interval;
import org.esscher.api.Vector;
import org.esscher.fixtures.Formula;
import org.junit.jupiter.api.Test;

class SimplexSearchTest {
  private static final List<Interval> BOX = List.of(new Interval(1, 2), new Interval(1, 2));

  private final List<Vector> tried = new ArrayList<>();

  @Test
  void theFirstEdgesPointAwayFromTheNearerBound() {
    assertThat(
            new SimplexSearch(BOX, 0.25, 1e-12, 0).search(this::bowl, new double[] {1.125, 1.75}))
        .isFalse();
    assertThat(tried)
        .containsExactly(Vector.of(1.125, 1.75), Vector.of(1.375, 1.75), Vector.of(1.125, 1.5));
  }

  @Test
  void closesOnAMinimumAtABoundWithoutLeavingTheBox() {
    assertThat(
            new SimplexSearch(BOX, 0.25, 1e-12, 200).search(this::bowl, new double[] {1.125, 1.75}))
        .isTrue();
    assertThat(tried).allMatch(x -> BOX.get(0).contains(x.get(0)) && BOX.get(1).contains(x.get(1)));
    assertThat(tried.get(tried.size() - 1).toArray())
        .containsExactly(new double[] {2, 1.3}, within(1e-4));
  }

  private double bowl(double[] x) {
    tried.add(Vector.of(x));
    return Formula.square(x[0] - 3) + Formula.square(x[1] - 1.3);
  }
}
