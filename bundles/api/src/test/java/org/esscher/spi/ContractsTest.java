package org.esscher.spi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.esscher.api.Clock;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Margin;
import org.esscher.api.NoSolutionException;
import org.esscher.api.Vector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The logic that the plug-in interfaces bring with them. */
class ContractsTest {
  private static final Option SHARE = Option.number("share", 0.5, 0, 1, "");

  @ParameterizedTest
  @CsvSource({"' 0.50 ', 0.5", "1e-3, 0.001", "1.0, 1", "-0, 0"})
  void aNumberHasOneSpelling(String given, String plain) {
    assertThat(SHARE.checked(given)).isEqualTo(plain);
  }

  @ParameterizedTest
  @ValueSource(strings = {"1.01", "-1e-9", "NaN", "1e999", "0,5", "0.5f", ""})
  void anythingElseIsRefused(String given) {
    assertThatThrownBy(() -> SHARE.checked(given))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("share is a number from 0.0 to 1.0");
  }

  @Test
  void aDeclarationIsChecked() {
    assertThatThrownBy(() -> Option.text("a.b", "", "")).hasMessageContaining("only letters");
    assertThatThrownBy(() -> Option.number("a", 2, 0, 1, "")).hasMessageContaining("but is '2.0'");
    assertThat(Option.text("a", "", "").checked(" 1.0")).isEqualTo(" 1.0");
  }

  @Test
  void serialWorkStopsAtAnInterruptAndKeepsTheFlag() {
    List<Integer> done = new ArrayList<>();
    Throwable failure =
        catchThrowable(
            () ->
                Workers.SERIAL.forEach(
                    3,
                    index -> {
                      done.add(index);
                      Thread.currentThread().interrupt();
                    }));
    assertThat(Thread.interrupted()).isTrue();
    assertThat(failure).isInstanceOf(CancellationException.class);
    assertThat(done).containsExactly(0);
    assertThat(Workers.SERIAL.map(3, index -> index * index)).containsExactly(0, 1, 4);
  }

  @Test
  void aPriceIsMovedIntoItsBoundsOnlyAsFarAsItsErrorExplains() {
    assertThat(OptionValue.bounded(-1e-9, 1e-9, 0).price()).isZero();
    assertThat(OptionValue.bounded(0.51, 0.01, Math.log(0.5)).price())
        .isCloseTo(0.5, within(1e-15));
    assertThatThrownBy(() -> OptionValue.bounded(-1e-7, 1e-9, 0))
        .isInstanceOf(NoSolutionException.class);
  }

  @Test
  void aPricerWithoutDerivativesGetsThemByDifferences() {
    Pricer polynomial =
        new Pricer() {
          @Override
          public String id() {
            return "polynomial";
          }

          @Override
          public List<OptionValue> price(Margin law, Vector logStrikes) {
            return List.of(
                new OptionValue(
                    3 * law.theta() + law.sigma() * law.sigma() + law.clock().edge(), 0));
          }
        };
    assertThat(
            polynomial.on(Clock.of(1, u -> u), List.of(Clock.of(1.25, u -> u)))
                .sensitivities(0.1, 0.2, 1, Vector.of(0))[0])
        .containsExactly(new double[] {3, 0.4, 0.25}, within(1e-5));
  }

  @Test
  void blocksFollowTheSharedVariables() {
    Blocks blocks = new Blocks(2, 4, 3);
    assertThat(blocks.variables()).isEqualTo(14);
    assertThat(IntStream.range(0, blocks.width()).map(k -> blocks.index(2, k)))
        .containsExactly(0, 1, 8, 9, 10);
  }
}
