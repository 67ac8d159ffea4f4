package org.esscher.numerics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.esscher.api.Matrix;
import org.esscher.api.Vector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RowsTest {
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 4, 7})
  void theInnerProductTakesEvenAndOddLengths(int n) {
    double[] counting = Vector.of(n, i -> i + 2).toArray();
    assertThat(Rows.dot(counting, counting)).isEqualTo((n + 1) * (n + 2) * (2 * n + 3) / 6 - 1);
  }

  @Test
  void addsAMultiple() {
    double[] sum = {1, 2};
    Rows.add(sum, 3, new double[] {4, 5});
    assertThat(sum).containsExactly(13, 17);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 4, 5, 11})
  void addsOnlyTheChosenRowsAndEntries(int to) {
    double[] factors = Vector.of(12, k -> k + 2).toArray();
    double[][] rows = Matrix.of(12, 3, (k, i) -> k * k + i + 1).toArray();
    double[] sum = {1, 1, 1};
    Rows.addAll(sum, 2, factors, rows, 1, to);
    assertThat(sum)
        .containsExactly(
            Vector.of(
                    3,
                    i ->
                        i == 2
                            ? 1
                            : 1
                                + IntStream.range(1, to)
                                    .mapToDouble(k -> factors[k] * rows[k][i])
                                    .sum())
                .toArray());
  }
}
