package org.esscher.io.internal.holdings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.esscher.Book;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Market;
import org.esscher.io.internal.shared.Reader;
import org.esscher.io.market.MarketFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BookReaderTest {
  private final List<String> notices = new ArrayList<>();
  private final MarketFiles files = new MarketFiles(notices::add);

  @TempDir private Path folder;

  @Test
  void namesAreMatchedWithThoseOfAMarket() throws IOException {
    Market market =
        Market.of(new Reader(folder).prices("date,TCS.NS,B~2024-03-13,1,2~2024-03-14,1,2"));
    assertThat(files.positions(file("asset,quantity|TCS,10|b,2|X,1"), market).positions())
        .extracting(Book.Position::asset)
        .containsExactly("TCS.NS", "B", "X");
  }

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("book.csv"), text.replace('|', '\n'));
  }

  private String read(String text) throws IOException {
    Book book = files.positions(file(text), List.of("A", "B", "USD"));
    return book.positions().stream()
            .map(
                each ->
                    each.asset()
                        + " "
                        + (long)
                            each.value()
                                .orElseGet(
                                    () -> each.quantity().orElseThrow() * each.price().orElse(1))
                        + " ")
            .collect(Collectors.joining())
        + (long) book.cash();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      quoteCharacter = '`',
      textBlock =
          """
      asset,value|A,100|B,-40|CASH,7 ~ A 100 B -40 7
      asset,quantity,price|a,10,5|A,2,5|USD,3,2|Cash,9, ~ A 50 A 10 USD 6 9
      Symbol,Qty,Price,Side|A,10,5,Long|B,2,5,Short ~ A 50 B -10 0
      Wertpapier;Stück;Kurs;Kurswert|A;1.000;2,5;2.500,00|B;10;1,5;15,00|Gesamt;;;2.515,00 ~ A 2500 B 15 0
      Holdings on 15 March||Symbol,Qty (Quantity),Price,Mkt Val (Market Value)|A,2,$5.00,$10.00|Cash & Cash Investments,--,--,$4.00|Account Total,--,--,$14.00 ~ A 10 4
      asset,quantity,price,value|A,1,5,5|X,2,5,10|Ensemble,,,15 ~ A 5 X 10 0
      asset,value|A,25|B,25|X,50 ~ A 25 B 25 X 50 0
      asset,value|Total,30|A,10|B,20 ~ A 10 B 20 0
      asset,quantity,price,value|X,1000,98.5,985 ~ X 985 0
      """)
  void readsQuantitiesValuesAndCashButNoTotals(String text, String expected) throws IOException {
    assertThat(read(text)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      textBlock =
          """
      asset,weight|A,0.5 ~ quantity or value
      asset,quantity,price|A,,5 ~ neither a quantity nor a value
      asset,quantity,price|A,1,-5 ~ line 2: The price of A
      asset,quantity,price,lot|A,1,5,0 ~ The lot of A
      asset,value,currency|A,1,USD|B,2,EUR ~ USD, EUR
      asset,quantity,price|A,ten,5|B,1,2 ~ 'ten' is not a number
      """)
  void refusesWhatItCannotValue(String text, String phrase) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(phrase);
  }

  @Test
  void sectorsAreMatchedWhateverTheirCase() throws IOException {
    assertThat(
            files.sectors(
                file("Symbol,Name,GICS Sector|a,Alpha,Energy|B,Beta,ENERGY|C,Gamma,"),
                List.of("A", "B", "C")))
        .isEqualTo(Map.of("A", "Energy", "B", "Energy"));
    assertThatThrownBy(() -> files.sectors(file("A,X|A,Y"), List.of("A")))
        .hasMessageContaining("Keep one");
  }

  @Test
  void aTaxTermIsNoSideAndCashIsNeitherLostNorMixed(@TempDir Path place) {
    Reader files = new Reader(place);
    Function<String, Book> read =
        text -> files.files().positions(files.file("book.csv", text), List.of());

    assertThat(read.apply("Symbol,Quantity,Price,Term,L/S~A,2,9,Short,L~B,3,9,Long,S").positions())
        .extracting(each -> each.quantity().orElseThrow())
        .containsExactly(2.0, -3.0);
    assertThat(read.apply("asset,quantity,price~A,2,9~CASH,500,0").cash()).isEqualTo(500);
    assertThatThrownBy(() -> read.apply("asset,value~A,2~USD,500~JPY,9000"))
        .hasMessageContaining("none is converted");
  }
}
