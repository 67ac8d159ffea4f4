package org.esscher.io.market;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.esscher.api.Remark;
import org.esscher.io.internal.shared.Reader;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the readers tell a listener: each remark whole, or its text if the listener is simpler. */
class RemarksTest {
  private final List<Remark> heard = new ArrayList<>();
  private final MarketFiles files =
      new MarketFiles(
          new MarketFiles.Listener() {
            @Override
            public void notice(String text) {
              throw new AssertionError("This came without its kind: " + text);
            }

            @Override
            public void remark(Remark remark) {
              heard.add(remark);
            }
          });

  @TempDir private Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          prices  | date;A~01.02.2024;1~01.03.2024;2                     | NOTE    | date-order-assumed   | [date-order = mdy]
          prices  | date;A~2024-03-13;1,234~2024-03-14;1,235             | NOTE    | decimal-mark-assumed | [decimal = point or decimal = comma]
          prices  | date,Close~2024-03-13,1~2024-03-14,2                 | NOTE    | price-column         | [column = price=NAME]
          prices  | date,Adj Close~2024-03-13,1~2024-03-14,2             | NOTE    | price-column         | []
          weights | asset,weight~a,1                                     | NOTE    | tickers-matched      | []
          weights | asset,weight~A,0.5~B,0.5~Total,1                     | NOTE    | totals-left-out      | []
          weights | asset,Market Value~A,300~B,-100                      | WARNING | net-as-wealth        | []
          weights | asset,Market Value,Currency~A,300,USD~B,100,EUR      | WARNING | mixed-currencies     | []
          quotes  | date,maturity,moneyness,iv~2024-03-13,0.2,1,20       | NOTE    | iv-unit              | [unit = iv=decimal]
          quotes  | date,days,moneyness,iv~2024-03-13,0,1,0.2~2024-03-13,9,1,0.2 | NOTE | quotes-left-out | [maturities or moneyness]
          """)
  void aRemarkHasItsKindItsFileAndItsHints(
      String kind, String text, Remark.Severity severity, String code, String hints) {
    Reader reader = new Reader(folder);
    Path file = reader.file("A.csv", text);
    read(files, kind, file);
    List<Remark> found = heard.stream().filter(each -> each.code().equals(code)).toList();
    assertThat(found).hasSize(1);
    assertThat(found.get(0).severity()).isEqualTo(severity);
    assertThat(found.get(0).subject()).isEqualTo(file.toString());
    assertThat(found.get(0).hints()).hasToString(hints);

    read(reader.files(), kind, file);
    assertThat(reader.notices).isEqualTo(Remark.notes(heard));
  }

  private static void read(MarketFiles files, String kind, Path file) {
    List<String> assets = List.of("A", "B");
    switch (kind) {
      case "prices" -> files.prices(file);
      case "weights" -> files.weights(file, assets);
      default ->
          files.smiles(List.of(file), QuoteRules.DEFAULT, assets, Optional.empty(), Map.of());
    }
  }
}
