package org.esscher.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.esscher.Calibration;
import org.esscher.Limits;
import org.esscher.Mandate;
import org.esscher.Outlook;
import org.esscher.Request;
import org.esscher.Selection;
import org.esscher.Window;
import org.esscher.api.EsscherException;
import org.esscher.api.Interval;
import org.esscher.api.Market;
import org.esscher.api.Matrix;
import org.esscher.api.NoSolutionException;
import org.esscher.api.PriceHistory;
import org.esscher.api.Remark;
import org.esscher.api.Warning;
import org.esscher.backtest.Backtest;
import org.esscher.io.BacktestFile;
import org.esscher.io.CsvOutput;
import org.esscher.io.market.MarketFiles;
import org.esscher.report.Documents;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The command line, Java and a one-date backtest give one answer to one request. */
class ParityTest {
  private static final int WINDOW = 150;

  @TempDir private static Path folder;

  /**
   * One request, as each door takes it. The study's strategy stands for the objective and model.
   *
   * @param expected the codes of its warnings, or a phrase of its refusal
   */
  private record Case(
      String data, String flags, String strategy, UnaryOperator<Request> change, String expected) {
    @Override
    public String toString() {
      return data + " " + flags;
    }
  }

  @BeforeAll
  static void writeMarket() {
    Run.of("simulate --assets 4 --days 303 --model mnig --out", folder).succeeded();
  }

  static Stream<Case> answered() {
    return Stream.of(
        new Case("prices", "", "ma:mgh", request -> request, ""),
        new Case("smiles", "--model mnig", "ma:mnig:double", fitting(Calibration.of("mnig")), ""),
        new Case(
            "prices",
            "--model normal --objective max-ratio",
            "mr:normal",
            asking(Calibration.of("normal"), Mandate.DEFAULT.withRule("max-ratio")),
            ""),
        new Case(
            "prices",
            "--model mvg --filter garch --objective risk-parity --tail 0.01",
            "rp:mvg",
            asking(
                Calibration.of("mvg").withFilter("garch"),
                Mandate.DEFAULT.withRule("risk-parity").withOutlook(new Outlook(0.01, 1))),
            ""),
        new Case(
            "prices",
            "--model normal --objective min-variance --max-weight 0.3",
            "mv",
            asking(
                Calibration.of("normal"),
                Mandate.DEFAULT.withRule("min-variance").withMaxWeight(0.3)),
            ""),
        new Case(
            "weekly.csv", "--model normal", "ma:normal", fitting(Calibration.of("normal")), ""),
        new Case(
            "prices",
            "--model normal --periods-per-year 52",
            "ma:normal",
            fitting(Calibration.of("normal").withPeriodsPerYear(52)),
            "periods-mismatch"));
  }

  static Stream<Case> refused() {
    return Stream.of(
        new Case(
            "prices",
            "--max-weight 0.2",
            "ma:mgh",
            asking(Calibration.DEFAULT, Mandate.DEFAULT.withMaxWeight(0.2)),
            "cannot add up to 1"),
        new Case(
            "prices",
            "--measure var",
            "ma:mgh",
            asking(Calibration.DEFAULT, Mandate.DEFAULT.withMeasure("var")),
            "not convex"),
        new Case(
            "prices",
            "--bound NONE=0:0.1",
            "ma:mgh",
            asking(
                Calibration.DEFAULT,
                Mandate.DEFAULT.withLimits(
                    Limits.DEFAULT.withBounds("NONE", new Interval(0, 0.1)))),
            "Correct the names"),
        new Case(
            "prices",
            "--filter nope",
            "ma:mgh",
            fitting(Calibration.DEFAULT.withFilter("nope")),
            "No filter 'nope'"),
        new Case(
            "prices",
            "--model normal --target-return 0.99",
            "ma:normal",
            asking(Calibration.of("normal"), Mandate.DEFAULT.withTargetReturn(0.99)),
            "They allow at most"),
        new Case(
            "ties", "--model mvg", "ma:mvg", fitting(Calibration.of("mvg")), "did not converge"));
  }

