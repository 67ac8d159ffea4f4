package org.esscher.io.internal.holdings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.esscher.io.internal.shared.Reader;
import org.esscher.io.market.ReadOptions;
import org.esscher.io.market.Role;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Weights. */
class WeightsTest {
  private static final List<String> ASSETS = List.of("AAA", "NA");

  @TempDir private Path folder;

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
        "Ticker,Market Cap~AAA,300000000000~NA,100000000000",
        "Name,Ticker,Market Cap ($m)~Alpha,AAA,75~Nadir,NA,25",
        "date,asset,weight~2025-12-30,AAA,0.5~2025-12-30,NA,0.5~2025-12-31,AAA,0.75~2025-12-31,NA,0.25",
        "Symbol,Market Value~Equities,~AAA,7500~NA,2500~Source: our custodian,",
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
    assertThat(
            reader
                .files()
                .weights(reader.file("w.csv", "asset,Market Value~A,50~B,50~Total,104"), List.of()))
        .isEqualTo(Map.of("A", 0.5, "B", 0.5));
    assertThat(reader.said()).contains("miss a total");
    assertThat(
            reader
                .files()
                .weights(reader.file("w.csv", "asset,Weight (%)~AAA,0.75~NA,0.25"), ASSETS))
        .isEqualTo(Map.of("AAA", 0.0075, "NA", 0.0025));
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
  void theTickerNaIsNoTotalOfTheRowAboveIt() {
    Reader reader = new Reader(folder);
    Path file = reader.file("w.csv", "Ticker,Weight (%)~AAA,99.9~BBB,0.05~NA,0.05");
    assertThat(reader.files().weights(file, List.of()))
        .isEqualTo(Map.of("AAA", 0.999, "BBB", 0.0005, "NA", 0.0005));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "asset,weight~AAA,0.5~BBB,0.3~CCC,",
        "asset,weight~CCC~AAA,0.5",
        "CCC,~AAA,0.5~BBB,0.5",
        "Name,Weight~Alpha Inc,0.5~Gamma Corp,",
        "Ticker,Name,Weight~AAA,Alpha,0.5~CCC,Gamma,",
        "asset,Market Value~AAA,5~CASH,"
      })
  void aHoldingWithoutItsWeightIsRefused(String text) {
    Reader reader = new Reader(folder);
    assertThat(Reader.refusal(() -> reader.files().weights(reader.file("w.csv", text), List.of())))
        .contains("is missing");
  }
}
