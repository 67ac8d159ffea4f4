package org.esscher.io.internal.prices;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.LocalDate;
import org.esscher.io.internal.shared.Reader;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Whole numbers that count rows or name assets are neither dates nor prices. */
class NumberedRowsTest {
  private static final LocalDate FIRST = LocalDate.of(2024, 1, 1);

  @TempDir private Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        ",trade_dt,AAA~40000,2024-01-01,1.5~40001,2024-01-02,2~40002,2024-01-03,3",
        ",trade_dt,AAA~40000,2024-01-01,1.5~40003,2024-01-02,2~40004,2024-01-03,3",
        ",AAA,trade_dt~40000,1.5,2024-01-01~40001,2,2024-01-02~40002,3,2024-01-03"
      })
  void rowNumbersGiveWayToDates(String text) {
    Reader reader = new Reader(folder);
    assertThat(reader.prices(text))
        .isEqualTo(reader.prices("date,AAA~2024-01-01,1.5~2024-01-02,2~2024-01-03,3"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"DATE,PERMNO,SHRCD,EXCHCD,SICCD,PRC | 11,1,2810,", "date,permno,px | ''"})
  void aLongTableMayBeSortedByANumberedAsset(String header, String codes) {
    StringBuilder text = new StringBuilder(header);
    for (int asset = 99_101; asset <= 99_102; asset++) {
      for (int day = 0; day < 320; day++) {
        text.append("~%s,%s,%s%s.5".formatted(FIRST.plusDays(day), asset, codes, 50 + day));
      }
    }
    assertThat(new Reader(folder).prices(text.toString()).assets())
        .containsExactly("99101", "99102");
  }
}
