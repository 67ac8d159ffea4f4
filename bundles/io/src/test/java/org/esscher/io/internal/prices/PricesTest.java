package org.esscher.io.internal.prices;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Matrix;
import org.esscher.api.PriceHistory;
import org.esscher.api.Vector;
import org.esscher.io.internal.shared.Packing;
import org.esscher.io.internal.shared.Reader;
import org.esscher.io.market.MarketFiles;
import org.esscher.io.market.PriceAudit;
import org.esscher.io.market.ReadOptions;
import org.esscher.io.market.Role;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PricesTest {
  private static final List<LocalDate> DATES =
      List.of(LocalDate.of(2024, 3, 13), LocalDate.of(2024, 3, 14), LocalDate.of(2024, 3, 15));
  private static final PriceHistory BOTH =
      new PriceHistory(
          DATES,
          List.of("AAA", "LOW"),
          Matrix.of(new double[][] {{10.5, 1200}, {11, 1210.25}, {12, 1190}}));

  @TempDir private Path folder;
  private Reader reader;

  @BeforeEach
  void open() {
    reader = new Reader(folder);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "date,AAA,LOW~2024-03-13,10.5,1200~2024-03-14,11,1210.25~2024-03-15,12,1190",
        "Kurse Depot~Stand: 18.03.2024~~Datum;AAA;LOW~Währung;EUR;EUR~15.03.2024;12,00 €;1.190,00~14.03.2024;11;1.210,25~13.03.2024;10,5;1.200~~Mittelwert;11,2;1200~Quelle: Bank",
        "sep=|~Date|AAA|LOW~13 Mar 24|10.5|1,200~14 Mar 24|11|1,210.25~15 Mar 24|12|1,190",
        ",Date,AAA,LOW,Weekday~0,45364,10.5,1200,Wed~1,45365,11,1210.25,Thu~2,45366,12,1190,Fri",
        "\tAAA\tLOW~20240313\t10.5\t1200~20240314\t11\t1210.25~20240315\t12\t1190",
        "date   AAA    LOW~3/13/24  10.5  1200~3/14/24  11  1210.25~3/15/24  12  1190",
        "Symbol,Date,Close,Adj Close,Volume~AAA,13MAR2024,1,10.5,9~AAA,14MAR2024,1,11,9~aaa,15MAR2024,1,12,9~LOW,13MAR2024,1,1200,9~LOW,14MAR2024,1,1210.25,9~LOW,15MAR2024,1,1190,9",
        "2024-03-13,AAA,10.5~2024-03-13,LOW,1200~2024-03-14,AAA,11~2024-03-14,LOW,1210.25~2024-03-15,AAA,12~2024-03-15,LOW,1190",
        "Price,Close,Close,Volume,Volume~Ticker,AAA,LOW,AAA,LOW~Date,,,,~2024-03-13 00:00:00-04:00,10.5,1200,7,7~2024-03-14 00:00:00-04:00,11,1210.25,7,7~2024-03-15 00:00:00-04:00,12,1190,7,7",
        ",AAA,,LOW,~Dates,PX_OPEN,PX_LAST,PX_OPEN,PX_LAST~2024/3/13,1,10.5,1,1200~2024/3/14,1,11,1,1210.25~2024/3/15,1,12,1,1190",
        ",Open,,Close,~,AAA,LOW,AAA,LOW~2024/3/13,1,1,10.5,1200~2024/3/14,1,1,11,1210.25~2024/3/15,1,1,12,1190",
        "AAA,,,LOW,~Date,PX_LAST,,Date,PX_LAST~2024-03-13,10.5,,2024-03-15,1190~2024-03-14,11,,2024-03-14,1210.25~2024-03-15,12,,2024-03-13,1200",
        "Date,AAA,Date,LOW~2024-03-13,10.5,2024-03-15,1190~2024-03-14,11,2024-03-14,1210.25~2024-03-15,12,2024-03-13,1200",
        "Index,AAA.Close,AAA.Adjusted,LOW.Low,LOW.Adjusted~2024-03-13,1,10.5,1,1200~2024-03-14,1,11,1,1210.25~2024-03-15,1,12,1,1190",
        "Date,Close_AAA,Close_LOW,Volume_AAA,Volume_LOW~2024-03-13,10.5,1200,1,1~2024-03-14,11,1210.25,1,1~2024-03-15,12,1190,1,1",
        "Name,Alpha Corp,Lowland Inc~Code,AAA,LOW~\"March 13, 2024\",$10.50,\"$1,200.00\"~\"March 14, 2024\",$11.00,\"$1,210.25\"~\"March 15, 2024\",$12.00,\"$1,190.00\"",
        "AAA\tLOW~2024-03-13\t10.5\t1200~2024-03-14\t11\t1210.25~2024-03-15\t12\t1190",
        "Date,Year,Month,AAA,LOW~2024-03-13,2024,3,10.5,1200~2024-03-14,2024,3,11,1210.25~2024-03-15,2024,3,12,1190",
        "ticker,2024-03-13,2024-03-14,2024-03-15~AAA,10.5,11,12~LOW,1200,1210.25,1190",
        "date,AAA,LOW~2024-03-13,10.5,1200~2024-03-14,11,1210.25~date,AAA,LOW~2024-03-14,11,1210.25~2024-03-15,12,1190"
      })
  void everyLayoutGivesTheSamePrices(String text) {
    assertThat(reader.prices(text)).isEqualTo(BOTH);
  }

  @Test
  void aFolderHasAFileForEachTickerAndTheAdjustedCloseWins() {
    reader.file(
        "all/AAA.csv",
        "Date,Open,Close,Adj Close~2024-03-13,1,2,10.5~2024-03-14,1,2,11~2024-03-15,1,2,12");
    reader.file(
        "all/LOW Historical Data.csv",
        "\"Date\",\"Price\",\"Change %\"~\"03/15/2024\",\"1,190.00\",\"1%\"~\"03/14/2024\",\"1,210.25\",\"1%\"~\"03/13/2024\",\"1,200.00\",\"1%\"");
    assertThat(reader.files().prices(folder.resolve("all"))).isEqualTo(BOTH);
    assertThat(reader.said()).contains("column 'Adj Close'", "column 'Price'");
  }

  @Test
  void aWorkbookKeepsItsNumbersAndDatesWhateverTheirFormat() throws IOException {
    Path file = folder.resolve("book.xlsx");
    try (OutputStream bytes = Files.newOutputStream(file);
        org.dhatim.fastexcel.Workbook book =
            new org.dhatim.fastexcel.Workbook(bytes, "test", "1.0")) {
      book.newWorksheet("Notes").value(0, 0, "See the next sheet");
      org.dhatim.fastexcel.Worksheet sheet = book.newWorksheet("Prices");
      sheet.value(0, 0, "Start date");
      sheet.value(0, 1, DATES.get(0));
      for (int j = 0; j < 2; j++) {
        sheet.value(2, 3 * j + 2, BOTH.assets().get(j));
        for (int day = 0; day < 3; day++) {
          sheet.value(3 + day, 3 * j + 1, DATES.get(day));
          sheet.style(3 + day, 3 * j + 1).format(j == 0 ? "dd.mm.yyyy" : "General").set();
          sheet.value(3 + day, 3 * j + 2, BOTH.prices().get(day, j));
        }
      }
    }
    assertThat(reader.files().prices(Path.of(file + "#prices"))).isEqualTo(BOTH);
    assertThatThrownBy(() -> reader.files().prices(file)).isInstanceOf(InvalidInputException.class);
    assertThat(reader.said()).contains("Write FILE#SHEET");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "NA", "#N/A N/A", "null", "NaN", ".", "-", "#NV", "n.a."})
  void vendorsMarksAreMissingPrices(String mark) {
    assertThat(
            reader.prices("date,A,B~2024-03-13," + mark + ",1~2024-03-14,2,3").prices().get(0, 0))
        .isNaN();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      date,A~2024-03-13,1~2024-03-14,0                  | AAA.csv, line 3, column A: 0.0 is not a price above 0
      date,A~2024-03-13,1~2024-03-13,2                  | line 3, column A: A appears twice on 2024-03-13
      date,A~01/02/2024,1~01/03/2024,2                  | line 2, column date: day and month cannot be told apart
      date,A~13/02/2024,1~02/14/2024,2~15/02/2024,2     | line 3, column date: '02/14/2024' is not a date
      date,A~2024-13-01,1~2024-03-13,1~2024-03-14,2     | line 2, column date: '2024-13-01' is not a date
      date,A~2024-03-13,1~2024-03-14,2~2024-02-30,2     | line 4, column date
      date,A~2024-03-12,soon~2024-03-13,1~2024-03-14,2  | line 2, column A: 'soon' is not a number
      date;A~2024-03-13;1.234~2024-03-14;999            | decimal = point or decimal = comma
      date;A~2024-03-13;1,5~2024-03-14;2.5              | line 3, column A: '2.5' is not a number with a decimal comma
      date,A,B~2024-03-13,1.5,2~2024-03-14,1,5,2        | there are 4 cells under a header of 3
      date,A,B~2024-03-13,1.5,2~2024-03-14,1            | may be cut off
      date,Open,High,Low,Kurz~2024-03-13,1,2,3,4        | column = price=NAME
      2024-03-13,1,2~2024-03-14,1,2                     | no heading names the asset
      date,A~2024-03-13,"1~2024-03-14,2                 | quotation mark
      """)
  void whatCannotBeReadSurelyIsRefusedWithItsPlaceAndRemedy(String text, String message) {
    assertThat(Reader.refusal(() -> reader.prices(text))).contains(message);
  }

  @Test
  void optionsSettleWhatIsAmbiguous() {
    ReadOptions options =
        new ReadOptions(
                Map.of(),
                Map.of(),
                Optional.of(Charset.forName("windows-1251")),
                Optional.of(','),
                Optional.of("dmy"))
            .withColumn(Role.PRICE, "Цена");
    MarketFiles files = reader.files(options);
    PriceHistory read =
        files.prices(
            reader.file(
                "A.csv",
                "Дата;Close;Цена\n01/02/2024;5;1.234\n02/02/2024;5;999"
                    .getBytes(Charset.forName("windows-1251"))));
    files.requireAllColumnsFound();
    assertThat(read.dates().get(0)).isEqualTo(LocalDate.of(2024, 2, 1));
    assertThat(read.prices().column(0)).isEqualTo(Vector.of(1234, 999));
    assertThatThrownBy(reader.files(options)::requireAllColumnsFound)
        .hasMessageContaining("matches no heading");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "date,A~2024-03-14,0.02~2024-03-15,-0.01",
        "date,A~2024-03-14,2%~2024-03-15,(1%)",
        "date,A~2024-03-14,2~2024-03-15,-1",
        "date,A (%)~202403,2~202404,-1",
        "date,ticker,log_return~2024-03-14,A,0.01980262729617973~2024-03-15,A,-0.01005033585350145"
      })
  void returnsAreCompounded(String text) {
    assertThat(reader.files().returns(reader.file("r.csv", text)).prices().column(0).toArray())
        .containsExactly(new double[] {100, 102, 100.98}, within(1e-12));
  }

  @Test
  void splitsAndStalePricesAreNamed() {
    PriceHistory history =
        new PriceHistory(
            DATES.get(0).datesUntil(DATES.get(0).plusDays(9)).toList(),
            List.of("SPLIT", "STALE"),
            Matrix.of(
                9, 2, (day, j) -> j == 0 ? (100.0 + day) / (day < 4 ? 1 : 2) : day < 7 ? 5 : day));
    assertThat(String.join(" ", PriceAudit.warnings(history)))
        .contains("SPLIT on 2024-03-17 (-50%)", "STALE (6 days to 2024-03-19)");
    assertThat(PriceAudit.withoutStale(history, 5).prices().column(1))
        .isEqualTo(Vector.of(9, day -> day < 5 ? 5 : day < 7 ? Double.NaN : day));
  }

  @Test
  void filesPastTheLimitsAreRefused() throws IOException {
    assertThatThrownBy(() -> reader.prices("date,A~2024-03-13," + "1".repeat(3_000_000)))
        .hasMessageContaining("a row is too large");
    assertThatThrownBy(() -> reader.prices("date" + ",A".repeat(50_000)))
        .hasMessageContaining("over 40000 cells");
    Map.of(
            "<a>".repeat(200),
            "nested over 100 deep",
            "<si>x</si>".repeat(4_000_000),
            "over 32 MB of shared text")
        .forEach(
            (part, message) ->
                assertThatThrownBy(
                        () ->
                            reader
                                .files()
                                .prices(
                                    reader.file(
                                        "bomb.xlsx",
                                        Packing.zip(
                                            Map.of(
                                                "xl/sharedStrings.xml",
                                                part.getBytes(StandardCharsets.UTF_8))))))
                    .hasMessageContaining(message));
  }
}
