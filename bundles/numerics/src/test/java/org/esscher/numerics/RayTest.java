package org.esscher.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.concurrent.atomic.AtomicInteger;
import org.esscher.api.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RayTest {
  @ParameterizedTest
  @ValueSource(doubles = {-3, -0.5, 1, 12})
  void invertsTheNormalLawThroughItsSaddle(double x) {
    Ray ray = new Ray(z -> z.times(z).over(2), x, 1, x > 0);
    Ray.Integral density = ray.integrate((z, k) -> k.minus(z.times(x)).exp());
    assertThat(density.value())
        .isCloseTo(Math.exp(-x * x / 2) / Math.sqrt(2 * Math.PI), withinPercentage(1e-11));
    assertThat(density.error() / density.value()).isBetween(1e-16, 1e-14);
    assertThat(ray.angle()).isCloseTo((x > 0 ? 3 : 5) * Math.PI / 8, within(1e-15));
  }

  /** The transform of the gamma law of shape 1/2 falls only like a square root. */
  @Test
  void invertsASlowTransformAndKeepsItsValues() {
    AtomicInteger calls = new AtomicInteger();
    Ray ray =
        new Ray(
            z -> {
              calls.incrementAndGet();
              return z.negate().log1p().times(-0.5);
            },
            0.5,
            0.5,
            true);
    Ray.Integrand density = (z, k) -> k.minus(z.times(2)).exp();
    assertThat(ray.integrate(density).value())
        .isCloseTo(Math.exp(-2) / Math.sqrt(2 * Math.PI), within(1e-15));
    assertThat(calls.getAndSet(0)).isLessThan(300);
    ray.integrate(density);
    assertThat(calls).hasValue(0);
  }

  @Test
  void anIntegrandThatNeverDecaysHasALargeError() {
    Ray.Integral integral = new Ray(z -> z, 1, 1, true).integrate((z, k) -> Complex.of(1).over(z));
    assertThat(integral.error()).isGreaterThan(0.1);
  }

  /** Only the part within 1 of the apex counts, and the rule converges slowly at that jump. */
  @Test
  void anUnsettledSumReportsItsLastChange() {
    Ray ray = new Ray(z -> z, 0, 1, true);
    Ray.Integral integral = ray.integrate((z, k) -> Complex.of(z.abs() < 1 ? 1 : 0));
    assertThat(integral.error())
        .isBetween(Math.abs(integral.value() - Math.sin(ray.angle()) / Math.PI), 1e-2);
  }
}
