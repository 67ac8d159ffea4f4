package org.esscher.io.internal.quotes;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.esscher.api.Interval;
import org.esscher.api.Quote;
import org.esscher.api.Rates;
import org.esscher.io.internal.shared.Reader;
import org.esscher.io.market.MarketFiles;
import org.esscher.io.market.QuoteRules;
import org.esscher.numerics.Normal;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Option files in their usual layouts. */
public class QuotesTest {
  private static final LocalDate DATE = LocalDate.of(2024, 3, 13);
  private static final double YEARS = 73 / 365.0;
  private static final double RATE = 0.05;
  private static final List<Quote> SMILE =
      List.of(new Quote(YEARS, 0.9, 0.3), new Quote(YEARS, 1.1, 0.22));

  @TempDir private Path folder;
  private Reader reader;

  @BeforeEach
  void open() {
    reader = new Reader(folder);
  }

  /** Black and Scholes, written out, for a spot of 200. */
  private static double price(int side, double strike, double vol) {
    double spread = vol * Math.sqrt(YEARS);
    return side
        * (200 * Normal.cdf(side * d1(strike, vol))
            - strike * Math.exp(-RATE * YEARS) * Normal.cdf(side * (d1(strike, vol) - spread)));
  }

  private static double d1(double strike, double vol) {
    return (Math.log(200 / strike) + (RATE + vol * vol / 2) * YEARS) / (vol * Math.sqrt(YEARS));
  }

  private static String market(int side, double strike, double vol) {
    return (price(side, strike, vol) - 0.05) + "," + (price(side, strike, vol) + 0.05);
  }

  public static Stream<String> layouts() {
    return Stream.of(
        "date,ticker,maturity,moneyness,iv~2024-03-13,AAA,0.2,0.9,0.3~2024-03-13,AAA,0.2,1.1,0.22",
        "Datum;Basiswert;Laufzeit (Tage);Moneyness;Vola~13.03.2024;aaa;73;90;30,0~13.03.2024;aaa;73;110;22,0",
        "Trade Date,Underlying,Expiry,Strike,Spot,Implied Vol~3/13/2024,AAA US Equity,5/25/2024,180,200,30%~3/13/2024,AAA US Equity,5/25/2024,220,200,22%",
        "date,ticker,tenor,90%,110%~2024-03-13,AAA,73D,30,22",
        "date,ticker,tenor,-10%,+10%~2024-03-13,AAA,73D,30,22",
        "date,ticker,days,Strike (%),spot,iv~2024-03-13,AAA,73,90,200,0.3~2024-03-13,AAA,73,110,200,0.22",
        "date,ticker,days,Moneyness (S/K),iv~2024-03-13,AAA,73,"
            + 1 / 0.9
            + ",0.3~2024-03-13,AAA,73,"
            + 1 / 1.1
            + ",0.22",
        "Date: 2024-03-13,Spot: 200~Strike,25/05/2024~180,30%~220,22%",
        ",AAA US Equity,,BBB US Equity,~Dates,73DAY_IMPVOL_90.0%MNY_DF,73DAY_IMPVOL_110.0%MNY_DF,73DAY_IMPVOL_90.0%MNY_DF,73DAY_IMPVOL_110.0%MNY_DF~2024-03-13,30,22,50,40",
        "date,ticker,maturity,90,100,110~2024-03-13,AAA,0.2,0.3,,0.22",
        "date,ticker,spot,expiry,180,220~2024-03-13,AAA,200,2024-05-25,0.3,0.22",
        "date,ticker,moneyness,73D~2024-03-13,AAA,0.9,0.3~2024-03-13,AAA,1.1,0.22",
        "Dates,73DAY_IMPVOL_90.0%MNY_DF,73DAY_IMPVOL_110.0%MNY_DF~2024-03-13,30,22",
        "date,days,delta,impl_volatility,cp_flag,ticker~20240313,73,"
            + -100 * Normal.cdf(-d1(180, 0.3))
            + ",0.3,P,AAA~20240313,73,"
            + 100 * Normal.cdf(d1(220, 0.22))
            + ",0.22,C,AAA",
        "date,exdate,cp_flag,strike_price,best_bid,best_offer,ticker~20240313,20240525,P,180000,"
            + market(-1, 180, 0.3)
            + ",AAA~20240313,20240525,C,180000,"
            + market(1, 180, 0.3)
            + ",AAA~20240313,20240525,C,220000,"
            + market(1, 220, 0.22)
            + ",AAA",
        "contractSymbol,lastTradeDate,bid,ask,impliedVolatility,stockPrice~AAA240525P00180000,2024-03-12 15:00:00+00:00,"
            + market(-1, 180, 0.3)
            + ",0.9,200~AAA240525C00220000,2024-03-13 15:00:00+00:00,"
            + market(1, 220, 0.22)
            + ",0.9,200",
        "Alpha,Last: 200~\"Date: March 13, 2024 at 4:00 PM EST\"~Expiration Date,Bid,Ask,Strike,Bid,Ask~Sat May 25 2024,"
            + market(1, 180, 0.3)
            + ",180,"
            + market(-1, 180, 0.3)
            + "~Sat May 25 2024,"
            + market(1, 220, 0.22)
            + ",220,"
            + market(-1, 220, 0.22),
        "quote_date,dte,strike,put_price,call_price~2024-03-13,73,180,"
            + price(-1, 180, 0.3)
            + ","
            + price(1, 180, 0.3)
            + "~2024-03-13,73,220,"
            + price(-1, 220, 0.22)
            + ","
            + price(1, 220, 0.22),
        "TradDt,TckrSymb,XpryDt,StrkPric,OptnTp,ClsPric,UndrlygPric,TtlTradgVol~2024-03-13,AAA,2024-05-25,,,201,200,5~2024-03-13,AAA,2024-05-25,180,PE,"
            + price(-1, 180, 0.3)
            + ",200,5~2024-03-13,AAA,2024-05-25,220,CE,"
            + price(1, 220, 0.22)
            + ",200,5");
  }

