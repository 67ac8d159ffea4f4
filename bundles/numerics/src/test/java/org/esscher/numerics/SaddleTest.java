package org.esscher.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SaddleTest {
  /** {@code a d - 20 ln d} is least at the distance {@code d = 20 / a} from the pole. */
  @ParameterizedTest
  @CsvSource({
    "1, Infinity, 2, 1e-6",
    "1, Infinity, 2, 1e6",
    "-3, -Infinity, 500, 1",
    "2, -40, 4, 100"
  })
  void comesWithinAHalfOfTheLeastLog(double pole, double end, double rate, double guess) {
    double side = Math.signum(end - pole);
    DoubleUnaryOperator logSize = z -> rate * side * (z - pole) - 20 * Math.log(side * (z - pole));
    AtomicInteger calls = new AtomicInteger();
    Saddle saddle =
        Saddle.between(
            z -> {
              calls.incrementAndGet();
              return logSize.applyAsDouble(z);
            },
            pole,
            end,
            guess);
    double least = 20 - 20 * Math.log(20 / rate);
    assertThat(saddle.logSize())
        .isBetween(least - 1e-12, least + 0.5)
        .isEqualTo(logSize.applyAsDouble(saddle.point()));
    assertThat(saddle.width() * rate / Math.sqrt(20)).isBetween(0.3, 3.0);
    assertThat(calls).hasValueLessThan(40);
  }

  @Test
  void stopsJustInsideTheEndIfTheFunctionKeepsFalling() {
    assertThat(Saddle.between(z -> -Math.log(z - 1), 1, 5, 0.1).point()).isBetween(4.99, 4.9999);
  }

  @Test
  void takesNotANumberForInfinity() {
    assertThat(
            Saddle.between(z -> z > 2 ? Double.NaN : 30 * (z - Math.log(z)), 0, 100, 1.9).point())
        .isCloseTo(1, within(0.2));
  }

  @Test
  void stopsOnceTheIntegrandUnderflows() {
    assertThat(Saddle.between(z -> 1 / z - z, 0, Double.POSITIVE_INFINITY, 1).logSize())
        .isBetween(-2400.0, -800.0);
  }
}
