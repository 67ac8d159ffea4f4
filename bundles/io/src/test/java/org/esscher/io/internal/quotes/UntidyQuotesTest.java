package org.esscher.io.internal.quotes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.esscher.api.Quote;
import org.esscher.api.Rates;
import org.esscher.io.internal.shared.Reader;
import org.esscher.io.market.MarketFiles;
import org.esscher.io.market.QuoteRules;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Option files whose facts stand in titles, second headers or symbols. */
public class UntidyQuotesTest {
  private static final LocalDate DATE = LocalDate.of(2024, 3, 15);

  @TempDir private Path folder;

  private MarketFiles.Smiles read(String text) {
    Reader reader = new Reader(folder);
    return reader
        .files()
        .smiles(
            List.of(reader.file("download.csv", text)),
            QuoteRules.DEFAULT,
            List.of("AAA", "BBB"),
            Optional.of(Rates.constant(0.04)),
            Map.of());
  }

  public static Stream<String> layouts() {
    return Stream.concat(
        Stream.of(
                "AAA US 06/21/24 P90 Equity|AAA US 06/21/24 C110 Equity",
                "AAA 06/21/2024 90.00 P|AAA 06/21/2024 110.00 C",
                "AAA 21JUN24 90 P|AAA 21JUN24 110 C",
                "AAA-21JUN24-90-P|AAA-21JUN24-110-C",
                "AAA-USD-240621-90-P|AAA-USD-240621-110-C",
                "AAA-240621-90-P|AAA-240621-110-C",
                "P-AAA-90-210624|C-AAA-110-210624")
            .map(
                names ->
                    "date,symbol,mark_iv,index_price~2024-03-15,%s,30,100~2024-03-15,%s,25,100"
                        .formatted((Object[]) names.split("\\|"))),
        Stream.of(
            "Option chain for AAA as of March 15 2024~Expiry: 2024-06-21~moneyness,iv~0.9,0.3~1.1,0.25",
            "AAA (Alpha Industries),100,+3.15~Mar 15 2024 @ 16:00 ET~expiry,strike,iv~2024-06-21,90,0.3~2024-06-21,110,0.25",
            "AAA US Equity 15-Mar-2024~Exp Date,90%,110%~,45,55~21 Jun 2024,30,25",
            "AAA US Equity 15-Mar-2024~Exp Date,45,55~,90%,110%~21 Jun 2024,30,25",
            "AAA options 2024-03-15~Expiry,Moneyness,~,90%,110%~2024-06-21,30%,25%",
            "ticker,trade_date,stkPx,expirDate,strike,cMidIv,pMidIv~AAA,3/15/2024,100,6/21/2024,90,0.9,0.3~AAA,3/15/2024,100,6/21/2024,110,0.25,0.9",
            "date,time,ticker,expiry,strike,spot,iv~2024-03-15,16:00,AAA,2024-06-21,90,100,0.3~2024-03-15,15:45,AAA,2024-06-21,90,101,0.4~2024-03-15,16:00,AAA,2024-06-21,110,100,0.25"));
  }

  @ParameterizedTest
  @MethodSource("layouts")
  void eachLayoutGivesTheSameQuotes(String text) {
    assertThat(read(text).history().byDate())
        .isEqualTo(
            Map.of(
                DATE,
                Map.of(
                    "AAA",
                    List.of(new Quote(98 / 365.0, 0.9, 0.3), new Quote(98 / 365.0, 1.1, 0.25)))));
  }

  @Test
  void eachTableOfASheetHasItsOwnExpiryAndTheFirstOnesDate() {
    assertThat(
            read("AAA options 2024-03-15~Expiry: 2024-06-21~moneyness,iv~0.9,0.3~1,0.3~~Expiring on 20 Sep 2024~moneyness,iv~0.9,0.2")
                .history()
                .byDate())
        .isEqualTo(
            Map.of(
                DATE,
                Map.of(
                    "AAA",
                    List.of(
                        new Quote(98 / 365.0, 0.9, 0.3),
                        new Quote(98 / 365.0, 1, 0.3),
                        new Quote(189 / 365.0, 0.9, 0.2)))));
  }

  @Test
  void pricesInCoinsAreNotTakenForDollars() {
    assertThatThrownBy(
            () ->
                read(
                    "date,instrument_name,bid_price,ask_price,index_price~2024-03-15,AAA-21JUN24-110-C,0.04,0.05,100"))
        .hasMessageContaining("may be in coins");
  }

  /**
   * The prices are Black and Scholes' for a spot of 100, a vol of 25%, a rate of 4% and 73 days.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      Date,Ticker,Expiration,CallPut,Strike,BestBid,BestOffer | 1000 | ''
      date,ticker,exdate,cp_flag,strike_price,best_bid,best_offer | 1000 | ''
      date,ticker,exdate,cp_flag,strike_price,best_bid,best_offer | 1 | ''
      date,ticker,expiry,type,strike,bid,ask,spot | 1000 | ,100
      """)
  void strikesInThousandthsAreToldByTheirSize(String header, int unit, String spot) {
    StringBuilder text = new StringBuilder(header);
    String row = "~2024-03-15,AAA,2024-05-27,%s,%s,%s,%<s%s";
    text.append(row.formatted("C", 95 * unit, 7.80231, spot));
    text.append(row.formatted("P", 95 * unit, 2.04534, spot));
    text.append(row.formatted("C", 105 * unit, 2.76831, spot));
    List<Quote> smile = read(text.toString()).history().byDate().get(DATE).get("AAA");
    assertThat(smile)
        .hasSize(2)
        .allSatisfy(quote -> assertThat(quote.impliedVol()).isCloseTo(0.25, within(1e-4)));
    assertThat(smile.get(0).moneyness()).isCloseTo(0.95, within(1e-5));
  }
}
