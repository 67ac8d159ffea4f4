package org.esscher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.esscher.Fixtures.FIRST;
import static org.esscher.Fixtures.NAMES;
import static org.esscher.Fixtures.market;
import static org.esscher.Fixtures.refused;
import static org.esscher.Fixtures.unaudited;
import static org.esscher.Fixtures.weekly;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.esscher.api.Carry;
import org.esscher.api.Market;
import org.esscher.api.Matrix;
import org.esscher.api.PriceHistory;
import org.esscher.api.Quote;
import org.esscher.api.Rates;
import org.esscher.api.SmileHistory;
import org.esscher.api.Snapshot;
import org.esscher.api.Vector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which day a window ends on, and what it knows of that day. */
class WindowDatesTest {
  private static final List<Quote> SMILE = List.of(new Quote(0.25, 1, 0.2));
  private static final Window EIGHT = Window.LATEST.withSize(8);

  private static Market quoted(Market prices, int day, Map<String, List<Quote>> smiles) {
    return prices
        .withRate(0.03)
        .withSmiles(new SmileHistory(new TreeMap<>(Map.of(FIRST.plusDays(day), smiles))));
  }

  @Test
  void aDateWithoutPricesFallsBackByAtMostTenDays() {
    Snapshot data = Window.endingOn(FIRST.plusDays(26)).withSize(8).of(market());
    assertThat(unaudited(data.notes()))
        .containsExactly("There are no prices on 2024-01-27, so the window ends on 2024-01-17.");
    refused(() -> EIGHT.withDate(FIRST.plusDays(27)).of(market()), "from 2024-01-01 to 2024-01-17");
    refused(() -> EIGHT.withDate(FIRST).of(market()), "no returns on or just before");
    refused(() -> EIGHT.withAssets(List.of("D")).of(market()), "no prices for D");
    refused(() -> EIGHT.withSize(2), "at least 3 returns");
    assertThat(unaudited(EIGHT.of(weekly()).notes()))
        .singleElement()
        .asString()
        .contains("should be 52 periods");
  }

  @ParameterizedTest
  @CsvSource({"13, 16", "14, 15"})
  void aReturnOverMoreThanTwoWeeksIsLeftOut(int closed, int rows) {
    List<LocalDate> dates =
        IntStream.rangeClosed(0, 16)
            .mapToObj(day -> FIRST.plusDays(day < 9 ? day : day + closed))
            .toList();
    Snapshot data =
        EIGHT
            .withSize(16)
            .of(Market.of(new PriceHistory(dates, NAMES, market().prices().prices())));
    assertThat(data.returns().rows()).isEqualTo(rows);
    assertThat(
            data.notes().contains("Returns left out because they span a gap of over 14 days: 1."))
        .isEqualTo(rows == 15);
  }

  @Test
  void anAssetMayLackATenthOfTheReturns() {
    PriceHistory full = market().prices();
    Market late =
        Market.of(
            new PriceHistory(
                full.dates(),
                NAMES,
                Matrix.of(
                    17,
                    3,
                    (day, j) -> day < 6 + j && j > 0 ? Double.NaN : full.prices().get(day, j))));
    Snapshot data = EIGHT.withSize(10).of(late);
    assertThat(data.assets()).containsExactly("A", "B");
    assertThat(unaudited(data.notes()))
        .containsExactly(
            "C has only 8 of the window's 10 returns, and is left out.",
            "The window holds only 9 of the 10 returns that were asked for.");
  }

  @Test
  void theLatestWindowEndsOnTheLastSmileAndKnowsNoLaterRate() {
    Rates rates =
        new Rates(new TreeMap<>(Map.of(FIRST.minusDays(200), 0.01, FIRST.plusDays(13), 0.05)));
    Snapshot data =
        EIGHT.of(
            quoted(market(), 12, Map.of("B", SMILE, "D", SMILE))
                .withRates(rates)
                .withDividends(Map.of("A", rates, "B", Rates.constant(0.02))));
    assertThat(data.date()).isEqualTo(FIRST.plusDays(12));
    assertThat(data.quotes()).isEqualTo(List.of(List.of(), SMILE, List.of()));
    assertThat(data.carry()).hasValue(new Carry(0.01, Vector.of(0.01, 0.02, 0)));
    assertThat(unaudited(data.notes()))
        .containsExactly(
            "No option quotes for A, C: fitted to returns alone.",
            "No prices for D: their option quotes are left out.",
            "The rate is that of 2023-06-15, the last one before 2024-01-13.",
            "No dividend yield for C: taken as 0.");
    assertThat(
            unaudited(
                EIGHT.of(quoted(market(), 12, Map.of("A", SMILE, "B", SMILE, "C", SMILE))).notes()))
        .isEmpty();
  }

  @Test
  void missingQuotesAreRefused() {
    refused(
        () -> EIGHT.withDate(FIRST.plusDays(13)).of(quoted(market(), 12, Map.of("A", SMILE))),
        "such as 2024-01-13.");
    refused(() -> EIGHT.of(quoted(market(), 12, Map.of("D", SMILE))), "The quotes are for D");
  }

  @Test
  void aRowWithoutPricesCostsNoReturn() {
    PriceHistory full = market().prices();
    Snapshot data =
        EIGHT.of(
            Market.of(
                new PriceHistory(
                    full.dates(),
                    NAMES,
                    Matrix.of(
                        17, 3, (day, j) -> day == 15 ? Double.NaN : full.prices().get(day, j)))));
    assertThat(data.returns().get(7, 0))
        .isEqualTo(Math.log(full.prices().get(16, 0) / full.prices().get(14, 0)));
  }

  @Test
  void aDateWithoutPricesTakesItsOwnQuotesOrElseThoseOfTheLastPrices() {
    Window late = EIGHT.withDate(FIRST.plusDays(18));
    assertThat(late.of(quoted(market(), 18, Map.of("A", SMILE))).quotes().get(0)).isEqualTo(SMILE);
    assertThat(late.of(quoted(market(), 16, Map.of("A", SMILE))).quotes().get(0)).isEqualTo(SMILE);
  }
}
