package org.esscher.calibrator.joint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.esscher.api.Vector;
import org.junit.jupiter.api.Test;

class StartingPointsTest {
  private final FixedInputs inputs = FixedInputs.of(KnownMarket.task(KnownMarket.GAMMA));

  @Test
  void startsAnEarlierModelWhereItIs() {
    Vector x = StartingPoints.from(inputs, KnownMarket.TRUTH);
    JointPoint point = new JointProblem(inputs, x).evaluate(x);
    assertThat(point.x().toArray()).containsExactly(x.toArray(), within(1e-9));
    assertThat(point.model().h().orElseThrow().toArray())
        .containsExactly(KnownMarket.TRUTH.h().orElseThrow().toArray(), within(1e-9));
  }

  @Test
  void spreadsTheShapeAndTheVolsOverPointsThatHaveATransform() {
    List<Vector> starts = StartingPoints.spread(inputs).stream().map(each -> each.get()).toList();
    double implied =
        (KnownMarket.impliedVol(KnownMarket.TRUTH, 1, 0.02, 1)
                + KnownMarket.impliedVol(KnownMarket.TRUTH, 1, 0.08, 1))
            / 2
            / Math.sqrt(252);
    assertThat(starts.stream().mapToDouble(x -> Math.exp(x.get(0))).toArray())
        .containsExactly(new double[] {2, 3, 0.3 * Math.pow(200 / 0.3, 0.7)}, within(1e-12));
    assertThat(starts.stream().mapToDouble(x -> Math.exp(x.get(5))).toArray())
        .containsExactly(new double[] {implied, Math.sqrt(implied * 0.024), 0.024}, within(1e-12));
    for (Vector x : starts) {
      JointPoint point = new JointProblem(inputs, x).evaluate(x);
      assertThat(point.x().toArray()).containsExactly(x.toArray(), within(1e-9));
      assertThat(point.model().mu().orElseThrow().toArray())
          .containsExactly(new double[] {0.03 / 252, 0.04 / 252, 0.02 / 252}, within(1e-12));
    }
  }

  @Test
  void reversesTheSkewOfAnAssetThatFitsFarWorseThanTheRest() {
    double[] x = StartingPoints.from(inputs, KnownMarket.TRUTH).toArray();
    x[5] += 0.3;
    JointPoint point = new JointProblem(inputs, Vector.of(x)).evaluate(Vector.of(x));
    double[] expected = point.x().toArray();
    expected[4] = 1.5;
    assertThat(StartingPoints.withSkewsReversed(point))
        .singleElement()
        .satisfies(
            start -> assertThat(start.get().toArray()).containsExactly(expected, within(1e-14)));
  }
}