  @ParameterizedTest
  @MethodSource("layouts")
  void everyLayoutGivesTheSameSmile(String text) {
    List<Quote> smile = read(text, QuoteRules.DEFAULT).history().byDate().get(DATE).get("AAA");
    assertThat(smile)
        .usingRecursiveComparison()
        .withComparatorForType((a, b) -> Math.abs(a - b) < 1e-9 ? 0 : 1, Double.class)
        .isEqualTo(SMILE);
  }

  @Test
  void whatIsLeftOutIsCountedByReason() {
    String rows =
        Stream.of(
                "C,210,3,3.2",
                "C,215,2.2,2",
                "C,220,0,0.1",
                "C,150,40,41",
                "C,190,15,16",
                "C,225,250,260",
                "C,900,1,2")
            .map(row -> "~2024-03-13,AAA,73,200," + row)
            .collect(Collectors.joining());
    assertThat(
            read("date,ticker,days,spot,type,strike,bid,ask" + rows, QuoteRules.DEFAULT).leftOut())
        .isEqualTo(
            Map.of(
                "crossed",
                1,
                "no bid",
                1,
                "below intrinsic",
                1,
                "in the money",
                1,
                "no implied vol",
                1,
                "out of range",
                1));
    assertThat(reader.said()).contains("1 crossed", "American options are treated as European");
  }

  @Test
  void theSpotIsNeverGuessed() {
    String text = "date,ticker,days,strike,iv~2024-03-13,AAA,73,180,0.3~2024-03-13,AAA,73,220,0.22";
    assertThat(Reader.refusal(() -> read(text, QuoteRules.DEFAULT))).contains("spot = AAA=PRICE");
    QuoteRules rules =
        new QuoteRules(
            Optional.empty(),
            Optional.of(new Interval(0.5, 1)),
            Map.of("AAA", 200.0),
            Optional.empty(),
            Optional.empty(),
            Optional.empty());
    assertThat(read(text, rules).history().byDate().get(DATE).get("AAA"))
        .containsExactly(SMILE.get(0));
  }

  @Test
  void oneDateIsKeptOfMany() {
    String rows =
        IntStream.of(15, 11, 13, 12, 20)
            .mapToObj(day -> "~2024-03-" + day + ",AAA,0.2,1,0.2")
            .collect(Collectors.joining());
    QuoteRules rules =
        new QuoteRules(
            Optional.empty(),
            Optional.empty(),
            Map.of(),
            Optional.empty(),
            Optional.empty(),
            Optional.of(DATE.plusDays(1)));
    assertThat(read("date,ticker,maturity,moneyness,iv" + rows, rules).history().byDate())
        .containsOnlyKeys(DATE);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      date,ticker,maturity,moneyness,iv~2024-03-13,AAA,0.2,1,0.2~2024-03-13,AAA,0.2,1,0.3 | line 3, column iv: this option of AAA is on line 2 too
      date,ticker,tenor,moneyness,iv~2024-03-13,AAA,3,1,0.2                               | unit = maturity=
      date,ticker,maturity,moneyness,iv~2024-03-13,AAA,0.2,-0.1,0.2                       | unit = moneyness=log
      date,ticker,maturity,moneyness,level~2024-03-13,AAA,0.2,1,0.2                       | column = iv=NAME
      ticker,maturity,moneyness,iv~AAA,0.2,1,0.2                                          | date = DATE or column = date=NAME
      date,ticker,spot,days,90,100,110~2024-03-13,AAA,104,73,0.3,0.2,0.2                  | unit = moneyness=strike
      """)
  void whatIsAmbiguousAdvisesItsSetting(String text, String message) {
    assertThat(Reader.refusal(() -> read(text, QuoteRules.DEFAULT))).contains(message);
  }

  private MarketFiles.Smiles read(String text, QuoteRules rules) {
    return reader
        .files()
        .smiles(
            List.of(reader.file("AAA.csv", text)),
            rules,
            List.of("AAA", "BBB"),
            Optional.of(Rates.constant(RATE)),
            Map.of());
  }
}
