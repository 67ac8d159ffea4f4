package org.esscher.cli.internal.view;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OptionViewTest {
  @ParameterizedTest
  @CsvSource({"5000, 199.382000", "100, 3.987640", "0.5, 0.01993820", "0.00002, 0.000000797528"})
  void aPriceKeepsItsDigitsAtAnyStrike(double strike, String shown) {
    assertThat(OptionView.money(strike).of(0.0398764 * strike)).isEqualTo(shown);
  }
}
