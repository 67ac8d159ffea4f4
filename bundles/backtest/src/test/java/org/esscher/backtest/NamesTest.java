package org.esscher.backtest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.esscher.Mandate;
import org.esscher.api.InvalidInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Strategies and frequencies, as users write them. */
class NamesTest {
  @ParameterizedTest
  @CsvSource({
    "Daily, 1, DAY, daily",
    "10d, 10, DAY, 10d",
    "1w, 1, WEEK, weekly",
    "4w, 4, WEEK, 4w",
    "monthly, 1, MONTH, monthly",
    "3m, 3, MONTH, quarterly",
    "yearly, 12, MONTH, yearly"
  })
  void aFrequencyIsReadAndWritten(String text, int count, Frequency.Unit unit, String written) {
    assertThat(Frequency.parse(text)).isEqualTo(new Frequency(count, unit)).hasToString(written);
  }

  @ParameterizedTest
  @ValueSource(strings = {"often", "0d", "-1w", "2y", ""})
  void otherFrequenciesAreRefused(String text) {
    assertThatThrownBy(() -> Frequency.parse(text)).isInstanceOf(InvalidInputException.class);
  }

  @Test
  void aStrategyNamesARuleAModelAndACalibration() {
    Strategy full = new Strategy(" MR:mnts:double ");
    assertThat(full).hasToString("mr:mnts:double");
    assertThat(full.rule()).isEqualTo(Mandate.Rule.MAX_RATIO);
    assertThat(full.model()).contains("mnts");
    assertThat(full.calibration()).contains("double");
    assertThat(new Strategy("mine").ruleId()).isEqualTo("mine");
    assertThatThrownBy(new Strategy("mine")::rule).isInstanceOf(InvalidInputException.class);
    assertThatThrownBy(() -> new Strategy("ma::double")).hasMessageContaining("not a strategy");
  }
}
