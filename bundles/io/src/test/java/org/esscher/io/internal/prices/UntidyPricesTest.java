package org.esscher.io.internal.prices;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.esscher.api.Matrix;
import org.esscher.api.PriceHistory;
import org.esscher.api.Vector;
import org.esscher.io.internal.shared.Reader;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Exports that could be misread in silence. The expected values are those that were written. */
class UntidyPricesTest {
  private static final List<LocalDate> DATES =
      List.of(LocalDate.of(2024, 3, 13), LocalDate.of(2024, 3, 14), LocalDate.of(2024, 3, 15));
  private static final PriceHistory BOTH =
      new PriceHistory(
          DATES,
          List.of("AAA", "NAV"),
          Matrix.of(new double[][] {{10.5, 120}, {11, 121.25}, {12, 119}}));

  @TempDir private Path folder;
  private Reader reader;

  @BeforeEach
  void open() {
    reader = new Reader(folder);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Date,AAA,NAV~2024-03-13,10.5,120~2024-03-14,11,121.25~2024-03-15,12,119",
        "AAA NAV~20240313 10.5 120~20240314 11 121.25~20240315 12 119",
        "date,AAA,NAV~1,20240313,10.5,120~2,20240314,11,121.25~3,20240315,12,119",
        "2024-03-13 2024-03-14 2024-03-15~AAA 10.5 11 12~NAV 120 121.25 119",
        "X2024.03.13,X2024.03.14,X2024.03.15~AAA,10.5,11,12~NAV,120,121.25,119",
        "20240313;20240314;20240315~AAA;10,5;11;12~NAV;120;121,25;119",
        "date,AAA,NAV~1710288000000000,10.5,120~1.7103744e+18,11,121.25~1710460800.0,12,119",
        "Banks~Date,AAA~2024-03-13,10.5~2024-03-14,11~2024-03-15,12~~Funds~,Date,Ticker,Close~,2024-03-13,NAV,120~,2024-03-14,NAV,121.25~,2024-03-15,NAV,119",
        "Ticker: AAA~Date,Close~2024-03-13,10.5~2024-03-14,11~2024-03-15,12~Ticker: NAV~Date,Close~2024-03-13,120~2024-03-14,121.25~2024-03-15,119",
        "date,AAA,NAV~2024-03-13,10.5,120~date,NAV,AAA~2024-03-14,121.25,11~2024-03-15,119,12",
        "PERMNO,date,TICKER,PRC~1,20240313,AAA,-10.5~1,20240314,AAA,11~1,20240315,AAA,12~2,20240313,NAV,120~2,20240314,NAV,-121.25~2,20240315,NAV,119",
        "Symbol,Series,Date,Close~AAA,EQ,13-Mar-2024,10.5~AAA,N1,13-Mar-2024,999~AAA,EQ,14-Mar-2024,11~AAA,BE,15-Mar-2024,12~NAV,BL,13-Mar-2024,1~NAV,EQ,13-Mar-2024,120~NAV,EQ,14-Mar-2024,121.25~NAV,EQ,15-Mar-2024,119",
        "Datetime,AAA,NAV~2024-03-13 4:00 PM,10.5,120~2024-03-13 11:00 AM,1,1~2024-03-14 12:30 PM,2,2~2024-03-14 1:00 PM,11,121.25~2024-03-15 4:00 PM,12,119",
        "Date,Time,AAA,NAV~2024.03.13,09:30:00,1,1~2024.03.13,16:00:00,10.5,120~2024.03.14,16:00:00,11,121.25~2024.03.15,16:00:00,12,119",
        "Ticker,Date,Time,Close~AAA,113/03/13,1600,10.5~AAA,113/03/13,930,1~AAA,113/03/14,1600,11~AAA,113/03/15,1600,12~NAV,113/03/13,1600,120~NAV,113/03/14,1600,121.25~NAV,113/03/15,1600,119",
        "Date,Time,AAA,NAV~2024-03-13,09:30,1,1~2024-03-13,16:00,10.5,120~2024-03-14,16:00,11,121.25~2024-03-15,16:00,12,119"
      })
  void eachLayoutGivesTheSamePrices(String text) {
    assertThat(reader.files().prices(reader.file("all.csv", text))).isEqualTo(BOTH);
  }

  @Test
  void aColumnOfNumbersThatIsNotReadIsNamed() {
    assertThat(
            reader.prices("Date,NAV,Net Assets,AUM~2024-03-13,10,5,7~2024-03-14,11,5,7").assets())
        .containsExactly("AAA");
    assertThat(reader.said()).contains("are not used: Net Assets, AUM");
  }

  @Test
  void titlesOfWordsKeepTablesApartAndAStyleMayBeCalledValue() {
    assertThat(
            reader
                .prices("Alpha Inc. (AL)~Date,Close~2024-03-13,1~Beta~Date,Close~2024-03-14,9")
                .assets())
        .containsExactly("AL", "Beta");
    assertThat(
            reader
                .prices("Date,Growth,Value,Momentum,Quality~2024-03-13,1,2,3,4~2024-03-14,1,2,3,4")
                .assets())
        .hasSize(4);
  }

  @Test
  void tickersMayLookLikeYearsOrBeCalledSo() {
    assertThat(reader.prices("Date,2001,2002,2003~2024-03-13,1.5,2,3~2024-03-14,1,2,3").assets())
        .containsExactly("2001", "2002", "2003");
    assertThat(
            reader
                .prices("Date,YEAR,LAST,OPEN~2024-03-13,50.25,2,30~2024-03-14,50.5,2,31")
                .assets())
        .containsExactly("YEAR", "LAST", "OPEN");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Name,2021,2022,2023~A,1.5,2,3",
        "Year,A~2021,1.5~2022,2~2023,3",
        "ticker,year,price~A,2023,3~A,2022,2~A,2021,1.5"
      })
  void aBareYearEndsOnItsLastDay(String text) {
    assertThat(reader.prices(text))
        .isEqualTo(
            new PriceHistory(
                Stream.of(2021, 2022, 2023).map(year -> LocalDate.of(year, 12, 31)).toList(),
                List.of("A"),
                Matrix.of(new double[][] {{1.5}, {2}, {3}})));
  }

  @Test
  void aZeroIsASuspensionOnlyIfSomethingShowsIt() {
    assertThat(reader.prices("date,A~2024-03-13,1~2024-03-14,0~2024-03-15,2").prices().column(0))
        .isEqualTo(Vector.of(1, Double.NaN, 2));
    assertThat(reader.prices("date,close,volume~2024-03-13,1,5~2024-03-14,0,0").prices().get(1, 0))
        .isNaN();
    assertThat(reader.said()).contains("A price of 0 is taken as a day without trading");
    assertThatThrownBy(() -> reader.prices("date,close,volume~2024-03-13,1,5~2024-03-14,0,9"))
        .hasMessageContaining("line 3, column close");
  }

  @ParameterizedTest
  @CsvSource({
    "Shift_JIS, Shift-JIS, 日付, トヨタ自動車, ソニーグループ", "GBK, GBK, 交易日期, 贵州茅台, 中国平安",
        "Big5, Big5, 日期, 台灣積體電路, 鴻海精密",
    "EUC-KR, EUC-KR, 날짜, 삼성전자, 현대자동차", "windows-1251, Windows-1251, Дата, Газпром, Сбербанк",
        "windows-1252, Windows-1252, Date, Société Générale, Münchener Rück"
  })
  void anEncodingIsFoundAndStated(
      String charset, String name, String date, String one, String other) {
    byte[] bytes =
        "%s,%s,%s\n2024-03-13,1,2\n2024-03-14,1,2\n"
            .formatted(date, one, other)
            .getBytes(Charset.forName(charset));

    assertThat(reader.files().prices(reader.file("a.csv", bytes)).assets())
        .containsExactly(one, other);
    assertThat(reader.said()).contains("is read as " + name);
  }

  /** Writes 60 days of one stock's open, high, low and close, in some order of the four. */
  private static String bars(String headings, List<Integer> order, long seed) {
    Random random = new Random(seed);
    StringBuilder text = new StringBuilder("?," + headings);
    double close = 100;
    for (int day = 0; day < 60; day++) {
      double open = close * Math.exp(0.004 * random.nextGaussian());
      close = open * Math.exp(0.015 * random.nextGaussian());
      double[] bar = {
        open,
        Math.max(open, close) * (1 + 0.01 * random.nextDouble()),
        Math.min(open, close) * (1 - 0.01 * random.nextDouble()),
        close
      };
      text.append('~').append(DATES.get(0).plusDays(day));
      order.forEach(k -> text.append(',').append(bar[k]));
    }
    return text.toString();
  }

  @ParameterizedTest
  @ValueSource(strings = {"Avaus,Ylin,Alin,Viimeisin", "O,H,L,C", "V1,V2,V3,V4"})
  void oneStocksBarIsKnownByItsNumbers(String headings) {
    for (long seed = 0; seed < 20; seed++) {
      PriceHistory closes = reader.prices(bars("Close", List.of(3), seed));

      assertThat(reader.prices(bars(headings, List.of(0, 1, 2, 3), seed))).isEqualTo(closes);
      assertThat(reader.prices(bars(headings, List.of(3, 0, 1, 2), seed))).isEqualTo(closes);
    }
  }

  /** Trackers of one index stay close, and two of them always enclose the others. */
  @ParameterizedTest
  @ValueSource(ints = {6, 12, 60, 400})
  void fourRealAssetsNeverPassForOne(int days) {
    for (long seed = 0; seed < 30; seed++) {
      Random random = new Random(seed);
      StringBuilder text = new StringBuilder("date,SPY,IVV,VOO,SPLG");
      double index = 100;
      for (int day = 0; day < days; day++) {
        index *= Math.exp(0.01 * random.nextGaussian());
        text.append('~').append(DATES.get(0).plusDays(day));
        for (double premium : new double[] {0, 0.004, -0.004, 0}) {
          text.append(',').append(index * (1 + premium + 5e-4 * random.nextGaussian()));
        }
      }
      assertThat(reader.prices(text.toString()).assets()).hasSize(4);
    }
    assertThat(reader.said()).contains("may be one asset's open, high, low and close");
  }

  @Test
  void oneTableOfASheetSettlesTheDatesAndMarksOfAnother() {
    Reader reader = new Reader(folder);
    assertThat(
            reader.prices(
                "2024~Date;A;B~02/01/2024;1.100;3~03/01/2024;1.200;4~~2023~Date;B;A~28/12/2023;2,5;1.000"))
        .isEqualTo(
            reader.prices("date,A,B~2023-12-28,1000,2.5~2024-01-02,1100,3~2024-01-03,1200,4"));
  }

  @Test
  void ofRivalTablesTheFirstIsReadIfItsTitleFitsAndElseBothAreNamed() {
    String text =
        "%s~,A,B~202401,1,-2~202402,2,1~202403,-1,3~~Equal Weighted Returns~,A,B~202401,1.3,-2.4~202402,1.7,1.2~202403,-0.6,2.5~~Annual~,A,B~2023,9,8~2024,7,6";
    Reader reader = new Reader(folder);
    assertThat(
            reader
                .files()
                .returns(reader.file("all.csv", text.formatted("Value Weighted Returns"))))
        .isEqualTo(
            reader
                .files()
                .returns(reader.file("first.csv", ",A,B~202401,1,-2~202402,2,1~202403,-1,3")));
    assertThat(reader.said()).contains("left out: 'Equal Weighted Returns', 'Annual'");
    assertThat(
            Reader.refusal(
                () ->
                    reader
                        .files()
                        .returns(reader.file("all.csv", text.formatted("Number of Firms")))))
        .contains("'Number of Firms' and 'Equal Weighted Returns'");
  }
}
