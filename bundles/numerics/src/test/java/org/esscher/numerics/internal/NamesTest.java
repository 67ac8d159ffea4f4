package org.esscher.numerics.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Remark;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NamesTest {
  @ParameterizedTest
  @CsvSource({
    "aapl, AAPL, AAPL",
    "HOLM.B, HOLM-B, HOLM-B",
    "holm/b, HOLM-B, HOLM-B",
    "HOLM B, HOLM.A;HOLM.B, HOLM.B",
    "HOLM\u2011B, HOLM-B, HOLM-B",
    "HOLM/B US Equity, HOLM-B, HOLM-B",
    "HOLM B, HOLM-B.ST, HOLM-B.ST",
    "Cafe\u0301, CAF\u00c9, CAF\u00c9",
    "\uff21\uff22, AB, AB",
    "Big\u00a0 Oil\u200b, Big Oil, Big Oil",
    "Ab, AB;Ab, Ab",
    "holm-b, HOLM.B;HOLM-B, HOLM-B",
    // These are other assets.
    "HOLM.A, HOLM-B;HOLM, HOLM.A",
    "GOOG.L, GOOGL;GOOG;GOOG-L, GOOG.L",
    "RIO.AX, RIO.LN, RIO.AX",
    "ACME.WS, ACME, ACME.WS",
    "ACME.PC, ACME, ACME.PC",
    "Cafe, Caf\u00e9, Cafe"
  })
  void aNameStandsForItsOtherSpellingsAndForNothingElse(String given, String known, String meant) {
    Names names = new Names(List.of(known.split(";", -1)));
    List<Remark> notes = new ArrayList<>();

    assertThat(names.match(given)).isEqualTo(meant);
    names.report(notes::add);
    assertThat(notes).hasSize(given.equals(meant) ? 0 : 1);
  }

  @ParameterizedTest
  @CsvSource({"ab, AB;Ab", "HOLM/B, HOLM.B;HOLM-B", "RIO, RIO.AX;RIO.LN", "RIO.AX;RIO.LN, RIO"})
  void whatIsAmbiguousIsRefused(String given, String known) {
    Names names = new Names(List.of(known.split(";", -1)));
    assertThatThrownBy(() -> names.matchAll(List.of(given.split(";", -1))))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("may stand for");
  }

  @Test
  void whatAListTellsApartStaysApart() {
    assertThat(new Names(List.of("T")).matchAll(List.of("T.TO", "t"))).containsExactly("T.TO", "T");
  }
}
