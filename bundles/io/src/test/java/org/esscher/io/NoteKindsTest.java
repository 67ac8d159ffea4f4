package org.esscher.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.esscher.api.Fit;
import org.esscher.api.Hint;
import org.esscher.api.Matrix;
import org.esscher.api.PriceHistory;
import org.esscher.api.Remark;
import org.esscher.api.Vector;
import org.esscher.backtest.Backtest;
import org.esscher.backtest.Frequency;
import org.esscher.backtest.Rebalance;
import org.esscher.backtest.Trading;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NoteKindsTest {
  private static final LocalDate DATE = LocalDate.of(2024, 1, 3);
  private static final List<Remark> REMARKS =
      List.of(
          Remark.note("old-rate", "The rate is old.")
              .hinting(Hint.of("rate", "0.04", "FILE").or("sample"), Hint.of("date")),
          Remark.warning("edge", "It is low.").on("A").about("ma"),
          Remark.note(Remark.PLAIN, "Mere prose."));

  private static final Fit FIT =
      new Fit(
          DATE,
          new Fit.Returns(9, 2, 1, Vector.of(0.1), Vector.of(0.5)),
          Optional.empty(),
          new Fit.Search(true, 1, 1),
          Map.of(),
          Remark.notes(REMARKS));

  private static final Rebalance DAY =
      new Rebalance(
          DATE,
          List.of("A"),
          Double.NaN,
          Map.of("fit", FIT),
          Map.of(),
          Remark.notes(REMARKS),
          Remark.warnings(REMARKS));

  @TempDir private Path folder;

  @Test
  void remarksSurviveASavedBacktest() {
    Backtest backtest =
        new Backtest(
                new PriceHistory(
                    List.of(DATE, DATE.plusDays(1)),
                    List.of("A"),
                    Matrix.of(2, 1, (day, j) -> 1 + day)),
                Vector.of(0.0, 0.0),
                Optional.empty(),
                List.of(DAY),
                Frequency.WEEKLY,
                Trading.IDEAL,
                0.05,
                252,
                true,
                Map.of(),
                List.of())
            .withRemarks(List.of(Remark.warning("price-gap", "A hole.").on("prices.csv")));
    BacktestFile.write(backtest, folder.resolve("backtest.json"));
    assertThat(BacktestFile.read(folder.resolve("backtest.json")).remarks())
        .hasSize(4)
        .isEqualTo(backtest.remarks());
  }

  @Test
  void remarksSurviveABlockAndItsFits() {
    BacktestFile.writeBlock(List.of(DAY), folder.resolve("block.json"));
    Rebalance read = BacktestFile.readBlock(folder.resolve("block.json")).get(0);
    assertThat(read.remarks()).isEqualTo(REMARKS);
    assertThat(read.fits().values())
        .singleElement()
        .satisfies(fit -> assertThat(Remark.of(fit.notes(), List.of())).isEqualTo(REMARKS));
  }

  @Test
  void notesThatWereEditedByHandAreProseAndNoneTakesAnothersKind() throws IOException {
    Path file = folder.resolve("block.json");
    BacktestFile.writeBlock(List.of(DAY), file);
    Files.writeString(file, Files.readString(file).replace("\"The rate is old.\",", ""));
    assertThat(BacktestFile.readBlock(file).get(0).remarks())
        .containsExactly(
            Remark.warning("edge", "ma: It is low."), Remark.note(Remark.PLAIN, "Mere prose."));
  }
}
