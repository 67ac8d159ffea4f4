package org.esscher.io.internal.holdings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.esscher.Book;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Remark;
import org.esscher.io.internal.shared.Reader;
import org.esscher.io.market.MarketFiles;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every row ends as a position, as cash or in a remark, or else the file is refused. */
class ReconciledBookTest {
  private static final LocalDate MODEL = LocalDate.of(2025, 12, 31);

  private final List<Remark> heard = new ArrayList<>();
  private final MarketFiles files =
      new MarketFiles(
          new MarketFiles.Listener() {
            @Override
            public void notice(String text) {
              throw new AssertionError(text);
            }

            @Override
            public void remark(Remark remark) {
              heard.add(remark);
            }
          });

  @TempDir private Path folder;

  private Book read(String text) {
    Path file =
        new Reader(folder)
            .file("book.csv", text.replace("<pound>", "\u00a3").replace("<yen>", "\u00a5"));
    return files.asOf(MODEL).positions(file, List.of("A", "B"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      date,asset,value~2025-12-30,A,10~2025-12-30,B,20~2025-12-31,A,11~2025-12-31,B,21 | 32 | several-dates |
      As of,asset,value~20260105,A,12~20251231,A,11~20251230,A,10 | 11 | several-dates |
      As of 2025-12-30~asset,value~A,10~As of 2025-12-31~asset,value~A,11 | 11 | several-dates |
      Trade Date,asset,value~2025-12-30,A,10~2025-12-31,A,11 | 21 | |
      date,asset,value~2025-03-30,A,10~2025-12-31,B,11 | 21 | | several-dates
      asset,value,Added~A,10,2021-01-30~A,11,2022-01-30 | 21 | |
      date,asset,Cost Basis,value~2025-12-01,A,8,10~2025-12-15,A,9,11 | 11 | | several-dates
      As of,asset,Cost Basis,value~2025-12-01,A,8,10~2025-12-15,A,9,11 | 11 | several-dates |
      Exported,asset,value~2025-12-30,A,1~2025-12-30,B,2~2025-12-31,A,1~2025-12-31,B,2~2025-12-31,C,4 | 10 | | several-dates
      date,asset,value~01/02/2025,A,10 | 10 | date-unread |
      asset,quantity,price,side~A,10,12,Long~CASH,50,,Short | 70 | |
      asset,value~A,120~Margin loan,50~Total,70 | 70 | debt |
      asset,value~A,120~Borrowed cash,-50 | 70 | debt |
      asset,value~A,120~Cash (margin loan),50 | 70 | debt |
      asset,value~A,120~USD loan,20~Loan payable,20~Margin balance,10 | 70 | debt |
      asset,type,value~A,Asset,120~CASH,Liability,50 | 70 | debt |
      asset,type,value~A,Equity,120~CASH,Debt,50 | 170 | |
      asset,value~A,120~Senior loan fund,50 | 170 | |
      asset,value~A,120~Total assets,120~Loan,50~Total liabilities,50~Net assets,70 | 70 | debt |
      asset,value,Dr/Cr~A,120,Cr~CASH,50,Dr | 70 | |
      asset,value~A,120~B,50~asset,value~A,121~B,50 | 341 | | several-dates
      asset,value~A,120~Cash,10~Cash available to trade,10 | 130 | | holding-left-out
      asset,quantity,price~LOAN,10,5 | 50 | |
      portfolio,date,asset,value~X,2025-12-30,A,9~Y,2025-12-31,A,1 | 10 | | several-dates
      asset,value~Longs,~A,120~Shorts,~B,-50 | 70 | lines-left-out |
      asset,detail,value~A,SUMMARY,10~A,LOT,6~A,LOT,4~B,LOT,5 | 15 | lines-left-out |
      asset,value~A,100~USD Cash,20~Total Cash,20~Total,120 | 120 | totals-left-out |
      asset,value~A,100~Total Cash,100 | 200 | |
      asset,quantity,price,currency~A,3,500,GBp~B,4,2,GBP~CASH,10,1,GBP | 33 | hundredths |
      asset,quantity,price,value,currency~A,3,500,15,ZAc~B,4,2,8,ZAR~Total,,,23, | 23 | hundredths |
      asset,quantity,price,value,currency~A,3,500,1500,GBX~CASH,,,10,GBP | 25 | hundredths |
      asset,quantity,Price (p)~A,3,500~CASH,10, | 25 | hundredths |
      asset,quantity,price,currency~A,3,500,GBp | 1500 | hundredths |
      asset,value~A,$10~USD,5 | 15 | |
      asset,quantity,price,value~DEADQ,5,0.00,.0000~A,3,5,15~CASH,,,4~TOTAL,,,19 | 19 | worthless |
      asset,quantity,price~A,5,0~B,3,5 | 15 | | holding-left-out
      Name,Symbol,Shares,Price,Value~Alpha,A,3,5,15~Bill,,15,100,15~~Trade Date,Symbol,Shares,Action,Amount~2025-01-13,A,1,Buy,-5 | 30 | lines-left-out |
      asset,value~Equities,~A,10~Cash,~USD,5~Prices are delayed by some minutes., | 15 | lines-left-out |
      asset,value~A,10~B,20~Gamma Corp, | 30 | | holding-left-out
      asset,value~A,1000~B,2000~Total,3020 | 3000 | | total-mismatch
      asset,value~A,1000~B,2000~Total,2000 | 3000 | | total-mismatch
      asset,value~A,1000~B,2000~Total Equities,500 | 3000 | | total-mismatch
      asset,value~A,10~B,20~Treasury bill,30~Total,60 | 60 | totals-left-out |
      asset,value~Growth,30~A,10~B,20~Income,5~C,5~Total,35 | 35 | totals-left-out |
      asset,quantity,price~A,2,5~Total Bond,1,10 | 20 | |
      asset,value~A,100~B,-30~Gross exposure,130~Net Account Value,70 | 70 | totals-left-out |
      asset,value~A,100~B,30~NAV,130 | 130 | totals-left-out |
      asset,value~A,100~B,30~Total,-130 | 130 | | total-mismatch
      Trade Date,asset,value~2025-12-30,A,1~2025-12-30,B,2~2025-12-31,A,1~2025-12-31,B,2 | 6 | | several-dates
      asset,quantity,price,value~A,2,5,10~B,1,3,3~Total,3,8,13 | 13 | totals-left-out |
      """)
  void theWealthIsTrueAndWhatIsLeftOutIsSaid(
      String text, double wealth, @Nullable String note, @Nullable String warning) {
    assertThat(RandomBook.wealth(read(text))).isCloseTo(wealth, within(1e-9));
    assertThat(heard.stream().filter(Remark::isWarning).map(Remark::code))
        .containsExactlyElementsOf(Stream.ofNullable(warning).toList());
    assertThat(heard.stream().map(Remark::code)).containsAll(Stream.ofNullable(note).toList());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      asset,value~A,50~B, | B has neither
      asset,value~XYZ~A,50 | XYZ has neither
      asset,name,value~A,Alpha,50~XYZ,Other, | XYZ has neither
      asset,value~Alpha Inc,50~Gamma Corp., | Gamma Corp. has neither
      asset,value~A,50~CASH, | the cash has no amount
      asset,value~A,50~B,soon | 'soon' is not a number
      asset,value~A,$12~B,<pound>29 | none is converted
      asset,quantity,price~A,1,$12~B,1,<yen>29 | none is converted
      asset,value~A,<pound>12~USD,29 | none is converted
      asset,value~A,12~Cash USD,5~Cash MXN,29 | none is converted
      asset,quantity,price,currency~A,1,,GBp~B,1,2,GBP | Give its price
      date,asset,value~2025-01-30,A,1~2025-03-30,B,1~2025-05-30,A,1 | days of the book or purchases
      date,asset,value~01/02/2025,A,1~01/03/2025,A,1 | Set their order
      date,asset,value~2025-12-30,A,1~2025-12-31,A,1~,CASH,5 | has none
      asset,value~Longs,~A,120~Shorts,~B,50 | under the heading Shorts
      asset,value~A,120~Liabilities,~Cash,50 | under the heading Liabilities
      asset,value~A,1~Name,Shares,Price~Fund,2,3 | another table of holdings
      asset,quantity,price,kind~A,1,2,call | an option or a future
      asset,quantity,price,multiplier~ES,1,5000,50 | an option or a future
      asset,quantity,price~AAPL260116C00200000,1,2 | an option or a future
      """)
  void whatCannotBeAccountedForIsRefused(String text, String phrase) {
    assertThat(Reader.refusal(() -> read(text))).contains(phrase);
  }

  @Test
  void aStockThatIsNamedLikeCashHasAPrice() {
    Book book = read("asset,quantity,price~Cash Converters,100,0.3~CASH,1,50~Cash fund,2,100");
    assertThat(book.assets()).containsExactly("Cash Converters");
    assertThat(book.cash()).isEqualTo(250);
  }

  @Test
  void aBookKeepsItsDateAndAHoldingWithoutASymbolItsName() {
    Book book = read("ReportDate,Investment Name,Symbol,Value~2026-07-31,Treasury bill,,49");
    assertThat(book.date()).contains(LocalDate.of(2026, 7, 31));
    assertThat(book.assets()).containsExactly("Treasury bill");
    assertThat(
            read("Holdings as of 15 March 2024~Opened on 2001-05-17~asset,value~A,1~B,2~C,4")
                .date())
        .contains(LocalDate.of(2024, 3, 15));
  }

  @Test
  void aRandomBookGivesItsTrueWealthOrARefusal() {
    int books = 300;
    int read = 0;
    for (long seed = 0; seed < books; seed++) {
      RandomBook book = new RandomBook(new Random(seed), MODEL);
      heard.clear();
      try {
        double wealth =
            RandomBook.wealth(
                files
                    .asOf(MODEL)
                    .positions(
                        new Reader(folder).file("book.csv", book.bytes()), RandomBook.KNOWN));
        assertThat(wealth).as("seed %s:%n%s", seed, book).isCloseTo(book.wealth(), within(1e-6));
        assertThat(heard)
            .as("seed %s:%n%s", seed, book)
            .noneMatch(each -> each.code().equals("total-mismatch"));
        read++;
      } catch (InvalidInputException refused) {
        assertThat(refused).hasMessageContaining("book.csv");
      }
    }
    // One book in ten lacks a number, and some have dates that may be read in two ways.
    assertThat(read).isGreaterThan(books * 3 / 4);
  }

  @Test
  void aFileThatTellsTwoListingsApartKeepsThemApart() {
    assertThat(read("asset,value~A,1~A.TO,2~B.TO,4").assets()).containsExactly("A", "A.TO", "B");
  }
}
