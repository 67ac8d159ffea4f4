package org.esscher.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.esscher.report.DocumentsTest.ESSCHER;
import static org.esscher.report.DocumentsTest.MODEL;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.esscher.Esscher;
import org.esscher.Mandate;
import org.esscher.PluginKind;
import org.esscher.Request;
import org.esscher.api.Remark;
import org.esscher.api.Vector;
import org.esscher.spi.Allocation;
import org.esscher.spi.AllocationRule;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ModelReportTest {
  private static final Request LEAST_VARIANCE =
      Request.DEFAULT.withMandate(Mandate.DEFAULT.withRule("min-variance"));

  @TempDir Path folder;

  private String written(ModelReport report) throws IOException {
    Path file = folder.resolve("page.html");
    report.write(file);
    return Files.readString(file);
  }

  @Test
  void eachRemarkIsShownOnceAsTheDoorWordsIt() throws IOException {
    List<Remark> run = new ArrayList<>(MODEL.remarks());
    run.add(Remark.note("date-order", "Days come first."));
    run.add(Remark.warning("split", "It may have split."));
    for (ModelReport report :
        List.of(
            ModelReport.of(ESSCHER, MODEL),
            ModelReport.of(ESSCHER, ESSCHER.select(MODEL, LEAST_VARIANCE)))) {
      assertThat(written(report.withRemarks(run, each -> each.text() + " " + each.code())))
          .containsOnlyOnce("It is a guess.")
          .containsOnlyOnce("Days come first.")
          .contains(
              "<p class=\"warning\">It is a guess. hunch</p>",
              "<p class=\"warning\">It may have split. split</p>",
              "<li>Days come first. date-order</li>");
    }
  }

  @Test
  void aRuleWordsItsOwnAimOrIsNamed() throws IOException {
    assertThat(written(ModelReport.of(ESSCHER, ESSCHER.select(MODEL, LEAST_VARIANCE))))
        .contains("was picked for the least variance. It holds 2 assets: A (64.0%) and B (36.0%).");
    AllocationRule halves =
        new AllocationRule() {
          @Override
          public String id() {
            return "halves";
          }

          @Override
          public Vector weights(Allocation task) {
            return Vector.of(0.5, 0.5);
          }
        };
    Esscher esscher = Esscher.of(ESSCHER.catalogue().with(PluginKind.RULE, "test", () -> halves));
    Request request = Request.DEFAULT.withMandate(Mandate.DEFAULT.withRule("halves"));
    assertThat(written(ModelReport.of(esscher, esscher.select(MODEL, request))))
        .contains("was picked by the rule halves.");
  }
}
