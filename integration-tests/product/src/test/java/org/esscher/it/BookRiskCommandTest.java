package org.esscher.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import org.esscher.fixtures.KnownBook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The risk of a book, from files and flags to JSON and a page. */
class BookRiskCommandTest {

  @TempDir private Path folder;

  @Test
  void oneCommandMeasuresAnExportReplaysAPeriodAndNamesWhatItLacks() {
    Path prices =
        Project.write(
            folder.resolve("prices.csv"),
            "date,A,B,NEW\n2020-01-02,10,20,\n2020-01-03,5,22,\n2020-01-06,8,25,4\n");
    Path book =
        Project.write(
            folder.resolve("book.csv"),
            "asset,quantity,price\nA,30,10\nB,8,\nNEW,50,4\nA,10,10\nCASH,200,\n");
    JsonNode risk =
        Run.of(
                "risk --json --replay 2020-01-02:2020-01-06",
                Project.saved(KnownBook.gamma(), folder),
                "--prices",
                prices,
                "--positions",
                book,
                "--report",
                folder.resolve("risk.html"))
            .json();

    assertThat(risk.at("/money/value").doubleValue()).isEqualTo(1000);
    assertThat(risk.at("/unmeasured/share").doubleValue()).isCloseTo(0.25, within(1e-12));
    assertThat(risk.at("/replay/return").doubleValue())
        .isCloseTo(0.4 * -0.2 + 0.2 * 0.25, within(1e-12));
    assertThat(risk.at("/replay/lowest").doubleValue())
        .isCloseTo(0.4 * -0.5 + 0.2 * 0.1, within(1e-12));
    assertThat(Run.codes(risk)).containsExactly("unmeasured", "replay-gap");
    assertThat(Project.read(folder.resolve("risk.html")))
        .contains("the model lacks NEW", "one currency", "Change if sold");
  }

  @Test
  void riskOnDataIsThatOfTheCalibratedModel() {
    String data = "--sample --assets SIM01,SIM02,SIM03 --model mnig --filter ewma";
    Run.of("calibrate", data, "--out", folder.resolve("fit.json")).succeeded();
    assertThat(Run.of("risk --json --weights equal", data).json().get("avar"))
        .isEqualTo(
            Run.of("risk --json --weights equal", folder.resolve("fit.json")).json().get("avar"));
  }

  @ParameterizedTest
  @CsvSource({
    "--shock Z=-0.1,Z",
    "--shock A=-10,Write -10% as",
    "--shock A,Write it as AAPL=-0.1",
    "--replay 2020-01-01,two dates",
    "--replay 2020-01-01:2020-02-01,--prices FILE",
    "--means equilibrium,--benchmark"
  })
  void refusesWhatItCannotAnswer(String flags, String phrase) {
    Run.of("risk --weights equal", Project.saved(KnownBook.gamma(), folder), flags)
        .refused(2, phrase);
  }
}
