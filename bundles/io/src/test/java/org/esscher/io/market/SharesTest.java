package org.esscher.io.market;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.esscher.api.Rates;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Rates, dividend yields and weights. */
class SharesTest {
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
  @ValueSource(
      strings = {
        "asset,weight~AAA,0.75~NA,0.25",
        "AAA,0.75~NA,0.25",
        "AAA,NA~0.75,0.25",
        ",weight~AAA,75%~NA,25%~,100%",
        "My fund~~Name;Ticker;Shares;Gewicht (%)~Alpha;AAA US Equity;10;75,0~Nadir;NA;20;25,0~Summe;;30;100,0",
        "asset,weight~AAA,0.75~NA,0.25~Cash,0~Total,1",
        "asset,weight~AAA,0.75~NA,0.25~Kaikki,1",
        "Symbol,Market Value~AAA,7500~Aktien gesamt,7500~NA,2500~合計,10000",
        "Symbol,Qty,Value~AAA,3,7500~NA,4,2500~Kaikki,,10000",
        "Account,Symbol,Weight,Current Value~1,AAA,100%,5000~2,AAA,50%,2500~2,NA,50%,2500",
        "ticker weight~1 AAA 0.75~2 NA 0.25",
        "Ticker,Weight~Technology,0.75~AAA,0.75~Energy,0.25~NA,0.25",
        "Symbol,Market Value~AAA,7500~NA,2500~Kaikki,10000"
      })
  void weightsInAnyLayout(String text) {
    Reader reader = new Reader(folder);
    assertThat(reader.files().weights(reader.file("weights.csv", text), ASSETS))
        .isEqualTo(Map.of("AAA", 0.75, "NA", 0.25));
  }

  @Test
  void numbersOfAnUnknownKindAreNoWeights() {
    Reader reader = new Reader(folder);
    Path file = reader.file("weights.csv", "Symbol,Size~AAA,7500~NA,2500");
    assertThat(Reader.refusal(() -> reader.files().weights(file, ASSETS)))
        .contains("unit = weight=amount");
    assertThat(
            reader.files(ReadOptions.GUESS.withUnit(Role.WEIGHT, "amount")).weights(file, ASSETS))
        .isEqualTo(Map.of("AAA", 0.75, "NA", 0.25));
    assertThatThrownBy(
            () ->
                reader
                    .files()
                    .weights(reader.file("shares.csv", "Symbol,Quantity~AAA,75~NA,25"), ASSETS))
        .hasMessageContaining("numbers of shares");
  }

  @Test
  void aHoldingMayEqualThoseAboveItAndAHeadingWinsOverASum() {
    Reader reader = new Reader(folder);
    assertThat(
            reader
                .files()
                .weights(reader.file("w.csv", "asset,weight~A,0.25~B,0.25~C,0.5"), List.of()))
        .hasSize(3);
    assertThat(
            reader
                .files()
                .weights(
                    reader.file("w.csv", "asset,sector,weight~A,X,0.25~B,X,0.25~Total Bond,,0.5"),
                    List.of()))
        .hasSize(3);
    assertThatThrownBy(
            () ->
                reader
                    .files()
                    .weights(
                        reader.file("w.csv", "asset,Market Value~A,50~B,50~Total,104"), List.of()))
        .hasMessageContaining("seems to be a total");
    assertThat(
            reader
                .files()
                .weights(reader.file("w.csv", "asset,Weight (%)~AAA,0.75~NA,0.25"), ASSETS))
        .isEqualTo(Map.of("AAA", 0.0075, "NA", 0.0025));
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
  void aShortSideMakesAWeightNegative() {
    Reader reader = new Reader(folder);
    assertThat(
            reader
                .files()
                .weights(
                    reader.file(
                        "weights.csv",
                        "Ticker,Side,Weight~AAA,Long,130%~NA,Short,30%~Account Total,,100%"),
                    ASSETS))
        .isEqualTo(Map.of("AAA", 1.3, "NA", -0.3));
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
