package org.esscher.cli.internal.option;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.LocalDate;
import java.util.List;
import org.esscher.api.Interval;
import org.esscher.api.InvalidInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;

class ConvertersTest {
  @ParameterizedTest
  @CsvSource({"0.05, 0.05", "5%, 0.05", "' -0.7% ', -0.007", "1e-3, 0.001", ".5, 0.5"})
  void aNumberIsADecimalOrAPercentage(String text, double expected) {
    assertThat(Converters.number(text)).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "%", "NaN", "Infinity", "0,05", "1d", "0x10", "5%%"})
  void nothingElseIsANumber(String text) {
    assertThatThrownBy(() -> Converters.number(text))
        .isInstanceOf(CommandLine.TypeConversionException.class)
        .hasMessageContaining("'" + text + "' is not a number");
  }

  @Test
  void aDateIsAnIsoDateThatExists() {
    assertThat(Converters.date("2024-02-29")).isEqualTo(LocalDate.of(2024, 2, 29));
    for (String text : List.of("2023-02-29", "01/02/2024")) {
      assertThatThrownBy(() -> Converters.date(text))
          .hasMessageContaining("Write it as 2026-01-21");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "0.1:0.9, 0.1, 0.9",
    "-5%:5%, -0.05, 0.05",
    "2:2, 2, 2",
    ":3, -Infinity, 3",
    "3:, 3, Infinity"
  })
  void aRangeMayLackOneEnd(String text, double lower, double upper) {
    assertThat(Converters.range("--range", text)).isEqualTo(new Interval(lower, upper));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", ":", "1", "2:1", "1:2:3", "a:1", "1:b"})
  void aWrongRangeIsRefusedByItsOptionsName(String text) {
    assertThatThrownBy(() -> Converters.range("--bounds", text))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageStartingWith("--bounds has no range in '" + text + "'");
  }
}
