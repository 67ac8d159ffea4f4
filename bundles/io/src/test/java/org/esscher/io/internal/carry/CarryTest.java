package org.esscher.io.internal.carry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.esscher.api.Rates;
import org.esscher.io.internal.shared.Reader;
import org.esscher.io.market.ReadOptions;
import org.esscher.io.market.Role;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Rates and dividend yields. */
class CarryTest {
  private static final LocalDate DATE = LocalDate.of(2024, 3, 14);
  private static final List<String> ASSETS = List.of("AAA", "NA");

  @TempDir private Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "date,rate~2024-03-13,0.0012~2024-03-14,",
        "observation_date,DGS3MO~2024-03-13,0.12~2024-03-14,.",
        "Datum;Zins~01.01.2020;4,5~13.03.2024;0,12",
        "date,rate~2024-03-13,0.12%",
        "Report date,2024-03-12,Page,1~date,rate~2024-03-13,0.0012",
        "Rates~2024-03-14,Page,1~date,rate~2024-03-13,0.0012",
        "Coverage 100%~date,rate~2024-03-13,0.0012",
        "Series,XY1~Unit,% p.a.~2024-03-13,0.12"
      })
  void ratesInEitherUnit(String text) {
    Reader reader = new Reader(folder);
    assertThat(reader.files().rates(reader.file("rates.csv", text).toString()).on(DATE))
        .isEqualTo(0.0012);
  }

  @Test
  void anAssumedUnitIsShownAndADoubtfulOneRefused() {
    Reader reader = new Reader(folder);
    assertThat(Stream.of("0.045", "4.5", "4,5%").map(text -> reader.files().rates(text).on(DATE)))
        .containsOnly(0.045);
    assertThat(reader.notices).singleElement().asString().contains("4.5 is read in percent");
    assertThat(Reader.refusal(() -> reader.files().rates("0.5")))
        .contains("0.5 may mean 0.5% or 50% a year", "unit = rate=percent or unit = rate=decimal");
    assertThat(reader.files(ReadOptions.GUESS.withUnit(Role.RATE, "percent")).rates("0.5").on(DATE))
        .isEqualTo(0.005);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "asset,yield~AAA,0.02~NA,0.005",
        "Ticker;Dividend Yield (%)~aaa;2~NA;0,5",
        "date,AAA,NA~2024-01-02,2,0.5",
        "date,ticker,yield~2024-01-02,AAA,0.02~2024-01-02,NA,0.005"
      })
  void dividendsByAsset(String text) {
    Reader reader = new Reader(folder);
    Map<String, Rates> yields =
        reader.files().dividends(reader.file("yields.csv", text).toString(), ASSETS);
    assertThat(ASSETS.stream().map(asset -> yields.get(asset).on(DATE)))
        .containsExactly(0.02, 0.005);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
  ^IRX.csv  | Date,Close~2021-03-01,0.06 | 0.0006
  curve.csv | Date,3 Mo~2021-03-01,0.06 | 0.0006
  sofr.csv  | date,rate~2021-03-01,0.06 | 0.06
  mine.csv  | Date,Riskfree~2024-03-01,0.06 | 0.06
  mine.csv  | Date,Riskfree~2021-03-01,0.0006 | 0.0006
  mine.csv  | Date,Riskfree~2021-03-01,0.06 |
  sofr.csv  | Date,Rate~2021-03-01,0.06 |
  """)
  void aSmallRateIsReadByItsNameAndDatesOrRefused(String name, String text, Double rate) {
    Reader reader = new Reader(folder);
    String file = reader.file(name, text).toString();
    if (rate == null) {
      assertThat(Reader.refusal(() -> reader.files().rates(file))).contains("unit = rate=percent");
    } else {
      assertThat(reader.files().rates(file).on(DATE)).isEqualTo(rate);
    }
  }

  @Test
  void cashDividendsAreNoYields() {
    Reader reader = new Reader(folder);
    assertThatThrownBy(
            () ->
                reader
                    .files()
                    .dividends(
                        reader.file("cash.csv", "Date,Dividends~2024-02-09,0.04").toString(),
                        ASSETS))
        .hasMessageContaining("cash dividends");
  }
}
