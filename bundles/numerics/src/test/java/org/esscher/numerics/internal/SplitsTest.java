package org.esscher.numerics.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.esscher.api.Matrix;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SplitsTest {
  /**
   * Returns what is said of six calm assets, of which the first jumps by a factor on the hundredth
   * day.
   */
  private static Optional<String> after(double factor, double market, double aftershock) {
    Matrix returns =
        Matrix.of(
            120,
            6,
            (day, j) ->
                day == 100
                    ? market + (j == 0 ? Math.log(factor) : 0)
                    : 0.01
                        * Math.sin(day * day * (j + 1.0))
                        * (j == 0 && day > 100 ? aftershock : 1));
    return Splits.among(
        returns,
        LocalDate.EPOCH.datesUntil(LocalDate.EPOCH.plusDays(120)).toList(),
        List.of("A", "B", "C", "D", "E", "F"));
  }

  @ParameterizedTest
  @CsvSource({
    "0.505, 0, 1",
    "0.25, 0, 1",
    "0.5, -0.09, 1",
    "3, 0, 1",
    "0.667, 0, 0.8",
    "0.1, 0, 1",
    "100, 0, 9"
  })
  void splitsAndChangesOfUnitAreNamed(double factor, double market, double aftershock) {
    assertThat(after(factor, market, aftershock)).get().asString().contains("A on 1970-04-11");
  }

  @ParameterizedTest
  @CsvSource({
    "0.58, 0, 1",
    "0.5, 0, 8",
    "0.667, 0, 3",
    "1.5, 0, 1",
    "1, -0.69, 1",
    "0.55, -0.09, 1"
  })
  void realJumpsAreNot(double factor, double market, double aftershock) {
    assertThat(after(factor, market, aftershock)).isEmpty();
  }
}
