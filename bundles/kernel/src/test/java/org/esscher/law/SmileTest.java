package org.esscher.law;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.esscher.api.Margin;
import org.esscher.api.NoSolutionException;
import org.esscher.api.Quote;
import org.esscher.api.Vector;
import org.esscher.numerics.Normal;
import org.esscher.spi.OptionValue;
import org.esscher.spi.Pricer;
import org.junit.jupiter.api.Test;

class SmileTest {
  private static final Smile AT_THE_MONEY = new Smile(21, Vector.of(0), Vector.of(0.25));

  @Test
  void groupsQuotesByMaturityInThePricersUnits() {
    List<Smile> smiles =
        Smile.of(
            List.of(
                new Quote(4, 1, 0.3), new Quote(0.25, Math.E, 0.2), new Quote(4, 1 / Math.E, 0.4)),
            0.125,
            52);
    assertThat(smiles)
        .containsExactly(
            new Smile(13, Vector.of(1 - 0.03125), Vector.of(0.1)),
            new Smile(208, Vector.of(-0.5, -1.5), Vector.of(0.6, 0.8)));
  }

  @Test
  void measuresErrorsInImpliedVol() {
    // At the money, Black's price for a spread of 0.3 is 2 N(0.15) - 1.
    assertThat(errors(2 * Normal.cdf(0.15) - 1, 1e-15))
        .containsExactly(new double[] {0.2}, within(1e-10));
    assertThat(errors(1e-9, 1e-9)).containsExactly(-1);
    assertThatThrownBy(() -> errors(1, 0)).isInstanceOf(NoSolutionException.class);
  }

  private static double[] errors(double price, double error) {
    Pricer fixed =
        new Pricer() {
          @Override
          public String id() {
            return "fixed";
          }

          @Override
          public List<OptionValue> price(Margin law, Vector logStrikes) {
            return List.of(new OptionValue(price, error));
          }
        };
    return AT_THE_MONEY.errors(fixed.on(TestClocks.constant(1), List.of()), 0, 0.01);
  }
}
