package org.esscher.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Arrays;
import org.esscher.fixtures.KnownBook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Orders, from a file of positions to a file of trades. */
class OrdersCommandTest {

  @TempDir private Path folder;

  private Run portfolio(String book, Object... flags) {
    return Run.of(
        "portfolio --json",
        Project.saved(KnownBook.normal(), folder),
        "--positions",
        Project.write(folder.resolve("book.csv"), book),
        "--orders",
        folder.resolve("orders.csv"),
        Run.split(flags));
  }

  @Test
  void cashAloneBuysWhatItCanPayFor() {
    JsonNode result =
        portfolio(
                "asset,quantity,price\nA,0,10\nB,0,20\nC,0,50\nCASH,3000,1",
                "--objective equal-weight")
            .json();
    assertThat(Project.read(folder.resolve("orders.csv")))
        .isEqualTo("asset,quantity,price\nA,100,10\nB,50,20\nC,20,50\n");
    assertThat(result.get("cashAfter").doubleValue()).isZero();
    assertThat(result.at("/before/avar").doubleValue()).isZero();
  }

  @Test
  void aLimitThatLotsCannotKeepIsNamedWithItsMiss() {
    JsonNode result =
        portfolio("asset,quantity,price,lot\nA,60,10,100\nB,20,10,1\nC,20,10,1", "--max-weight 0.5")
            .json();
    assertThat(Run.codes(result)).containsExactly("limit-missed");
    assertThat(result.at("/warnings/0/message").asText()).contains("the cap of 50% on A, by 10.0%");
  }

  @Test
  void aHoldingThatTheModelLacksStaysAndCountsInItsSector() {
    Path sectors =
        Project.write(folder.resolve("sectors.csv"), "asset,sector\nA,X\nB,Y\nC,Z\nNEW,Y");
    JsonNode result =
        portfolio(
                "asset,quantity,price\nA,7000,1\nB,0,1\nC,0,1\nNEW,3000,1",
                "--max-sector 0.4 --sectors",
                sectors)
            .json();
    assertThat(Run.codes(result)).containsExactly("unmeasured");
    assertThat(result.get("orders").findValuesAsText("asset")).containsExactly("A", "B", "C");
    assertThat(result.at("/weights/B").doubleValue()).isCloseTo(0.1, within(1e-9));
    assertThat(Arrays.stream(Run.numbers(result.get("weights"))).sum())
        .isCloseTo(0.7, within(1e-9));
  }

  @Test
  void aPurchaseNeedsAPriceAndTakesTheLastCloseWithANote() {
    portfolio("asset,quantity,price\nA,100,10").refused(2, "the prices of B, C", "quantity of 0");
    Run run =
        portfolio(
            "asset,quantity,price\nA,100,10",
            "--prices",
            Project.write(
                folder.resolve("prices.csv"), "date,A,B,C\n2020-01-02,10,3,5\n2020-01-03,10,4,\n"));
    assertThat(run.json().get("orders").findValuesAsText("price"))
        .containsExactly("10.0", "4.0", "5.0");
    assertThat(run.err()).contains("no price for B, C");
  }

  @Test
  void theTableMarksShortSales() {
    assertThat(shortingA("A,1000,10\nB,0,10")).containsPattern("Sell, partly short +A +1200 ");
    assertThat(shortingA("A,0,10\nB,1000,10")).containsPattern("Sell short +A +200 ");
  }

  private String shortingA(String rows) {
    return Run.of(
            "portfolio --objective equal-weight --bound A=-0.2:-0.2",
            Project.saved(KnownBook.normal(), folder),
            "--positions",
            Project.write(folder.resolve("book.csv"), "asset,quantity,price\nC,0,10\n" + rows),
            "--orders",
            folder.resolve("orders.csv"))
        .out();
  }

  @Test
  void savedWeightsGiveTheSameRisk() {
    Path model = Project.saved(KnownBook.gamma(), folder);
    JsonNode picked = Run.of("portfolio --json", model, "--out", folder.resolve("w.csv")).json();
    assertThat(
            Run.of("risk --json", model, "--weights", folder.resolve("w.csv")).json().get("avar"))
        .isEqualTo(picked.get("avar"));
  }
}
