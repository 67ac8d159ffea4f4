package org.esscher.optimizer.sqp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.esscher.api.Matrix;
import org.esscher.api.Vector;
import org.esscher.spi.Blocks;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArrowSystemTest {
  private static final Blocks BLOCKS = new Blocks(2, 3, 2);
  private static final int SIZE = BLOCKS.variables();
  private static final double[][] HESSIAN = Matrix.of(4, 4, (i, j) -> 1.0 / (1 + i + j)).toArray();

  private final Random random = new Random(1);
  private final ArrowSystem system =
      new ArrowSystem(
          new Subproblem(
              BLOCKS,
              new double[SIZE],
              new double[][][] {HESSIAN, {}, HESSIAN},
              List.of(),
              new double[SIZE],
              new double[SIZE]));

  /** The right-hand side is made from a known solution, term by term. */
  @Test
  void solvesBlocksABorderAndConstraintsAgainAndAgain() {
    for (int round = 0; round < 2; round++) {
      double[] x = draw(SIZE);
      double[] diagonal = draw(SIZE);
      double[] side = Vector.of(SIZE, i -> diagonal[i] * x[i]).toArray();
      system.reset(diagonal);
      for (int block = 0; block < 3; block++) {
        int b = block;
        Vector own = Vector.of(4, k -> x[BLOCKS.index(b, k)]);
        double[] first = draw(4);
        double[] second = draw(4);
        Vector gap = Vector.of(4, k -> first[k] - second[k]);
        system.addOuter(b, 3, first, second);
        for (int k = 0; k < 4; k++) {
          side[BLOCKS.index(b, k)] +=
              3 * gap.get(k) * gap.dot(own) + (b == 1 ? 0 : Vector.of(HESSIAN[k]).dot(own));
        }
      }
      double[] stretches = new double[2];
      for (int c = 0; c < 2; c++) {
        double[] first = draw(SIZE);
        double[] second = draw(SIZE);
        system.addOuter(Subproblem.GLOBAL, 5, first, second);
        stretches[c] = Vector.of(SIZE, i -> (first[i] - second[i]) * x[i]).sum();
        for (int i = 0; i < SIZE; i++) {
          side[i] += 5 * (first[i] - second[i]) * stretches[c];
        }
      }
      assertThat(system.factor()).isTrue();
      assertThat(system.solve(side)).containsExactly(x, within(1e-12));
      assertThat(new double[] {system.stretch(0), system.stretch(1)})
          .containsExactly(stretches, within(1e-12));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 7})
  void refusesAnIndefiniteBorderOrBlock(int negative) {
    system.reset(Vector.of(SIZE, i -> i == negative ? -9 : 1).toArray());
    assertThat(system.factor()).isFalse();
  }

  private double[] draw(int size) {
    return random.doubles(size, 0.1, 1).toArray();
  }
}
