package org.esscher.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.esscher.report.DocumentsTest.ESSCHER;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.esscher.Esscher;
import org.esscher.PluginKind;
import org.esscher.Window;
import org.esscher.api.Market;
import org.esscher.api.Matrix;
import org.esscher.api.PriceHistory;
import org.esscher.api.Remark;
import org.esscher.backtest.Backtest;
import org.esscher.backtest.Evaluation;
import org.esscher.backtest.Study;
import org.esscher.rule.EqualWeight;
import org.esscher.rule.LeastRisk;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BacktestReportTest {
  @Test
  void theStudysRemarksAndAllWarningsLeadAndOtherNotesFollow(@TempDir Path folder)
      throws IOException {
    LocalDate first = LocalDate.of(2025, 1, 1);
    PriceHistory prices =
        new PriceHistory(
            first.datesUntil(first.plusDays(80)).toList(),
            List.of("A", "B"),
            Matrix.of(80, 2, (day, j) -> 100 + Math.sin(day * (j + 1.0))));
    Esscher esscher =
        Esscher.of(
            ESSCHER
                .catalogue()
                .with(PluginKind.RULE, "test", EqualWeight::new)
                .with(PluginKind.RULE, "test", LeastRisk::new));
    Backtest backtest =
        Study.DEFAULT
            .withStrategies("ew")
            .withWindow(Window.LATEST.withSize(40))
            .withStart(first.plusDays(50))
            .run(esscher, Market.of(prices));
    Evaluation results =
        Evaluation.of(backtest.withRemarks(List.of(Remark.note("own", "It is short."))));
    List<Remark> run = new ArrayList<>(results.remarks());
    run.add(Remark.note("date-order", "Days come first."));
    run.add(Remark.warning("split", "It may have split."));
    Path file = folder.resolve("page.html");
    BacktestReport.write(results, run, each -> each.text() + " " + each.code(), file);
    assertThat(Files.readString(file))
        .containsOnlyOnce("It is short.")
        .contains(
            "<p class=\"warning\">It is short. own</p>",
            "<p class=\"warning\">It may have split. split</p>",
            "<li>Days come first. date-order</li>");
  }
}