  @ParameterizedTest
  @MethodSource("answered")
  void weightsAndWarningsAgree(Case each) {
    Doors doors = new Doors(each);
    Selection java = doors.java();
    List<String> codes = java.warnings().stream().map(Warning::code).toList();
    assertThat(String.join(",", codes)).isEqualTo(each.expected());

    JsonNode line = doors.portfolio().json();
    assertThat(Run.numbers(line.get("weights")))
        .containsExactly(java.portfolio().weights().toArray());
    // The command line spells the hints of its remarks, and adds those of the readers.
    assertThat(Run.codes(line)).isEqualTo(codes);
    assertThat(line.get("remarks").findValuesAsText("code"))
        .containsAll(java.remarks().stream().map(Remark::code).toList());
    List<String> said = List.of("notes", "warnings", "remarks");
    assertThat(((ObjectNode) line).remove(said))
        .isEqualTo(((ObjectNode) Run.parse(Documents.portfolio(java).toString())).remove(said));

    assertThat(Run.codes(doors.backtest().json())).isEqualTo(codes);
    Backtest study = BacktestFile.read(folder.resolve(doors.out).resolve("backtest.json"));
    assertThat(study.rebalances()).hasSize(1);
    assertThat(study.rebalances().get(0).decision(each.strategy()).weights())
        .contains(java.portfolio().weights());
    assertThat(study.periodsPerYear()).isEqualTo(java.model().periodsPerYear());
  }

  @ParameterizedTest
  @MethodSource("refused")
  void refusalsAgree(Case each) {
    Doors doors = new Doors(each);
    Throwable refusal = catchThrowable(doors::java);
    assertThat(refusal)
        .isInstanceOf(EsscherException.class)
        .hasMessageContaining(each.expected())
        .hasMessageNotContaining("--");
    doors.portfolio().refused(refusal instanceof NoSolutionException ? 3 : 2, refusal.getMessage());
    Run study = doors.backtest();
    assertThat(study.status()).isIn(2, 3);
    assertThat(study.err()).contains(refusal.getMessage());
  }

  private static UnaryOperator<Request> fitting(Calibration settings) {
    return asking(settings, Mandate.DEFAULT);
  }

  private static UnaryOperator<Request> asking(Calibration settings, Mandate mandate) {
    return request -> request.withCalibration(settings).withMandate(mandate);
  }

  private static final class Doors {
    private final Case each;
    private final Market market;
    private final List<String> data;
    private final LocalDate date;
    private final LocalDate next;
    private final String out;

    Doors(Case each) {
      this.each = each;
      out = "study" + each.toString().hashCode();
      MarketFiles files = new MarketFiles(note -> {});
      Path prices =
          switch (each.data()) {
            case "prices", "smiles" -> folder.resolve("prices.csv");
            case "ties" -> withTies(files.prices(folder.resolve("prices.csv")));
            default -> Project.fault(each.data());
          };
      Market plain = Market.of(files.prices(prices)).withRate(0.02);
      boolean smiles = each.data().equals("smiles");
      market = smiles ? files.withSmiles(plain, folder.resolve("vols.csv")) : plain;
      data =
          Run.split(
              "--prices",
              prices,
              "--rate 0.02 --json --window",
              WINDOW,
              smiles ? List.of("--vols", folder.resolve("vols.csv")) : "");
      List<LocalDate> days = market.prices().dates();
      date = days.get(days.size() - 11);
      next = days.get(days.size() - 10);
    }

    /** One asset whose price moves on only every other day, which gives the likelihood a spike. */
    private static Path withTies(PriceHistory prices) {
      Path file = folder.resolve("ties.csv");
      CsvOutput.prices(
          new PriceHistory(
              prices.dates(),
              List.of("A"),
              Matrix.of(
                  prices.dates().size(), 1, (day, j) -> prices.prices().get(day - day % 2, 0))),
          file);
      return file;
    }

    Selection java() {
      return Models.ESSCHER.select(
          market,
          each.change().apply(Request.DEFAULT.withWindow(Window.endingOn(date).withSize(WINDOW))));
    }

    Run portfolio() {
      return Run.of("portfolio", data, "--date", date, each.flags());
    }

    Run backtest() {
      return Run.of(
          "backtest",
          data,
          "--start",
          date,
          "--end",
          next,
          "--strategies",
          each.strategy(),
          each.flags().replaceAll("--(objective|model) \\S+", ""),
          "--out",
          folder.resolve(out));
    }
  }
}
